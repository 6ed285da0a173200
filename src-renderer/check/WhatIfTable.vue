<script setup lang="ts">
import { computed } from 'vue'
import { smoothed } from '@shared/advice/remedies'
import { vocabularyOf } from '@shared/explain/vocabulary'
import { useAdvice } from '../state/advice'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'

const DIGITS = 4
const [market, solved, selection, advice] = [useMarket(), useFrontier(), useSelection(), useAdvice()]
const words = computed(() => vocabularyOf(market.draft.side))
const outcomes = computed(() => advice.whatIf?.outcomes ?? [])
const rows = computed(() =>
  outcomes.value.map(({ scenario, auction, secondPrice, margin }) => ({
    name: advice.words.scenario(scenario),
    own: auction && advice.words.total(auction.revenue, DIGITS),
    second: advice.words.total(secondPrice.revenue, DIGITS),
    gain: auction && advice.words.gain(auction.revenue - secondPrice.revenue),
    welfare: auction && advice.words.gain(auction.welfare - secondPrice.welfare),
    margin: margin && market.style.money(Number(margin.toPrecision(2))),
    loses: auction && auction.revenue < secondPrice.revenue,
  })),
)
const notes = computed(() => {
  const { bidder } = words.value
  const newcomer = outcomes.value.find(({ scenario }) => scenario.kind === 'newcomer')
  return [
    `The auction keeps its rule and its prices in every row; a plus is in its favour.${solved.measures!.mustBuy ? ' Whatever it leaves unbought counts at the very high own value.' : ''}`,
    outcomes.value.some(({ margin }) => margin)
      ? 'Rows with ± are simulated; the margin is two standard errors.'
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
    <p v-if="!advice.whatIf" :class="advice.whatIfFailure ? 'error' : 'muted'" role="status">
      {{ advice.whatIfFailure || 'Scoring the auction in other markets…' }}
    </p>
    <template v-else>
      <div class="row" :class="{ caution: advice.whatIf.isFragile }">
        <p class="grow">{{ advice.words.fragility(advice.whatIf, advice.check) }}</p>
        <button
          v-if="advice.whatIf.sitsOnValues && !advice.past"
          @click="market.edit(smoothed(market.draft, market.instance))"
        >
          Smooth the {{ words.value }}s
        </button>
      </div>
      <table class="figures small">
        <thead>
          <tr>
            <th>{{ solved.measures!.name('revenue') }} if</th>
            <th>This auction</th>
            <th>Second price</th>
            <th>Gain</th>
            <th>Gain in welfare</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ name, own, second, gain, welfare, margin, loses }, at) in rows" :key="at">
            <th scope="row">{{ name }}</th>
            <td>{{ own ?? 'no terms' }}</td>
            <td>{{ second }}</td>
            <td :class="{ error: loses }">
              {{ gain }}<span v-if="margin && gain" class="muted"> ± {{ margin }}</span>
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
