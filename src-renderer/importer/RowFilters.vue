<script setup lang="ts">
import { COMPARISONS, type Filter } from '@shared/formats/table-import'
import { typedNumeral } from '@shared/numbers/typed'
import { decimalMark } from '../state/library'
import { typedIn } from '../ui/events'
import DraftInput from './DraftInput.vue'

const COMPARISON_WORDS: Record<Filter['comparison'], string> = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is under',
  '<=': 'is at most',
  '>': 'is over',
  '>=': 'is at least',
}
const props = defineProps<{ filters: Filter[]; headings: string[]; isAsked: boolean }>()
const emit = defineEmits<{ change: [filters: Filter[]] }>()

function edit(at: number, change: Partial<Filter>): void {
  emit(
    'change',
    props.filters.map((filter, place) => (place === at ? { ...filter, ...change } : filter)),
  )
}

/** The importer reads a decimal point, whatever the user's locale. Anything but a number stays as typed. */
function compared(event: Event): string {
  const typed = typedIn(event).trim()
  return /^[\d\s.,'-]+$/.test(typed) && /[.,]/.test(typed)
    ? String(typedNumeral(typed, decimalMark) ?? typed)
    : typed
}
</script>

<template>
  <div
    v-for="(filter, at) in filters"
    :key="at"
    class="row small"
    role="group"
    :aria-label="`Filter ${at + 1}`"
  >
    <span class="lead">{{ at === 0 ? 'Only rows where' : 'and' }}</span>
    <select aria-label="Column" :value="filter.column" @change="edit(at, { column: typedIn($event) })">
      <option value="" disabled>Choose…</option>
      <option v-for="heading in headings" :key="heading" :value="heading">{{ heading }}</option>
    </select>
    <select
      aria-label="Comparison"
      :value="filter.comparison"
      @change="edit(at, { comparison: typedIn($event) as Filter['comparison'] })"
    >
      <option v-for="comparison in COMPARISONS" :key="comparison" :value="comparison">
        {{ COMPARISON_WORDS[comparison] }}
      </option>
    </select>
    <DraftInput
      aria-label="Compared with"
      :text="filter.value"
      :aria-invalid="isAsked"
      @change="edit(at, { value: compared($event) })"
    />
    <button
      class="quiet"
      @click="
        emit(
          'change',
          filters.filter((_, place) => place !== at),
        )
      "
    >
      Remove
    </button>
  </div>
</template>

<style scoped>
.lead {
  flex: none;
  width: 7rem;
}
select {
  max-width: 14rem;
}
</style>
