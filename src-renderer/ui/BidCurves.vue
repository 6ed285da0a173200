<script setup lang="ts">
// Bids against values, beside the line on which they are equal.
import { computed } from 'vue'
import type { NumberStyle } from '@shared/numbers/display'
import { look, palette, rem } from './appearance'
import BaseChart from './BaseChart.vue'
import { valueAxis, type EChartsOption } from './echarts'
import { bidderColour } from './palette'

const props = defineProps<{
  curves: { name: string; points: number[][]; colour?: number }[]
  valueName: string
  numbers: NumberStyle
}>()

const option = computed((): EChartsOption => {
  const values = props.curves.flatMap(({ points }) => points.map(([value]) => value))
  const ends = [Math.min(...values), Math.max(...values)].map((end) => [end, end])
  const line = (name: string, data: number[][], color: string, type?: 'dashed'): object => ({
    name,
    type: 'line',
    data,
    silent: true,
    showSymbol: data.length <= 12 && !type,
    itemStyle: { color },
    lineStyle: { color, type, width: type ? 1 : 2.5 },
  })
  const axis = (name: string): object =>
    valueAxis(look.value, name, (amount) => props.numbers.money(amount, 6), { scale: true, splitNumber: 4 })
  return {
    grid: { left: 8, right: 24, top: 2.4 * rem.value, bottom: 4, outerBoundsMode: 'same' },
    legend: { top: 0, selectedMode: false, type: 'scroll' },
    xAxis: axis(props.valueName),
    yAxis: axis('Bid'),
    series: [
      ...props.curves.map(({ name, points, colour }, at) => line(name, points, bidderColour(colour ?? at))),
      line(`Bid = ${props.valueName.toLowerCase()}`, ends, palette.value.muted, 'dashed'),
    ],
  }
})
</script>

<template>
  <BaseChart :option="option" :label="`Bids against ${valueName.toLowerCase()}s`" />
</template>
