// The two ends for correlated bidders. The most welfare is easy, but the most revenue is APX-hard. So each
// end starts as a guess with a bound: Vickrey's auction, or a local search from it and from Myerson's.
// Given time, branching seeks the most revenue, and MILPs suggest better ends and break their ties.
//
// An end is replaced only by one that is better in integers. It keeps its `bound` even after a finished
// search, so it is covered by ε like any point, and never called exact.
import { pointOf, profileWeight, type Instance, type Objective } from '@shared/auction/instance'
import { ironedRule, REVENUE_ONLY } from '@shared/auction/ironing'
import { thresholdsOf, type Rule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { indicesOf } from '@shared/grids/profiles'
import {
  ALONG,
  lexicographic,
  weighExactly,
  type End,
  type MechanismSet,
  type Scored,
} from '../core/mechanisms'
import type { Clock, Steps } from '../core/task'
import { BestFirst } from '../search/best-first'
import type { PricedSearch } from './priced-search'
import type { IntegerProgram } from './programs'

/** Ties are worth breaking only once the most revenue is known this closely: ten times `MILP_MARGIN`. */
const SETTLED_GAP = 1e-5
/**
 * Keeps the end itself feasible in spite of rounding. No proof rests on it: the result is compared
 * exactly.
 */
const TIE_SLACK = 1e-10
/** A quick look at the most revenue stops this close to its bound. */
const QUICK_GAP = 1e-4
/** The weight of the other objective when local search breaks an end's ties. The result is compared exactly. */
const TIE_WEIGHT = 1e-7

export class ProgramEnds {
  private readonly ends: Record<Objective, End>
  /** For each profile, the bidders who may have it at the most welfare; undefined if that is anyone or no one. */
  private readonly efficient: (number[] | undefined)[]

  constructor(
    private readonly instance: Instance,
    private readonly search: PricedSearch,
    private readonly mechanisms: MechanismSet,
    private readonly clock: Clock,
  ) {
    const { table } = search
    this.efficient = Array.from({ length: table.lines.profiles }, (_, index) => {
      const profile = indicesOf(instance.shape, index)
      const values = instance.bidders.map(({ gains }, bidder) => gains[profile[bidder]])
      const highest = values.reduce((most, value) => (value > most ? value : most))
      if (highest < 0n) return []
      if (highest === 0n || profileWeight(instance, profile) === 0n) return undefined
      return values.flatMap((value, bidder) => (value === highest ? [bidder] : []))
    })
    const vickrey = thresholdsOf(
      table.lines,
      ironedRule(instance.bidders, lexicographic(instance, 'welfare')),
    )
    const myerson = thresholdsOf(table.lines, ironedRule(instance.bidders, REVENUE_ONLY))
    const welfareEnd = this.scored(vickrey)
    const mostWelfare = pointOf(instance, welfareEnd.totals).welfare
    const isOnlyOne = mostWelfare === 0 || this.efficient.every((bidders) => bidders && bidders.length <= 1)
    this.ends = {
      welfare: { ...welfareEnd, bound: isOnlyOne ? undefined : mostWelfare },
      revenue: { ...welfareEnd, bound: mostWelfare === 0 ? undefined : mostWelfare },
    }
    for (const start of [myerson, vickrey.slice()])
      this.consider('revenue', search.improve(ALONG.revenue, start))
  }

  end(objective: Objective): End {
    return this.ends[objective]
  }

  *improve(objective: Objective, seconds: number): Steps<End> {
    const { search } = this
    if (objective === 'revenue') yield* this.boundRevenue(seconds / 2)
    const tilted = { welfare: TIE_WEIGHT, revenue: TIE_WEIGHT, [objective]: 1 }
    this.consider(objective, search.improve(tilted, this.thresholdsAt(objective).slice()))
    if (seconds === 0) return this.ends[objective]
    search.programs.load()
    yield
    if (search.programs.isLoaded) this.takeSuggestion(objective, seconds / 2)
    return this.ends[objective]
  }

  private *boundRevenue(seconds: number): Steps {
    const { search, clock } = this
    const adopt = (thresholds: Uint16Array, bound: number): void => {
      this.consider('revenue', thresholds)
      this.ends.revenue = {
        ...this.ends.revenue,
        bound: Math.min(bound, this.ends.revenue.bound ?? Infinity),
      }
    }
    if (seconds === 0) {
      const { thresholds, bound } = search.best(ALONG.revenue, QUICK_GAP, search.cells.unlimited, false)
      return adopt(thresholds, bound)
    }
    const branching = new BestFirst(this.mechanisms, ALONG.revenue, 0)
    const deadline = clock.seconds + Math.min(seconds, clock.secondsLeft / 2)
    for (branching.step(); !branching.isDone && clock.seconds < deadline; branching.step()) yield
    adopt(search.table.thresholdsOf(branching.candidate!), branching.bound)
  }

  /** Only the MILP's mechanism is used, never its bound. */
  private takeSuggestion(objective: Objective, seconds: number): void {
    const { search } = this
    const { formulation } = search.programs
    const { table } = formulation
    const { profiles } = table.lines
    const coefficientsOf = (axis: Objective): Float64Array => {
      const scale = profiles / pointOf(this.instance, this.ends[objective].totals)[axis]
      return formulation.coefficients((line, threshold) => scale * table[axis](line, threshold))
    }
    let program: Pick<IntegerProgram, 'costs' | 'rows' | 'allowed' | 'mustSell'>
    if (objective === 'revenue') {
      const { totals, bound = 0 } = this.ends.revenue
      program =
        bound > pointOf(this.instance, totals).revenue * (1 + SETTLED_GAP)
          ? { costs: coefficientsOf('revenue') }
          : {
              costs: coefficientsOf('welfare'),
              rows: [{ coefficients: coefficientsOf('revenue'), least: profiles * (1 - TIE_SLACK) }],
            }
    } else {
      program = {
        costs: coefficientsOf('revenue'),
        allowed: (column) => this.isEfficient(formulation.columns[column]),
        mustSell: (profile) => Boolean(this.efficient[profile]?.length),
      }
    }
    const { thresholds } = search.programs.solve({
      ...program,
      start: this.thresholdsAt(objective),
      gap: 0,
      seconds,
    })
    if (thresholds) this.consider(objective, thresholds)
  }

  private thresholdsAt(objective: Objective): Uint16Array {
    return thresholdsOf(this.search.table.lines, this.ends[objective].rule)
  }

  private isEfficient({ line, threshold }: { line: number; threshold: number }): boolean {
    const { formulation } = this.search.programs
    const { bidderOf, lines } = formulation.table
    for (let position = threshold; position < lines.never(line); position++) {
      if (this.efficient[formulation.profileOf(line, position)]?.includes(bidderOf[line]) === false)
        return false
    }
    return true
  }

  private scored(thresholds: Uint16Array): Scored {
    const rule: Rule = { kind: 'thresholds', thresholds: this.search.known.remember(thresholds) }
    return { rule, totals: totalsOf(this.instance, rule) }
  }

  private consider(objective: Objective, thresholds: Uint16Array): void {
    const end = this.ends[objective]
    const other = this.scored(thresholds)
    const direction = lexicographic(this.instance, objective)
    if (weighExactly(direction, other.totals) > weighExactly(direction, end.totals))
      this.ends[objective] = { ...end, ...other }
  }
}
