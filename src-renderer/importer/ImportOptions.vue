<script setup lang="ts">
// The options that are always in view, then the slot, then those that few files need.
import { computed } from 'vue'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { ImportOptions, ImportPreview } from '@shared/formats/table-import'
import { LIMITS } from '@shared/limits'
import { clamp, typedIn } from '../ui/events'
import SelectField from '../ui/SelectField.vue'
import AmountOption from './AmountOption.vue'
import { SHAPE_LABELS } from './reading-words'

const FORMATS = Object.entries({ 'second-price': 'The next best bid', 'first-price': 'The winner’s own bid' })
const SIDES = Object.entries({ sell: 'Selling', buy: 'Buying' })
const DELIMITERS = Object.entries({ ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Space' })
const MARKS = Object.entries({ '.': 'Point: 1,234.5', ',': 'Comma: 1.234,5' })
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

const props = defineProps<{ preview: ImportPreview; options: ImportOptions; showsMore: boolean }>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()
const words = computed(() => vocabularyOf(props.options.side))
const isSample = computed(() => props.options.shape === 'bids' || props.options.shape === 'observations')

const isAsked = (name: keyof ImportOptions): boolean => props.preview.problem?.option === name
const named = (names: string[]): [string, string][] => [...new Set(names)].map((name) => [name, name])
const countIn = (event: Event, least: number, most: number): number =>
  clamp(Math.round(Number(typedIn(event))) || least, least, most)

/** Ties a control to an option that is text: it shows the value, is marked when asked for, and reports changes. */
function bound(name: keyof ImportOptions, byDefault?: string): object {
  return {
    modelValue: props.options[name] ?? byDefault,
    isAsked: isAsked(name),
    'onUpdate:modelValue': (value?: string) => emit('change', { [name]: value }),
  }
}

function toggleHeadings(): void {
  emit('change', { headerLine: props.options.headerLine === 0 ? (props.preview.sample[0]?.line ?? 1) : 0 })
}
</script>

<template>
  <div class="options">
    <SelectField
      v-if="preview.sheets.length > 1"
      label="Sheet"
      :choices="named(preview.sheets)"
      v-bind="bound('sheet')"
    />
    <SelectField label="The table holds" :choices="Object.entries(SHAPE_LABELS)" v-bind="bound('shape')" />
    <SelectField label="We are" :choices="SIDES" v-bind="bound('side', 'sell')" />
    <AmountOption
      v-if="options.side === 'buy'"
      :label="capitalised(words.ownValue)"
      v-bind="bound('ownValue')"
      :is-percent="Boolean(options.per)"
      :placeholder="options.per ? '100%' : ''"
    />
    <SelectField
      v-if="isSample"
      label="What set the price?"
      :choices="FORMATS"
      v-bind="bound('auctionFormat', 'second-price')"
    />
    <template v-if="options.shape === 'bids'">
      <AmountOption v-if="options.splitBy" label="Cut-off, if any" v-bind="bound('cutOff')" />
      <label v-else-if="!options.asCame" class="field">
        {{ capitalised(words.bidder) }}s in the market
        <input
          type="number"
          min="1"
          :max="LIMITS.bidders"
          :value="options.copies"
          @change="emit('change', { copies: countIn($event, 1, LIMITS.bidders) })"
        />
      </label>
      <label v-if="preview.counts.auctions" class="row small tick wide">
        <input
          type="checkbox"
          :checked="options.asCame"
          @change="emit('change', { asCame: !options.asCame || undefined })"
        />
        As many {{ words.bidder }}s as came
      </label>
    </template>
    <label v-if="options.shape === 'observations'" class="row small tick wide">
      <input
        type="checkbox"
        :checked="options.correlated"
        @change="emit('change', { correlated: !options.correlated })"
      />
      Keep each row together (correlated)
    </label>
  </div>
  <slot />
  <div v-if="showsMore" class="options">
    <label v-if="options.headerLine !== 0" class="field">
      Headings on line
      <input
        type="number"
        min="1"
        :value="options.headerLine"
        :aria-invalid="isAsked('headerLine')"
        @change="emit('change', { headerLine: countIn($event, 0, LIMITS.tableRows) })"
      />
    </label>
    <label class="row small tick"
      ><input type="checkbox" :checked="options.headerLine === 0" @change="toggleHeadings" />No
      headings</label
    >
    <SelectField
      v-if="options.encoding !== undefined || isAsked('encoding')"
      label="Encoding"
      :choices="named([...ENCODINGS, options.encoding ?? 'utf-8'])"
      v-bind="bound('encoding')"
    />
    <SelectField
      v-if="options.delimiter !== undefined || isAsked('delimiter')"
      label="Delimiter"
      :choices="DELIMITERS"
      v-bind="bound('delimiter')"
    />
    <SelectField label="Decimal mark" :choices="MARKS" v-bind="bound('decimalMark')" />
    <AmountOption
      v-if="isSample"
      :label="`Round ${words.rounded} to steps of`"
      v-bind="bound('step')"
      :is-percent="Boolean(options.per)"
      placeholder="Only if needed"
    />
    <AmountOption
      v-if="options.side !== 'buy'"
      :label="capitalised(words.ownValue)"
      v-bind="bound('ownValue')"
      :is-percent="Boolean(options.per)"
      :placeholder="options.per ? '0%' : '0'"
    />
  </div>
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(11.5rem, 1fr));
  align-items: end;
  gap: 0.5rem 0.7rem;
}
.tick {
  min-height: 2.1rem;
}
.wide {
  grid-column: span 2;
}
</style>
