<script setup lang="ts">
import { useAdvice } from '../state/advice'
import { useMarket } from '../state/market'
import { useSettings } from '../state/settings'

const advice = useAdvice()
const market = useMarket()
const settings = useSettings()
</script>

<template>
  <section
    v-if="advice.check?.causes.length || market.past?.contradictions"
    class="row caution small"
    aria-label="Warning"
  >
    <p v-if="market.past?.contradictions" class="grow">
      <b>The past bids do not look like free competition in which the best bid wins,</b> so what was recovered
      from them may be wrong.
    </p>
    <p v-else-if="advice.check" class="grow">
      <b>This market does not behave like its past auctions.</b> {{ advice.words.earnings(advice.check) }}
    </p>
    <button @click="settings.set({ screen: 'check' })">Why, and what to do</button>
  </section>
</template>

<style scoped>
section {
  flex: none;
}
</style>
