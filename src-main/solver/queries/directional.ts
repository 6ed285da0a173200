import { pointOf, type Totals } from '@shared/auction/instance'
import {
  approximately,
  scoreExactly,
  weigh,
  weighExactly,
  type Candidate,
  type Scored,
} from '../core/mechanisms'
import { boundFactor } from '../core/rounding'
import type { Steps } from '../core/task'
import { BestFirst } from '../search/best-first'
import { EXACT_BUDGET, exactParetoSet } from '../search/exact-set'
import type { FrontierSearch } from '../search/frontier-search'

/** None is better than this in its direction by more than a factor 1 + `gap`. */
export type Leader = Scored & { gap: number }

/** Ever better answers in a direction of positive integers, down to a `share` of the ε first given. */
export type Directional = (direction: Totals, share?: number) => Iterable<Leader>

/** Exact where the engine allows it or `epsilon` is zero, else within `epsilon` if time allows. */
export function* directionalSearch(search: FrontierSearch, epsilon: number): Steps<Directional> {
  const { exactBest, instance, mechanisms, rounding } = search.engine
  if (exactBest) return (direction) => [{ ...exactBest(direction), gap: 0 }]
  if (epsilon === 0) {
    const set = yield* exactParetoSet(search, EXACT_BUDGET)
    return (direction) => {
      const best = set.reduce((a, b) =>
        weighExactly(direction, b.totals) >= weighExactly(direction, a.totals) ? b : a,
      )
      return [{ ...best, gap: 0 }]
    }
  }
  return function* (exactDirection, share = 1) {
    const direction = approximately(exactDirection)
    const branching = new BestFirst(mechanisms, direction, epsilon * share)
    let leader: (Scored & { candidate: Candidate }) | undefined
    while (!branching.isDone) {
      branching.step()
      const candidate = branching.candidate!
      if (leader?.candidate !== candidate) leader = { candidate, ...scoreExactly(instance, candidate.rule()) }
      const merit = weigh(direction, pointOf(instance, leader.totals))
      yield { ...leader, gap: (branching.bound * boundFactor(rounding)) / merit - 1 }
    }
  }
}
