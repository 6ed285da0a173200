<script setup lang="ts">
import { computed } from 'vue'
import { inFileOrder, type Instance } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { FEW_LISTED } from '@shared/design/silhouette'
import { insightOf } from '@shared/explain/insight'
import { termsInWords } from '@shared/explain/terms'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import { quotients } from '@shared/numbers/exact'
import BidderBadge from '../ui/BidderBadge.vue'
import { bidderColour } from '../ui/palette'

const props = defineProps<{ instance: Instance; silhouettes: number[][]; numbers: NumberStyle }>()

const words = vocabularyOf(props.instance.organiser.side)

const rows = computed(() =>
  kindsOf(props.instance).map((kind) => {
    const { numbers, instance } = props
    const bidder = kind[0]
    const own = instance.bidders[kind[0]]
    const values = inFileOrder(instance, own.values)
    const weights = inFileOrder(instance, own.weights)
    const { totalWeight } = own
    const probabilities = [...quotients(weights, totalWeight)]
    const heights = props.silhouettes[bidder]
    const top = Math.max(...heights)
    const listed = values.map(
      (value, at) => `${numbers.price(value)} (${numbers.percent(probabilities[at])})`,
    )
    const range = `${numbers.count(values.length)} ${words.value}s from ${numbers.price(values[0])} to ${numbers.price(values.at(-1)!)}`
    return {
      kind,
      bars: heights.map((height, at) => `M${at} 1V${1 - height / top}H${at + 1}V1Z`).join(''),
      count: heights.length,
      text: values.length <= FEW_LISTED ? listed.join(', ') : range,
      mean: numbers.money(insightOf(props.instance, bidder).mean),
    }
  }),
)
</script>

<template>
  <p class="lead-in">
    {{ termsInWords(instance, numbers) }}
    <template v-if="instance.bidders.length > 1">{{
      instance.joint
        ? `The ${words.bidder}s’ ${words.value}s are correlated; each one’s own distribution is shown.`
        : `The ${words.bidder}s’ ${words.value}s are independent.`
    }}</template>
  </p>
  <table class="figures">
    <thead>
      <tr>
        <th>{{ capitalised(words.bidder) }}</th>
        <th class="values">{{ capitalised(words.value) }}s (probability)</th>
        <th>Shape, lowest to highest</th>
        <th>Mean</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ kind, bars, count, text, mean } in rows" :key="kind[0]">
        <th class="name">
          <div v-for="bidder in kind" :key="bidder">
            <BidderBadge :bidders="instance.bidders" :bidder="bidder" named />
          </div>
        </th>
        <td class="values">{{ kind.length > 1 ? 'Each: ' : '' }}{{ text }}</td>
        <td>
          <svg :viewBox="`0 0 ${count} 1`" preserveAspectRatio="none">
            <path :d="bars" :fill="bidderColour(kind[0])" />
          </svg>
        </td>
        <td class="mean">{{ mean }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.name {
  width: 36%;
}
table.figures .values {
  padding-left: 1rem;
  text-align: left;
}
.mean {
  white-space: nowrap;
}
svg {
  width: 6rem;
  height: 2rem;
  vertical-align: middle;
}
</style>
