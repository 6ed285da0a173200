<script setup lang="ts">
// A plane of the matrix at a glance, in vectors. The tables that follow it have the prices.
import { isOneItem } from '@shared/auction/lots'
import type { Slice } from '@shared/explain/slice'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import { scalesOf } from '../matrix/map-scale'
import MapAxis from '../matrix/MapAxis.vue'
import MapLegend from '../matrix/MapLegend.vue'
import { regionsOf } from '../matrix/regions'
import BidderBadge from '../ui/BidderBadge.vue'
import { LIGHT } from '../ui/palette'

const MOST_STRIPES = 300
const { slice, numbers } = defineProps<{ slice: Slice; numbers: NumberStyle }>()
const { bidders, lots, organiser } = slice.instance
const { rows, columns } = slice
const scales = scalesOf(slice)
const axis = { plane: slice, scales, numbers, view: { row: 0, column: 0, rows, columns } }
const { list, at } = regionsOf(slice, numbers, LIGHT)
const [y, x] = scales.map((scale) => (cell: number) => scale.placeOf(cell).toFixed(2))

/** For each region, a path of its runs along each row. */
const runs = new Map<number, string>()
const step = Math.ceil(rows / MOST_STRIPES)
for (let row = 0; row < rows; row += step) {
  for (let start = 0, end = 1; start < columns; start = end++) {
    const region = at(row, start)
    while (end < columns && at(row, end) === region) end++
    runs.set(
      region,
      `${runs.get(region) ?? ''}M${x(start)} ${y(row)}H${x(end)}V${y(row + step)}H${x(start)}z`,
    )
  }
}
const paths = [...runs].sort(([a], [b]) => a - b)
</script>

<template>
  <figure class="whole">
    <MapAxis v-bind="axis" :most-ticks="6" />
    <MapAxis v-bind="axis" is-vertical :most-ticks="8" />
    <svg :viewBox="`0 0 ${columns} ${rows}`" preserveAspectRatio="none" role="img" aria-label="Who wins">
      <path v-for="[region, path] in paths" :key="region" :d="path" :fill="list[region].colour" />
    </svg>
    <figcaption class="stack">
      <template v-if="isOneItem(lots)">
        <div v-for="[region] in paths" :key="region">
          <template v-if="region === 0">Grey: {{ vocabularyOf(organiser.side).noSale }}</template>
          <template v-else><BidderBadge :bidders="bidders" :bidder="region - 1" named /> wins</template>
        </div>
      </template>
      <MapLegend v-else :regions="paths.map(([region]) => list[region])" :bidders="bidders" />
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template: '. top .' auto 'left map key' 16rem / auto 28rem minmax(0, 1fr);
  margin: 0.8rem 0;
}
svg {
  grid-area: map;
  width: 100%;
  height: 100%;
}
figcaption {
  grid-area: key;
  padding-left: 1rem;
}
</style>
