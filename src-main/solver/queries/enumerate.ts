import type { Instance, Point } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { entryCount } from '@shared/grids/profiles'
import { forEachBlocker } from '../lines/groups'
import { LineTable } from '../lines/line-table'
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

function keyOf({ welfare, revenue }: Point): string {
  return `${welfare.toPrecision(DISTINCT_DIGITS)} ${revenue.toPrecision(DISTINCT_DIGITS)}`
}

function feasibleWithLots(instance: Instance): Feasible | undefined {
  if (entryCount(instance.shape) > (instance.shape.length === 1 ? MAX_VALUES_WITH_LOTS : MAX_PROFILES))
    return undefined
  const points = new Map<string, Point>()
  let count = 0
  for (const point of everyPoint(instance)) {
    if (++count > MAX_MECHANISMS) return undefined
    points.set(keyOf(point), point)
  }
  return { points: [...points.values()], count }
}

/** Every distinct point of a deterministic truthful auction that never trades at a loss, if there are few. */
export function feasiblePoints(instance: Instance): Feasible | undefined {
  if (!isOneItem(instance.lots)) return feasibleWithLots(instance)
  if (entryCount(instance.shape) > (instance.shape.length === 1 ? Infinity : MAX_PROFILES)) return undefined
  const table = new LineTable(instance)
  const thresholds = table.lines.noSale()
  const points = new Map<string, Point>()
  let count = 0
  const decideFrom = (line: number): void => {
    if (line === thresholds.length) {
      const point = table.score(thresholds)
      points.set(keyOf(point), point)
      count++
      return
    }
    let least = table.least[line]
    forEachBlocker(
      table,
      thresholds,
      line,
      0,
      (_blocker, _clear, position) => (least = Math.max(least, position + 1)),
    )
    // Ends on "never", which leaves the line as it was found.
    for (
      let threshold = least;
      threshold <= table.lines.never(line) && count <= MAX_MECHANISMS;
      threshold++
    ) {
      thresholds[line] = threshold
      decideFrom(line + 1)
    }
  }
  decideFrom(0)
  return count <= MAX_MECHANISMS ? { points: [...points.values()], count } : undefined
}
