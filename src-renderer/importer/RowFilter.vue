<script setup lang="ts">
import { computed } from 'vue'
import { COMPARISONS, type Filter, type ImportPreview } from '@shared/formats/table-import'
import { typedNumeral } from '@shared/numbers/typed'
import { decimalMark } from '../state/library'
import { typedIn } from '../ui/events'

const COMPARISON_WORDS: Record<Filter['comparison'], string> = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is under',
  '<=': 'is at most',
  '>': 'is over',
  '>=': 'is at least',
}
const props = defineProps<{ filter: Filter; at: number; preview: ImportPreview }>()
const emit = defineEmits<{ change: [filter: Filter]; remove: [] }>()
const edit = (change: Partial<Filter>): void => emit('change', { ...props.filter, ...change })

/** The importer reads a decimal point, whatever the user's locale. Anything but a number stays as typed. */
const compared = computed({
  get: () => props.filter.value,
  set(text) {
    const typed = text.trim()
    const hasMark = /^[\d\s.,'-]+$/.test(typed) && /[.,]/.test(typed)
    edit({ value: hasMark ? String(typedNumeral(typed, decimalMark) ?? typed) : typed })
  },
})
</script>

<template>
  <div class="row small" role="group" :aria-label="`Filter ${at + 1}`">
    <span class="lead">{{ at === 0 ? 'Only rows where' : 'and' }}</span>
    <select aria-label="Column" :value="filter.column" @change="edit({ column: typedIn($event) })">
      <option value="" disabled>Choose…</option>
      <option v-for="heading in preview.headings" :key="heading" :value="heading">{{ heading }}</option>
    </select>
    <select
      aria-label="Comparison"
      :value="filter.comparison"
      @change="edit({ comparison: typedIn($event) as Filter['comparison'] })"
    >
      <option v-for="comparison in COMPARISONS" :key="comparison" :value="comparison">
        {{ COMPARISON_WORDS[comparison] }}
      </option>
    </select>
    <input
      v-model.lazy="compared"
      type="text"
      aria-label="Compared with"
      :aria-invalid="preview.problem?.option === 'filter'"
    />
    <button class="quiet" @click="emit('remove')">Remove</button>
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
