<script setup lang="ts">
import { computed } from 'vue'
import type { Precision } from '@shared/auction/queries'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { epsilonText } from '@shared/numbers/display'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { isPresenting, locale } from '../ui/appearance'
import { typedIn } from '../ui/events'
import GlossaryTerm from '../ui/GlossaryTerm.vue'

const PRECISIONS: Precision[] = ['auto', 'exact', 0.05, 0.01, 0.001, 0.0001, 0.00001]
const market = useMarket()
const solved = useFrontier()
const choices = computed(() => [...new Set([...PRECISIONS, market.precision])])
const labelOf = (precision: Precision): string =>
  precision === 'auto'
    ? 'Automatic'
    : precision === 'exact'
      ? 'Exact'
      : epsilonText(precision, locale) + vocabularyOf(market.instance.organiser.side).ofSpending
const current = computed(() => (solved.isStale ? undefined : solved.frontier))

const progress = computed(() => {
  const seconds = market.style.number(current.value?.seconds ?? 0, 2)
  return {
    solving: current.value ? 'Sharpening…' : 'Solving…',
    solved: `Solved in ${seconds} s`,
    stored: 'Stored result',
    stopped: 'Stopped short of the precision asked for',
    failed: solved.failure,
  }[solved.state]
})
</script>

<template>
  <footer class="row status">
    <b v-if="current" class="proof small" data-testid="proof"
      ><GlossaryTerm term="epsilon" :instance="solved.instance">{{
        solved.measures!.proof()
      }}</GlossaryTerm></b
    >
    <span
      v-if="!isPresenting || !['solved', 'stored'].includes(solved.state)"
      class="small"
      :class="solved.state === 'failed' ? 'error' : 'muted'"
      role="status"
      data-testid="progress"
      >{{ progress }}</span
    >
    <button v-if="solved.state === 'solving'" @click="solved.stop">Stop</button>
    <button v-else-if="solved.state === 'stopped' || solved.state === 'failed'" @click="solved.solveAgain">
      Solve again
    </button>
    <span class="grow" />
    <template v-if="!isPresenting">
      <label class="row small precision">
        Precision
        <select
          :value="choices.indexOf(market.precision)"
          @change="market.setPrecision(choices[Number(typedIn($event))])"
        >
          <option v-for="(precision, at) in choices" :key="precision" :value="at">
            {{ labelOf(precision) }}
          </option>
        </select>
      </label>
      <span class="small saved" :class="market.saveFailure ? 'error' : 'muted'" data-testid="saved">{{
        market.saveFailure ? 'Not saved' : market.isSaving ? 'Saving…' : 'Saved'
      }}</span>
    </template>
  </footer>
</template>

<style scoped>
.status {
  min-height: 1.8rem;
  gap: 0.8rem;
  margin-top: -0.2rem;
}
.status :is(button, select) {
  flex: none;
  min-height: 1.8rem;
  padding-block: 0;
}
.proof {
  line-height: 1.1;
}
.precision,
.saved {
  flex: none;
}
.saved {
  min-width: 3.6rem;
  text-align: right;
}
</style>
