<script setup lang="ts">
// The whole joint distribution of the first two bidders at a glance, however many values they have.
import { computed } from 'vue'
import { inFileOrder } from '@shared/auction/instance'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { quotients } from '@shared/numbers/exact'
import { bitmapOf } from '../matrix/map-painter'
import { useMarket } from '../state/market'
import { palette } from '../ui/appearance'
import BidderBadge from '../ui/BidderBadge.vue'

const SHADES = 64
const market = useMarket()

/** On unequal steps, a wider step is likelier only for being wider. */
function stepWidths(bidder: number): number[] {
  const { values } = market.instance.bidders[bidder]
  if (!market.draft.bidders[bidder]?.family?.automatic) return values.map(() => 1)
  return values.map((value, at) => Math.abs((values[at + 1] ?? values[at - 1]) - value) || 1)
}

const picture = computed(() => {
  const { bidders, shape, joint, totalWeight } = market.instance
  const [rows, columns] = shape
  const cells = new Float64Array(rows * columns)
  if (joint)
    quotients(joint, totalWeight).forEach(
      (chance, at) => (cells[Math.floor((at * cells.length) / joint.length)] += chance),
    )
  else {
    const [down, across] = bidders.map((bidder) => quotients(bidder.weights, bidder.totalWeight))
    cells.forEach((_, at) => (cells[at] = down[Math.floor(at / columns)] * across[at % columns]))
  }
  const [heights, widths] = [0, 1].map(stepWidths)
  cells.forEach(
    (chance, at) => (cells[at] = chance / heights[Math.floor(at / columns)] / widths[at % columns]),
  )
  const rising = inFileOrder(market.instance, [...cells])
  const hottest = cells.reduce((most, chance) => Math.max(most, chance), 0)
  const shades = Array.from(
    { length: SHADES },
    (_, shade) => palette.value.accent + (4 * shade).toString(16).padStart(2, '0'),
  )
  return bitmapOf({ rows, columns }, shades, (row, column) =>
    Math.round((SHADES - 1) * Math.sqrt(rising[row * columns + column] / hottest)),
  ).toDataURL()
})
</script>

<template>
  <figure class="card stack">
    <figcaption class="small">
      How likely each pair of {{ vocabularyOf(market.instance.organiser.side).value }}s is:
      <BidderBadge :bidders="market.instance.bidders" :bidder="0" /> rises downwards,
      <BidderBadge :bidders="market.instance.bidders" :bidder="1" /> to the right.
    </figcaption>
    <img :src="picture" alt="Heat map of the joint distribution" />
  </figure>
</template>

<style scoped>
img {
  width: 100%;
  height: 12rem;
  border: 1px solid var(--line);
  image-rendering: pixelated;
}
</style>
