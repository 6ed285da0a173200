<script setup lang="ts">
import { computed } from 'vue'
import { profileProbability, type Instance, type Point } from '@shared/auction/instance'
import { NO_WINNER, outcomeAt, type Rule } from '@shared/auction/rule'
import { outcomeInWords } from '@shared/explain/words'
import { Lines } from '@shared/grids/lines'
import type { Profile } from '@shared/grids/profiles'
import type { NumberStyle } from '@shared/numbers/display'
import BidderTable from '../figures/BidderTable.vue'
import GlossaryTerm from '../ui/GlossaryTerm.vue'

const props = defineProps<{
  instance: Instance
  rule: Rule
  /** The chance that a lottery draws this rule. */
  chance: number
  totals: Point
  profile: Profile
  numbers: NumberStyle
}>()
const outcome = computed(() => outcomeAt(new Lines(props.instance.shape), props.rule, props.profile))
const probability = computed(() => profileProbability(props.instance, props.profile))
const priceAt = (bidder: number, position: number): number | undefined =>
  props.instance.bidders[bidder].values[position]
const text = (amount: number | undefined): string =>
  amount === undefined ? 'never' : props.numbers.price(amount)

const figures = computed(() =>
  props.profile.map((position, bidder) =>
    [position, outcome.value.thresholds[bidder]].map((at) => text(priceAt(bidder, at))),
  ),
)

const shares = computed(() => {
  const { winner, thresholds } = outcome.value
  if (winner === NO_WINNER || probability.value === 0) return undefined
  const share = (position: number, total: number): string =>
    props.numbers.percent((props.chance * probability.value * priceAt(winner, position)!) / total || 0)
  return {
    welfare: share(props.profile[winner], props.totals.welfare),
    revenue: share(thresholds[winner], props.totals.revenue),
  }
})
</script>

<template>
  <section class="card stack" aria-label="Selected entry">
    <h2 v-if="outcome.winner === NO_WINNER">No sale</h2>
    <h2 v-else>
      {{ instance.bidders[outcome.winner].name }} wins and pays
      {{ text(priceAt(outcome.winner, outcome.thresholds[outcome.winner])) }}
    </h2>
    <p class="small">{{ outcomeInWords(instance, profile, outcome, numbers) }}</p>
    <p class="muted small">
      <template v-if="probability === 0"
        >These bids never occur in this market, but the rule stays truthful on them.</template
      >
      <template v-else>Probability {{ numbers.percent(probability) }}.</template>
      <template v-if="shares">
        Brings {{ shares.welfare }} of the welfare and {{ shares.revenue }} of the revenue.</template
      >
    </p>
    <BidderTable :bidders="instance.bidders" :figures="figures">
      <template #head>
        <th>Bidder</th>
        <th>Bids</th>
        <th><GlossaryTerm term="threshold">Threshold</GlossaryTerm></th>
      </template>
    </BidderTable>
  </section>
</template>
