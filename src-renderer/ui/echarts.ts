import type { LineSeriesOption } from 'echarts'
import { CustomChart, LineChart, ScatterChart } from 'echarts/charts'
import { DataZoomInsideComponent, GridComponent, LegendComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers'
import type { Palette } from './palette'

use([
  CustomChart,
  LineChart,
  ScatterChart,
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  CanvasRenderer,
  SVGRenderer,
])

export { init, type ECharts } from 'echarts/core'
export type { EChartsOption, SeriesOption } from 'echarts'

export interface Look {
  palette: Palette
  /** Pixels in a rem. */
  rem: number
}

/** A line without marks. One that has a name is listed in the legend. */
export function line(data: number[][], lineStyle: object, name?: string): LineSeriesOption {
  return { name, type: 'line', data, symbol: 'none', lineStyle, itemStyle: { opacity: 0 }, silent: true }
}

export function valueAxis(
  { palette, rem }: Look,
  name: string,
  format: (amount: number) => string,
  more: object,
): { axisLabel: object } {
  const axis = {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 1.9 * rem,
    nameTextStyle: { color: palette.ink, fontSize: 0.95 * rem, fontWeight: 600 },
    axisLine: { onZero: false, lineStyle: { color: palette.muted } },
    axisTick: { show: false },
    axisLabel: { color: palette.muted, fontSize: 0.87 * rem, hideOverlap: true, formatter: format },
    splitLine: { lineStyle: { color: palette.raised } },
  }
  return { ...axis, ...more }
}
