import { exactPointOf } from '@shared/auction/instance'
import type { Answer, QueryOf } from '@shared/auction/queries'
import { certainly } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { readFraction, toNumber } from '@shared/numbers/exact'
import { floorFactor } from '../core/rounding'
import type { Clock, Task } from '../core/task'
import { OBJECTIVES, type FrontierSearch } from '../search/frontier-search'
import { axisOutOfReach, describeFloors, meets, slackOf, undecidedAbove, type Floors } from './floors'
import { FrontierTask, MAX_SPLITS } from './frontier-task'

/** "None" needs an ε strictly under the room, so the search aims a little lower. */
const ROOM_SHARE = 0.99
/** A share of δ. With less room than this, the search still looks for a witness at a bearable precision. */
const LEAST_ROOM = 1 / 4

/** GAP: a mechanism that beats both amounts by 1 + δ is covered by a point of a δ-Pareto set that meets them. */
export function gapTask(
  search: FrontierSearch,
  floors: Floors,
  query: QueryOf<'gap'>,
  clock: Clock,
): Task<Answer> {
  const { engine } = search
  const { instance, rounding } = engine
  // A floor that may be too high uses up a part of δ.
  const slack = slackOf(floors)
  const room = (query.delta - (slack - 1)) / slack
  const request = { precision: Math.max(room, query.delta * LEAST_ROOM) * ROOM_SHARE, method: query.method }
  const task = new FrontierTask(engine, request, clock, MAX_SPLITS, search)
  const factor = readFraction(query.delta).add(1)
  const raised = { welfare: floors.lowest.welfare.mul(factor), revenue: floors.lowest.revenue.mul(factor) }
  return {
    steps: () => task.steps(),
    answer() {
      const witness = search.archive.points.find(
        (point) =>
          OBJECTIVES.every((axis) => point[axis] * floorFactor(rounding) >= toNumber(floors[axis])) &&
          meets(exactPointOf(instance, totalsOf(instance, point.rule())), floors),
      )
      if (witness)
        return { status: 'found', mechanism: certainly(witness.rule()), epsilon: 0, complete: true }
      if (!axisOutOfReach(search, floors) && !(task.answer().epsilon < room))
        return undecidedAbove(search, floors)
      return {
        status: 'none',
        reason: `No deterministic truthful auction has ${describeFloors(search, raised)}.`,
      }
    },
  }
}
