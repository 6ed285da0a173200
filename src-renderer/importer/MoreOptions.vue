<script setup lang="ts">
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { ImportOptions } from '@shared/formats/table-import'
import { LIMITS } from '@shared/limits'
import { clamp, typedIn } from '../ui/events'
import AmountOption from './AmountOption.vue'
import { optionBinder, type OptionsProps } from './option-binding'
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

const props = defineProps<OptionsProps>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()

const bound = optionBinder(props, emit)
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
      :aria-invalid="bound('headerLine').isAsked"
      @change="emit('change', { headerLine: lineIn($event) })"
    />
  </label>
  <label class="row small tick"
    ><input type="checkbox" :checked="options.headerLine === 0" @change="toggleHeadings" />No headings</label
  >
  <OptionSelect
    v-if="options.encoding !== undefined || bound('encoding').isAsked"
    label="Encoding"
    :choices="[...new Set([...ENCODINGS, options.encoding ?? 'utf-8'])].map((name) => [name, name] as const)"
    v-bind="bound('encoding')"
  />
  <OptionSelect
    v-if="options.delimiter !== undefined || bound('delimiter').isAsked"
    label="Delimiter"
    :choices="DELIMITERS"
    v-bind="bound('delimiter')"
  />
  <OptionSelect label="Decimal mark" :choices="MARKS" v-bind="bound('decimalMark')" />
  <AmountOption
    v-if="options.shape === 'bids' || options.shape === 'observations'"
    :label="`Round ${vocabularyOf(options.side).rounded} to steps of`"
    v-bind="bound('step')"
    :is-percent="Boolean(options.per)"
    placeholder="Only if needed"
  />
  <AmountOption
    v-if="options.side !== 'buy'"
    label="Worth to us if unsold"
    v-bind="bound('ownValue')"
    :is-percent="Boolean(options.per)"
    :placeholder="options.per ? '0%' : '0'"
  />
</template>

<style scoped>
.tick {
  min-height: 2.1rem;
}
</style>
