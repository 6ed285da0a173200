import type { Point } from '@shared/auction/instance'
import type { NumberStyle } from '@shared/numbers/display'
import type { Scene } from '../state/scene'
import { FONT } from '../ui/appearance'
import { init, type EChartsOption } from '../ui/echarts'
import { LIGHT } from '../ui/palette'
import { frontierOption } from './chart-option'

const SIZE = { width: 960, height: 600 }

/** The chart for paper: always light, whatever the screen. */
export function printedOption(
  scene: Scene,
  style: NumberStyle,
  marked: Point | undefined,
  rem: number,
): EChartsOption {
  const option = frontierOption(scene, { palette: LIGHT, rem, style, marked })
  return { ...option, animation: false, backgroundColor: LIGHT.surface, textStyle: { fontFamily: FONT } }
}

export function chartImage(
  kind: 'svg' | 'png',
  scene: Scene,
  style: NumberStyle,
  marked: Point | undefined,
): Uint8Array<ArrayBuffer> {
  const chart =
    kind === 'svg'
      ? init(null, null, { ...SIZE, renderer: 'svg', ssr: true })
      : init(document.createElement('div'), null, SIZE)
  try {
    chart.setOption(printedOption(scene, style, marked, 17))
    if (kind === 'svg') return new TextEncoder().encode(chart.renderToSVGString())
    return Uint8Array.from(atob(chart.getDataURL({ pixelRatio: 2 }).split(',')[1]), (byte) =>
      byte.charCodeAt(0),
    )
  } finally {
    chart.dispose()
  }
}
