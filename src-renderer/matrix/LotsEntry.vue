<script setup lang="ts">
// One entry of the matrix with lots: who gets which, what each pays, and the thresholds.
import { computed } from 'vue'
import { hasSizes, sizeText } from '@shared/explain/lot-words'
import type { Slice } from '@shared/explain/slice'
import { chargeText, thresholdText } from '@shared/explain/thresholds'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import BidderBadge from '../ui/BidderBadge.vue'
import { badgesOf, bidderTint } from '../ui/palette'
import type { LotsLayout } from './lots-layout'

const props = defineProps<{
  slice: Slice
  row: number
  column: number
  layout: LotsLayout
  numbers: NumberStyle
}>()
const instance = computed(() => props.slice.instance)
const words = computed(() => vocabularyOf(instance.value.organiser.side))
const round = computed(() => props.slice.round(props.row, props.column))
const sizes = computed(() => {
  const { lots } = instance.value
  return lots.steps.map(({ size }) => (hasSizes(lots) ? sizeText(lots, size, props.numbers) : ''))
})
const winners = computed(() =>
  round.value.awards
    .filter(({ bidder }) => props.layout.hasAllWinners || props.layout.pair.includes(bidder))
    .map(({ bidder, step, charge }) => ({
      bidder,
      size: sizes.value[step],
      charge: chargeText(charge, props.numbers),
    })),
)
const others = computed(() => round.value.winners.length - winners.value.length)

/** The thresholds with their headings, row by row, the largest size first. */
const table = computed(() => {
  const { listed, isByBidder } = props.layout
  const { bidders, organiser } = instance.value
  const badges = badgesOf(bidders)
  const heading = (text: string): { text: string; look: string } => ({ text, look: 'muted' })
  const byStep = [
    [words.value.reaches, ...listed.map((bidder) => badges[bidder])].map(heading),
    ...sizes.value
      .map((size, step) => [
        heading(size || 'to win'),
        ...listed.map((bidder) => {
          const text = thresholdText(organiser, round.value.price(bidder, step), props.numbers)
          return { text, look: step <= round.value.steps[bidder] ? 'met' : '' }
        }),
      ])
      .reverse(),
  ]
  return isByBidder ? byStep[0].map((_, at) => byStep.map((row) => row[at])) : byStep
})
</script>

<template>
  <div class="entry">
    <div class="winners">
      <b v-if="round.winners.length === 0" class="muted">{{ capitalised(words.noSale) }}</b>
      <div
        v-for="{ bidder, size, charge } in winners"
        :key="bidder"
        class="winner"
        :style="{ background: bidderTint(bidder) }"
      >
        <BidderBadge :bidders="instance.bidders" :bidder="bidder" />
        <span v-if="size"
          >{{ ' ' }}gets <b>{{ size }}</b>,</span
        >
        <span
          >{{ ' ' + words.pays }} <b>{{ charge }}</b></span
        >
      </div>
      <span v-if="others > 0" class="muted"
        >{{ others }} {{ others === 1 ? 'other wins' : 'others win' }}</span
      >
    </div>
    <div
      v-if="layout.listed.length > 0"
      class="thresholds"
      :style="{ gridTemplateColumns: `repeat(${table[0].length}, auto)` }"
    >
      <span v-for="({ text, look }, at) in table.flat()" :key="at" :class="look">{{ text }}{{ ' ' }}</span>
    </div>
  </div>
</template>

<style scoped>
.entry {
  display: grid;
  align-content: space-between;
  width: 100%;
  height: 100%;
  padding: 0.3em;
  line-height: 1.35;
  white-space: nowrap;
}
.winners {
  display: grid;
  text-align: center;
}
.winner {
  display: flex;
  gap: 0.3em;
  padding: 0 0.15em;
}
.thresholds {
  display: grid;
  justify-content: center;
  gap: 0 0.7em;
  font-size: 0.87em;
  text-align: right;
}
.met {
  font-weight: 700;
}
</style>
