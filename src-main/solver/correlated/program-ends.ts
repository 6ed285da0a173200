// The two ends for correlated bidders. The most welfare is easy, but the most revenue is APX-hard. So each
// end starts as a guess with a bound: Vickrey's auction, or a local search from it and from Myerson's.
// Given time, one MILP seeks the most revenue, and another breaks an end's ties.
//
// An end is replaced only by one that is better in integers. It keeps its `bound` even after a finished
// MILP, so it is covered by ε like any point, and never called exact.
import { pointOf, profileWeight, type Instance, type Objective } from '@shared/auction/instance'
import { ironedRule, REVENUE_ONLY } from '@shared/auction/ironing'
import { thresholdsOf, type Rule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { indicesOf } from '@shared/grids/profiles'
import { ALONG, lexicographic, weighExactly, type End, type Scored } from '../core/mechanisms'
import { improveLocally } from './local-search'
import type { IntegerProgram } from './programs'
import type { ProgramSearch } from './program-search'

/** Ties are worth breaking only once the most revenue is known this closely: ten times `MILP_MARGIN`. */
const SETTLED_GAP = 1e-5
/**
 * Keeps the end itself feasible in spite of rounding. No proof rests on it: the result is compared
 * exactly.
 */
const TIE_SLACK = 1e-10

export class ProgramEnds {
  private readonly ends: Record<Objective, End>
  /** For each profile, the bidders who may have it at the most welfare; undefined if that is anyone or no one. */
  private readonly efficient: (number[] | undefined)[]

  constructor(
    private readonly instance: Instance,
    private readonly search: ProgramSearch,
  ) {
    const { table } = search.programs
    this.efficient = Array.from({ length: table.lines.profiles }, (_, index) => {
      const profile = indicesOf(instance.shape, index)
      const values = instance.bidders.map(({ gains }, bidder) => gains[profile[bidder]])
      const highest = values.reduce((most, value) => (value > most ? value : most))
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
    const isOnlyOne = mostWelfare === 0 || this.efficient.every((bidders) => bidders?.length === 1)
    this.ends = {
      welfare: { ...welfareEnd, bound: isOnlyOne ? undefined : mostWelfare },
      revenue: { ...welfareEnd, bound: mostWelfare === 0 ? undefined : mostWelfare },
    }
    for (const start of [myerson, vickrey.slice()])
      this.consider('revenue', improveLocally(table, ALONG.revenue, start))
  }

  end(objective: Objective): End {
    return this.ends[objective]
  }

  improve(objective: Objective, seconds: number): End {
    const { search } = this
    const { formulation } = search.programs
    const { table } = formulation
    const { profiles } = table.lines
    const coefficientsOf = (axis: Objective): Float64Array => {
      const scale = profiles / pointOf(this.instance, this.ends[objective].totals)[axis]
      return formulation.coefficients((line, threshold) => scale * table[axis](line, threshold))
    }
    let tieBreak: Pick<IntegerProgram, 'costs' | 'rows' | 'allowed' | 'mustSell'>
    if (objective === 'revenue') {
      const { candidate, bound } = search.best(ALONG.revenue, 0, seconds)
      this.consider('revenue', table.thresholdsOf(candidate!))
      this.ends.revenue.bound = Math.min(bound, this.ends.revenue.bound ?? Infinity)
      if (bound > candidate!.revenue * (1 + SETTLED_GAP)) return this.ends.revenue
      tieBreak = {
        costs: coefficientsOf('welfare'),
        rows: [{ coefficients: coefficientsOf('revenue'), least: profiles * (1 - TIE_SLACK) }],
      }
    } else {
      tieBreak = {
        costs: coefficientsOf('revenue'),
        allowed: (column) => this.isEfficient(formulation.columns[column]),
        mustSell: (profile) => this.efficient[profile] !== undefined,
      }
    }
    const start = thresholdsOf(table.lines, this.ends[objective].rule)
    const { thresholds } = search.programs.solve({ ...tieBreak, start, gap: 0, seconds: seconds / 2 })
    if (thresholds) this.consider(objective, thresholds)
    return this.ends[objective]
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
    const rule: Rule = { kind: 'thresholds', thresholds: this.search.remember(thresholds) }
    return { rule, totals: totalsOf(this.instance, rule) }
  }

  private consider(objective: Objective, thresholds: Uint16Array): void {
    const [end, other] = [this.ends[objective], this.scored(thresholds)]
    const direction = lexicographic(this.instance, objective)
    if (weighExactly(direction, other.totals) > weighExactly(direction, end.totals))
      this.ends[objective] = { ...end, ...other }
  }
}
