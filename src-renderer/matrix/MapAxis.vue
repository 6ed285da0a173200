<script setup lang="ts">
import { computed } from 'vue'
import type { Bidder } from '@shared/auction/instance'
import type { NumberStyle } from '@shared/numbers/display'
import BidderBadge from '../ui/BidderBadge.vue'
import ShortName from '../ui/ShortName.vue'
import type { MapScale } from './map-scale'

interface Tick {
  amount: number
  share: number
}

/** As a share of the room of one amount. */
const CORNER_ROOM = 0.25
const props = defineProps<{
  bidders: Bidder[]
  bidder: number
  scale: MapScale
  first: number
  count: number
  mostTicks: number
  numbers: NumberStyle
  isVertical?: boolean
}>()

const names = computed(() => props.bidders.map(({ name }) => name))

/** Round amounts, where they fall along a map that is to scale. */
function roundTicks(): Tick[] {
  const { scale, first, count, mostTicks } = props
  const { values } = props.bidders[props.bidder]
  const [from, to] = [first, first + count].map(
    (cell) => values[0] + Math.sign(values[1] - values[0]) * scale.distanceOf(cell),
  )
  const least = Math.abs(to - from) / Math.max(2, mostTicks)
  const power = 10 ** Math.floor(Math.log10(least))
  const step = power * ([1, 2, 2.5, 5].find((times) => times * power >= least) ?? 10)
  const found: Tick[] = []
  for (let at = Math.ceil(Math.min(from, to) / step); at * step <= Math.max(from, to); at++)
    found.push({ amount: at * step || 0, share: (at * step - from) / (to - from) })
  return found
}

function cellTicks(): Tick[] {
  const { scale, first, count, mostTicks } = props
  const { values } = props.bidders[props.bidder]
  const every = Math.ceil(count / Math.max(1, mostTicks))
  const offset = every > 2 ? Math.floor(every / 2) : 0
  const found: Tick[] = []
  for (let at = Math.ceil((first - offset) / every) * every + offset; at + 0.5 < first + count; at += every)
    found.push({ amount: values[at], share: scale.shareOf(at + 0.5, first, count) })
  return found
}

const ticks = computed(() => {
  const { scale, count, mostTicks, isVertical, numbers } = props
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
      ><BidderBadge :bidders="bidders" :bidder="bidder" />
      <ShortName :name="names[bidder]" :among="names" /> bids</span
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
