<script setup lang="ts">
import { computed } from 'vue'
import { matchingEdges } from '@shared/auction/matching-graph'
import { thresholdsOf } from '@shared/auction/thresholds'
import { listedForm } from '@shared/auction/simple'
import { Lines } from '@shared/grids/lines'
import { indicesOf } from '@shared/grids/profiles'
import { useFrontier } from '../state/frontier'
import { useSelection } from '../state/selection'
import { badgesOf, bidderColour, inkOnBidder } from '../ui/palette'

/** The way each bidder's value rises in the drawing. */
const DIRECTIONS = [
  [135, 0],
  [0, -112],
  [68, -48],
]
const STUB = 34
const lines = new Lines([2, 2, 2])
const solved = useFrontier()
const selection = useSelection()

const corners = computed(() =>
  Array.from({ length: lines.profiles }, (_, index) => {
    const profile = indicesOf(lines.shape, index)
    const [x, y] = [34, 212].map((origin, axis) =>
      profile.reduce((sum, position, bidder) => sum + position * DIRECTIONS[bidder][axis], origin),
    )
    return {
      x,
      y,
      text: profile.map((position, bidder) => solved.instance.bidders[bidder].values[position]).join(' '),
    }
  }),
)

const edges = computed(() => {
  const thresholds = thresholdsOf(lines, listedForm(solved.instance, selection.selected!.mechanism[0].rule))
  const badges = badgesOf(solved.instance.bidders)
  return matchingEdges(3)
    .map(({ bidder, line, threshold, high, low }) => {
      const from = corners.value[high]
      const [dx, dy] = DIRECTIONS[bidder]
      const reach = (STUB + Math.abs(dx) / 12) / Math.hypot(dx, dy)
      const to = low === undefined ? { x: from.x + dx * reach, y: from.y + dy * reach } : corners.value[low]
      const mark = low === undefined ? to : { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }
      return {
        bidder,
        from,
        to,
        mark,
        badge: badges[bidder],
        isMatched: thresholds[line] === threshold,
        isDummy: low === undefined,
      }
    })
    .filter(({ isMatched, isDummy }) => isMatched || !isDummy)
    .sort((a, b) => Number(a.isMatched) - Number(b.isMatched))
})
</script>

<template>
  <figure class="card">
    <svg viewBox="0 0 298 228" role="img" aria-label="The selected auction as a matching on a cube">
      <g
        v-for="({ bidder, from, to, mark, badge, isMatched }, at) in edges"
        :key="at"
        :data-matched="isMatched"
      >
        <line
          :x1="from.x"
          :y1="from.y"
          :x2="to.x"
          :y2="to.y"
          :stroke="isMatched ? bidderColour(bidder) : 'var(--line)'"
          :stroke-width="isMatched ? 6 : 2"
        />
        <template v-if="isMatched">
          <circle :cx="mark.x" :cy="mark.y" r="10" :fill="bidderColour(bidder)" />
          <text :x="mark.x" :y="mark.y" :fill="inkOnBidder(bidder)" font-weight="700">{{ badge }}</text>
        </template>
      </g>
      <g v-for="({ x, y, text }, at) in corners" :key="at">
        <rect
          :x="x - 28"
          :y="y - 10"
          width="56"
          height="20"
          rx="10"
          fill="var(--surface)"
          stroke="var(--muted)"
        />
        <text :x="x" :y="y" fill="var(--ink)">{{ text }}</text>
      </g>
    </svg>
    <figcaption class="muted small">
      Corners are the three bids. An edge is a sale at the low price, a stub one at the high price.
    </figcaption>
  </figure>
</template>

<style scoped>
text {
  font-size: 12px;
  font-variant-numeric: normal;
  text-anchor: middle;
  dominant-baseline: central;
}
</style>
