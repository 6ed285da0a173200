import { pointOf, type Totals } from '@shared/auction/instance'
import { totalsOf } from '@shared/auction/scoring'
import { approximately, weigh, weighExactly, type Scored } from '../core/mechanisms'
import { boundFactor } from '../core/rounding'
import type { Steps } from '../core/task'
import { EXACT_BUDGET, exactParetoSet } from '../search/exact-set'
import type { FrontierSearch } from '../search/frontier-search'

/** The best found in a direction of positive integers. None is better by more than a factor 1 + `gap`. */
export type Directional = (direction: Totals) => Scored & { gap: number }

/** Exact where the engine allows it or `epsilon` is zero, else within `epsilon` if time allows. */
export function* directionalSearch(search: FrontierSearch, epsilon: number): Steps<Directional> {
  const { exactBest, instance, mechanisms, rounding } = search.engine
  if (exactBest) return (direction) => ({ ...exactBest(direction), gap: 0 })
  if (epsilon === 0) {
    const set = yield* exactParetoSet(search, EXACT_BUDGET)
    return (direction) => {
      const best = set.reduce((a, b) =>
        weighExactly(direction, b.totals) >= weighExactly(direction, a.totals) ? b : a,
      )
      return { ...best, gap: 0 }
    }
  }
  return (exactDirection) => {
    const direction = approximately(exactDirection)
    const { candidate, bound } = mechanisms.best(direction, epsilon)
    const rule = candidate!.rule()
    const totals = totalsOf(instance, rule)
    return {
      rule,
      totals,
      gap: (bound * boundFactor(rounding)) / weigh(direction, pointOf(instance, totals)) - 1,
    }
  }
}
