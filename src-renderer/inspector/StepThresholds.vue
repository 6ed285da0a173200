<script setup lang="ts">
// The threshold of each step at one entry, and the sums that they make: everyone's, or with many sizes one bidder's.
import { zip } from 'd3-array'
import { computed, ref } from 'vue'
import type { Instance } from '@shared/auction/instance'
import type { Round } from '@shared/auction/round'
import { chargeInWords, sizeText } from '@shared/explain/lot-words'
import { thresholdText } from '@shared/explain/thresholds'
import type { NumberStyle } from '@shared/numbers/display'
import BidderTable from '../figures/BidderTable.vue'
import FigureTable from '../ui/FigureTable.vue'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import { shortName } from '../ui/name-parts'

/** What fits in the column of details, without a long scroll. */
const MOST_COLUMNS = 3
const MOST_ROWS = 8
const props = defineProps<{
  instance: Instance
  round: Round
  numbers: NumberStyle
}>()
const names = computed(() => props.instance.bidders.map(({ name }) => name))
const isWhole = computed(
  () => props.instance.lots.steps.length <= MOST_COLUMNS && names.value.length <= MOST_ROWS,
)
/** Until one is chosen, a winner's sum says more than a loser's. */
const chosen = ref<number>()
const bidder = computed({
  get: () => Math.min(chosen.value ?? props.round.winners[0] ?? 0, names.value.length - 1),
  set: (next) => (chosen.value = next),
})
const sizes = computed(() => {
  const { lots } = props.instance
  return lots.steps.map(({ size }) => sizeText(lots, size, props.numbers)).reverse()
})

function thresholdsOf(at: number): string[] {
  return props.round
    .prices(at)
    .map((price) => thresholdText(props.instance.organiser, price, props.numbers))
    .reverse()
}
</script>

<template>
  <h3><GlossaryTerm term="threshold" :instance="instance">Thresholds</GlossaryTerm> of each step</h3>
  <BidderTable v-if="isWhole" :bidders="instance.bidders" :figures="names.map((_, at) => thresholdsOf(at))">
    <template #head>
      <th>For a size of</th>
      <th v-for="(size, at) in sizes" :key="at">{{ size }}</th>
    </template>
  </BidderTable>
  <template v-else>
    <select v-model="bidder" aria-label="Whose thresholds">
      <option v-for="(name, at) in names" :key="at" :value="at">{{ shortName(name, names, 28) }}</option>
    </select>
    <FigureTable :heads="['For a size of', 'Threshold']" :rows="zip(sizes, thresholdsOf(bidder))" />
  </template>
  <p v-for="at in isWhole ? round.winners : [bidder]" :key="at" class="small">
    {{ chargeInWords(instance, at, round, numbers) }}
  </p>
</template>
