<script setup lang="ts">
import { useAdvice } from '../state/advice'

defineProps<{ isWhole?: boolean }>()
const advice = useAdvice()
</script>

<template>
  <div v-if="advice.check" class="stack future" data-testid="future">
    <p v-if="advice.isSetByHand" class="muted small">
      There is no forecast for terms that were typed, rounded or pinned.
    </p>
    <template v-else-if="advice.forecast.answer">
      <p>
        <b>{{ advice.words.forecast(advice.forecast.answer) }}</b>
        {{ advice.gainsOf(advice.forecast.answer).join(' ') }}
      </p>
      <p v-if="isWhole" class="muted small">
        {{ advice.words.method(advice.forecast.answer) }}
      </p>
    </template>
    <div v-else-if="advice.forecast.isPending" class="row small">
      <span class="muted">Testing on past auctions</span>
      <progress class="grow" aria-label="Testing on past auctions" :value="advice.forecast.progress ?? 0" />
      <button @click="advice.forecast.stop">Stop</button>
    </div>
    <div v-else class="row small">
      <p class="grow" :class="advice.forecast.failure ? 'error' : 'muted'">
        {{ advice.forecast.failure || 'Not tested on the past auctions yet.' }}
      </p>
      <button @click="advice.forecast.askAgain">Test</button>
    </div>
  </div>
</template>

<style scoped>
.future {
  gap: 0.3rem;
  font-size: 0.93rem;
}
progress {
  width: 2rem;
}
</style>
