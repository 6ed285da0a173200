<script setup lang="ts">
import { range } from 'd3-array'
import { computed } from 'vue'
import type { NumberStyle } from '@shared/numbers/display'
import BidderBadge from '../ui/BidderBadge.vue'
import ShortName from '../ui/ShortName.vue'
import type { Viewport } from './map-painter'
import type { MapScale } from './map-scale'
import type { Plane } from './regions'

interface Tick {
  amount: number
  share: number
}

/** As a share of the room of one amount. */
const CORNER_ROOM = 0.25
const props = defineProps<{
  plane: Plane
  scales: MapScale[]
  view: Viewport
  mostTicks: number
  numbers: NumberStyle
  isVertical?: boolean
}>()

const bidders = computed(() => props.plane.instance.bidders)
const names = computed(() => bidders.value.map(({ name }) => name))
const axis = computed(() => {
  const { plane, scales, view, isVertical } = props
  return isVertical
    ? { bidder: plane.axes.rowBidder, scale: scales[0], first: view.row, count: view.rows }
    : { bidder: plane.axes.columnBidder!, scale: scales[1], first: view.column, count: view.columns }
})

/** Round amounts, where they fall along a map that is to scale. */
function roundTicks(): Tick[] {
  const { bidder, scale, first, count } = axis.value
  const { values } = bidders.value[bidder]
  const [from, to] = [first, first + count].map(
    (cell) => values[0] + Math.sign(values[1] - values[0]) * scale.distanceOf(cell),
  )
  const least = Math.abs(to - from) / Math.max(2, props.mostTicks)
  const power = 10 ** Math.floor(Math.log10(least))
  const step = power * ([1, 2, 2.5, 5].find((times) => times * power >= least) ?? 10)
  const found: Tick[] = []
  for (let at = Math.ceil(Math.min(from, to) / step); at * step <= Math.max(from, to); at++)
    found.push({ amount: at * step || 0, share: (at * step - from) / (to - from) })
  return found
}

function cellTicks(): Tick[] {
  const { bidder, scale, first, count } = axis.value
  const { values } = bidders.value[bidder]
  const every = Math.ceil(count / Math.max(1, props.mostTicks))
  const offset = every > 2 ? Math.floor(every / 2) : 0
  const start = Math.ceil((first - offset) / every) * every + offset
  return range(start, first + count - 0.5, every).map((at) => ({
    amount: values[at],
    share: scale.shareOf(at + 0.5, first, count),
  }))
}

const ticks = computed(() => {
  const { mostTicks, isVertical, numbers } = props
  const { scale, count } = axis.value
  const isCrowded = count > mostTicks
  // An amount needs half its room before the axis ends, and some to keep clear of the other axis's corner.
  const hasRoom = ({ share }: Tick, at: number): boolean =>
    (!isCrowded || share * mostTicks >= CORNER_ROOM) &&
    ((at === 0 && !scale.isToScale) || (isVertical && !isCrowded) || (1 - share) * mostTicks >= 0.4)
  return (scale.isToScale && isCrowded ? roundTicks() : cellTicks())
    .filter(hasRoom)
    .map(({ amount, share }, at) => ({ at, text: numbers.money(amount), place: `${100 * share}%` }))
})
const longest = computed(() => Math.max(1, ...ticks.value.map(({ text }) => text.length)))
</script>

<template>
  <div class="axis small" :class="{ vertical: isVertical }" aria-hidden="true">
    <span class="title"
      ><BidderBadge :bidders="bidders" :bidder="axis.bidder" />
      <ShortName :name="names[axis.bidder]" :among="names" /> bids</span
    >
    <div class="ticks muted" :style="isVertical ? { width: `${longest + 0.7}ch` } : {}">
      <span
        v-for="{ at, text, place } in ticks"
        :key="at"
        :style="isVertical ? { top: place } : { left: place }"
        >{{ text }}</span
      >
    </div>
  </div>
</template>

<style scoped>
.axis {
  grid-area: top;
  display: grid;
  min-height: 0;
}
.title {
  display: flex;
  justify-content: center;
  align-items: center;
  gap: 0.3em;
  min-inline-size: 0;
  white-space: nowrap;
}
.ticks {
  position: relative;
  height: 1.3em;
}
.ticks span {
  position: absolute;
  translate: -50% 0;
  white-space: nowrap;
}
.vertical {
  grid-area: left;
  grid-template: minmax(0, 1fr) / auto auto;
  gap: 0.2rem;
}
.title > :first-child {
  flex: none;
}
.vertical .title {
  writing-mode: vertical-rl;
  rotate: 180deg;
}
.vertical .title > :first-child {
  writing-mode: horizontal-tb;
  rotate: 180deg;
}
.vertical .ticks {
  height: auto;
}
.vertical .ticks span {
  right: 0.25rem;
  translate: 0 -50%;
}
</style>
