<script setup lang="ts">
import { vocabularyOf } from '@shared/auction/vocabulary'
import { computed } from 'vue'
import type { FloorChoice } from '../state/floor'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { typedIn } from '../ui/events'
import { GLOSSARY } from '../ui/glossary'
import GlossaryTerm from '../ui/GlossaryTerm.vue'

const LARGEST_SHARE = 0.995
const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const measures = computed(() => solved.measures!)
const side = computed(() => solved.instance.organiser.side)
const words = computed(() => vocabularyOf(side.value).floor)
const floor = computed((): FloorChoice =>
  selection.choice.kind === 'floor'
    ? selection.choice
    : { kind: 'floor', axis: 'welfare', text: '', lottery: false },
)
const lambda = computed(() => (selection.choice.kind === 'lambda' ? selection.choice.lambda : undefined))

function setFloor(change: Partial<FloorChoice>): void {
  selection.choose({ ...floor.value, text: floor.value.text || words.value.usual, ...change })
}

/** The slider is welfare's share of the weight, so that it spans λ from 0 to 199. */
function setLambda(share: number): void {
  selection.choose({ kind: 'lambda', lambda: share / (1 - share) })
}
</script>

<template>
  <div class="row wrap controls">
    <div class="row">
      <select
        aria-label="Floor on"
        :value="floor.axis"
        @change="setFloor({ axis: typedIn($event) as FloorChoice['axis'] })"
      >
        <option value="welfare">{{ measures.name('welfare') }}</option>
        <option value="revenue">{{ measures.name('revenue') }}</option>
      </select>
      <span>{{ words.bound }}</span>
      <input
        type="text"
        class="floor"
        maxlength="200"
        aria-label="Floor"
        :placeholder="words.usual"
        :title="words.hint || undefined"
        data-own-undo
        :value="floor.text"
        :aria-invalid="selection.choice.kind === 'floor' && Boolean(selection.problem)"
        @input="setFloor({ text: typedIn($event) })"
      />
      <input
        type="checkbox"
        aria-label="Allow a lottery"
        :checked="floor.lottery"
        @change="setFloor({ lottery: !floor.lottery })"
      />
      <GlossaryTerm term="lottery">Lottery</GlossaryTerm>
    </div>
    <div class="row lambda">
      <GlossaryTerm term="lambda" :side="side">λ</GlossaryTerm>
      <input
        class="grow"
        type="range"
        min="0"
        :max="LARGEST_SHARE"
        step="0.005"
        :aria-label="`Weight of welfare against ${measures.word('revenue')} (λ)`"
        :value="(lambda ?? 1) / (1 + (lambda ?? 1))"
        :class="{ idle: lambda === undefined }"
        @input="setLambda(Number(typedIn($event)))"
      />
      <span class="small amount">{{ lambda === undefined ? '' : market.style.number(lambda, 2) }}</span>
    </div>
    <button
      :aria-pressed="selection.choice.kind === 'knee'"
      :title="GLOSSARY.knee"
      @click="selection.choose({ kind: 'knee' })"
    >
      Knee
    </button>
    <slot />
  </div>
</template>

<style scoped>
.controls {
  gap: 0.4rem;
}
.lambda {
  flex: 1 0 5.5rem;
  gap: 0.3rem;
  margin-left: 0.2rem;
}
.lambda input {
  width: 3rem;
  margin: 0;
}
.floor {
  width: 5rem;
}
.idle {
  accent-color: var(--muted);
}
.amount {
  min-width: 1.5rem;
}
</style>
