<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import type { Report } from '@shared/api'
import type { Objective } from '@shared/auction/instance'
import { secondPricePurchase } from '@shared/auction/purchase'
import { chanceOf } from '@shared/auction/rule'
import { expectedPayments, scoreMechanism } from '@shared/auction/scoring'
import { textbookAuctions } from '@shared/auction/textbook'
import { offerOf } from '@shared/clause/offer'
import { Measures } from '@shared/explain/measures'
import { withShownNames } from '@shared/explain/shown-names'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { unitOf } from '@shared/formats/instance-file'
import { readInstance } from '@shared/formats/read-instance'
import { briefStyle } from '@shared/numbers/brief-style'
import { epsilonText, NumberStyle } from '@shared/numbers/display'
import { toNumber } from '@shared/numbers/exact'
import { printedOption } from '../chart/chart-image'
import BidderFigures from '../figures/BidderFigures.vue'
import ClauseText from '../figures/ClauseText.vue'
import { init } from '../ui/echarts'
import FigureTable from '../ui/FigureTable.vue'
import { areBrief } from './brief'
import ReportMarket from './ReportMarket.vue'
import ReportMatrix from './ReportMatrix.vue'
import ReportSummary from './ReportSummary.vue'

const props = defineProps<{ report: Report }>()
// A report is drawn once, so nothing here need be reactive.
const { frontier, mechanism, name, floor, axes, locale, outlook, instance: file } = props.report
const instance = withShownNames(readInstance(file))
const numbers = new NumberStyle(locale, unitOf(file))
const exact = scoreMechanism(instance, mechanism)
const mostRevenue = frontier.points[0]
const mostWelfare = frontier.points.at(-1)!
const measures = new Measures(instance, frontier, numbers, frontier.spending)
const totals = { welfare: toNumber(exact.welfare), revenue: toNumber(exact.revenue), mechanism }
const chosen = measures.real(totals)
const isRinged = measures.isOnScale(totals)
const words = vocabularyOf(instance.organiser.side)
const AXES = ['welfare', 'revenue'] as const
const step = (mostWelfare.welfare - mostRevenue.welfare) / 20
const floorShare = (axis: Objective): number | undefined => (axis === floor?.axis ? floor.share : 0)
const paid = toNumber(expectedPayments(instance, mechanism))
const textbook = textbookAuctions(instance).auctions.filter(
  ({ id }) => id === 'vickrey' || (id === 'myerson' && instance.joint && !measures.mustBuy),
)
const compared = [
  { name: 'This auction', ...chosen },
  { name: measures.endNames().welfare, ...measures.real(mostWelfare) },
  { name: measures.endNames().revenue, ...measures.real(mostRevenue) },
  ...textbook.map((each) =>
    measures.mustBuy
      ? { ...each, purchase: secondPricePurchase(instance, each, instance.bidders.length) }
      : each,
  ),
]
const heads = ['Auction', ...AXES.flatMap((axis) => [measures.name(axis), measures.standingName])]
const rows = compared.map((each) => [
  each.name,
  ...AXES.flatMap((axis) => [
    measures.amountOf(each, axis, step),
    measures.shortStanding(each, axis, floorShare(axis)),
  ]),
])
const draws = mechanism.map(({ probability, rule }, at) => ({
  rule,
  title:
    mechanism.length > 1 ? `: rule ${at + 1}, with chance ${numbers.percent(chanceOf(probability), 6)}` : '',
}))
/** Scores and simple terms are rules in themselves, and need no matrix. */
const matrices = draws.filter(({ rule }) => props.report.withMatrix || rule.kind === 'thresholds')

const offer = offerOf(instance, { ...chosen, mechanism }, props.report.simpler, numbers)
const brief = briefStyle(instance.bidders, numbers)

const chart = useTemplateRef<HTMLElement>('chart')
onMounted(() => {
  document.title = instance.name
  const scene = {
    frontier,
    instance,
    measures,
    layers: ['hull', 'band'] as const,
    overlays: [],
    pins: [],
    today: props.report.today.isDrawn ? props.report.today : undefined,
  }
  const drawing = init(chart.value, null, { renderer: 'svg', width: 655, height: 340 })
  drawing.setOption(printedOption(scene, numbers, isRinged ? totals : undefined, 12))
  drawing.getZr().flush()
})
</script>

<template>
  <ReportSummary :report="report" :instance="instance" :chosen="chosen" :offer="offer" :measures="measures" />

  <h2>{{ offer.clause.isWhole ? 'The clause' : 'An example' }}</h2>
  <ClauseText :clause="offer.clause" />

  <h2>
    The frontier, and the choice: <bdi>{{ name }}</bdi>
  </h2>
  <figure class="whole">
    <div ref="chart" />
    <figcaption class="muted">
      <b>{{ measures.proof() }}.</b>
      <template v-if="frontier.epsilon === 0">
        Every deterministic truthful auction is matched or beaten on both axes by one of these (ε =
        0).</template
      >
      <template v-else>
        That is proved{{
          measures.readsMoney ? '' : `, with ε = ${epsilonText(frontier.epsilon, locale)},`
        }}
        on both axes at once; the shaded band is where a better one could still lie.</template
      >
      <template v-if="isRinged"> The ring marks the choice.</template>
    </figcaption>
  </figure>
  <p>
    In the model, the choice has
    <template v-for="axis in AXES" :key="axis"
      >{{ measures.name(axis).toLowerCase() }} of {{ measures.amountOf(chosen, axis, step) }} ({{
        measures.standing(chosen, axis, floorShare(axis))
      }}){{ axis === 'welfare' ? ' and ' : '. ' }}</template
    >
    {{ measures.trade(chosen) }}
    <template v-if="instance.organiser.ownValue > 0n && !measures.mustBuy"
      >The {{ words.organiser }} {{ words.collects }} {{ numbers.money(paid) }} on average.</template
    >
    <template v-if="measures.readsMoney">
      Shares of spending are of {{ numbers.money(frontier.spending) }}, what “{{
        measures.endNames().revenue
      }}” spends.</template
    >
  </p>

  <section class="whole">
    <h2>Against Vickrey and Myerson</h2>
    <FigureTable :heads="heads" :rows="rows" :bold-row="0" />
    <p class="muted small">
      On the frontier every price is a listed {{ words.value }}, so “{{ measures.endNames().welfare }}” can do
      better for the {{ words.organiser }} than the textbook auction.
    </p>
  </section>

  <section class="whole">
    <h2>What the figures rest on</h2>
    <ul>
      <li v-for="line in outlook.basis" :key="line">{{ line }}</li>
    </ul>
  </section>

  <h2>The market</h2>
  <p v-if="file.notes && !areBrief(file.notes)" class="notes" dir="auto">{{ file.notes }}</p>
  <ReportMarket :instance="instance" :silhouettes="report.silhouettes" :numbers="brief" />

  <h2>What each {{ words.bidder }} can expect</h2>
  <BidderFigures :instance="instance" :mechanism="mechanism" :numbers="numbers" />

  <ReportMatrix
    v-for="{ rule, title } in matrices"
    :key="title"
    :instance="instance"
    :rule="rule"
    :axes="axes"
    :numbers="brief"
    :is-requested="report.withMatrix"
  >
    <h2>Winners, payments and thresholds{{ title }}</h2>
  </ReportMatrix>
</template>

<style scoped>
figure {
  margin-top: 0.9rem;
}
</style>
