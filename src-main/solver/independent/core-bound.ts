// The bound for a branch. At any prices that are not negative, a mechanism's total is at most the sum of
// all prices plus each line's best profit among the thresholds that the branch allows it. Outside the core
// the prices are those of score-prices.ts, so only the core's lines need a look. Inside, the packing program
// suggests them. It also suggests a toll, of either sign, on each win of a tally that has a range. The tolls
// are taken from the lines, and the most that they can come to in that range is added back.
//
// Invariant: the bound is worked out here from the prices alone, with the margins of core/rounding.ts. The
// solution that comes with it may be fractional, or clash outside the core, and only steers the search.
import type { Point } from '@shared/auction/instance'
import type { Direction } from '../core/mechanisms'
import { profitAtMost } from '../core/rounding'
import { OUTSIDE, type HeavyCore } from './heavy-core'
import type { Marginal } from './marginals'
import { FINE, Packing } from './packing'
import { highestLevel, scorePrices, type Level } from './score-prices'
import { GRANTED, REFUSED, type Constraints } from './constraints'
import { WarmStarts } from './warm-starts'

/**
 * Outside the core, ties go the way of the scores by this share of a profile's worth, so that the core's
 * thresholds fit the others. The bound is looser by as much at most.
 */
const TIE_BREAK = 1e-9

/** Tallies that may be branched on. Each is a row of the program. */
const MAX_TALLIES = 48
/** What the program gets for a granted line, and loses by a refused one: more than a fine. */
const VERDICT_WEIGHT = 4 * FINE

export interface Relaxed extends Point {
  bound: number
  levels: Level[][]
  /** For each win, the share of the solution in which it happens. */
  wins: Float32Array
  /** For each line of the core, the threshold that has most of the solution. */
  thresholds: Uint16Array
}

export class CoreBound {
  readonly packing: Packing
  private readonly starts: WarmStarts
  /** For each line: the best rival's level, the thresholds allowed, and the best that takes no profile of the core. */
  private readonly rivals: Level[] = []
  private readonly least: Uint16Array
  private readonly greatest: Uint16Array
  private readonly fallback: Uint16Array
  /** For each win, the best threshold at which it is the lowest of its line's wins in the core. */
  private readonly thresholdOf: Uint16Array

  constructor(
    private readonly core: HeavyCore,
    private readonly marginals: Marginal[],
    private readonly rounding: number,
  ) {
    this.packing = new Packing(core, MAX_TALLIES)
    this.starts = new WarmStarts(this.packing.state)
    this.least = new Uint16Array(core.lines.length)
    this.greatest = new Uint16Array(core.lines.length)
    this.fallback = new Uint16Array(core.lines.length)
    this.thresholdOf = new Uint16Array(core.wins)
  }

  solve(direction: Direction, constraints: Constraints): Relaxed {
    const { verdicts, ranges } = constraints
    const { core, marginals, packing, rounding } = this
    const { levels, bound, totals } = scorePrices(marginals, direction, rounding)
    const unit = bound || 1
    const amounts = marginals.map(({ welfare, revenue }) =>
      welfare.map((own, at) => direction.welfare * own + direction.revenue * revenue[at]),
    )
    for (let line = 0; line < core.lines.length; line++)
      this.writeCosts(line, levels, amounts, verdicts, unit)
    this.starts.restore(constraints, direction)
    const taken = packing.solve(ranges)
    this.starts.save(constraints, direction)
    const prices = packing.prices.map((price, row) =>
      row < core.profiles.length && price > 0 ? price * unit : 0,
    )
    // Nobody else may have a granted profile, so it needs no price.
    for (let win = 0; win < verdicts.length; win++) if (verdicts[win] === GRANTED) prices[core.rowOf(win)] = 0

    const relaxed: Relaxed = {
      welfare: totals.welfare,
      revenue: totals.revenue,
      bound: 0,
      levels,
      wins: new Float32Array(core.wins),
      thresholds: new Uint16Array(core.lines.length),
    }
    const sums = { added: bound, removed: 0 }
    for (const { tally, least, most } of ranges) {
      const row = packing.tallyRowOf[tally[0]]
      const toll = (prices[row] = packing.prices[row] * unit)
      if (toll > 0) sums.added += toll * most
      else sums.removed -= toll * least
    }
    for (let row = 0; row < core.profiles.length; row++) {
      const { score, welfare, revenue } = highestLevel(levels, core.profiles[row])
      sums.added += prices[row]
      sums.removed += core.chances[row] * score
      relaxed.welfare -= core.chances[row] * welfare
      relaxed.revenue -= core.chances[row] * revenue
    }
    for (let line = 0; line < core.lines.length; line++) {
      const profit = this.bestProfit(line, levels, amounts, prices)
      if (profit > 0) sums.added += profit
      else sums.removed -= profit
      this.readLine(line, taken, relaxed)
    }
    relaxed.bound = Math.max(0, profitAtMost(sums.added, sums.removed, rounding))
    return relaxed
  }

