// The exact Pareto set of a small market with lots. Totals are whole numbers, so a mechanism that no point in
// hand matches lies a unit beyond an inner corner of their staircase on both axes, or a unit beyond an end. The
// lists of profile-lists.ts find all such. The closer the staircase, the sooner they drop the rest, so rougher
// passes come first.
import { pointOf, type Objective, type Point } from '@shared/auction/instance'
import {
  ALONG,
  normalTo,
  scoreExactly,
  totalsUnit,
  type Candidate,
  type Direction,
  type Scored,
} from '../core/mechanisms'
import { hullOf } from '../core/pareto'
import type { Steps } from '../core/task'
import type { LevelSearch } from './level-search'
import { exactlyUndominated, ProfileLists, type Outlook } from './profile-lists'

/** Each rough pass thins its lists to a share of the frontier's extent, and keeps so many labels. */
const ROUGH_PASSES = [
  { share: 1 / 64, beam: 200 },
  { share: 1 / 256, beam: 800 },
  { share: 1 / 2048, beam: 3000 },
]
/** A budget counts labels merged, and one of those takes about as long as this many of the lists' comparisons. */
const WORK_PER_LABEL = 6
/** Each direction drops more, and makes every test dearer. */
const MAX_DIRECTIONS = 24

function directionsAround(points: readonly Point[]): Direction[] {
  const hull = hullOf(points)
  const normals = hull.slice(1).map((q, at) => normalTo(hull[at], q))
  const every = Math.ceil(normals.length / MAX_DIRECTIONS)
  return [ALONG.revenue, ...normals.filter((_, at) => at % every === 0), ALONG.welfare]
}

function cornersOf(staircase: Point[]): Point[] {
  return [...staircase, undefined].map((point, at) => ({
    welfare: staircase[at - 1]?.welfare ?? 0,
    revenue: point?.revenue ?? 0,
  }))
}

function* outlooksIn(search: LevelSearch, directions: Direction[]): Steps<Outlook[]> {
  const outlooks: Outlook[] = []
  for (const direction of directions) {
    for (let isDone = false; !isDone; yield) {
      const { prices, unfinished } = search.price(direction, 0, search.unlimited)
      isDone = !unfinished
      if (isDone) outlooks.push({ direction, prices })
    }
  }
  return outlooks
}

export function* exactSet(
  search: LevelSearch,
  known: readonly Candidate[],
  maxWork: number,
): Steps<Scored[]> {
  const { grid } = search
  const { instance } = grid
  const unit = totalsUnit(instance)
  let set = exactlyUndominated(known.map((point) => scoreExactly(instance, point.rule())))
  const budget = { work: maxWork * WORK_PER_LABEL }
  for (const pass of [...ROUGH_PASSES, undefined]) {
    const staircase = set.map(({ totals }) =>
      pointOf(instance, { welfare: totals.welfare + unit, revenue: totals.revenue + unit }),
    )
    const outlooks = yield* outlooksIn(search, directionsAround(staircase))
    const rough = pass && {
      trim: pass.share * (staircase[0].revenue - staircase.at(-1)!.revenue),
      beam: pass.beam,
    }
    const found = yield* new ProfileLists(grid, outlooks, cornersOf(staircase), budget, rough).search()
    set = exactlyUndominated([...set, ...found])
  }
  return set
}

/** The very end, given a mechanism near it: the best of all that have as much of the objective. */
export function* exactEnd(
  search: LevelSearch,
  objective: Objective,
  near: Scored,
  maxWork: number,
): Steps<Scored> {
  const { grid } = search
  const corner = { welfare: 0, revenue: 0, [objective]: pointOf(grid.instance, near.totals)[objective] }
  const outlooks = yield* outlooksIn(search, [ALONG[objective]])
  const found = yield* new ProfileLists(grid, outlooks, [corner], { work: maxWork }).search()
  return found.at(objective === 'revenue' ? 0 : -1)!
}
