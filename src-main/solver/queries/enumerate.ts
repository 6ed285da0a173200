import type { Instance, Point } from '@shared/auction/instance'
import { entryCount } from '@shared/grids/profiles'
import { everyPoint } from '../lots/every-mechanism'

/** Mechanisms grow exponentially with the profiles, so larger markets are not even tried. */
const MAX_PROFILES = 16
/** A lone bidder with this many values and two sizes already has too many. */
const MAX_VALUES_WITH_SIZES = 200
/** More points would be a smear on the chart. */
const MAX_MECHANISMS = 20_000
/** Totals that agree to this many digits differ by rounding, and are drawn once. */
const DISTINCT_DIGITS = 12

/** Every distinct point of a deterministic truthful auction that never trades at a loss, if there are few. */
export function feasiblePoints(instance: Instance): { points: Point[]; count: number } | undefined {
  const { shape, lots } = instance
  const mostValuesAlone = lots.steps.length > 1 ? MAX_VALUES_WITH_SIZES : Infinity
  if (entryCount(shape) > (shape.length === 1 ? mostValuesAlone : MAX_PROFILES)) return undefined
  const points = new Map<string, Point>()
  let count = 0
  for (const point of everyPoint(instance)) {
    if (++count > MAX_MECHANISMS) return undefined
    points.set(
      `${point.welfare.toPrecision(DISTINCT_DIGITS)} ${point.revenue.toPrecision(DISTINCT_DIGITS)}`,
      point,
    )
  }
  return { points: [...points.values()], count }
}
