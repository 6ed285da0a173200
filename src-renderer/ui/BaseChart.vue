<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef, watch } from 'vue'
import { FONT, palette, rem } from './appearance'
import { init, type ECharts, type EChartsOption } from './echarts'
import { useSize } from './use-size'

const props = defineProps<{ option: EChartsOption; label: string }>()
const emit = defineEmits<{ drawn: [chart: ECharts]; zoomed: [chart: ECharts] }>()
const element = useTemplateRef<HTMLElement>('element')
const size = useSize(element)
let chart: ECharts | undefined

function draw(): void {
  if (!element.value || size.width === 0 || size.height === 0) return
  if (!chart) {
    chart = init(element.value)
    chart.on('datazoom', () => emit('zoomed', chart!))
  }
  if (chart.getWidth() !== size.width || chart.getHeight() !== size.height) chart.resize({ ...size })
  const { legend } = props.option
  const textStyle = { fontFamily: FONT, color: palette.value.ink, fontSize: 0.87 * rem.value }
  // Series that are gone from the option go from the chart; the zoom stays.
  chart.setOption(
    { animation: false, textStyle, ...props.option, legend: legend && { ...legend, textStyle } },
    { replaceMerge: ['series'] },
  )
  emit('drawn', chart)
}

watch([() => props.option, size], draw, { flush: 'post' })
onBeforeUnmount(() => chart?.dispose())
</script>

<template>
  <div ref="element" class="chart" role="img" :aria-label="label" />
</template>

<style scoped>
.chart {
  min-height: 0;
  contain: strict;
}
</style>
