import { nearestPoint, type ExactPoint, type Point } from './instance'
import type { ListedRule, TruthfulRule } from './rule'

export interface ExactText {
  welfare: string
  revenue: string
}

export function withExactText(point: ExactPoint): Point & { exact: ExactText } {
  return {
    ...nearestPoint(point),
    exact: { welfare: point.welfare.toFraction(), revenue: point.revenue.toFraction() },
  }
}

export interface FrontierPoint<Held extends TruthfulRule = ListedRule> extends Point {
  exact?: ExactText
  rule: Held
}

/** A solver's answer. Lists rise in welfare and fall in revenue, and include both ends. */
export interface Frontier<Held extends TruthfulRule = ListedRule> {
  points: FrontierPoint<Held>[]
  /** Proved: every deterministic truthful auction is matched or beaten, to within a factor 1 + ε, by one of `points`. */
  epsilon: number
  /** A smaller ε that rests on HiGHS's word. `complete` may rest on it; no other field does. */
  solverEpsilon?: number
  hull: FrontierPoint<Held>[]
  /** The same for lotteries between neighbours of `hull`. */
  hullEpsilon: number
  /** Proved: every deterministic truthful auction is at or below one of these on both axes. */
  upperBounds: Point[]
  /** False when a time limit, a budget or a cancel came before the ε that was asked for. */
  complete: boolean
  method: string
  seconds: number
}

/** The vertices of the upper hull of points that rise in welfare and fall in revenue. */
export function upperHull<T>(sorted: readonly T[], bulges: (left: T, middle: T, right: T) => boolean): T[] {
  const hull: T[] = []
  for (const point of sorted) {
    while (hull.length >= 2 && !bulges(hull[hull.length - 2], hull[hull.length - 1], point)) hull.pop()
    hull.push(point)
  }
  return hull
}

/** Whether `middle` lies strictly above the chord from `left` to `right`. */
export function isAboveChord(left: Point, middle: Point, right: Point): boolean {
  return (
    (middle.revenue - right.revenue) / (left.revenue - right.revenue) >
    (right.welfare - middle.welfare) / (right.welfare - left.welfare)
  )
}

/** The point farthest above the line between the two ends; with none above it, the most balanced. */
export function kneeOf<T extends Point>(sorted: readonly T[]): T {
  const first = sorted[0]
  const last = sorted[sorted.length - 1]
  const merit = (point: Point): number => {
    const welfareGained = (point.welfare - first.welfare) / (last.welfare - first.welfare)
    const revenueKept = (point.revenue - last.revenue) / (first.revenue - last.revenue)
    return welfareGained + revenueKept + 1e-12 * Math.min(welfareGained, revenueKept)
  }
  return sorted.reduce((best, point) => (merit(point) > merit(best) ? point : best))
}

type Bounded = Pick<Frontier, 'epsilon' | 'upperBounds'> & { points: Point[] }

/** Two lists of points, for each of which every deterministic truthful auction is at or below one of its points. */
export function boundsOf({ points, upperBounds, epsilon }: Bounded): Point[][] {
  const raised = points.map(({ welfare, revenue }) => ({
    welfare: welfare * (1 + epsilon),
    revenue: revenue * (1 + epsilon),
  }))
  return upperBounds.length > 0 ? [raised, upperBounds] : [raised]
}

/** By what share `bound` passes `amount`, if it does. Rounding in doubles can only widen it. */
export function excessOf(bound: number, amount: number): number {
  return bound <= amount ? 0 : amount > 0 ? (bound / amount) * (1 + 2 ** -40) - 1 : Infinity
}

/** The ε to which some points match or beat every deterministic truthful auction. */
export function gapTo(frontier: Bounded, points: readonly Point[]): number {
  const gapAt = (bound: Point): number =>
    points.reduce(
      (least, { welfare, revenue }) =>
        Math.min(least, Math.max(excessOf(bound.welfare, welfare), excessOf(bound.revenue, revenue))),
      Infinity,
    )
  return Math.min(
    ...boundsOf(frontier).map((bounds) => bounds.reduce((most, bound) => Math.max(most, gapAt(bound)), 0)),
  )
}
