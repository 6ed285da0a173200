// The two ends for correlated bidders with lots. Ranking by value gives the most welfare, but perhaps not the
// most revenue among such auctions, and the most revenue is hard already for one item. So each end starts as a
// guess with a bound, and is replaced only by one that is better in integers. It keeps its `bound`, so that ε
// covers it like any point, until the lists of exact-set.ts have proved it.
import { pointOf, type Objective } from '@shared/auction/instance'
import { ironedRule } from '@shared/auction/ironing'
import type { Rule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { ALONG, candidateOf, lexicographic, weighExactly, type End } from '../core/mechanisms'
import { BudgetError, type Clock, type Steps } from '../core/task'
import { BestFirst } from '../search/best-first'
import { exactEnd } from './exact-set'
import type { PricedSearch } from './priced-search'
import { PricedSet } from './priced-set'

/** The weight of the other objective when an end's ties are broken. The result is compared exactly. */
const TIE_WEIGHT = 1e-6
/** A fraction of a second, in which the lists settle the ends of most markets with some dozens of profiles. */
const PROOF_WORK = 2e6

export class GuessedEnds {
  private readonly ends: Record<Objective, End>

  constructor(
    private readonly search: PricedSearch,
    private readonly clock: Clock,
  ) {
    const { grid } = search
    const { instance } = grid
    const byValue = ironedRule(instance.bidders, lexicographic(instance, 'welfare'))
    const totals = totalsOf(instance, byValue)
    const rule = grid.ruleOf(grid.levelsOf(candidateOf(instance, { rule: byValue, totals })))
    const end = { rule, totals, bound: totals.welfare === 0n ? undefined : pointOf(instance, totals).welfare }
    this.ends = { welfare: end, revenue: end }
    if (end.bound === undefined) return
    const { candidate, bound } = search.best(ALONG.revenue, 0, grid.unlimited, false)
    this.ends.revenue = { ...end, bound: Math.min(bound, end.bound) }
    this.consider('revenue', candidate!.rule())
  }

  end(objective: Objective): End {
    return this.ends[objective]
  }

  *improve(objective: Objective, seconds: number): Steps<End> {
    const { search, clock, ends } = this
    const deadline = clock.seconds + Math.min(seconds, clock.secondsLeft / 2)
    const tilted = { welfare: TIE_WEIGHT, revenue: TIE_WEIGHT, [objective]: 1 }
    for (const direction of objective === 'revenue' ? [ALONG.revenue, tilted] : [tilted]) {
      const branching = new BestFirst(new PricedSet(search), direction, 0)
      for (; !branching.isDone && clock.seconds < deadline; yield) branching.step()
      if (branching.candidate) this.consider(objective, branching.candidate.rule())
      if (direction === ALONG.revenue)
        ends.revenue = { ...ends.revenue, bound: Math.min(branching.bound, ends.revenue.bound!) }
    }
    this.consider(
      objective,
      search.improved(tilted, candidateOf(search.grid.instance, ends[objective])).rule(),
    )
    if (seconds > 0) yield* this.prove(objective)
    return ends[objective]
  }

  private *prove(objective: Objective): Steps {
    try {
      this.ends[objective] = yield* exactEnd(this.search, objective, this.ends[objective], PROOF_WORK)
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error
    }
  }

  private consider(objective: Objective, rule: Rule): void {
    const { instance } = this.search.grid
    const end = this.ends[objective]
    const totals = totalsOf(instance, rule)
    const direction = lexicographic(instance, objective)
    if (weighExactly(direction, totals) > weighExactly(direction, end.totals))
      this.ends[objective] = { ...end, rule, totals }
  }
}
