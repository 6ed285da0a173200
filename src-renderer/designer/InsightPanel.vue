<script setup lang="ts">
import { computed } from 'vue'
import { insightOf } from '@shared/explain/insight'
import { useMarket } from '../state/market'
import { palette, rem } from '../ui/appearance'
import BaseChart from '../ui/BaseChart.vue'
import { valueAxis, type EChartsOption } from '../ui/echarts'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import { bidderColour } from '../ui/palette'

const props = defineProps<{ bidder: number }>()
const market = useMarket()
const insight = computed(() => insightOf(market.instance, props.bidder))

const shape = computed(() => {
  const { isRegular, hasMonotoneHazard } = insight.value
  if (!isRegular)
    return 'Not regular: the virtual value sometimes falls as the value rises, so it is ironed flat there. The hazard rate is not monotone.'
  return hasMonotoneHazard
    ? 'Regular, with a monotone hazard rate: a thin tail, and nothing to iron.'
    : 'Regular, so there is nothing to iron. The hazard rate is not monotone: the tail is heavy or uneven.'
})

const option = computed((): EChartsOption => {
  const { points } = insight.value
  const look = { palette: palette.value, rem: rem.value }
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
  // A rare value can have a vast negative virtual value; the chart stops short of it.
  const min = points.some(({ virtual }) => virtual < -top) ? -top : null
  return {
    grid: { left: 2, right: 0.8 * rem.value, top: 1.8 * rem.value, bottom: 2, outerBoundsMode: 'same' },
    legend: { top: 0, selectedMode: false, itemHeight: 6 },
    xAxis: valueAxis(look, '', format, { scale: true, splitNumber: 3 }),
    yAxis: valueAxis(look, '', format, { min, splitNumber: 3 }),
    series: [
      line('Ironed', 'ironed', bidderColour(props.bidder), 3),
      line('Virtual value', 'virtual', palette.value.ink, 1.3),
    ],
  }
})
</script>

<template>
  <section class="card stack small" aria-label="Insight">
    <p>
      <b>{{ market.instance.bidders[bidder].name }}</b> values the item at
      {{ market.style.money(insight.mean) }} on average. The
      <GlossaryTerm term="monopoly">monopoly price</GlossaryTerm> is
      {{ market.style.price(insight.monopolyPrice) }}, and earns
      {{ market.style.money(insight.monopolyRevenue) }}.
    </p>
    <p>{{ shape }}</p>
    <h3><GlossaryTerm term="virtual">Virtual values</GlossaryTerm>, by value</h3>
    <BaseChart class="chart" :option="option" label="Virtual values and their ironing" />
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
