import type { Objective, Point } from '@shared/auction/instance'

/** About a pixel a step on a projector. */
const STEPS_ACROSS = 400

export type Extent = Record<Objective, number[]>

/**
 * Leaves out of a long frontier the points that would be drawn on top of each other. Within `zoom` the
 * steps are as fine as that view needs. A few `corners` all stay. Hovering, selecting and the table use every point.
 */
export function drawnPoints(points: Point[], zoom?: Extent, corners: Point[] = []): Point[] {
  if (points.length <= STEPS_ACROSS) return points
  const first = points[0]
  const last = points.at(-1)!
  const whole: Extent = { welfare: [first.welfare, last.welfare], revenue: [last.revenue, first.revenue] }
  const isInside = (point: Point, { welfare, revenue }: Extent): boolean =>
    point.welfare >= welfare[0] &&
    point.welfare <= welfare[1] &&
    point.revenue >= revenue[0] &&
    point.revenue <= revenue[1]
  const isApart = (a: Point, b: Point, { welfare, revenue }: Extent): boolean =>
    (b.welfare - a.welfare) * STEPS_ACROSS >= welfare[1] - welfare[0] ||
    (a.revenue - b.revenue) * STEPS_ACROSS >= revenue[1] - revenue[0]
  const cornerAt = new Set(corners.length <= STEPS_ACROSS ? corners.map(({ welfare }) => welfare) : [])
  const kept = [first]
  for (let at = 1; at < points.length - 1; at++) {
    const previous = kept[kept.length - 1]
    const point = points[at]
    const next = points[at + 1]
    const isNear = zoom && (isInside(point, zoom) || isInside(next, zoom) || isInside(points[at - 1], zoom))
    const extent = isNear ? zoom : whole
    // The last point before a gap stays too, so that the gap is drawn no wider than it is.
    if (cornerAt.has(point.welfare) || isApart(previous, point, extent) || isApart(point, next, extent))
      kept.push(point)
  }
  return [...kept, last]
}