  /** A win's cost is what its best threshold makes over the fallback, after paying the prices outside. */
  private writeCosts(
    line: number,
    levels: Level[][],
    amounts: Float64Array[],
    verdicts: Uint8Array,
    unit: number,
  ): void {
    const { bidders, lines } = this.core
    const { bidder, profile, scale, rows } = lines[line]
    const { chances, tradable } = this.marginals[bidder]
    const { costs } = this.packing
    const rival = (this.rivals[line] = highestLevel(levels, profile, bidder))
    let least = 0
    let greatest = rows.length
    let win = OUTSIDE
    let charge = 0
    let fallback = 0
    this.fallback[line] = greatest
    for (let at = rows.length - 1; at >= 0; at--) {
      const own = levels[bidder][at]
      const tieBreak = unit * (own.rank > rival.rank ? -TIE_BREAK : TIE_BREAK)
      if (rows[at] === OUTSIDE) charge += chances[at] * (Math.max(own.score, rival.score) + tieBreak)
      else {
        win = rows[at] * bidders + bidder
        costs[win] = -Infinity
        if (verdicts[win] === REFUSED && least === 0) least = at + 1
        if (verdicts[win] === GRANTED) greatest = at
      }
      if (at < tradable && least === 0) least = tradable
      if (least > 0) continue
      const profit = amounts[bidder][at] - charge
      if (win === OUTSIDE) {
        if (profit <= fallback) continue
        fallback = profit
        this.fallback[line] = at
      } else if (profit > costs[win]) {
        costs[win] = profit
        this.thresholdOf[win] = at
      }
    }
    for (let at = 0; at < rows.length; at++) {
      if (rows[at] === OUTSIDE) continue
      win = rows[at] * bidders + bidder
      const bonus = greatest < rows.length ? VERDICT_WEIGHT : 0
      costs[win] =
        at < least || at > greatest ? -VERDICT_WEIGHT : (scale * (costs[win] - fallback)) / unit + bonus
    }
    this.least[line] = least
    this.greatest[line] = greatest
  }

  private bestProfit(line: number, levels: Level[][], amounts: Float64Array[], prices: Float64Array): number {
    const { bidder, scale, rows } = this.core.lines[line]
    const { chances } = this.marginals[bidder]
    const greatest = this.greatest[line]
    let most = greatest === rows.length ? 0 : -Infinity
    for (let at = rows.length - 1, charge = 0, subsidy = 0; at >= this.least[line]; at--) {
      if (rows[at] === OUTSIDE)
        charge += scale * chances[at] * Math.max(levels[bidder][at].score, this.rivals[line].score)
      else {
        const toll = prices[this.packing.tallyRowOf[rows[at] * this.core.bidders + bidder]]
        charge += prices[rows[at]] + Math.max(0, toll)
        subsidy += Math.max(0, -toll)
      }
      if (at > greatest) continue
      most = Math.max(most, profitAtMost(scale * amounts[bidder][at] + subsidy, charge, this.rounding))
    }
    return most
  }

  private readLine(line: number, taken: Float64Array, relaxed: Relaxed): void {
    const { bidder, rows } = this.core.lines[line]
    let share = 0
    let largest = 0
    for (let at = 0; at < rows.length; at++) {
      if (rows[at] === OUTSIDE) continue
      const win = rows[at] * this.core.bidders + bidder
      if (taken[win] > 0) this.addThreshold(line, this.thresholdOf[win], taken[win], relaxed)
      if (taken[win] > largest) {
        largest = taken[win]
        relaxed.thresholds[line] = this.thresholdOf[win]
      }
      share += taken[win]
      relaxed.wins[win] = share
    }
    if (share < 1) this.addThreshold(line, this.fallback[line], 1 - share, relaxed)
    if (1 - share > largest) relaxed.thresholds[line] = this.fallback[line]
  }

  /** Adds what the line makes, less what the scores made of the profiles that it takes outside the core. */
  private addThreshold(line: number, threshold: number, share: number, relaxed: Relaxed): void {
    const { bidder, scale, rows } = this.core.lines[line]
    const marginal = this.marginals[bidder]
    const rival = this.rivals[line]
    let welfare = marginal.welfare[threshold]
    let revenue = marginal.revenue[threshold]
    for (let at = threshold; at < rows.length; at++) {
      if (rows[at] !== OUTSIDE) continue
      const own = relaxed.levels[bidder][at]
      const winner = own.rank > rival.rank ? own : rival
      welfare -= marginal.chances[at] * winner.welfare
      revenue -= marginal.chances[at] * winner.revenue
    }
    relaxed.welfare += share * scale * welfare
    relaxed.revenue += share * scale * revenue
  }
}
