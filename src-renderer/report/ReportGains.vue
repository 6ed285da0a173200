<script setup lang="ts">
// What the rule gains over today's auction: first the forecast, if there is one, and then the model's figures.
import type { Objective } from '@shared/auction/instance'
import { leadOf, type PricedPoint } from '@shared/auction/purchase'
import { canCompare, changeInWords, differenceInWords } from '@shared/clause/comparing'
import { purchaseInWords, whyNoGainOverToday } from '@shared/explain/purchase-words'
import FigureTable from '../ui/FigureTable.vue'
import type { Findings } from './findings'

const AXES = ['revenue', 'welfare'] as const
const { report, instance, chosen, offer, measures } = defineProps<Findings>()
const { today, outlook, frontier } = report
const step = (frontier.points.at(-1)!.welfare - frontier.points[0].welfare) / 20
const change = (point: PricedPoint, axis: Objective): string =>
  canCompare(point, today) ? changeInWords(instance, leadOf(point, today, axis)!, measures.style) : '–'
const heads = ['Average for one auction', ...AXES.flatMap((axis) => [measures.name(axis), 'against today'])]
const row = (name: string, point: PricedPoint): string[] => [
  name,
  ...AXES.flatMap((axis) => [
    measures.amountOf(point, axis, step),
    point === today ? '' : change(point, axis),
  ]),
]
const rows = [row(`Today: ${today.name}`, today), row('This rule', chosen)]
if (offer.sameTerms) rows.push(row('The same terms for all', offer.sameTerms))

function verdictOf(): string {
  if (!canCompare(chosen, today))
    return whyNoGainOverToday(instance, today.name, today.purchase!, chosen.purchase!, measures.style)!
  const [revenue, welfare] = AXES.map((axis) => leadOf(chosen, today, axis)!)
  const difference = differenceInWords(instance, today, chosen, measures.style)
  if (revenue < 0 || (revenue === 0 && welfare < 0))
    return `In the model, today’s auction beats this rule${welfare > 0 ? ` on ${measures.name('revenue').toLowerCase()}` : ''}: it has ${difference}.`
  return revenue === 0 && welfare === 0 ? 'In the model, this rule gains nothing over today’s auction.' : ''
}
const verdict = verdictOf()
</script>

<template>
  <template v-if="outlook.expected">
    <h3>Forecast from the past auctions</h3>
    <div class="headline">
      <div v-if="outlook.expected.gain">
        <b>{{ outlook.expected.gain.amount }}</b>Gain over today, in
        {{ measures.name('revenue').toLowerCase() }} (90% range {{ outlook.expected.gain.range }})
      </div>
      <div v-for="axis in AXES" :key="axis">
        <b>{{ outlook.expected[axis].amount }}</b>{{ measures.name(axis) }} in all, expected (90% range
        {{ outlook.expected[axis].range }})
      </div>
    </div>
    <p>{{ outlook.expected.lines.join(' ') }}</p>
    <h3>In the model, which was fitted to those auctions: not a forecast</h3>
  </template>
  <div v-else-if="canCompare(chosen, today)" class="headline">
    <div v-for="axis in AXES" :key="axis">
      <b>{{ change(chosen, axis) }}</b>{{ measures.title(axis) }}, against today, on average in the model
    </div>
  </div>
  <p v-if="verdict" class="caution">{{ verdict }}</p>
  <FigureTable :heads="heads" :rows="rows" :bold-row="1" />
  <p class="muted small">
    {{ today.notes.join(' ') }}
    <template v-if="chosen.purchase">{{
      purchaseInWords(instance, chosen.purchase, measures.style)
    }}</template>
    <template v-else>Welfare is what both sides gain together.</template>
  </p>
</template>

<style scoped>
.headline {
  display: flex;
  gap: 1rem;
  margin-bottom: 0.4rem;
}
.headline div {
  flex: 1;
  padding: 0.4rem 0.8rem;
  border-radius: 0.5rem;
  background: var(--page);
  font-size: 0.92rem;
}
.headline b {
  display: block;
  font-size: 1.7rem;
  line-height: 1.2;
}
</style>
