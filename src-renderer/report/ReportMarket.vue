<script setup lang="ts">
import { inFileOrder, type Instance } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { FEW_LISTED } from '@shared/design/silhouette'
import { insightOf } from '@shared/explain/insight'
import { termsInWords } from '@shared/explain/terms'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import { quotients } from '@shared/numbers/exact'
import BidderBadge from '../ui/BidderBadge.vue'
import FigureTable from '../ui/FigureTable.vue'
import { bidderColour } from '../ui/palette'

const { instance, silhouettes, numbers } = defineProps<{
  instance: Instance
  silhouettes: number[][]
  numbers: NumberStyle
}>()

const words = vocabularyOf(instance.organiser.side)
const heads = [words.bidder, `${words.value}s (probability)`, 'Shape, lowest to highest', 'Mean'].map(
  capitalised,
)
const rows = kindsOf(instance).map((kind) => {
  const [bidder] = kind
  const own = instance.bidders[bidder]
  const values = inFileOrder(instance, own.values)
  const probabilities = quotients(inFileOrder(instance, own.weights), own.totalWeight)
  const heights = silhouettes[bidder]
  const top = Math.max(...heights)
  const listed = values.map((value, at) => `${numbers.price(value)} (${numbers.percent(probabilities[at])})`)
  const range = `${numbers.count(values.length)} ${words.value}s from ${numbers.price(values[0])} to ${numbers.price(values.at(-1)!)}`
  return {
    kind,
    bars: heights.map((height, at) => `M${at} 1V${1 - height / top}H${at + 1}V1Z`).join(''),
    count: heights.length,
    text: values.length <= FEW_LISTED ? listed.join(', ') : range,
    mean: numbers.money(insightOf(instance, bidder).mean),
  }
})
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
  <FigureTable :heads="heads">
    <tr v-for="{ kind, bars, count, text, mean } in rows" :key="kind[0]">
      <th class="name">
        <div v-for="bidder in kind" :key="bidder">
          <BidderBadge :bidders="instance.bidders" :bidder="bidder" named />
        </div>
      </th>
      <td>{{ kind.length > 1 ? 'Each: ' : '' }}{{ text }}</td>
      <td>
        <svg :viewBox="`0 0 ${count} 1`" preserveAspectRatio="none">
          <path :d="bars" :fill="bidderColour(kind[0])" />
        </svg>
      </td>
      <td class="mean">{{ mean }}</td>
    </tr>
  </FigureTable>
</template>

<style scoped>
.name {
  width: 36%;
}
table.figures :deep(tr > :nth-child(2)) {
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
