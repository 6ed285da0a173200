// The reported ε is worked out here, from the points in hand and the upper bound alone. A mechanism that no
// point covers lies beyond an inner corner of their staircase, or beyond an end, so only those rays need a
// look. The upper bound already includes the margins of core/rounding.ts, which refine.ts and `coverByLists`
// apply. A poor search cannot make ε wrong, only large.
//
// Thinning is greedy: from each kept point it goes to the farthest that still proves ε, found by doubling
// and halving.
import type { Point } from '@shared/auction/instance'
import { firstPosition } from '@shared/grids/sorted'
import { undominated } from '../core/pareto'
import { chordReach, criticalSlopes } from './goals'
import { slopeOf, staircaseOf, type UpperBound, type Region } from './region'

/** Steps in the drawn upper bound: small beside those between the points, and a few pixels at the least. Any number gives a true bound. */
const OUTLINE_RAYS = { least: 80, perPoint: 8, most: 400 }

/** A mechanism that neither neighbour covers lies beyond the corner between them. */
function gapBetween(p: Point, q: Point, upperBound: UpperBound): number {
  return upperBound(Math.min(1, q.revenue / p.welfare)) / p.welfare - 1
}

/** The least ε for which the upper bound proves that `points` cover every mechanism. */
export function provedEpsilon(points: readonly Point[], upperBound: UpperBound): number {
  let epsilon = Math.max(0, upperBound(1) / points[0].revenue - 1, upperBound(0) / points.at(-1)!.welfare - 1)
  for (let at = 1; at < points.length; at++)
    epsilon = Math.max(epsilon, gapBetween(points[at - 1], points[at], upperBound))
  return epsilon
}

/** The fewest of the points, ends included, that prove `epsilon` wherever all of them did. */
export function thin<T extends Point>(points: readonly T[], upperBound: UpperBound, epsilon: number): T[] {
  const kept = [points[0]]
  for (let at = 0; at < points.length - 1;) {
    const from = at
    const fits = (step: number): boolean =>
      gapBetween(points[from], points[from + step], upperBound) <= epsilon
    let reach = 1
    while (from + 2 * reach < points.length && fits(2 * reach)) reach *= 2
    at +=
      reach +
      firstPosition(Math.min(reach, points.length - from - reach) - 1, (more) => !fits(reach + more + 1))
    kept.push(points[at])
  }
  return kept
}

/** How far along a ray the lotteries along `hull` reach. */
export function hullReach(hull: readonly Point[]): UpperBound {
  const slopes = hull.map(slopeOf)
  return (slope) => {
    const next = firstPosition(hull.length, (at) => slopes[at] < slope)
    return chordReach(hull[next - 1], hull[next], slope)
  }
}

/** The least ε for which the regions prove that lotteries along `hull` cover every mechanism. */
export function provedHullEpsilon(hull: readonly Point[], regions: Region[]): number {
  const reach = hullReach(hull)
  let epsilon = 0
  for (const region of regions) {
    for (const slope of criticalSlopes(region))
      epsilon = Math.max(epsilon, region.convexBound(slope) / reach(slope) - 1)
  }
  return epsilon
}

/** Points such that every mechanism is at or below one of them: the upper bound, ready to draw. */
export function outlineOf(points: readonly Point[], upperBound: UpperBound): Point[] {
  const first = points[0]
  const last = points.at(-1)!
  const reached = staircaseOf(points)
  const slopes = new Set([1, 0])
  const rays = Math.min(
    OUTLINE_RAYS.most,
    Math.max(OUTLINE_RAYS.least, OUTLINE_RAYS.perPoint * points.length),
  )
  for (let ray = 0; ray <= rays; ray++) {
    const share = ray / rays
    const welfare = first.welfare + share * (last.welfare - first.welfare)
    slopes.add(slopeOf({ welfare, revenue: first.revenue + share * (last.revenue - first.revenue) }))
  }
  const stops = [...slopes]
    .sort((a, b) => b - a)
    .map((slope) => ({ slope, welfare: Math.max(upperBound(slope), reached(slope)) }))
  // Nothing lies beyond a stop on both axes, so whatever lies between two is under their outer corner.
  return undominated(
    stops.slice(1).map(({ welfare }, at) => ({ welfare, revenue: stops[at].welfare * stops[at].slope })),
  )
}
