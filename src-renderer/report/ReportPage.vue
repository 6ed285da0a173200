<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import type { Report } from '@shared/api'
import type { Objective } from '@shared/auction/instance'
import { chanceOf } from '@shared/auction/rule'
import { expectedPayments, scoreMechanism } from '@shared/auction/scoring'
import { textbookAuctions } from '@shared/auction/textbook'
import { Measures } from '@shared/explain/measures'
import { roundingInWords } from '@shared/explain/play-words'
import { vocabularyOf } from '@shared/explain/vocabulary'
import { unitOf } from '@shared/formats/instance-file'
import { readInstance } from '@shared/formats/read-instance'
import { epsilonText, NumberStyle, solverWordText } from '@shared/numbers/display'
import { toNumber } from '@shared/numbers/exact'
import { printedOption } from '../chart/chart-image'
import BidderFigures from '../figures/BidderFigures.vue'
import RuleWords from '../figures/RuleWords.vue'
import { init } from '../ui/echarts'
import ReportMarket from './ReportMarket.vue'
import ReportMatrix from './ReportMatrix.vue'

const props = defineProps<{ report: Report }>()
// A report is drawn once, so nothing here need be reactive.
const { frontier, mechanism, name, question, floor, axes, locale, outlook, instance: file } = props.report
const instance = readInstance(file)
const numbers = new NumberStyle(locale, unitOf(file))
const exact = scoreMechanism(instance, mechanism)
const chosen = { welfare: toNumber(exact.welfare), revenue: toNumber(exact.revenue) }
const [mostRevenue, mostWelfare] = [frontier.points[0], frontier.points.at(-1)!]
const measures = new Measures(instance, frontier, numbers, frontier.spending)
const words = vocabularyOf(instance.organiser.side)
const AXES = ['welfare', 'revenue'] as const
const step = (mostWelfare.welfare - mostRevenue.welfare) / 20
const floorShare = (axis: Objective): number | undefined => (axis === floor?.axis ? floor.share : 0)
const paid = toNumber(expectedPayments(instance, mechanism))
const compared = [
  { name: 'This auction', ...chosen },
  { name: measures.endNames().welfare, ...mostWelfare },
  { name: measures.endNames().revenue, ...mostRevenue },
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
  const scene = { frontier, instance, measures, layers: ['hull', 'band'] as const, overlays: [], pins: [] }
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

  <div v-if="outlook.warning.length > 0" class="caution warning">
    <p v-for="line in outlook.warning" :key="line">{{ line }}</p>
  </div>

  <h2>The choice: {{ name }}</h2>
  <p class="question">{{ question }}</p>
  <template v-if="outlook.expected">
    <div class="headline whole">
      <div v-for="axis in AXES" :key="axis">
        <b>{{ outlook.expected[axis].amount }}</b>{{ measures.title(axis) }}, expected in future auctions (90%
        range {{ outlook.expected[axis].range }})
      </div>
    </div>
    <p>{{ outlook.expected.lines.join(' ') }}</p>
    <h3>In the model, which was fitted to those auctions</h3>
  </template>
  <div class="headline whole">
    <div v-for="axis in AXES" :key="axis">
      <b>{{ measures.amount(chosen[axis], step) }}</b>{{ measures.title(axis) }},
      {{ measures.standing(chosen, axis, floorShare(axis)) }}
    </div>
  </div>
  <p>
    {{ measures.trade(chosen) }} Both figures are averages over the market below, if all {{ words.bidder }}s
    bid their {{ words.value }}s.
    <template v-if="instance.organiser.ownValue > 0n"
      >The {{ words.organiser }} {{ measures.isBuying ? 'pays' : 'is paid' }} {{ numbers.money(paid) }} on
      average.</template
    >
    <template v-if="measures.mustBuy"> Anything left unbought would count at the own value.</template>
    <template v-if="measures.isBuying">
      Shares of spending are of {{ numbers.money(frontier.spending) }}, what “{{
        measures.endNames().revenue
      }}” spends.</template
    >
  </p>
  <p v-for="line in outlook.risks" :key="line">{{ line }}</p>
  <section class="whole">
    <h2>What the figures rest on</h2>
    <ul>
      <li v-for="line in outlook.basis" :key="line">{{ line }}</li>
    </ul>
  </section>
  <figure class="whole">
    <div ref="chart" />
    <figcaption class="muted">
      <b>{{ measures.proof() }}.</b>
      <template v-if="frontier.epsilon === 0">
        Every deterministic truthful auction is matched or beaten on both axes by one of these (ε =
        0).</template
      >
      <template v-else>
        That is proved{{ measures.isBuying ? '' : `, with ε = ${epsilonText(frontier.epsilon, locale)},` }} on
        both axes at once; the shaded band is where a better one could still lie.</template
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
          <template v-for="axis in AXES" :key="axis"
            ><th>{{ measures.name(axis) }}</th>
            <th>{{ measures.standingName }}</th></template
          >
        </tr>
      </thead>
      <tbody>
        <tr v-for="(each, at) in compared" :key="at" :class="{ chosen: at === 0 }">
          <td>{{ each.name }}</td>
          <template v-for="axis in AXES" :key="axis"
            ><td>{{ measures.amount(each[axis], step) }}</td>
            <td>{{ measures.shortStanding(each, axis, floorShare(axis)) }}</td></template
          >
        </tr>
      </tbody>
    </table>
    <p class="muted small">
      Every price is a listed {{ words.value }}, so “{{ measures.endNames().welfare }}” can do better for the
      {{ words.organiser }} than the textbook auction.
    </p>
  </section>

  <h2>The market</h2>
  <ReportMarket :instance="instance" :numbers="numbers" />

  <h2>What each {{ words.bidder }} can expect</h2>
  <BidderFigures :instance="instance" :mechanism="mechanism" :numbers="numbers" />

  <template v-for="{ rule, title } in draws" :key="title">
    <h2>The rule in words{{ title }}</h2>
    <RuleWords :instance="instance" :rule="rule" :numbers="numbers" />
    <p class="muted rounding">{{ roundingInWords(instance.organiser.side) }}</p>
    <h2>Winners, payments and thresholds{{ title }}</h2>
    <ReportMatrix :instance="instance" :rule="rule" :axes="axes" :numbers="numbers" />
  </template>
</template>

<style scoped>
.notes {
  margin-top: 0.6rem;
  white-space: pre-wrap;
}
.warning {
  margin-top: 0.8rem;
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
