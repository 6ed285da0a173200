import { kneeOf, type Frontier, type FrontierPoint } from '@shared/auction/frontier'
import type { Objective, Point } from '@shared/auction/instance'
import { agreesWith, reaches } from '@shared/numbers/closeness'
import { readFraction, toNumber, type Fraction } from '@shared/numbers/exact'
import type { Choice } from '@shared/workshop/market-view'

/** Where a point lies between the two ends, from 0 to 1. Both axes count, as either can be nearly flat. */
export function placeOf(points: readonly Point[], { welfare, revenue }: Point): number {
  const first = points[0]
  const last = points[points.length - 1]
  const shares = [
    (welfare - first.welfare) / (last.welfare - first.welfare),
    (first.revenue - revenue) / (first.revenue - last.revenue),
  ]
  return shares.reduce((sum, share) => sum + (Number.isFinite(share) ? share / 2 : 0), 0)
}

function best<T>(list: readonly T[], merit: (item: T) => number): T {
  return list.reduce((leader, item) => (merit(item) > merit(leader) ? item : leader))
}

/** The best of the points that surely meet a floor. */
export function bestAbove(
  points: readonly FrontierPoint[],
  axis: Objective,
  floor: Fraction,
): FrontierPoint | undefined {
  const least = toNumber(floor)
  const meets = (point: FrontierPoint): boolean =>
    point.exact && agreesWith(point[axis], least)
      ? readFraction(point.exact[axis]).gte(floor)
      : !reaches(least, point[axis])
  return (axis === 'welfare' ? points : [...points].reverse()).find(meets)
}

export function pointFor(choice: Choice, { points, hull }: Frontier): FrontierPoint {
  if (choice.kind === 'point')
    return best(points, (point) => -Math.abs(placeOf(points, point) - choice.place))
  if (choice.kind === 'lambda') return best(hull, ({ welfare, revenue }) => revenue + choice.lambda * welfare)
  return kneeOf(hull)
}
