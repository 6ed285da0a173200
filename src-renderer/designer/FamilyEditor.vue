<script setup lang="ts">
import { computed } from 'vue'
import { MAX_LEVELS, type Draft, type Family } from '@shared/design/draft'
import { setFamily } from '@shared/design/edits'
import { discretise, FAMILIES, keepsTail, parameterAmounts, type Parameter } from '@shared/design/families'
import { gridInWords } from '@shared/design/grid-error'
import { useMarket } from '../state/market'
import { clamp } from '../ui/events'
import NumberField from '../ui/NumberField.vue'
import RangeField from '../ui/RangeField.vue'
import { useSlide } from './use-slide'

const props = defineProps<{ bidder: number; family: Family }>()
const market = useMarket()
const slide = useSlide()
const levels = computed(() =>
  props.family.automatic ? market.draft.bidders[props.bidder].values.length : props.family.levels,
)
const grid = computed(() => gridInWords(market.draft, market.style))
const problem = computed(() => market.problemAt('bidders', props.bidder, 'family'))
const discretised = computed(() => (problem.value ? undefined : discretise(props.family, market.draft.side)))

function amountText(amount: number, unit: Parameter['unit']): string {
  if (unit === 'share') return market.style.percent(amount)
  return unit === 'number' ? market.style.number(amount, 3) : market.style.money(amount, 3)
}

const amounts = computed(() => parameterAmounts(props.family))

const changed = (parts: Partial<Family>): Draft =>
  setFamily(market.draft, props.bidder, { ...props.family, ...parts })
const change = (parts: Partial<Family>): void => market.edit(changed(parts))

function setParameter(index: number, value: number): void {
  const parameters = props.family.parameters.map((old, at) => (at === index ? value : old))
  slide(changed({ parameters }), `family ${props.bidder} ${index}`)
}

const setLevels = (count: number): void =>
  change({ levels: clamp(Math.round(count), 1, MAX_LEVELS), automatic: undefined })

const fields = computed(() => [
  { field: 'low', label: 'Lowest', amount: props.family.low, set: (low: number) => change({ low }) },
  { field: 'high', label: 'Highest', amount: props.family.high, set: (high: number) => change({ high }) },
  { field: 'levels', label: 'Levels', amount: levels.value, set: setLevels },
])
</script>

<template>
  <div class="family">
    <label v-for="{ field, label, amount, set } in fields" :key="field" class="field">
      {{ label }}
      <NumberField :label="label" :data-field="field" :model-value="amount" @update:model-value="set" />
    </label>
    <button
      :aria-pressed="Boolean(family.automatic)"
      title="As many levels as keep the figures within 0.5%"
      @click="family.automatic ? setLevels(levels) : change({ automatic: true })"
    >
      Automatic
    </button>
    <RangeField
      v-for="({ name, min, max, unit }, at) in FAMILIES[family.kind].parameters"
      :key="name"
      class="slider"
      :data-field="`parameter-${at}`"
      :label="name"
      :min="min"
      :max="max"
      :shown="amountText(amounts[at], unit)"
      :model-value="family.parameters[at]"
      @update:model-value="setParameter(at, $event)"
    />
    <p v-if="discretised" class="muted small note">
      {{ grid }}
      <template v-if="!family.automatic"
        >The steps here are {{ market.style.money(discretised.step, 3) }}.</template
      >
      {{ ' ' }}
      <template v-if="keepsTail(family, market.draft.side)"
        >The tail beyond the range sits on the top value.</template
      >
      <template v-else-if="discretised.truncated > 0"
        >The {{ market.style.percent(discretised.truncated, 2) }} of the family outside the range is cut
        off.</template
      >
    </p>
    <p v-else class="error small note">Not applied: {{ problem }}.</p>
  </div>
</template>

<style scoped>
.family {
  display: flex;
  flex-wrap: wrap;
  gap: 0.3rem 0.8rem;
  align-items: end;
}
.field {
  flex: none;
}
.slider {
  flex: 1 1 11rem;
}
.note {
  flex-basis: 100%;
}
</style>
