import { useTimeoutFn } from '@vueuse/core'
import { shallowRef, type ShallowRef } from 'vue'
import type { Point } from '@shared/auction/instance'
import type { Extent } from '../chart/drawn-points'
import type { ECharts } from '../ui/echarts'
import { loadKit } from '../ui/kit'

const SETTLE_MILLISECONDS = 150
const AXES = ['welfare', 'revenue'] as const

/** The plot in pixels, and the amounts at its edges. */
export interface View extends Extent {
  box: DOMRect
  isZoomed: boolean
}

export interface Plot {
  view: ShallowRef<View | undefined>
  /** What was in view when the zooming last paused; undefined when that is everything. */
  settledZoom: ShallowRef<Extent | undefined>
  onDrawn(chart: ECharts): void
  onZoomed(chart: ECharts): void
  zoomOn(centre: Point, factor: number): void
  resetZoom(): void
}

/** ECharts does not publish its plot's rectangle, but says whether a pixel is inside it. */
function boxOf(chart: ECharts): DOMRect {
  const isInside = (x: number, y: number): boolean => chart.containPixel('grid', [x, y])
  const middleX = chart.getWidth() / 2
  const middleY = chart.getHeight() / 2
  const edge = (from: number, to: number, inside: (at: number) => boolean): number => {
    for (let step = 0; step < 14; step++)
      [from, to] = inside((from + to) / 2) ? [(from + to) / 2, to] : [from, (from + to) / 2]
    return from
  }
  const [left, right] = [0, 2 * middleX].map((end) => edge(middleX, end, (x) => isInside(x, middleY)))
  const [top, bottom] = [0, 2 * middleY].map((end) => edge(middleY, end, (y) => isInside(middleX, y)))
  return new DOMRect(left, top, right - left, bottom - top)
}

function onFirstFrame(): void {
  // Seen with --enable-logging, which is how a launch is timed and checked with nothing attached.
  console.info('Frontier drawn')
  requestIdleCallback(loadKit)
}

/** Follows where a frontier chart's plot is and what it shows, and zooms it. */
export function usePlot(): Plot {
  const view = shallowRef<View>()
  const settledZoom = shallowRef<Extent>()
  let chart: ECharts | undefined
  let isZoomed = false
  const settling = useTimeoutFn(
    () => (settledZoom.value = isZoomed ? view.value : undefined),
    SETTLE_MILLISECONDS,
    { immediate: false },
  )

  function onDrawn(drawn: ECharts): void {
    if (!chart) requestAnimationFrame(onFirstFrame)
    chart = drawn
    const box = boxOf(drawn)
    const least = drawn.convertFromPixel('grid', [box.left, box.bottom])
    const most = drawn.convertFromPixel('grid', [box.right, box.top])
    view.value = { box, welfare: [least[0], most[0]], revenue: [least[1], most[1]], isZoomed }
  }

  function onZoomed(zoomed: ECharts): void {
    const ranges = zoomed.getOption().dataZoom as { start: number; end: number }[]
    isZoomed = ranges.some(({ start, end }) => end - start < 100 - 1e-9)
    onDrawn(zoomed)
    settling.start()
  }

  function zoomOn(centre: Point, factor: number): void {
    const batch = AXES.map((axis, dataZoomIndex) => {
      const [least, most] = view.value![axis]
      const half = (most - least) / (2 * factor)
      return { dataZoomIndex, startValue: centre[axis] - half, endValue: centre[axis] + half }
    })
    chart!.dispatchAction({ type: 'dataZoom', batch })
  }

  function resetZoom(): void {
    const batch = AXES.map((_, dataZoomIndex) => ({ dataZoomIndex, start: 0, end: 100 }))
    if (isZoomed) chart!.dispatchAction({ type: 'dataZoom', batch })
  }

  return { view, settledZoom, onDrawn, onZoomed, zoomOn, resetZoom }
}
