// The exact Pareto set of a small market with lots. Totals are whole numbers, so a mechanism that no point in
// hand matches lies a unit beyond an inner corner of their staircase on both axes, or a unit beyond an end. The
// lists of profile-lists.ts find all such. The closer the staircase, the sooner they drop the rest, so rougher
// passes come first.
import { pointOf, type Point } from '@shared/auction/instance'
import { totalsOf } from '@shared/auction/scoring'
import { ALONG, normalTo, totalsUnit, type Candidate, type Direction, type Scored } from '../core/mechanisms'
import { hullOf } from '../core/pareto'
import type { Steps } from '../core/task'
import type { PricedSearch } from './priced-search'
import { exactlyUndominated, ProfileLists, type Outlook } from './profile-lists'

/** How far beyond the corners each pass looks, as a share of the frontier's extent. The last is the proof. */
const PASSES = [1 / 16, 1 / 64, 1 / 256, 0]
/** Each direction drops more, and makes every test dearer. */
const MAX_DIRECTIONS = 24

function directionsAround(points: readonly Point[]): Direction[] {
  const hull = hullOf(points)
  const normals = hull.slice(1).map((q, at) => normalTo(hull[at], q))
  const every = Math.ceil(normals.length / MAX_DIRECTIONS)
  return [ALONG.revenue, ...normals.filter((_, at) => at % every === 0), ALONG.welfare]
}

function cornersOf(staircase: Point[], share: number): Point[] {
  const [first, last] = [staircase[0], staircase.at(-1)!]
  return [...staircase, undefined].map((point, at) => ({
    welfare: at > 0 ? staircase[at - 1].welfare + share * (last.welfare - first.welfare) : 0,
    revenue: point ? point.revenue + share * (first.revenue - last.revenue) : 0,
  }))
}

function* outlooksAround(search: PricedSearch, points: readonly Point[]): Steps<Outlook[]> {
  const outlooks: Outlook[] = []
  for (const direction of directionsAround(points)) {
    for (let isDone = false; !isDone; yield) {
      const { prices, unfinished } = search.best(direction, 0, search.grid.unlimited)
      isDone = !unfinished
      if (isDone) outlooks.push({ direction, prices })
    }
  }
  return outlooks
}

export function* exactSet(
  search: PricedSearch,
  known: readonly Candidate[],
  maxWork: number,
): Steps<Scored[]> {
  const { grid } = search
  const { instance } = grid
  const unit = totalsUnit(instance)
  let set = exactlyUndominated(
    known.map((point) => point.rule()).map((rule): Scored => ({ rule, totals: totalsOf(instance, rule) })),
  )
  const budget = { work: maxWork }
  for (const share of PASSES) {
    const staircase = set.map(({ totals }) =>
      pointOf(instance, { welfare: totals.welfare + unit, revenue: totals.revenue + unit }),
    )
    const lists = new ProfileLists(grid, yield* outlooksAround(search, staircase), budget)
    set = exactlyUndominated([...set, ...(yield* lists.beyond(cornersOf(staircase, share)))])
  }
  return set
}
