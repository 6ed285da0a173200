<script setup lang="ts">
// A plane of the matrix at a glance, in vectors. The tables that follow it have the prices.
import { computed } from 'vue'
import { NO_WINNER } from '@shared/auction/rule'
import type { Slice } from '@shared/explain/slice'
import type { NumberStyle } from '@shared/numbers/display'
import MapAxis from '../matrix/MapAxis.vue'
import BidderBadge from '../ui/BidderBadge.vue'
import { bidderColour } from '../ui/palette'

const MOST_STRIPES = 300
const props = defineProps<{ slice: Slice; numbers: NumberStyle }>()
const axis = computed(() => ({ bidders: props.slice.instance.bidders, numbers: props.numbers, first: 0 }))

/** For each winner, a path of the runs that they win along each row. */
const regions = computed(() => {
  const { slice } = props
  const paths = new Map<number, string>()
  const step = Math.ceil(slice.rows / MOST_STRIPES)
  for (let row = 0; row < slice.rows; row += step) {
    for (let start = 0, end = 1; start < slice.columns; start = end++) {
      const winner = slice.winner(row, start)
      while (end < slice.columns && slice.winner(row, end) === winner) end++
      paths.set(winner, `${paths.get(winner) ?? ''}M${start} ${row}H${end}v${step}H${start}z`)
    }
  }
  return [...paths].sort(([a], [b]) => a - b)
})
const fillOf = (winner: number): string => (winner === NO_WINNER ? 'var(--raised)' : bidderColour(winner))
</script>

<template>
  <figure class="whole">
    <MapAxis
      v-bind="axis"
      class="top"
      :bidder="slice.axes.columnBidder!"
      :count="slice.columns"
      :most-ticks="6"
    />
    <MapAxis
      v-bind="axis"
      class="left"
      is-vertical
      :bidder="slice.axes.rowBidder"
      :count="slice.rows"
      :most-ticks="8"
    />
    <svg
      :viewBox="`0 0 ${slice.columns} ${slice.rows}`"
      preserveAspectRatio="none"
      role="img"
      aria-label="Who wins"
    >
      <path v-for="[winner, path] in regions" :key="winner" :d="path" :style="{ fill: fillOf(winner) }" />
    </svg>
    <figcaption class="stack">
      <div v-for="[winner] in regions" :key="winner">
        <template v-if="winner === NO_WINNER">Grey: no sale</template>
        <template v-else><BidderBadge :bidders="axis.bidders" :bidder="winner" named /> wins</template>
      </div>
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
