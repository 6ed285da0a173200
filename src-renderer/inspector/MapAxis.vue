<script setup lang="ts">
import { computed } from 'vue'
import type { Bidder } from '@shared/auction/instance'
import type { NumberStyle } from '@shared/numbers/display'
import BidderBadge from '../ui/BidderBadge.vue'

const props = defineProps<{
  bidders: Bidder[]
  bidder: number
  first: number
  count: number
  mostTicks: number
  numbers: NumberStyle
  isVertical?: boolean
}>()

const ticks = computed(() => {
  const { values } = props.bidders[props.bidder]
  const every = Math.ceil(props.count / Math.max(1, props.mostTicks))
  const shown = []
  for (let at = Math.ceil(props.first / every) * every; at + 0.5 < props.first + props.count; at += every) {
    shown.push({
      at,
      text: props.numbers.money(values[at]),
      place: `${(100 * (at + 0.5 - props.first)) / props.count}%`,
    })
  }
  return shown
})
const longest = computed(() => Math.max(1, ...ticks.value.map(({ text }) => text.length)))
</script>

<template>
  <div class="axis small" :class="{ vertical: isVertical }" aria-hidden="true">
    <span class="title clip"
      ><BidderBadge :bidders="bidders" :bidder="bidder" /> {{ bidders[bidder].name }} bids</span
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
  text-align: center;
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
