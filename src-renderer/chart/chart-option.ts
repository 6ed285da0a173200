import type { Point } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { SIMPLE_FAMILIES } from '@shared/auction/simple'
import { familyName } from '@shared/explain/simple-words'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import { feasiblePoints, isInDent, layerWords, rangeOf, textbookPoints, type Scene } from '../state/scene'
import { line, valueAxis, type EChartsOption, type Look, type SeriesOption } from '../ui/echarts'
import { drawnPoints, type Extent } from './drawn-points'
import { labelSeries } from './label-series'

/** Past this, dots are drawn as one path, which is far quicker. */
const MANY_POINTS = 150
/** Ticks are round numbers, so ample digits show no more of them than the zoom needs. */
const TICK_DIGITS = 13
/** Taking a tick from a huge own value loses its last digits. */
const SHIFTED_TICK_DIGITS = 7
/** Places in the bidders' palette, of colours far from the frontier's. */
const SIMPLE_COLOURS = [4, 1, 2]
const OVERLAY_DASHES = [
  [8, 4],
  [2, 3],
  [10, 3, 2, 3],
]

export interface ChartOptions extends Look {
  style: NumberStyle
  /** Leaves out the legend and the long names. */
  isCompact?: boolean
  /** A point to keep in view and to ring. */
  marked?: Point
  /** What is in view, if not everything. */
  zoom?: Extent
}

const xy = ({ welfare, revenue }: Point): number[] => [welfare, revenue]

/** The edge of what some points dominate: down from each, then right to the next. */
function stairsOf(points: Point[]): number[][] {
  return points.flatMap((point, at) =>
    at === 0 ? [xy(point)] : [[points[at - 1].welfare, point.revenue], xy(point)],
  )
}

function curve(name: string, data: number[][], lineStyle: object): SeriesOption {
  return { ...line(data, lineStyle, name), id: name, z: 2 }
}

function dots(name: string, points: Point[], symbolSize: number, itemStyle: object, z: number): SeriesOption {
  const large = points.length > MANY_POINTS
  return {
    id: name,
    name,
    type: 'scatter',
    data: points.map(xy),
    symbolSize,
    itemStyle: { opacity: 1, ...itemStyle },
    silent: true,
    large,
    largeThreshold: 0,
    progressive: 0,
    z,
  }
}

function marks(
  name: string,
  points: Point[],
  symbol: string,
  color: string,
  { palette, rem }: Look,
): SeriesOption {
  const look = { color, borderColor: palette.surface, borderWidth: 1 }
  return { ...dots(name, points, 0.85 * rem, look, 5), symbol } as SeriesOption
}

function band(name: string, points: Point[], upperBounds: Point[], { palette }: Look): SeriesOption {
  const outline = [...stairsOf(upperBounds), ...stairsOf(points).reverse()]
  return {
    id: name,
    name,
    type: 'custom',
    data: [xy(points[0])],
    clip: true,
    silent: true,
    z: 1,
    itemStyle: { color: palette.accent, opacity: 0.2 },
    renderItem: (_item, api) => ({
      type: 'polygon',
      shape: { points: outline.map((corner) => api.coord(corner)) },
      style: { fill: palette.accent, opacity: 0.2 },
    }),
  }
}

export function markSeries(marked: Point | undefined, { palette, rem }: Look): SeriesOption {
  const ring = { color: 'transparent', borderColor: palette.highlight, borderWidth: 0.22 * rem }
  return dots('Selected', marked ? [marked] : [], 1.6 * rem, ring, 8)
}

/** With one kind of bidder, the three families are one. */
function simpleLines({ simple, instance }: Scene, { palette, rem }: Look): SeriesOption[] {
  const families = kindsOf(instance).length > 1 ? SIMPLE_FAMILIES : SIMPLE_FAMILIES.slice(0, 1)
  return (simple ? families : []).map((family, at) => ({
    ...curve(familyName(family, instance), stairsOf(simple![family].points), {
      color: palette.bidders[SIMPLE_COLOURS[at]],
      width: 0.12 * rem,
      type: at < 2 ? OVERLAY_DASHES[1 - at] : undefined,
    }),
    z: 2 - at / 10,
  })) as SeriesOption[]
}

