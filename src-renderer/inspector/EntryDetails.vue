<script setup lang="ts">
import { computed } from 'vue'
import { valuesAt } from '@shared/auction/bids'
import { profileProbability, type Instance, type Objective, type Point } from '@shared/auction/instance'
import { isOneItem, NO_LOT } from '@shared/auction/lots'
import { roundTotaller } from '@shared/auction/round'
import { NO_WINNER, type TruthfulRule } from '@shared/auction/rule'
import { auctioneerFor } from '@shared/auction/run'
import { hasSizes, sizeText, takenInWords } from '@shared/explain/lot-words'
import { chargeText, priceText, thresholdText } from '@shared/explain/thresholds'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { outcomeInWords } from '@shared/explain/words'
import type { Profile } from '@shared/grids/profiles'
import type { NumberStyle } from '@shared/numbers/display'
import { reaches, withoutRounding } from '@shared/numbers/closeness'
import BidderTable from '../figures/BidderTable.vue'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import StepThresholds from './StepThresholds.vue'

/** A list of more bidders than this goes last, or it would push the thresholds far out of sight. */
const LONG_LIST = 8
const props = defineProps<{
  instance: Instance
  rule: TruthfulRule
  /** The chance that a lottery draws this rule. */
  chance: number
  totals: Point
  profile: Profile
  numbers: NumberStyle
}>()
const words = computed(() => vocabularyOf(props.instance.organiser.side))
const isItem = computed(() => isOneItem(props.instance.lots))
const isSized = computed(() => hasSizes(props.instance.lots))
const round = computed(() => auctioneerFor(props.instance, props.rule)({ profile: props.profile }))
const values = computed(() => valuesAt(props.instance, props.profile))
const probability = computed(() => profileProbability(props.instance, props.profile))

const heading = computed(() => {
  const { winner, winners } = round.value
  if (winner === NO_WINNER) return capitalised(words.value.noSale)
  if (!isItem.value) return takenInWords(props.instance, winners.length, props.numbers)
  return `${props.instance.bidders[winner].name} wins and ${words.value.pays} ${priceText(round.value.price(winner, 0)!, props.numbers)}`
})

const figures = computed(() =>
  round.value.steps.map((step, bidder) => {
    const { instance, numbers } = props
    const bid = numbers.price(values.value[bidder])
    const threshold = thresholdText(instance.organiser, round.value.price(bidder, 0), numbers)
    if (isItem.value) return [bid, threshold]
    if (step === NO_LOT) return [bid, isSized.value ? '–' : threshold, '–']
    const size = sizeText(instance.lots, instance.lots.steps[step].size, numbers)
    return [bid, isSized.value ? size : threshold, chargeText(round.value.charge(bidder), numbers)]
  }),
)

const contribution = computed(() => {
  const { instance, totals, numbers } = props
  const own = roundTotaller(instance)(round.value, values.value)
  const weight = props.chance * probability.value
  const outlay = weight * own.payments
  // A share of savings would be one of the own value, and so say nothing to a buyer who must buy.
  if (own.purchase) return outlay > 0 ? `Brings ${numbers.money(outlay)} of the average spending.` : ''
  if (withoutRounding(own.revenue, own.payments) < 0)
    return `Here the ${words.value.organiser} trades at a loss of ${numbers.money(-own.revenue)}.`
  // Losses at other entries can leave a total of which this one is no share.
  const isShare = (axis: Objective): boolean => reaches(totals[axis], weight * own[axis])
  if (round.value.winner === NO_WINNER || weight === 0 || !isShare('welfare') || !isShare('revenue'))
    return ''
  const share = (axis: Objective): string => numbers.percent((weight * own[axis]) / totals[axis] || 0)
  return `Brings ${share('welfare')} of the welfare and ${share('revenue')} of the ${words.value.revenue}.`
})
</script>

<template>
  <section class="card stack" aria-label="Selected entry">
    <h2>{{ heading }}</h2>
    <p v-if="isItem" class="small">{{ outcomeInWords(instance, profile, round, numbers) }}</p>
    <p class="muted small">
      <template v-if="probability === 0"
        >These bids never occur in this market, but the rule stays truthful on them.</template
      >
      <template v-else>Probability {{ numbers.percent(probability) }}.</template>
      {{ contribution }}
    </p>
    <BidderTable
      :style="{ order: Number(instance.bidders.length > LONG_LIST) }"
      :bidders="instance.bidders"
      :figures="figures"
    >
      <template #head>
        <th>{{ capitalised(words.bidder) }}</th>
        <th>Bids</th>
        <th v-if="isSized">Gets</th>
        <th v-else><GlossaryTerm term="threshold" :instance="instance">Threshold</GlossaryTerm></th>
        <th v-if="!isItem">{{ capitalised(words.pays) }}</th>
      </template>
    </BidderTable>
    <StepThresholds v-if="isSized" :instance="instance" :round="round" :numbers="numbers" />
  </section>
</template>
