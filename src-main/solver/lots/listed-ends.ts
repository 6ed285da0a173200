// The guessed ends for lots. In the last step branching breaks their ties, and the lists of exact-set.ts try to
// prove them.
import type { Objective } from '@shared/auction/instance'
import { ironedRule } from '@shared/auction/ironing'
import { candidateOf, lexicographic, scoreExactly } from '../core/mechanisms'
import { BudgetError, type Clock, type Steps } from '../core/task'
import { GuessedEnds, tiltedTowards } from '../priced/guessed-ends'
import { PricedSet } from '../priced/priced-set'
import { exactEnd } from './exact-set'
import type { Levels } from './grid'
import type { LevelSearch } from './level-search'

/** A fraction of a second, in which the lists settle the ends of most markets with some dozens of profiles. */
const PROOF_WORK = 2e6

export class ListedEnds extends GuessedEnds<Levels, LevelSearch> {
  constructor(search: LevelSearch, clock: Clock) {
    const { grid } = search
    const { instance } = grid
    const byValue = scoreExactly(instance, ironedRule(instance.bidders, lexicographic(instance, 'welfare')))
    super(
      instance,
      search,
      new PricedSet(search),
      clock,
      grid.ruleOf(grid.levelsOf(candidateOf(instance, byValue))),
    )
    if (this.ends.revenue.bound !== undefined) this.lookAtRevenue()
  }

  protected *finish(objective: Objective, seconds: number): Steps {
    const { candidate } = yield* this.branch(tiltedTowards(objective), seconds)
    if (candidate) this.consider(objective, candidate.rule())
    try {
      this.ends[objective] = yield* exactEnd(this.search, objective, this.ends[objective], PROOF_WORK)
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error
    }
  }
}
