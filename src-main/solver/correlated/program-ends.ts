// The guessed ends for one item. Revenue starts from a local search on Myerson's auction and on Vickrey's. In the
// last step MILPs suggest better ends and break their ties, which proves nothing.
import { pointOf, profileWeight, type Instance, type Objective } from '@shared/auction/instance'
import { ironedRule, REVENUE_ONLY } from '@shared/auction/ironing'
import { thresholdsOf } from '@shared/auction/thresholds'
import { indicesOf } from '@shared/grids/profiles'
import { ALONG, lexicographic, type MechanismSet } from '../core/mechanisms'
import { MILP_MARGIN, MILP_TIE_SLACK } from '../core/rounding'
import type { Clock, Steps } from '../core/task'
import { GuessedEnds } from '../priced/guessed-ends'
import type { IntegerProgram } from './programs'
import type { ThresholdSearch } from './threshold-search'

/** Ties are worth breaking only once the most revenue is known this closely. */
const SETTLED_GAP = 10 * MILP_MARGIN

export class ProgramEnds extends GuessedEnds<Uint16Array, ThresholdSearch> {
  /** For each profile, the bidders who may have it at the most welfare; undefined if that is anyone or no one. */
  private readonly efficient: (number[] | undefined)[]

  constructor(instance: Instance, search: ThresholdSearch, mechanisms: MechanismSet, clock: Clock) {
    const { table } = search
    const [vickrey, myerson] = [lexicographic(instance, 'welfare'), REVENUE_ONLY].map((direction) =>
      thresholdsOf(table.lines, ironedRule(instance.bidders, direction)),
    )
    super(instance, search, mechanisms, clock, {
      kind: 'thresholds',
      thresholds: search.known.remember(vickrey),
    })
    this.efficient = Array.from({ length: table.lines.profiles }, (_, index) => {
      const profile = indicesOf(instance.shape, index)
      const values = instance.bidders.map(({ gains }, bidder) => gains[profile[bidder]])
      const highest = values.reduce((most, value) => (value > most ? value : most))
      if (highest < 0n) return []
      if (highest === 0n || profileWeight(instance, profile) === 0n) return undefined
      return values.flatMap((value, bidder) => (value === highest ? [bidder] : []))
    })
    if (this.efficient.every((bidders) => bidders && bidders.length <= 1))
      this.ends.welfare = { ...this.ends.welfare, bound: undefined }
    for (const start of [myerson, vickrey])
      this.consider('revenue', search.improved(ALONG.revenue, table.candidate(start)).rule())
  }

  /** Only the MILP's mechanism is used, never its bound. */
  protected *finish(objective: Objective, seconds: number): Steps {
    const { search } = this
    search.programs.load()
    yield
    if (!search.programs.isLoaded) return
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
              rows: [{ coefficients: coefficientsOf('revenue'), least: profiles * (1 - MILP_TIE_SLACK) }],
            }
    } else {
      program = {
        costs: coefficientsOf('revenue'),
        allowed: (column) => this.isEfficient(formulation.columns[column]),
        mustSell: (profile) => Boolean(this.efficient[profile]?.length),
      }
    }
    const start = thresholdsOf(table.lines, this.ends[objective].rule)
    const { thresholds } = search.programs.solve({ ...program, start, gap: 0, seconds })
    if (thresholds)
      this.consider(objective, { kind: 'thresholds', thresholds: search.known.remember(thresholds) })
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
}
