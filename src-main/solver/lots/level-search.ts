// The best mechanism in a direction, within limits on levels, with a bound from prices (prices.ts). The first
// prices clear each profile at its ironed worths. Where they leave a gap, prices come from the linear program,
// whose fractions also show where to branch. HiGHS is loaded only then.
//
// Invariant: every bound is `boundAt` of some prices, and every mechanism is built and scored here.
import type { Limits } from '../core/limits'
import { weigh, type Candidate, type Direction, type Sink } from '../core/mechanisms'
import type { Clock } from '../core/task'
import { LEAST_SHARE } from '../priced/highs'
import type { Cut, Priced, PricedSearch } from '../priced/priced-set'
import { crossOver } from './crossover'
import { cutAt, cutBetween, highestOpenCut } from './cuts'
import { deal, improve } from './dealing'
import type { Grid, Levels } from './grid'
import { boundAt, clearingPrices, ironedWorth, type Subproblem, type Prices } from './prices'
import { Relaxation } from './relaxation'

/** Past this many cells × steps one linear program takes longer than anyone waits, and the first prices must do. */
const MAX_COLUMNS = 60_000

/** The bound is negative if no mechanism keeps the limits, and the candidate missing if none was found. */
interface PricedLevels extends Priced<Levels> {
  /** The part of the bound that is for rounding, and the prices that give it. */
  margin: number
  prices: Prices
}

export class LevelSearch implements PricedSearch<Levels> {
  readonly unlimited: Limits<Levels>
  readonly relaxation?: Relaxation
  private readonly profits: Float64Array

  constructor(
    readonly grid: Grid,
    clock: Clock,
  ) {
    this.unlimited = grid.unlimited
    this.profits = new Float64Array(grid.cells * grid.width)
    if (grid.cells * (grid.width - 1) <= MAX_COLUMNS) this.relaxation = new Relaxation(grid, clock)
  }

  improved(direction: Direction, candidate: Candidate): Candidate {
    const { grid } = this
    const subproblem = { direction, worth: grid.worthIn(direction), limits: grid.unlimited }
    return grid.candidate(improve(grid, subproblem, grid.levelsOf(candidate).slice(), this.profits))
  }

  blend(p: Candidate, q: Candidate, sink: Sink): void {
    crossOver(this.grid, p, q, sink)
  }

  choicesOf(candidate: Candidate): Levels {
    return this.grid.levelsOf(candidate)
  }

  /** A part gets a bound of its own only from the LP, or because the best lots never run short. */
  cutBetween(first: Levels, second: Levels): Cut<Levels> | undefined {
    const { grid, relaxation } = this
    return relaxation || grid.room.at(-1) === grid.bidders ? cutBetween(grid, first, second) : undefined
  }

  best(direction: Direction, tolerance: number, limits: Limits<Levels>, mayUseLP?: boolean): Priced<Levels> {
    const { grid } = this
    const { candidate, bound, cut, isFinal, unfinished } = this.price(direction, tolerance, limits, mayUseLP)
    if (bound < 0) return { bound: 0 }
    if (candidate) return { candidate, bound, cut, isFinal, unfinished }
    // With no mechanism to show, the set still needs a place on the hull to be searched from.
    const guide = grid.candidate(grid.unlimited.least)
    return { guide, bound, cut: cut ?? highestOpenCut(grid, limits), isFinal, unfinished }
  }

  price(
    direction: Direction,
    tolerance: number,
    limits: Limits<Levels>,
    mayUseLP: boolean = true,
  ): PricedLevels {
    const { grid, relaxation } = this
    const subproblem: Subproblem = { direction, worth: grid.worthIn(direction), limits }
    const bids = ironedWorth(grid, subproblem)
    const prices = clearingPrices(grid, bids)
    const found: PricedLevels = {
      ...boundAt(grid, subproblem, prices, this.profits),
      prices,
      isFinal: !relaxation,
    }
    const wishes = limits.greatest.map((most, cell) => (bids[cell] > 0 ? most : 0))
    this.consider(found, subproblem, bids, wishes)
    const merit = found.candidate ? weigh(direction, found.candidate) : 0
    if (found.bound <= merit * (1 + tolerance) + 2 * found.margin || !relaxation || !mayUseLP) return found
    if (relaxation.isLoaded) this.relax(relaxation, found, subproblem)
    else found.unfinished = relaxation.load()
    return found
  }

  private consider(found: PricedLevels, subproblem: Subproblem, claims: Float64Array, wishes: Levels): void {
    const { grid } = this
    const levels = deal(grid, subproblem.limits, claims, wishes)
    const candidate = levels && grid.candidate(improve(grid, subproblem, levels, this.profits))
    if (!candidate) return
    if (
      !found.candidate ||
      weigh(subproblem.direction, candidate) > weigh(subproblem.direction, found.candidate)
    )
      found.candidate = candidate
  }

  private relax(relaxation: Relaxation, found: PricedLevels, subproblem: Subproblem): void {
    const { grid } = this
    const { least, greatest } = subproblem.limits
    const { prices, shares, unfinished } = relaxation.solve(subproblem, found.bound)
    const claims = new Float64Array(grid.cells)
    const wishes = least.slice()
    let widest = -1
    for (let cell = 0; cell < grid.cells; cell++) {
      for (let level = least[cell] + 1; level <= greatest[cell]; level++) {
        const share = shares[cell * (grid.width - 1) + level - 1]
        const height = grid.sizes[level] - grid.sizes[level - 1]
        const doubt = Math.min(share, 1 - share)
        claims[cell] += share * height
        if (share > LEAST_SHARE) wishes[cell] = level
        if (!(doubt > LEAST_SHARE) || doubt * height * grid.stakeAt(cell) <= widest) continue
        widest = doubt * height * grid.stakeAt(cell)
        found.cut = cutAt(grid, cell, level)
      }
    }
    this.consider(found, subproblem, claims, wishes)
    const bounded = boundAt(grid, subproblem, prices, this.profits)
    if (bounded.bound < found.bound) Object.assign(found, bounded, { prices })
    Object.assign(found, { unfinished, isFinal: !unfinished })
  }
}
