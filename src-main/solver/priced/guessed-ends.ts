// The two ends for correlated bidders. Ranking by value gives the most welfare, but perhaps not the most revenue
// among such auctions, and the most revenue is APX-hard. So each end starts as a guess with a bound. Given time,
// branching seeks the most revenue, local search breaks ties, and each kind of market has a last step of its own.
//
// Invariant: an end is replaced only by one that is better in integers. It keeps its `bound` until it is proved
// in integers too, so that ε covers it like any point.
import { pointOf, type Instance, type Objective } from '@shared/auction/instance'
import type { ListedRule } from '@shared/auction/rule'
import type { Choices } from '../core/limits'
import {
  ALONG,
  candidateOf,
  lexicographic,
  scoreExactly,
  weighExactly,
  type Best,
  type Direction,
  type End,
  type MechanismSet,
} from '../core/mechanisms'
import type { Clock, Steps } from '../core/task'
import { BestFirst } from '../search/best-first'
import type { Engine } from '../search/engine'
import type { PricedSearch } from './priced-set'

/** In cells swept. It is above all free polishing, so no program is run just to save points. */
const STEP_COST = 1e7
/** A quick look at the most revenue stops this close to its bound. */
const QUICK_GAP = 1e-4
/** The weight of the other objective when an end's ties are broken. The result is compared exactly. */
const TIE_WEIGHT = 1e-6

export type PricedMethods = Pick<Engine, 'method' | 'mechanisms' | 'stepCost' | 'end' | 'improveEnd'>

export function tiltedTowards(objective: Objective): Direction {
  return { welfare: TIE_WEIGHT, revenue: TIE_WEIGHT, [objective]: 1 }
}

export abstract class GuessedEnds<T extends Choices, Search extends PricedSearch<T>> {
  protected readonly ends: Record<Objective, End>

  /** `byValue` is an auction with the most welfare. */
  constructor(
    protected readonly instance: Instance,
    protected readonly search: Search,
    private readonly mechanisms: MechanismSet,
    private readonly clock: Clock,
    byValue: ListedRule,
  ) {
    const scored = scoreExactly(instance, byValue)
    const end = { ...scored, bound: pointOf(instance, scored.totals).welfare || undefined }
    this.ends = { welfare: end, revenue: end }
  }

  /** The engine's methods, where no best in a direction is exact. */
  get methods(): PricedMethods {
    return {
      method: 'integer programs',
      mechanisms: this.mechanisms,
      stepCost: STEP_COST,
      end: (objective) => this.ends[objective],
      improveEnd: (objective, seconds) => this.improve(objective, seconds),
    }
  }

  protected abstract finish(objective: Objective, seconds: number): Steps

  protected lookAtRevenue(): void {
    this.boundRevenue(this.search.best(ALONG.revenue, QUICK_GAP, this.search.unlimited, false))
  }

  protected *branch(direction: Direction, seconds: number): Steps<Best> {
    const { clock } = this
    const branching = new BestFirst(this.mechanisms, direction, 0)
    const deadline = clock.seconds + Math.min(seconds, clock.secondsLeft / 2)
    for (branching.step(); !branching.isDone && clock.seconds < deadline; branching.step()) yield
    return branching
  }

  protected consider(objective: Objective, rule: ListedRule): void {
    const end = this.ends[objective]
    const other = scoreExactly(this.instance, rule)
    const direction = lexicographic(this.instance, objective)
    if (weighExactly(direction, other.totals) > weighExactly(direction, end.totals))
      this.ends[objective] = { ...end, ...other }
  }

  private *improve(objective: Objective, seconds: number): Steps<End> {
    if (objective === 'revenue') {
      if (seconds === 0) this.lookAtRevenue()
      else this.boundRevenue(yield* this.branch(ALONG.revenue, seconds / 2))
    }
    const guess = candidateOf(this.instance, this.ends[objective])
    this.consider(objective, this.search.improved(tiltedTowards(objective), guess).rule())
    if (seconds > 0) yield* this.finish(objective, seconds / 2)
    return this.ends[objective]
  }

  private boundRevenue({ candidate, bound }: Best): void {
    if (candidate) this.consider('revenue', candidate.rule())
    this.ends.revenue = { ...this.ends.revenue, bound: Math.min(bound, this.ends.revenue.bound ?? Infinity) }
  }
}
