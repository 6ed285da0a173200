<script setup lang="ts">
// One entry of the matrix, on screen and on paper: the winner, the payment and the thresholds.
import { computed } from 'vue'
import { NO_WINNER } from '@shared/auction/rule'
import type { Slice } from '@shared/explain/slice'
import { priceText, thresholdText } from '@shared/explain/thresholds'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import BidderBadge from '../ui/BidderBadge.vue'
import { badgesOf, bidderTint } from '../ui/palette'
import { listedBidders } from './entry-size'
import type { LotsLayout } from './lots-layout'
import LotsEntry from './LotsEntry.vue'

/** There is no `layout` for one item. */
const props = defineProps<{
  slice: Slice
  row: number
  column: number
  layout?: LotsLayout
  numbers: NumberStyle
}>()
const bidders = computed(() => props.slice.instance.bidders)
const words = computed(() => vocabularyOf(props.slice.instance.organiser.side))
const winner = computed(() => props.slice.winner(props.row, props.column))
const thresholds = computed(() => {
  const { slice, row, column, numbers } = props
  const badges = badgesOf(bidders.value)
  const round = slice.round(row, column)
  return listedBidders(slice).map(
    (bidder) =>
      `${badges[bidder]} ${thresholdText(slice.instance.organiser, round.price(bidder, 0), numbers, words.value.reaches)}`,
  )
})
</script>

<template>
  <LotsEntry v-if="layout" v-bind="props" :layout="layout" />
  <div v-else class="sale" :style="winner === NO_WINNER ? {} : { background: bidderTint(winner) }">
    <b v-if="winner === NO_WINNER" class="muted">{{ capitalised(words.noSale) }}</b>
    <b v-else
      ><BidderBadge :bidders="bidders" :bidder="winner" /> {{ words.pays }}
      {{ priceText(slice.price(row, column)!, numbers) }}</b
    >
    <span class="thresholds"
      ><span v-for="text in thresholds" :key="text">{{ text }}{{ ' ' }}</span></span
    >
  </div>
</template>

<style scoped>
.sale {
  display: grid;
  place-content: center;
  gap: 0.1em;
  width: 100%;
  height: 100%;
  text-align: center;
  white-space: nowrap;
}
.thresholds {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: 0 0.7em;
  font-size: 0.87em;
}
</style>
