<script setup lang="ts">
import { computed } from 'vue'
import {
  COMPARISONS,
  listOf,
  type Filter,
  type ImportOptions,
  type ImportPreview,
  type ROLES,
} from '@shared/formats/table-import'
import { LIMITS } from '@shared/limits'
import { typedNumeral } from '@shared/numbers/typed'
import { decimalMark } from '../state/library'
import { clamp, typedIn } from '../ui/events'
import OptionSelect from './OptionSelect.vue'

type Choices = [value: string, label: string][]
type Role = (typeof ROLES)[number]

const props = defineProps<{ preview: ImportPreview; given: ImportOptions }>()
const emit = defineEmits<{ change: [options: ImportOptions] }>()
const options = computed(() => ({ ...props.preview.options, ...props.given }))
const filter = computed(() => listOf(options.value.filter).at(0))

const SHAPES: Choices = [
  ['distributions', 'Bidder, value, probability'],
  ['joint', 'Joint matrix'],
  ['observations', 'A column for each bidder'],
  ['bids', 'Log of bids'],
]
const DELIMITERS: Choices = [
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  ['|', 'Bar'],
  [' ', 'Space'],
]
const SIDES: Choices = [
  ['sell', 'Selling'],
  ['buy', 'Buying'],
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
const ROLE_LABELS: Record<string, [Role, string][]> = {
  distributions: [
    ['bidder', 'Bidder column'],
    ['value', 'Value column'],
    ['weight', 'Probability column'],
  ],
  bids: [
    ['auction', 'Auction column'],
    ['bidder', 'Bidder column'],
    ['value', 'Bid column'],
  ],
}

const same = (values: string[]): Choices => [...new Set(values)].map((value) => [value, value])
const columns = computed((): Choices => [['', 'None'], ...same(props.preview.headings)])
const selects = computed(() => {
  const { shape, encoding, delimiter } = options.value
  const { sheets } = props.preview
  const all: ([keyof ImportOptions, string, Choices] | false)[] = [
    ['shape', 'The table holds', SHAPES],
    sheets.length > 1 && ['sheet', 'Sheet', same(sheets)],
    (encoding !== undefined || props.preview.problem?.option === 'encoding') && [
      'encoding',
      'Encoding',
      same([...ENCODINGS, encoding ?? 'utf-8']),
    ],
    delimiter !== undefined && ['delimiter', 'Delimiter', DELIMITERS],
    ['decimalMark', 'Decimal mark', MARKS],
    ...(ROLE_LABELS[shape ?? ''] ?? []).map(([role, label]): [Role, string, Choices] => [
      role,
      label,
      columns.value,
    ]),
  ]
  return all.filter((select) => select !== false)
})

/** The importer reads options with a decimal point, whatever the user's locale. */
const plain = (event: Event): string => String(typedNumeral(typedIn(event), decimalMark) ?? typedIn(event))
const whole = (event: Event, most: number): number => clamp(Math.round(Number(typedIn(event))) || 1, 1, most)

function setFilter(change: Partial<Filter>): void {
  const next = { column: '', comparison: '=' as const, value: '', ...filter.value, ...change }
  emit('change', { filter: next.column ? next : undefined })
}

function toggleColumn(heading: string): void {
  const chosen = options.value.columns ?? []
  emit('change', {
    columns: props.preview.headings.filter((each) => chosen.includes(each) !== (each === heading)),
  })
}
</script>

<template>
  <div class="options">
    <OptionSelect
      v-for="[name, label, choices] in selects"
      :key="name"
      :label="label"
      :choices="choices"
      :is-asked="preview.problem?.option === name"
      :model-value="listOf<unknown>(options[name]).at(0)?.toString()"
      @update:model-value="emit('change', { [name]: $event })"
    />
    <label class="field"
      >Headings on line<input
        type="number"
        title="0 for no headings"
        min="0"
        :value="options.headerLine"
        :aria-invalid="preview.problem?.option === 'headerLine'"
        @change="
          emit('change', { headerLine: typedIn($event) === '0' ? 0 : whole($event, LIMITS.tableRows) })
        "
    /></label>
    <template v-if="options.shape === 'bids'">
      <OptionSelect
        label="Bidder types by"
        :choices="columns"
        :model-value="options.splitBy ?? ''"
        @update:model-value="emit('change', { splitBy: $event })"
      />
      <label v-if="options.splitBy" class="field"
        >Cut-off, if any<input
          type="text"
          :value="options.cutOff"
          :aria-invalid="preview.problem?.option === 'cutOff'"
          @change="emit('change', { cutOff: plain($event) })"
      /></label>
      <label v-else class="field"
        >Number of bidders<input
          type="number"
          min="1"
          :max="LIMITS.bidders"
          :value="options.copies"
          @change="emit('change', { copies: whole($event, LIMITS.bidders) })"
      /></label>
      <OptionSelect
        label="Only rows where"
        :choices="columns"
        :model-value="filter?.column ?? ''"
        @update:model-value="setFilter({ column: $event })"
      />
      <template v-if="filter">
        <OptionSelect
          label="is"
          :choices="same([...COMPARISONS])"
          :model-value="filter.comparison"
          @update:model-value="setFilter({ comparison: $event as '=' })"
        />
        <label class="field"
          >Filter value<input
            type="text"
            :value="filter.value"
            :aria-invalid="preview.problem?.option === 'filter'"
            @change="setFilter({ value: plain($event) })"
        /></label>
      </template>
    </template>
    <OptionSelect
      label="We are"
      :choices="SIDES"
      :model-value="options.side ?? 'sell'"
      @update:model-value="emit('change', { side: $event as 'sell' })"
    />
    <OptionSelect
      v-if="options.shape === 'bids'"
      label="Divide bids by"
      :choices="columns"
      :model-value="options.per ?? ''"
      @update:model-value="emit('change', { per: $event })"
    />
    <label v-if="options.side === 'buy'" class="field"
      >Worth to us<input
        type="text"
        :value="options.ownValue"
        :placeholder="options.per ? '100%' : ''"
        :aria-invalid="preview.problem?.option === 'ownValue'"
        @change="emit('change', { ownValue: plain($event) })"
    /></label>
    <label v-if="options.shape === 'bids' || options.shape === 'observations'" class="field"
      >Round {{ options.side === 'buy' ? 'up' : 'down' }} to steps of<input
        type="text"
        :value="options.step"
        :aria-invalid="preview.problem?.option === 'step'"
        @change="emit('change', { step: plain($event) })"
    /></label>
    <div
      v-if="options.shape === 'observations'"
      class="row wrap small bidders"
      role="group"
      aria-label="Columns that are bidders"
    >
      Bidders:
      <label v-for="heading in preview.headings.slice(0, 2 * LIMITS.bidders)" :key="heading" class="row"
        ><input
          type="checkbox"
          :checked="options.columns?.includes(heading)"
          @change="toggleColumn(heading)"
        />{{ heading }}</label
      >
      <label class="row together"
        ><input
          type="checkbox"
          :checked="options.correlated"
          @change="emit('change', { correlated: !options.correlated })"
        />Keep each row's values together (correlated)</label
      >
    </div>
  </div>
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(10.5rem, 1fr));
  gap: 0.5rem 0.7rem;
}
.bidders {
  grid-column: 1 / -1;
  gap: 0.3rem 0.9rem;
}
.together {
  margin-left: auto;
}
</style>
