<script setup lang="ts">
import { computed } from 'vue'
import type { Bidder } from '@shared/auction/instance'
import type { NumberStyle } from '@shared/numbers/display'
import BidderBadge from '../ui/BidderBadge.vue'
import ShortName from '../ui/ShortName.vue'

const props = defineProps<{
  bidders: Bidder[]
  bidder: number
  first: number
  count: number
  mostTicks: number
  numbers: NumberStyle
  isVertical?: boolean
}>()

const names = computed(() => props.bidders.map(({ name }) => name))
const ticks = computed(() => {
  const { values } = props.bidders[props.bidder]
  const every = Math.ceil(props.count / Math.max(1, props.mostTicks))
  const shown = []
  for (let at = Math.ceil(props.first / every) * every; at + 0.5 < props.first + props.count; at += every) {
    const share = (at + 0.5 - props.first) / props.count
    // Along the top, an amount needs half its room before the axis ends.
    if (!props.isVertical && shown.length > 0 && 1 - share < 0.4 / props.mostTicks) break
    shown.push({ at, text: props.numbers.money(values[at]), place: `${100 * share}%` })
  }
  return shown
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
