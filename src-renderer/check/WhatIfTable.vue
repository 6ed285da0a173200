<script setup lang="ts">
import { computed } from 'vue'
import { smoothed } from '@shared/advice/remedies'
import type { TodayOutcome } from '@shared/advice/what-if'
import { TOLERATED_REGRET } from '@shared/auction/first-price'
import { leadOf, type PricedPoint } from '@shared/auction/purchase'
import { pitfallsOf } from '@shared/clause/pitfalls'
import { unboughtText } from '@shared/explain/purchase-words'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { useAdvice } from '../state/advice'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { useToday } from '../state/today'

const DIGITS = 4
const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const advice = useAdvice()
const words = computed(() => vocabularyOf(market.draft.side))
const outcomes = computed(() => advice.whatIf.answer?.outcomes ?? [])
const today = useToday()
function cellOf(point: PricedPoint | undefined, otherwise: string): { amount: string; unbought?: string } {
  if (!point) return { amount: otherwise }
  const unbought = point.purchase && unboughtText(point.purchase, market.style)
  return { amount: advice.words.figure(point, 'revenue', DIGITS), unbought }
}
const whyNoToday = computed(() =>
  advice.todayIf.isPending ? '…' : advice.todayIf.failure ? 'failed' : 'not found',
)
const rows = computed(() =>
  outcomes.value.map(({ scenario, auction, secondPrice, margin = 0 }, at) => {
    const baseline: TodayOutcome = today.distinct
      ? (advice.todayIf.answer?.[at] ?? {})
      : { point: secondPrice }
    const { point } = baseline
    // Both margins are of a difference from second price, so their sum bounds this one's.
    const error = margin + (baseline.margin ?? 0)
    const gain = auction && point && leadOf(auction, point, 'revenue')
    const welfare = auction && point && leadOf(auction, point, 'welfare')
    const missing = auction && point ? '–' : ''
    return {
      name: advice.words.scenario(scenario),
      cells: [
        cellOf(auction, 'no terms'),
        cellOf(secondPrice, ''),
        ...(today.distinct ? [cellOf(point, whyNoToday.value)] : []),
      ],
      gain: gain === undefined ? missing : advice.words.gain(gain),
      welfare: welfare === undefined ? missing : advice.words.gain(welfare),
      margin: error && gain !== undefined && market.style.money(Number(error.toPrecision(2))),
      loses: gain !== undefined && gain < 0,
    }
  }),
)
const empty = computed(
  () =>
    today.point &&
    pitfallsOf(solved.instance, selection.selected!.mechanism, today.winChances(), market.style).empty,
)
const todayNote = computed(() => {
  if (!today.distinct) return ''
  const adapt = `, with ${words.value.bidder}s who know each row’s market and play its equilibrium, to a regret of ${market.style.percent(TOLERATED_REGRET)}`
  return `Gains are over today’s auction: ${today.name}${!today.isTruthful ? adapt : ''}. ${advice.todayIf.failure}`
})
const notes = computed(() => {
  const { bidder } = words.value
  const newcomer = outcomes.value.find(({ scenario }) => scenario.kind === 'newcomer')
  return [
    todayNote.value,
    `The auction keeps its rule and its prices in every row; a plus is in its favour.${solved.measures!.mustBuy ? ' Spending is on what is bought, so no gain is given where one auction buys less than the other. Second price has no ceiling, and no bound where no losing bid sets the price.' : ''}`,
    outcomes.value.some(({ margin }) => margin)
      ? 'Rows with ± are simulated; the margin is two standard errors.'
      : !today.isTruthful
        ? 'This auction and second price are scored exactly.'
        : 'Every row is exact.',
    !newcomer
      ? `A joint table says nothing of a new ${bidder}.`
      : newcomer.auction
        ? `A new ${bidder} gets the terms of the one named.`
        : `This rule lists its ${bidder}s one by one, and has no terms for another.`,
  ].join(' ')
})
</script>

<template>
  <section class="card stack scroll" tabindex="0" aria-label="What if we are wrong?">
    <h2>
      What if we are wrong? <span class="muted">{{ selection.selected!.name }}</span>
    </h2>
    <p v-if="!advice.whatIf.answer" :class="advice.whatIf.failure ? 'error' : 'muted'" role="status">
      {{ advice.whatIf.failure || 'Scoring the auction in other markets…' }}
    </p>
    <template v-else>
      <div class="row" :class="{ caution: advice.whatIf.answer.isFragile }">
        <p class="grow">{{ advice.risksOf(advice.whatIf.answer).join(' ') }}</p>
        <button
          v-if="advice.whatIf.answer.sitsOnValues && !advice.past"
          @click="market.edit(smoothed(market.draft, market.instance))"
        >
          Smooth the {{ words.value }}s
        </button>
      </div>
      <p v-if="empty" class="caution">In the model, {{ empty }}</p>
      <table class="figures small">
        <thead>
          <tr>
            <th>{{ solved.measures!.name('revenue') }} if</th>
            <th>This auction</th>
            <th>Second price</th>
            <th v-if="today.distinct">Today</th>
            <th>{{ today.distinct ? 'Gain over today' : 'Gain' }}</th>
            <th>Gain in {{ solved.measures!.mustBuy ? 'cost' : 'welfare' }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ name, cells, gain, welfare, margin, loses }, at) in rows" :key="at">
            <th scope="row">{{ name }}</th>
            <td v-for="({ amount, unbought }, column) in cells" :key="column">
              {{ amount }}
              <div v-if="unbought" class="muted">{{ unbought }}</div>
            </td>
            <td :class="{ error: loses }">
              {{ gain }}<span v-if="margin" class="muted"> ± {{ margin }}</span>
            </td>
            <td>{{ welfare }}</td>
          </tr>
        </tbody>
      </table>
      <p class="muted small">{{ notes }}</p>
    </template>
  </section>
</template>

<style scoped>
td {
  white-space: nowrap;
}
h2 span {
  font-weight: 400;
}
</style>
