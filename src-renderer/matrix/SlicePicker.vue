<script setup lang="ts">
import { computed } from 'vue'
import type { Organiser } from '@shared/auction/instance'
import type { Axes } from '@shared/explain/slice'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import BidderBadge from '../ui/BidderBadge.vue'
import { typedIn } from '../ui/events'
import { shortName } from '../ui/name-parts'

const props = defineProps<{
  bidders: { name: string }[]
  shape: readonly number[]
  side?: Organiser['side']
  valueText: (bidder: number, position: number) => string
}>()
const axes = defineModel<Axes>({ required: true })
const SIDES = [
  ['rowBidder', 'Rows'],
  ['columnBidder', 'Columns'],
] as const
/** What fits in a closed list. */
const NAME_LENGTH = 20
const names = computed(() => {
  const whole = props.bidders.map(({ name }) => name)
  return whole.map((name) => shortName(name, whole, NAME_LENGTH))
})
const others = computed(() =>
  [...props.bidders.keys()].filter((at) => at !== axes.value.rowBidder && at !== axes.value.columnBidder),
)

/** Choosing the bidder on the other side swaps the two. */
function setSide(side: (typeof SIDES)[number][0], bidder: number): void {
  const { rowBidder, columnBidder } = axes.value
  const isSwap = bidder === (side === 'rowBidder' ? columnBidder : rowBidder)
  axes.value = isSwap
    ? { ...axes.value, rowBidder: columnBidder!, columnBidder: rowBidder }
    : { ...axes.value, [side]: bidder }
}

function setPosition(bidder: number, position: number): void {
  axes.value = {
    ...axes.value,
    profile: axes.value.profile.map((old, at) => (at === bidder ? position : old)),
  }
}
</script>

<template>
  <div v-if="bidders.length > 2" class="row wrap scroll picker small" role="group" aria-label="Slice">
    <label v-for="[axis, label] in SIDES" :key="axis" class="row">
      {{ label }}
      <select :value="axes[axis]" @change="setSide(axis, Number(typedIn($event)))">
        <option v-for="({ name }, bidder) in bidders" :key="bidder" :value="bidder" :title="name">
          {{ names[bidder] }}
        </option>
      </select>
    </label>
    <span v-for="bidder in others" :key="bidder" class="row">
      <BidderBadge :bidders="bidders" :bidder="bidder" />
      <input
        type="range"
        min="0"
        :max="shape[bidder] - 1"
        :value="axes.profile[bidder]"
        :aria-label="`${capitalised(vocabularyOf(side).value)} of ${bidders[bidder].name}`"
        :aria-valuetext="valueText(bidder, axes.profile[bidder])"
        @input="setPosition(bidder, Number(typedIn($event)))"
      />
      <b class="value">{{ valueText(bidder, axes.profile[bidder]) }}</b>
    </span>
  </div>
</template>

<style scoped>
.picker {
  flex: none;
  max-height: 6.6rem;
  gap: 0.3rem 0.8rem;
}
select {
  max-width: 14rem;
}
input {
  width: 5.5rem;
}
.value {
  min-width: 2.2rem;
}
</style>
