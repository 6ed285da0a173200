<script setup lang="ts">
// Shows its content once there is a frontier, and fades it while that is for an earlier state of the market.
import { useFrontier } from '../state/frontier'

const solved = useFrontier()
</script>

<template>
  <div
    class="stack solved"
    :class="{ stale: solved.frontier && solved.isStale }"
    :aria-busy="solved.state === 'solving'"
  >
    <slot v-if="solved.frontier" />
    <p v-else-if="solved.state === 'solving'" class="muted waiting">Finding the frontier…</p>
    <div v-else class="stack waiting">
      <p>{{ solved.state === 'failed' ? solved.failure : 'Stopped before the first frontier was found.' }}</p>
      <button @click="solved.solveAgain">Try again</button>
    </div>
  </div>
</template>

<style scoped>
.stale {
  opacity: 0.35;
  /* Most solves end before this shows, which spares a flicker under a slider. */
  transition: opacity 0.15s 0.2s;
}
.waiting {
  max-width: 32rem;
  margin: auto;
  align-items: center;
  text-align: center;
}
</style>
