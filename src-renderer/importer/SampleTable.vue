<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ImportOptions, ImportPreview } from '@shared/formats/table-import'
import { counted } from '@shared/input-error'
import { typedIn } from '../ui/events'
import {
  choiceIdOf,
  choicesFor,
  hasRoles,
  holdersOf,
  OPTION_OF,
  optionsAfter,
  roleLabel,
  rolesOf,
  type Role,
} from './column-roles'

/** The sample has cells for so many columns. Later ones appear when they are used or asked for. */
const SAMPLED_COLUMNS = 30
/** More than these may need scrolling, so the ones in use are also listed. */
const COLUMNS_IN_VIEW = 8
const MOST_LISTED = 8

const props = defineProps<{ preview: ImportPreview; options: ImportOptions; isReading: boolean }>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()
const askedFor = ref<string[]>([])

const holders = computed(() =>
  holdersOf(props.preview, props.options, !props.isReading && Boolean(props.preview.instance)),
)
const isEditable = computed(() => hasRoles(props.options))
const all = computed(() =>
  props.preview.headings.map((heading, at) => {
    const roles = rolesOf(heading, holders.value)
    return {
      heading,
      at,
      roles,
      isShown: at < SAMPLED_COLUMNS || roles.length > 0 || askedFor.value.includes(heading),
    }
  }),
)
const columns = computed(() => all.value.filter(({ isShown }) => isShown).slice(0, 4 * SAMPLED_COLUMNS))
const unshown = computed(() => all.value.filter(({ isShown }) => !isShown))
const inUse = computed(() =>
  Object.entries(holders.value)
    .filter(([, { length }]) => length > 0)
    .map(([role, headings]) => {
      const more = headings.length > MOST_LISTED ? ', …' : ''
      return `${roleLabel(role as Role, props.options)}: ${headings.slice(0, MOST_LISTED).join(', ')}${more}`
    }),
)

function choose(heading: string, id: string): void {
  const choice = choicesFor(heading, holders.value, props.options).find((each) => each.id === id)!
  emit('change', optionsAfter(heading, choice, holders.value, props.preview))
}
</script>

<template>
  <div class="sample" tabindex="0" role="region" aria-label="First rows">
    <table class="figures small">
      <thead v-if="columns.length > 0">
        <tr>
          <th>Line</th>
          <th
            v-for="{ heading, at, roles } in columns"
            :key="at"
            :class="{ used: roles.length > 0, editable: isEditable }"
          >
            <select
              v-if="isEditable"
              :aria-label="`Use of ${heading}`"
              :value="choiceIdOf(roles)"
              :aria-invalid="roles.some((role) => OPTION_OF[role] === preview.problem?.option)"
              @change="choose(heading, typedIn($event))"
            >
              <option v-for="{ id, label } in choicesFor(heading, holders, options)" :key="id" :value="id">
                {{ label }}
              </option>
            </select>
            <div class="clip" :title="heading">{{ heading }}</div>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ line, cells }, place) in preview.sample" :key="place">
          <td class="muted">{{ line }}</td>
          <td
            v-for="{ at, roles } in columns"
            :key="at"
            :class="{ used: roles.length > 0, muted: isEditable && roles.length === 0 }"
          >
            <div class="clip">{{ at < SAMPLED_COLUMNS ? cells[at] : '…' }}</div>
          </td>
          <template v-if="columns.length === 0">
            <td v-for="(cell, at) in cells" :key="at">{{ cell }}</td>
          </template>
        </tr>
      </tbody>
    </table>
  </div>
  <div v-if="isEditable && all.length > COLUMNS_IN_VIEW" class="row small">
    <p class="grow muted">{{ inUse.join(' · ') }}</p>
    <select
      v-if="unshown.length > 0"
      class="more"
      aria-label="Show another column"
      value=""
      @change="askedFor.push(typedIn($event))"
    >
      <option value="" disabled>{{ counted(unshown.length, 'more column') }}…</option>
      <option v-for="{ heading, at } in unshown" :key="at" :value="heading">{{ heading }}</option>
    </select>
  </div>
</template>

<style scoped>
.sample {
  outline-offset: -2px;
  overflow-x: auto;
  white-space: nowrap;
}
.sample table.figures {
  width: auto;
}
.sample table.figures :is(td, th) {
  padding: 0.15rem 0.3rem;
  vertical-align: bottom;
}
.sample table.figures :is(td, th):first-child {
  width: 2.5rem;
  overflow-wrap: normal;
}
.clip {
  max-width: 16rem;
  margin-left: auto;
}
th select {
  display: block;
  width: 100%;
  min-height: 1.8rem;
  margin: 0.15rem 0 0.25rem;
  padding-block: 0;
  /* As wide as its column, and not as its longest choice. */
  contain: inline-size;
}
.editable {
  width: 11rem;
  min-width: 6.6rem;
}
.used {
  background: color-mix(in srgb, var(--accent) 9%, var(--surface));
}
.used select {
  border-color: var(--accent);
  color: var(--accent);
  font-weight: 600;
}
.used .clip {
  color: var(--ink);
}
.more {
  max-width: 14rem;
}
</style>
