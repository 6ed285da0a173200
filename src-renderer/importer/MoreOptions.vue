<script setup lang="ts">
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { ImportOptions, ImportPreview } from '@shared/formats/table-import'
import { LIMITS } from '@shared/limits'
import { clamp, typedIn } from '../ui/events'
import AmountOption from './AmountOption.vue'
import OptionSelect from './OptionSelect.vue'

type Choices = [value: string, label: string][]

const DELIMITERS: Choices = [
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  ['|', 'Bar'],
  [' ', 'Space'],
]
const MARKS: Choices = [
  ['.', 'Point: 1,234.5'],
  [',', 'Comma: 1.234,5'],
]
const ENCODINGS = [
  'utf-8',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'macintosh',
  'cp850',
  'Shift_JIS',
  'GB18030',
  'Big5',
  'EUC-KR',
]

const props = defineProps<{ preview: ImportPreview; options: ImportOptions }>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()

const isAsked = (name: keyof ImportOptions): boolean => props.preview.problem?.option === name
const lineIn = (event: Event): number => clamp(Math.round(Number(typedIn(event))) || 0, 0, LIMITS.tableRows)

function toggleHeadings(): void {
  emit('change', { headerLine: props.options.headerLine === 0 ? (props.preview.sample[0]?.line ?? 1) : 0 })
}
</script>

<template>
  <label v-if="options.headerLine !== 0" class="field">
    Headings on line
    <input
      type="number"
      min="1"
      :value="options.headerLine"
      :aria-invalid="isAsked('headerLine')"
      @change="emit('change', { headerLine: lineIn($event) })"
    />
  </label>
  <label class="row small tick"
    ><input type="checkbox" :checked="options.headerLine === 0" @change="toggleHeadings" />No headings</label
  >
  <OptionSelect
    v-if="options.encoding !== undefined || isAsked('encoding')"
    label="Encoding"
    :choices="[...new Set([...ENCODINGS, options.encoding ?? 'utf-8'])].map((name) => [name, name] as const)"
    :is-asked="isAsked('encoding')"
    :model-value="options.encoding"
    @update:model-value="emit('change', { encoding: $event })"
  />
  <OptionSelect
    v-if="options.delimiter !== undefined || isAsked('delimiter')"
    label="Delimiter"
    :choices="DELIMITERS"
    :is-asked="isAsked('delimiter')"
    :model-value="options.delimiter"
    @update:model-value="emit('change', { delimiter: $event })"
  />
  <OptionSelect
    label="Decimal mark"
    :choices="MARKS"
    :is-asked="isAsked('decimalMark')"
    :model-value="options.decimalMark"
    @update:model-value="emit('change', { decimalMark: $event as '.' | ',' })"
  />
  <AmountOption
    v-if="options.shape === 'bids' || options.shape === 'observations'"
    :label="`Round ${vocabularyOf(options.side).rounded} to steps of`"
    :amount="options.step"
    :is-percent="Boolean(options.per)"
    :is-asked="isAsked('step')"
    placeholder="Only if needed"
    @enter="emit('change', { step: $event })"
  />
  <AmountOption
    v-if="options.side !== 'buy'"
    label="Worth to us if unsold"
    :amount="options.ownValue"
    :is-percent="Boolean(options.per)"
    :is-asked="isAsked('ownValue')"
    :placeholder="options.per ? '0%' : '0'"
    @enter="emit('change', { ownValue: $event })"
  />
</template>

<style scoped>
.tick {
  min-height: 2.1rem;
}
</style>
