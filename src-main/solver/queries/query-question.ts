import { nearestPoint, type Objective, type Point } from '@shared/auction/instance'
import { objectiveOf, type Answer, type Query } from '@shared/auction/queries'
import { scoreMechanism } from '@shared/auction/scoring'
import { ALONG, approximately, weigh, type Direction } from '../core/mechanisms'
import { boundFactor } from '../core/rounding'
import type { Clock, Task } from '../core/task'
import type { Frame } from '../search/frame'
import { FrontierSearch, OBJECTIVES } from '../search/frontier-search'
import { kneeDirection } from './direction-task'
import type { Question } from './fallback-task'
import { meets, readFloors } from './floors'
import { directionOf, queryTask } from './query-task'
import { isFinal } from './share-task'

type Found = Extract<Answer, { status: 'found' }>
type Searched = Task<Answer> & { search: FrontierSearch }
type SearchQuery = Exclude<Query, { kind: 'exact-value' }>

const ON_HIGHS = 'This rests on the word of the HiGHS solver; our own search could not confirm it.'

/** What the query makes the most of. Each search sets the knee's direction by its own ends. */
function aimOf(query: SearchQuery, search: FrontierSearch): Direction {
  if (query.kind === 'knee') return approximately(kneeDirection(search))
  return query.kind === 'weighted' ? approximately(directionOf(query)) : ALONG[objectiveOf(query)]
}

function mergeFound(
  query: SearchQuery,
  own: Searched,
  proved: Answer,
  aim: Direction,
  claimed: Found,
): Answer {
  const { instance, rounding } = own.search.engine
  const pointOf = ({ mechanism }: Found): Point => nearestPoint(scoreMechanism(instance, mechanism))
  // A share of the most revenue may have been taken of a bound that only HiGHS gives.
  const floorsAreOwn =
    !('revenue' in query || 'welfare' in query) ||
    meets(scoreMechanism(instance, claimed.mechanism), readFloors(own.search, query))
  if (query.kind === 'gap') return floorsAreOwn ? claimed : { ...claimed, solverEpsilon: 0 }
  const merit = weigh(aim, pointOf(claimed))
  const margin = boundFactor(rounding)
  let bound = weigh(aim, { welfare: own.search.upperBound(0), revenue: own.search.upperBound(1) })
  if (proved.status === 'found') {
    const point = pointOf(proved)
    if (claimed.epsilon >= proved.epsilon || weigh(aim, point) > merit * (1 + claimed.epsilon) * margin)
      return proved
    const ownAim = aimOf(query, own.search)
    const ratioOn = (axis: Objective): number => (aim[axis] > 0 ? aim[axis] / ownAim[axis] : 0)
    bound = Math.min(
      bound,
      Math.max(...OBJECTIVES.map(ratioOn)) * weigh(ownAim, point) * (1 + proved.epsilon),
    )
  }
  const epsilon = Math.max(0, (bound * margin) / merit - 1)
  if (floorsAreOwn && epsilon <= Math.max(query.epsilon, claimed.epsilon))
    return { ...claimed, epsilon, complete: epsilon <= query.epsilon }
  return { ...claimed, epsilon, solverEpsilon: Math.min(epsilon, claimed.epsilon) }
}

/** HiGHS's answer is taken only where ours is open, and nothing that we found speaks against it. */
export function queryQuestion(query: SearchQuery, clock: Clock, frame?: Frame): Question<Answer, Searched> {
  return {
    taskOf(engine) {
      const search = new FrontierSearch(engine, frame)
      const task = queryTask(engine, query, clock, search)
      return { search, steps: () => task.steps(), answer: () => task.answer() }
    },
    suffices: isFinal,
    better(first, second) {
      if (isFinal(first) || second.status === 'undecided') return first
      if (first.status !== 'found') return second
      return second.status === 'found' && (second.complete || second.epsilon < first.epsilon) ? second : first
    },
    merge(own, trusting) {
      const proved = own.answer()
      const claimed = trusting.answer()
      if (isFinal(proved) || claimed.status === 'undecided') return proved
      if (claimed.status === 'found')
        return mergeFound(query, own, proved, aimOf(query, trusting.search), claimed)
      if (proved.status === 'found') return proved
      return { status: 'none', reason: `${claimed.reason} ${ON_HIGHS}`, restsOn: 'highs' }
    },
  }
}
