<script setup lang="ts">
import { computed } from 'vue'
import { FEWEST_AUCTIONS } from '@shared/advice/model-check'
import { withTurnout } from '@shared/advice/remedies'
import { MAX_CORRELATION } from '@shared/design/draft'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { entryCount } from '@shared/grids/profiles'
import { LIMITS } from '@shared/limits'
import FutureFigures from '../figures/FutureFigures.vue'
import { useAdvice } from '../state/advice'
import { useMarket } from '../state/market'

/** A larger joint table would make every edit slow. */
const MOST_CORRELATED_CELLS = 250_000
const market = useMarket()
const advice = useAdvice()
const bidder = computed(() => vocabularyOf(market.draft.side).bidder)
const whyUnchecked = computed(() => {
  if (!market.past)
    return 'No past auctions are kept with this market, so nothing here says whether its numbers are right. Import a log of bids to test that.'
  return advice.past
    ? `Fewer than ${FEWEST_AUCTIONS} whole auctions are too few to test anything on.`
    : 'The market’s numbers have been edited since they were imported, so it is no longer held against its past auctions.'
})
const canCorrelate = computed(() => {
  const { shape } = market.instance
  return entryCount(shape) <= (shape.length === 2 ? MOST_CORRELATED_CELLS : LIMITS.correlatedProfiles)
})
const correlate = (): void =>
  market.edit({
    ...market.draft,
    correlation: Math.min(MAX_CORRELATION, Math.round(20 * advice.check!.likeness) / 20),
  })
const seatAll = (): void => market.edit(withTurnout(market.draft, advice.past!, advice.check!))
</script>

<template>
  <section class="card stack" aria-label="Past auctions">
    <h2>Against past auctions</h2>
    <p v-if="market.past?.contradictions" class="caution small">{{ market.past.contradictions.join(' ') }}</p>
    <p v-if="!advice.check" class="muted">{{ whyUnchecked }}</p>
    <template v-else>
      <p>
        {{ advice.words.earnings(advice.check) }}
        <template v-if="advice.check.causes.length === 0"
          >No clear sign says that the model is wrong.</template
        >
      </p>
      <div v-for="cause in advice.check.causes" :key="cause" class="stack caution small">
        <p>
          {{ advice.words.cause(cause, advice.check) }} <b>{{ advice.words.remedy(cause) }}</b>
        </p>
        <button v-if="(cause === 'more' || cause === 'fewer') && !market.instance.joint" @click="seatAll">
          Seat as many {{ bidder }}s as came
        </button>
        <button v-if="cause === 'items' && canCorrelate" @click="correlate">Use this correlation</button>
      </div>
      <p v-if="advice.forecast.answer">{{ advice.words.replayed(advice.forecast.answer) }}</p>
      <FutureFigures is-whole />
    </template>
  </section>
</template>

<style scoped>
button {
  align-self: start;
}
</style>
