<script setup lang="ts">
// A plane of the matrix at a glance, in vectors. The tables that follow it have the prices.
import { computed } from 'vue'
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
const props = defineProps<{ slice: Slice; numbers: NumberStyle }>()
const axis = computed(() => ({ bidders: props.slice.instance.bidders, numbers: props.numbers, first: 0 }))

const scales = computed(() => scalesOf(props.slice))
const regions = computed(() => regionsOf(props.slice, props.numbers, LIGHT))

/** For each region, a path of its runs along each row. */
const paths = computed(() => {
  const { slice } = props
  const { at } = regions.value
  const runs = new Map<number, string>()
  const [y, x] = scales.value.map((scale) => (cell: number) => scale.placeOf(cell).toFixed(2))
  const step = Math.ceil(slice.rows / MOST_STRIPES)
  for (let row = 0; row < slice.rows; row += step) {
    for (let start = 0, end = 1; start < slice.columns; start = end++) {
      const region = at(row, start)
      while (end < slice.columns && at(row, end) === region) end++
      runs.set(
        region,
        `${runs.get(region) ?? ''}M${x(start)} ${y(row)}H${x(end)}V${y(row + step)}H${x(start)}z`,
      )
    }
  }
  return [...runs].sort(([a], [b]) => a - b)
})
</script>

<template>
  <figure class="whole">
    <MapAxis
      v-bind="axis"
      class="top"
      :bidder="slice.axes.columnBidder!"
      :scale="scales[1]"
      :count="slice.columns"
      :most-ticks="6"
    />
    <MapAxis
      v-bind="axis"
      class="left"
      is-vertical
      :bidder="slice.axes.rowBidder"
      :scale="scales[0]"
      :count="slice.rows"
      :most-ticks="8"
    />
    <svg
      :viewBox="`0 0 ${slice.columns} ${slice.rows}`"
      preserveAspectRatio="none"
      role="img"
      aria-label="Who wins"
    >
      <path v-for="[region, path] in paths" :key="region" :d="path" :fill="regions.list[region].colour" />
    </svg>
    <figcaption class="stack">
      <template v-if="isOneItem(slice.instance.lots)">
        <div v-for="[region] in paths" :key="region">
          <template v-if="region === 0"
            >Grey: {{ vocabularyOf(slice.instance.organiser.side).noSale }}</template
          >
          <template v-else><BidderBadge :bidders="axis.bidders" :bidder="region - 1" named /> wins</template>
        </div>
      </template>
      <MapLegend v-else :regions="paths.map(([region]) => regions.list[region])" :bidders="axis.bidders" />
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template: '. top .' auto 'left map key' 16rem / auto 28rem minmax(0, 1fr);
  margin: 0.8rem 0;
}
.top {
  grid-area: top;
}
.left {
  grid-area: left;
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
