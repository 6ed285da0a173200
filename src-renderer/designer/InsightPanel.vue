<script setup lang="ts">
import { computed } from 'vue'
import { isOneItem } from '@shared/auction/lots'
import { onEqualSteps } from '@shared/design/coarse-grid'
import { compileDraft } from '@shared/design/compile'
import { familyBidder } from '@shared/design/edits'
import { insightOf } from '@shared/explain/insight'
import { hasSizes } from '@shared/explain/lot-words'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { useMarket } from '../state/market'
import { look, palette, rem } from '../ui/appearance'
import BaseChart from '../ui/BaseChart.vue'
import { valueAxis, type EChartsOption } from '../ui/echarts'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import { bidderColour } from '../ui/palette'

const EVEN_LEVELS = 200
const props = defineProps<{ bidder: number }>()
const market = useMarket()
const insight = computed(() => insightOf(market.instance, props.bidder))

const isBuying = computed(() => market.instance.organiser.side === 'buy')
const words = computed(() => vocabularyOf(market.instance.organiser.side))
const average = computed(() => {
  const { lots } = market.instance
  const mean = `${market.style.money(insight.value.mean)} on average`
  if (isOneItem(lots)) return isBuying.value ? `has costs of ${mean}` : `values the item at ${mean}`
  const lot = hasSizes(lots) ? 'a size of 1' : 'a unit'
  return isBuying.value ? `has costs of ${mean}, for ${lot}` : `values ${lot} at ${mean}`
})
const hasOwnValue = computed(() => market.instance.organiser.ownValue !== 0n)

/** To a buyer who must buy, the savings would only repeat their very high own value. */
const ceilingEffect = computed(() => {
  const { monopolyPrice, monopolyRevenue, points } = insight.value
  return points.every(({ value }) => value <= monopolyPrice)
    ? 'which they can always meet'
    : `and saves ${market.style.money(monopolyRevenue)}`
})

const tie = computed(() => {
  const { tiedPrices } = insight.value
  if (tiedPrices.length === 0) return ''
  const last = market.style.price(tiedPrices.at(-1)!)
  const { offer, tougher } = words.value
  if (tiedPrices.length === 1) return ` A ${offer} of ${last} does just as well.`
  return ` ${tiedPrices.length} other ${offer}s, ${tougher} to ${last}, do just as well.`
})

/** Where a step changes its width, the hazard rate jumps in a way that the family's does not. */
const evenInsight = computed(() => {
  const { draft, problems } = market
  const { name, family } = draft.bidders[props.bidder]
  if (!family?.automatic || problems.length > 0) return undefined
  const alone = familyBidder(name, onEqualSteps(family, EVEN_LEVELS), draft.side)
  return insightOf(compileDraft({ ...draft, bidders: [alone] }), 0)
})

const shape = computed(() => {
  const { isRegular, hasMonotoneHazard } = evenInsight.value ?? insight.value
  const { value, hazardRate } = words.value
  if (!isRegular)
    return `Not regular: the virtual ${value} sometimes falls as the ${value} rises, so it is ironed flat there. The ${hazardRate} is not monotone.`
  return hasMonotoneHazard
    ? `Regular, with a monotone ${hazardRate}: a thin tail, and nothing to iron.`
    : `Regular, so there is nothing to iron. The ${hazardRate} is not monotone: the tail is heavy or uneven.`
})

const option = computed((): EChartsOption => {
  const { points } = insight.value
  const format = (amount: number): string => market.style.money(amount)
  const top = points[points.length - 1].value
  const line = (name: string, key: 'virtual' | 'ironed', color: string, width: number): object => ({
    name,
    type: 'line',
    data: points.map((point) => [point.value, point[key]]),
    showSymbol: points.length <= 12,
    symbol: 'circle',
    color,
    lineStyle: { width, type: key === 'virtual' ? 'dashed' : 'solid' },
    silent: true,
  })
  // A rare value can have a vast negative virtual value, and a rare cost a vast virtual cost; the chart stops short.
  const min = points.some(({ virtual }) => virtual < -top) ? -top : null
  const max = points.some(({ virtual }) => virtual > 3 * top) ? 3 * top : null
  return {
    grid: { left: 2, right: 0.8 * rem.value, top: 1.8 * rem.value, bottom: 2, outerBoundsMode: 'same' },
    legend: { top: 0, selectedMode: false, itemHeight: 6 },
    xAxis: valueAxis(look.value, '', format, { scale: true, splitNumber: 3 }),
    yAxis: valueAxis(look.value, '', format, { min, max, splitNumber: 3 }),
    series: [
      line('Ironed', 'ironed', bidderColour(props.bidder), 3),
      line(`Virtual ${words.value.value}`, 'virtual', palette.value.ink, 1.3),
    ],
  }
})
</script>

<template>
  <section class="card stack small" aria-label="Insight">
    <p>
      <b>{{ market.instance.bidders[bidder].name }}</b> {{ average }}.
      <template v-if="insight.monopolyRevenue <= 0 && (isBuying || hasOwnValue)"
        >No price for them alone {{ words.gain }}s anything.</template
      >
      <template v-else-if="isBuying"
        >The <GlossaryTerm term="monopoly" :instance="market.instance">best ceiling</GlossaryTerm> for them
        alone is {{ market.style.price(insight.monopolyPrice) }}, {{ ceilingEffect }}.{{ tie }}</template
      >
      <template v-else
        >The <GlossaryTerm term="monopoly" :instance="market.instance">monopoly price</GlossaryTerm> is
        {{ market.style.price(insight.monopolyPrice) }}, and earns
        {{ market.style.money(insight.monopolyRevenue) }}{{ hasOwnValue ? ' more than keeping it' : '' }}.{{
          tie
        }}</template
      >
    </p>
    <p>{{ shape }}</p>
    <h3>
      <GlossaryTerm term="virtual" :instance="market.instance">Virtual {{ words.value }}s</GlossaryTerm>, by
      {{ words.value }}
    </h3>
    <BaseChart class="chart" :option="option" :label="`Virtual ${words.value}s and their ironing`" />
  </section>
</template>

<style scoped>
.card {
  gap: 0.35rem;
}
.chart {
  height: 9rem;
}
</style>