function seriesOf(scene: Scene, options: ChartOptions): SeriesOption[] {
  const { frontier, layers, landmarks, overlays, pins } = scene
  const { upperBounds } = frontier
  const { palette, rem, isCompact, zoom } = options
  const points = drawnPoints(frontier.points, zoom, frontier.hull)
  const hull = drawnPoints(frontier.hull, zoom)
  const ends = [points[0], points.at(-1)!]
  const size =
    rem * (isCompact ? 0.7 : 1) * (points.length <= 30 ? 0.75 : points.length <= MANY_POINTS ? 0.5 : 0.28)
  const dented = new Set(points.filter((point) => isInDent(frontier, point)))
  const onHull = points.filter((point) => !dented.has(point))
  const hollow =
    points.length > MANY_POINTS
      ? { color: palette.muted }
      : { color: palette.surface, borderColor: palette.accent, borderWidth: size / 5.5 }
  const thin = { color: palette.muted, width: 0.11 * rem }
  const words = layerWords(scene.instance)
  const all: (SeriesOption | false | undefined)[] = [
    { ...curve('stairs', stairsOf(points), { color: palette.accent, width: 0.1 * rem }), name: undefined },
    dots('On the hull', onHull, size, { color: palette.accent }, 5),
    dots('In a dent', [...dented], size, hollow, 4),
    layers.includes('hull') &&
      hull.length > 1 &&
      curve(words.hull.name, hull.map(xy), { ...thin, type: [7, 5] }),
    layers.includes('band') && upperBounds.length > 0 && band(words.band.name, points, upperBounds, options),
    ...(isCompact ? [] : simpleLines(scene, options)),
    layers.includes('mixing') &&
      curve(words.mixing.name, ends.map(xy), { ...thin, color: palette.ink, type: [2, 4] }),
    layers.includes('reserves') &&
      landmarks &&
      curve(words.reserves.name, landmarks.reserveCurve.map(xy), { ...thin, width: 0.16 * rem }),
    dots(words.feasible.name, feasiblePoints(scene), 0.4 * rem, { color: palette.muted, opacity: 0.55 }, 3),
    marks(words.textbook.name, textbookPoints(scene), 'triangle', palette.muted, options),
    scene.today?.curve &&
      !isCompact &&
      curve(
        `First price by ${vocabularyOf(scene.instance.organiser.side).reserve}`,
        scene.today.curve.map(xy),
        { color: palette.ink, width: 0.12 * rem },
      ),
    scene.today && { ...marks('Today', [scene.today], 'rect', palette.ink, options), name: undefined },
    marks('Pinned', pins, 'diamond', palette.highlight, options),
    ...(overlays.map(({ name, points: others }, at) => ({
      ...curve(`overlay ${at}`, stairsOf(drawnPoints(others, zoom)), {
        color: palette.ink,
        width: 0.13 * rem,
        type: OVERLAY_DASHES[at % OVERLAY_DASHES.length],
      }),
      name,
      ...(others.length <= 30
        ? {
            symbol: 'rect',
            symbolSize: (_: unknown, { dataIndex }: { dataIndex: number }) => (dataIndex % 2 ? 0 : 0.5 * rem),
            itemStyle: { color: palette.ink },
          }
        : {}),
    })) as SeriesOption[]),
    { ...dots('ends', ends, 0.8 * rem, { color: palette.accent }, 6), name: undefined },
    labelSeries(scene, points, options, isCompact),
  ]
  return all.filter((series): series is SeriesOption =>
    Boolean(series && (series.data as unknown[]).length > 0),
  )
}

export function frontierOption(scene: Scene, options: ChartOptions): EChartsOption {
  const { style, rem, palette, isCompact, marked } = options
  const { measures, frontier } = scene
  const series = seriesOf(scene, options)
  // Where even the frontier leaves lots unbought, its places stand for no real amounts.
  const hasAmounts = measures.isOnScale(frontier.points[0])
  const axis = (objective: keyof Point): object => {
    const [min, max] = rangeOf(scene, objective, marked && [marked])
    const name = measures[isCompact ? 'name' : 'title'](objective)
    const digits = measures.mustBuy ? SHIFTED_TICK_DIGITS : TICK_DIGITS
    const tick = (amount: number): string => style.money(measures.shown(amount), digits)
    const base = valueAxis(options, name, tick, { min, max, splitNumber: isCompact ? 3 : 5 })
    return {
      ...base,
      axisLabel: { ...base.axisLabel, show: hasAmounts, showMinLabel: false, showMaxLabel: false },
    }
  }
  const names = series.flatMap(({ name }) => (name ? [String(name)] : []))
  return {
    grid: {
      left: 0.4 * rem,
      right: 1.2 * rem,
      top: isCompact ? 1.1 * rem : (names.length > 5 ? 3.4 : 2.2) * rem,
      bottom: 0.3 * rem,
      outerBoundsMode: 'same',
    },
    legend: {
      show: !isCompact,
      top: 0,
      left: 'center',
      data: names,
      selectedMode: false,
      itemGap: 0.9 * rem,
      itemHeight: 0.7 * rem,
      itemWidth: 1.5 * rem,
      textStyle: { color: palette.ink, fontSize: 0.87 * rem },
    },
    xAxis: axis('welfare'),
    yAxis: axis('revenue'),
    series: [...series, markSeries(marked, options)],
  }
}
