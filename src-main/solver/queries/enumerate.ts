import { pointOf, type Instance, type Point } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { firstTradable, sharesByThreshold } from '@shared/auction/payoffs'
import { entryCount } from '@shared/grids/profiles'
import { everyPoint } from '../lots/every-mechanism'

/** Mechanisms grow exponentially with the profiles, so larger markets are not even tried. */
const MAX_PROFILES = 16
/** A lone bidder with this many values and two sizes already has too many. */
const MAX_VALUES_WITH_LOTS = 200
/** More points would be a smear on the chart. */
const MAX_MECHANISMS = 20_000
/** Totals that agree to this many digits differ by rounding, and are drawn once. */
const DISTINCT_DIGITS = 12

type Feasible = { points: Point[]; count: number }

/** Every distinct point of a deterministic truthful auction that never trades at a loss, if there are few. */
export function feasiblePoints(instance: Instance): Feasible | undefined {
  const { shape, lots, bidders } = instance
  const isAlone = shape.length === 1
  // Each auction is then one price. The grid would take time with the square of the values.
  if (isAlone && isOneItem(lots)) {
    const shares = sharesByThreshold(bidders[0]).slice(firstTradable(bidders[0]))
    return distinctPoints(shares.map((share) => pointOf(instance, share)))
  }
  const isSmall = entryCount(shape) <= (isAlone ? MAX_VALUES_WITH_LOTS : MAX_PROFILES)
  return isSmall ? distinctPoints(everyPoint(instance)) : undefined
}

function distinctPoints(all: Iterable<Point>): Feasible | undefined {
  const points = new Map<string, Point>()
  let count = 0
  for (const point of all) {
    if (++count > MAX_MECHANISMS) return undefined
    points.set(
      `${point.welfare.toPrecision(DISTINCT_DIGITS)} ${point.revenue.toPrecision(DISTINCT_DIGITS)}`,
      point,
    )
  }
  return { points: [...points.values()], count }
}
