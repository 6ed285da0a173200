<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import type { Report } from '@shared/api'
import type { Objective, Point } from '@shared/auction/instance'
import { chanceOf } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import { textbookAuctions } from '@shared/auction/textbook'
import { mostOf } from '@shared/explain/most'
import { endNames, shareInWords, tradeInWords } from '@shared/explain/trade-words'
import { BIDS_BETWEEN_VALUES } from '@shared/explain/words'
import { readInstance } from '@shared/formats/read-instance'
import { digitsFor, epsilonText, NumberStyle, precisionText, solverWordText } from '@shared/numbers/display'
import { toNumber } from '@shared/numbers/exact'
import { printedOption } from '../chart/chart-image'
import BidderFigures from '../figures/BidderFigures.vue'
import RuleWords from '../figures/RuleWords.vue'
import { init } from '../ui/echarts'
import ReportMarket from './ReportMarket.vue'
import ReportMatrix from './ReportMatrix.vue'

const props = defineProps<{ report: Report }>()
// A report is drawn once, so nothing here need be reactive.
const { frontier, mechanism, name, question, floor, axes, locale, instance: file } = props.report
const instance = readInstance(file)
const numbers = new NumberStyle(locale, file.currency ?? '')
const exact = scoreMechanism(instance, mechanism)
const chosen = { welfare: toNumber(exact.welfare), revenue: toNumber(exact.revenue) }
const [mostRevenue, mostWelfare] = [frontier.points[0], frontier.points.at(-1)!]
const digits = Math.min(9, digitsFor(mostWelfare.welfare, (mostWelfare.welfare - mostRevenue.welfare) / 20))
const share = (point: Point, axis: Objective): string =>
  shareInWords(point[axis], mostOf(frontier, axis), numbers, axis === floor?.axis ? floor.share : 0)
const compared = [
  { name: 'This auction', ...chosen },
  { name: endNames(instance, frontier).welfare, ...mostWelfare },
  { name: endNames(instance, frontier).revenue, ...mostRevenue },
  ...textbookAuctions(instance).auctions.filter(
    ({ id }) => id === 'vickrey' || (id === 'myerson' && instance.joint),
  ),
]
const draws = mechanism.map(({ probability, rule }, at) => ({
  rule,
  title:
    mechanism.length > 1 ? `: draw ${at + 1}, with chance ${numbers.percent(chanceOf(probability), 6)}` : '',
}))

const chart = useTemplateRef<HTMLElement>('chart')
onMounted(() => {
  document.title = instance.name
  const scene = { frontier, instance, layers: ['hull', 'band'] as const, overlays: [], pins: [] }
  const drawing = init(chart.value, null, { renderer: 'svg', width: 655, height: 340 })
  drawing.setOption(printedOption(scene, numbers, chosen, 12))
  drawing.getZr().flush()
})
</script>

<template>
  <header>
    <p class="muted">
      Auction design report · {{ new Date().toLocaleDateString(locale, { dateStyle: 'long' }) }}
    </p>
    <h1 dir="auto">{{ instance.name }}</h1>
    <p v-if="file.notes" class="notes" dir="auto">{{ file.notes }}</p>
  </header>

  <h2>The choice: {{ name }}</h2>
  <p class="question">{{ question }}</p>
  <div class="headline whole">
    <div>
      <b>{{ numbers.money(chosen.welfare, digits) }}</b>Total value created (welfare),
      {{ share(chosen, 'welfare') }} of the most
    </div>
    <div>
      <b>{{ numbers.money(chosen.revenue, digits) }}</b>Seller's income (revenue),
      {{ share(chosen, 'revenue') }} of the most
    </div>
  </div>
  <p>
    {{ tradeInWords(chosen, mostRevenue, mostWelfare, numbers) }} Both figures are averages over the market
    below, if all bidders bid their values.
  </p>
  <figure class="whole">
    <div ref="chart" />
    <figcaption class="muted">
      <b>{{ precisionText(frontier.points.length, frontier.epsilon, locale) }}.</b>
      <template v-if="frontier.epsilon === 0">
        Every deterministic truthful auction is matched or beaten on both axes by one of these (ε =
        0).</template
      >
      <template v-else>
        That is proved, with ε = {{ epsilonText(frontier.epsilon, locale) }}, for welfare and revenue at once;
        the shaded band is where a better one could still lie.</template
      >
      <template v-if="frontier.solverEpsilon !== undefined">
        The set is {{ solverWordText(frontier.solverEpsilon, locale) }}.</template
      >
      The ring marks the choice.
    </figcaption>
  </figure>

  <section class="whole">
    <h2>Against Vickrey and Myerson</h2>
    <table class="figures">
      <thead>
        <tr>
          <th>Auction</th>
          <th>Welfare</th>
          <th>of the most</th>
          <th>Revenue</th>
          <th>of the most</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(each, at) in compared" :key="at" :class="{ chosen: at === 0 }">
          <td>{{ each.name }}</td>
          <td>{{ numbers.money(each.welfare, digits) }}</td>
          <td>{{ share(each, 'welfare') }}</td>
          <td>{{ numbers.money(each.revenue, digits) }}</td>
          <td>{{ share(each, 'revenue') }}</td>
        </tr>
      </tbody>
    </table>
    <p class="muted small">
      The auction with the most welfare charges the least winning listed value, so it can earn more than the
      textbook second price.
    </p>
  </section>

  <h2>The market</h2>
  <ReportMarket :instance="instance" :numbers="numbers" />

  <h2>What each bidder can expect</h2>
  <BidderFigures :instance="instance" :mechanism="mechanism" :numbers="numbers" />

  <template v-for="{ rule, title } in draws" :key="title">
    <h2>The rule in words{{ title }}</h2>
    <RuleWords :instance="instance" :rule="rule" :numbers="numbers" />
    <p class="muted rounding">{{ BIDS_BETWEEN_VALUES }}</p>
    <h2>Winners, payments and thresholds{{ title }}</h2>
    <ReportMatrix :instance="instance" :rule="rule" :axes="axes" :numbers="numbers" />
  </template>
</template>

<style scoped>
.notes {
  margin-top: 0.6rem;
  white-space: pre-wrap;
}
.question {
  margin-bottom: 0.6rem;
}
.headline {
  display: flex;
  gap: 1rem;
  margin-bottom: 0.7rem;
}
.headline div {
  flex: 1;
  padding: 0.7rem 0.9rem;
  border-radius: 0.5rem;
  background: var(--page);
  font-size: 0.92rem;
}
.headline b {
  display: block;
  font-size: 2rem;
  line-height: 1.2;
}
figure {
  margin-top: 0.9rem;
}
table.figures .chosen td {
  font-weight: 700;
}
.rounding {
  margin-top: 0.35rem;
}
</style>
