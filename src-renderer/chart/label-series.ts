// Every name on the frontier chart is drawn by one series, which sees the plot in pixels at any size and zoom.
import { format } from 'echarts/core'
import type { Point } from '@shared/auction/instance'
import { textbookPoints, type Scene } from '../state/scene'
import { FONT } from '../ui/appearance'
import type { Look, SeriesOption } from '../ui/echarts'
import { clamp } from '../ui/events'
import { shortName } from '../ui/name-parts'
import { placeLabels, type Box, type Side } from './labels'

/** In rem, the plot's width for each letter of a pin's name: the name then takes about two thirds of it at most. */
const ROOM_PER_LETTER = 0.65
/** In rem: clear of the ring around the selected auction. */
const GAP = 1

interface Name {
  point: Point
  text: string
  side: Side
  color: string
  font: string
}

/** The points of a frontier, and places every `step` pixels along the level stretches between them. */
function stairsThrough(points: number[][], step: number): number[][] {
  return points.flatMap(([x, y], at) => {
    const count = Math.min(Math.floor((x - (points[at - 1]?.[0] ?? x)) / step), innerWidth / step)
    return Array.from({ length: Math.max(0, count) + 1 }, (_, back) => [x - back * step, y])
  })
}

/** In the order in which they are given room. */
function namesOf(scene: Scene, { palette, rem }: Look, plot: Box, isCompact?: boolean): Name[] {
  const { frontier, measures, pins } = scene
  const { points } = frontier
  const small = `${0.85 * rem}px ${FONT}`
  const end = { color: palette.ink, font: `600 ${isCompact ? small : `${rem}px ${FONT}`}` }
  const ends = measures.endNames(isCompact)
  const pinNames = pins.map(({ name }) => name)
  const named = (point: Point, text: string, side: Side, look: Pick<Name, 'color' | 'font'>): Name => ({
    point,
    text: text.replace(/\s+/g, ' '),
    side,
    ...look,
  })
  const bestOfAll =
    isCompact || measures.mustBuy
      ? 'Best on both counts'
      : `Most ${measures.word('revenue')} and most welfare at once`
  const endNames =
    points.length === 1
      ? [named(points[0], frontier.epsilon > 0 ? 'Best found on both counts' : bestOfAll, [0, -1], end)]
      : [named(points[0], ends.revenue, [0.4, -1], end), named(points.at(-1)!, ends.welfare, [-1, 0.4], end)]
  return [
    ...endNames,
    ...pins.map((pin) =>
      named(pin, shortName(pin.name, pinNames, Math.floor(plot.width / (ROOM_PER_LETTER * rem))), [1, -1], {
        color: palette.highlight,
        font: small,
      }),
    ),
    ...(scene.today
      ? [named(scene.today, 'Today', [1, 0.4], { color: palette.ink, font: `600 ${small}` })]
      : []),
    ...textbookPoints(scene).map((point) =>
      named(point, point.name, [0, 1], { color: palette.muted, font: small }),
    ),
  ]
}

export function labelSeries(scene: Scene, curve: Point[], look: Look, isCompact?: boolean): SeriesOption {
  const { palette, rem } = look
  const [first] = scene.frontier.points
  return {
    id: 'labels',
    type: 'custom',
    data: [[first.welfare, first.revenue]],
    silent: true,
    z: 7,
    renderItem({ coordSys }, api) {
      const plot = coordSys as unknown as Box
      const names = namesOf(scene, look, plot, isCompact)
      const pixel = ({ welfare, revenue }: Point): number[] => api.coord([welfare, revenue])
      const labels = names.map(({ point, text, font, side }) => {
        const { width, height } = format.getTextRect(text, font)
        return { at: pixel(point), width: width + 0.4 * rem, height: height + 0.2 * rem, side }
      })
      // The small chart has no legend, so its names may stand in the margin above.
      const margin = isCompact ? rem : 0
      const room = { x: plot.x, y: plot.y - margin, width: plot.width, height: plot.height + margin }
      const places = placeLabels(
        labels,
        room,
        (isCompact ? 0.7 : 1) * GAP * rem,
        stairsThrough(curve.map(pixel), rem),
      )
      const lines: object[] = []
      const texts: object[] = []
      places.forEach((box, at) => {
        if (!box) return
        const { text, color, font } = names[at]
        const [x1, y1] = labels[at].at
        const x2 = clamp(x1, box.x, box.x + box.width)
        const y2 = clamp(y1, box.y, box.y + box.height)
        if (box.isAway)
          lines.push({ type: 'line', shape: { x1, y1, x2, y2 }, style: { stroke: color, opacity: 0.6 } })
        texts.push({
          type: 'text',
          x: box.x + box.width / 2,
          y: box.y + box.height / 2,
          style: {
            text,
            font,
            fill: color,
            stroke: palette.surface,
            lineWidth: 3,
            align: 'center',
            verticalAlign: 'middle',
          },
        })
      })
      return { type: 'group', $mergeChildren: false, children: [...lines, ...texts] as never }
    },
  }
}
