<script setup lang="ts">
import { computed } from 'vue'
import { awardsAt, chargeOf, gainsOfAward, holdersOf, NO_LOT } from '@shared/auction/awards'
import { profileProbability, type Instance, type Objective, type Point } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { mustBuyWorth } from '@shared/auction/must-buy'
import { NO_WINNER, type Rule } from '@shared/auction/rule'
import { hasSizes, sizeText, takenInWords } from '@shared/explain/lot-words'
import { amountText, chargeText, thresholdsIn, thresholdText } from '@shared/explain/thresholds'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { outcomeInWords } from '@shared/explain/words'
import { Lines } from '@shared/grids/lines'
import type { Profile } from '@shared/grids/profiles'
import type { NumberStyle } from '@shared/numbers/display'
import { reaches } from '@shared/numbers/closeness'
import { toNumber } from '@shared/numbers/exact'
import BidderTable from '../figures/BidderTable.vue'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import StepThresholds from './StepThresholds.vue'

/** A list of more bidders than this goes last, or it would push the thresholds far out of sight. */
const LONG_LIST = 8
const props = defineProps<{
  instance: Instance
  rule: Rule
  /** The chance that a lottery draws this rule. */
  chance: number
  totals: Point
  profile: Profile
  numbers: NumberStyle
}>()
const words = computed(() => vocabularyOf(props.instance.organiser.side))
const isItem = computed(() => isOneItem(props.instance.lots))
const isSized = computed(() => hasSizes(props.instance.lots))
const awards = computed(() =>
  awardsAt(props.instance, new Lines(props.instance.shape), props.rule, props.profile),
)
const holders = computed(() => holdersOf(awards.value))
const outcome = computed(() => ({
  winner: holders.value[0] ?? NO_WINNER,
  thresholds: awards.value.map(({ thresholds }) => thresholds[0]),
}))
const probability = computed(() => profileProbability(props.instance, props.profile))
const thresholdOf = computed(() => thresholdsIn(props.instance, props.rule, props.profile, awards.value))

const heading = computed(() => {
  const { winner } = outcome.value
  if (winner === NO_WINNER) return capitalised(words.value.noSale)
  if (!isItem.value) return takenInWords(props.instance, holders.value.length, props.numbers)
  return `${props.instance.bidders[winner].name} wins and ${words.value.pays} ${amountText(thresholdOf.value(winner)!, props.numbers)}`
})

const figures = computed(() =>
  awards.value.map((award, bidder) => {
    const { instance, numbers } = props
    const bid = numbers.price(instance.bidders[bidder].values[props.profile[bidder]])
    const threshold = thresholdText(instance.organiser, thresholdOf.value(bidder), numbers)
    if (isItem.value) return [bid, threshold]
    if (award.step === NO_LOT) return [bid, isSized.value ? '–' : threshold, '–']
    const size = sizeText(instance.lots, instance.lots.steps[award.step].size, numbers)
    return [
      bid,
      isSized.value ? size : threshold,
      chargeText(toNumber(chargeOf(instance, bidder, award)), numbers),
    ]
  }),
)

/** A share of savings would be one of the own value, and so say nothing to a buyer who must buy. */
function outlayInWords(): string {
  const { instance, numbers } = props
  const paid = holders.value.reduce(
    (sum, bidder) => sum + toNumber(chargeOf(instance, bidder, awards.value[bidder])),
    0,
  )
  const part = props.chance * probability.value * paid
  return part > 0 ? `Brings ${numbers.money(part)} of the average spending.` : ''
}

const contribution = computed(() => {
  const { instance, profile, totals, numbers } = props
  if (mustBuyWorth(instance) !== undefined) return outlayInWords()
  const gains = holders.value.map((bidder) =>
    gainsOfAward(instance, bidder, profile[bidder], awards.value[bidder]),
  )
  const gain = (axis: Objective): number => gains.reduce((sum, each) => sum + each[axis], 0)
  if (gain('revenue') < 0)
    return `Here the ${words.value.organiser} trades at a loss of ${numbers.money(-gain('revenue'))}.`
  const weight = props.chance * probability.value
  // Losses at other entries can leave a total of which this one is no share.
  const isShare = (axis: Objective): boolean => reaches(totals[axis], weight * gain(axis))
  if (gains.length === 0 || weight === 0 || !isShare('welfare') || !isShare('revenue')) return ''
  const share = (axis: Objective): string => numbers.percent((weight * gain(axis)) / totals[axis] || 0)
  return `Brings ${share('welfare')} of the welfare and ${share('revenue')} of the ${words.value.revenue}.`
})
</script>

<template>
  <section class="card stack" aria-label="Selected entry">
    <h2>{{ heading }}</h2>
    <p v-if="isItem" class="small">{{ outcomeInWords(instance, profile, outcome, numbers, thresholdOf) }}</p>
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
    <StepThresholds
      v-if="isSized"
      :instance="instance"
      :awards="awards"
      :threshold-of="thresholdOf"
      :numbers="numbers"
    />
  </section>
</template>
