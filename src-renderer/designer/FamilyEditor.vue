<script setup lang="ts">
import { computed } from 'vue'
import { MAX_LEVELS, type Family } from '@shared/design/draft'
import { setFamily } from '@shared/design/edits'
import { discretise, FAMILIES, parameterAmounts } from '@shared/design/families'
import { lotKindOf } from '@shared/design/terms'
import { useMarket } from '../state/market'
import { clamp } from '../ui/events'
import NumberField from '../ui/NumberField.vue'
import RangeField from '../ui/RangeField.vue'

const props = defineProps<{ bidder: number; family: Family }>()
const market = useMarket()
const isBuying = computed(() => market.draft.side === 'buy')
const perUnit = computed(
  () => ({ item: '', units: ' for each unit', slots: ' for each unit of size' })[lotKindOf(market.draft)],
)
const problem = computed(() => market.problemAt('bidders', props.bidder, 'family'))
const discretised = computed(() => (problem.value ? undefined : discretise(props.family, market.draft.side)))

const sliders = computed(() => {
  const amounts = parameterAmounts(props.family)
  return FAMILIES[props.family.kind].parameters.map((parameter, at) => {
    const { style } = market
    const shown =
      parameter.unit === 'share'
        ? style.percent(amounts[at])
        : parameter.unit === 'number'
          ? style.number(amounts[at], 3)
          : style.money(amounts[at], 3)
    return { ...parameter, shown }
  })
})

function change(changed: Partial<Family>, gesture?: string): void {
  market.edit(
    setFamily(market.draft, props.bidder, { ...props.family, ...changed }),
    gesture && `family ${props.bidder} ${gesture}`,
  )
}

function setParameter(index: number, value: number): void {
  change(
    { parameters: props.family.parameters.map((old, at) => (at === index ? value : old)) },
    String(index),
  )
}
</script>

<template>
  <div class="family">
    <label class="field"
      >Lowest<NumberField
        label="Lowest"
        :model-value="family.low"
        @update:model-value="change({ low: $event })"
    /></label>
    <label class="field"
      >Highest<NumberField
        label="Highest"
        :model-value="family.high"
        @update:model-value="change({ high: $event })"
    /></label>
    <label class="field"
      >Levels<NumberField
        label="Levels"
        :model-value="family.levels"
        @update:model-value="change({ levels: clamp(Math.round($event), 1, MAX_LEVELS) })"
    /></label>
    <RangeField
      v-for="({ name, min, max, shown }, at) in sliders"
      :key="name"
      class="slider"
      :label="name"
      :min="min"
      :max="max"
      :shown="shown"
      :model-value="family.parameters[at]"
      @update:model-value="setParameter(at, $event)"
    />
    <p v-if="discretised" class="muted small note">
      <template v-if="isBuying"
        >Costs are rounded up to steps of {{ market.style.money(discretised.step, 3) }}, so that bidding one's
        cost stays best and no supplier is paid under cost. Welfare is understated by less than a step{{
          perUnit
        }}.</template
      >
      <template v-else
        >Values are rounded down to steps of {{ market.style.money(discretised.step, 3) }}, so welfare is
        understated by less than that{{ perUnit }}.</template
      >
      {{ ' ' }}
      <template v-if="family.kind === 'equal-revenue' && !isBuying"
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
