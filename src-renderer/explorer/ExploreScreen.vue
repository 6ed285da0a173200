<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { chanceOf } from '@shared/auction/rule'
import { isOneItem } from '@shared/auction/lots'
import { leadOf } from '@shared/auction/purchase'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { differenceInWords } from '@shared/clause/comparing'
import { firstAxes, Slice } from '@shared/explain/slice'
import AuctionTotals from '../figures/AuctionTotals.vue'
import FutureFigures from '../figures/FutureFigures.vue'
import MatrixMap from '../matrix/MatrixMap.vue'
import { useAdvice } from '../state/advice'
import { useBaseline } from '../state/baseline'
import { likelyFloor, type FloorChoice } from '../state/floor'
import { useFrontier } from '../state/frontier'
import { useLayers } from '../state/layers'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { useSettings } from '../state/settings'
import { useToday } from '../state/today'
import { isPresenting } from '../ui/appearance'
import ChoiceControls from './ChoiceControls.vue'
import FrontierChart from './FrontierChart.vue'
import LayerMenu from './LayerMenu.vue'
import PinList from './PinList.vue'
import PointsTable from './PointsTable.vue'
import RuleLadder from './RuleLadder.vue'
import TodayCard from './TodayCard.vue'

const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const layers = useLayers()
const settings = useSettings()
const advice = useAdvice()
const today = useToday()
const baseline = useBaseline()
const showsTable = ref(false)
const selected = computed(() => selection.selected!)

const measures = computed(() => solved.measures!)
const trade = computed(() => {
  const { points, epsilon } = solved.frontier!
  if (points.at(-1)!.welfare === 0 && solved.instance.organiser.ownValue > 0n)
    return 'At this own value no trade can gain anything. Change it under Design → Details.'
  const isApart = measures.value.whyApart(selected.value, points[0], 'revenue')
  if (points.length === 1 && epsilon === 0 && selection.choice.kind !== 'pin' && !isApart) {
    return `One auction has both ${measures.value.best('welfare')} and ${measures.value.best('revenue')}, so there is nothing to trade.`
  }
  return measures.value.trade(selected.value, selection.floor?.axis)
})
const againstToday = computed(() => {
  const { instance } = solved
  const { name } = today
  const { point } = baseline
  if (!point) return undefined
  const whyNot = baseline.whyNoGain(selected.value)
  if (whyNot) return { loses: false, text: whyNot }
  const chosen = measures.value.real(selected.value)
  const revenue = leadOf(chosen, point, 'revenue')!
  const welfare = leadOf(chosen, point, 'welfare')!
  const loses = revenue < 0 || (revenue === 0 && welfare < 0)
  const text = loses
    ? `Today’s ${name.toLowerCase()} beats this${welfare > 0 ? ` on ${measures.value.name('revenue').toLowerCase()}` : ''}: it has ${differenceInWords(instance, point, chosen, market.style)}.`
    : `Against today’s ${name.toLowerCase()}${market.past ? ', in the model' : ''}: ${differenceInWords(instance, chosen, point, market.style)}.`
  return { loses, text }
})
const weakness = computed(() => {
  const failure = advice.whatIf.answer && advice.words.weakness(advice.whatIf.answer.outcomes)
  const { value, worse } = vocabularyOf(solved.instance.organiser.side)
  const cause = `${value}s are 10% ${worse}`
  return failure ? `if ${cause}, ${failure}.` : `second price wins if ${cause}.`
})
const todayCard = useTemplateRef<{ $el: HTMLElement }>('todayCard')
function showToday(): void {
  todayCard.value?.$el.scrollIntoView()
  todayCard.value?.$el.querySelector('select')?.focus()
}
const otherFloor = computed(
  () => selection.floor && likelyFloor(selection.floor, solved.frontier!, measures.value),
)
const chances = computed(() =>
  selected.value.mechanism.map(({ probability }) => market.style.percent(chanceOf(probability))),
)
const hasMap = computed(() => solved.instance.shape.length <= 2 && isOneItem(solved.instance.lots))
const slice = computed(
  () => new Slice(solved.instance, selected.value.mechanism[0].rule, firstAxes(solved.instance.shape)),
)
</script>

<template>
  <div class="screen">
    <section class="card stack" aria-label="Frontier">
      <ChoiceControls>
        <LayerMenu />
        <button v-if="!isPresenting" :aria-pressed="showsTable" @click="showsTable = !showsTable">
          Table
        </button>
      </ChoiceControls>
      <PointsTable v-if="showsTable && !isPresenting" class="grow" :frontier="solved.frontier!" />
      <FrontierChart v-else class="grow" :scene="layers.scene!" />
    </section>
    <div class="stack scroll">
      <slot />
      <section class="card stack" aria-label="Selected auction">
        <div class="row">
          <h2 class="grow">{{ selected.name }}</h2>
          <button
            class="quiet"
            :aria-label="`Towards ${measures.better('revenue')}`"
            @click="selection.step(-1)"
          >
            ←
          </button>
          <button
            class="quiet"
            :aria-label="`Towards ${measures.better('welfare')}`"
            @click="selection.step(1)"
          >
            →
          </button>
        </div>
        <AuctionTotals :point="selected" />
        <p v-if="selection.problem" class="error" role="alert">
          {{ selection.problem }} {{ selected.name }} is shown instead.
        </p>
        <p v-else aria-live="polite">{{ trade }}</p>
        <p
          v-if="againstToday"
          class="small"
          :class="{ caution: againstToday.loses }"
          data-testid="against-today"
        >
          {{ againstToday.text }}
          <button class="link" aria-label="Change what we do today" @click="showToday">Change</button>
        </p>
        <FutureFigures />
        <button
          v-if="advice.whatIf.answer?.isFragile"
          class="caution small fragile"
          @click="settings.set({ screen: 'check' })"
        >
          <b>Fragile:</b> {{ weakness }}
        </button>
        <p v-if="selection.floor || selected.isAdapted" class="muted small">{{ selection.question }}</p>
        <button
          v-if="otherFloor"
          @click="selection.choose({ ...(selection.choice as FloorChoice), text: otherFloor })"
        >
          Did you mean {{ otherFloor }}?
        </button>
        <p v-if="chances.length > 1" class="muted small">
          A draw between auctions, with chances {{ chances.join(' and ') }}.{{
            hasMap ? ' The first is shown.' : ''
          }}
        </p>
        <MatrixMap v-if="hasMap" class="thumbnail" :slice="slice" :style-of="market.style" is-thumbnail />
        <div class="row">
          <button class="primary grow" @click="settings.set({ screen: 'inspect' })">Who wins, and why</button>
          <button
            :disabled="
              Boolean(selected.pinId && !selected.isAdapted) || solved.isStale || selection.isRefining
            "
            @click="selection.pin(selected)"
          >
            Pin
          </button>
        </div>
      </section>
      <RuleLadder />
      <PinList />
      <TodayCard ref="todayCard" />
    </div>
  </div>
</template>

<style scoped>
button.link {
  min-height: 0;
  padding: 0;
  border: 0;
  background: none;
  color: var(--accent);
  text-decoration: underline;
}
button.fragile {
  border-width: 0 0 0 4px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
.thumbnail {
  height: 11rem;
}
</style>
