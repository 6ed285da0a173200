// The best mechanism in a direction, within limits on levels, with a bound from prices (prices.ts). The first
// prices clear each profile at its ironed worths. Where they leave a gap, prices come from the linear program,
// whose fractions also show where to branch. HiGHS is loaded only then.
//
// Invariant: every bound is `boundAt` of some prices, and every mechanism is built and scored here.
import { weigh, type Candidate, type Direction } from '../core/mechanisms'
import type { Clock } from '../core/task'
import { deal, improve } from './dealing'
import type { Grid, Levels, Limits } from './grid'
import { boundAt, clearingPrices, ironedWorth, type Aim, type Prices } from './prices'
import { Relaxation } from './relaxation'

/** Past this many cells × steps one linear program takes longer than anyone waits, and the first prices must do. */
const MAX_COLUMNS = 60_000
/** A share this close to 0 or 1 is taken for the LP solver's noise. */
const LEAST_SHARE = 1e-6

/** Parts the mechanisms in which `cell` has `level` or more from those in which it has less. */
export interface Cut {
  cell: number
  level: number
}

export interface Priced {
  /** Missing if none was found within the limits. */
  candidate?: Candidate
  /** Negative if there is none. */
  bound: number
  /** The part of the bound that is for rounding, and the prices that give it. */
  margin: number
  prices: Prices
  /** No prices that can be had do better. */
  isFinal?: boolean
  /** Where the LP's solution is no mechanism. */
  cut?: Cut
  unfinished?: boolean
}

export class PricedSearch {
  readonly relaxation?: Relaxation
  private readonly profits: Float64Array

  constructor(
    readonly grid: Grid,
    clock: Clock,
  ) {
    this.profits = new Float64Array(grid.cells * grid.width)
    if (grid.cells * (grid.width - 1) <= MAX_COLUMNS) this.relaxation = new Relaxation(grid, clock)
  }

  /** Whether a subset gets a bound of its own: from the LP, or because the best lots never run short. */
  get canBranch(): boolean {
    return this.relaxation !== undefined || this.grid.room.at(-1) === this.grid.bidders
  }

  /** A mechanism that is at least as good in the direction, by local search alone. */
  improved(direction: Direction, candidate: Candidate): Candidate {
    const { grid } = this
    const aim = { direction, worth: grid.worthIn(direction), limits: grid.unlimited }
    return grid.candidate(improve(grid, aim, grid.levelsOf(candidate).slice(), this.profits))
  }

  best(direction: Direction, tolerance: number, limits: Limits, mayUseLP: boolean = true): Priced {
    const { grid, relaxation } = this
    const aim: Aim = { direction, worth: grid.worthIn(direction), limits }
    const bids = ironedWorth(grid, aim)
    const prices = clearingPrices(grid, bids)
    const found: Priced = { ...boundAt(grid, aim, prices, this.profits), prices, isFinal: !relaxation }
    const wishes = limits.most.map((most, cell) => (bids[cell] > 0 ? most : 0))
    this.consider(found, aim, bids, wishes)
    const merit = found.candidate ? weigh(direction, found.candidate) : 0
    if (found.bound <= merit * (1 + tolerance) + 2 * found.margin || !relaxation || !mayUseLP) return found
    if (relaxation.isLoaded) this.relax(relaxation, found, aim)
    else found.unfinished = relaxation.load()
    return found
  }

  private consider(found: Priced, aim: Aim, claims: Float64Array, wishes: Levels): void {
    const { grid } = this
    const levels = deal(grid, aim.limits, claims, wishes)
    const candidate = levels && grid.candidate(improve(grid, aim, levels, this.profits))
    if (!candidate) return
    if (!found.candidate || weigh(aim.direction, candidate) > weigh(aim.direction, found.candidate))
      found.candidate = candidate
  }

  private relax(relaxation: Relaxation, found: Priced, aim: Aim): void {
    const { grid } = this
    const { least, most } = aim.limits
    const { prices, reached, unfinished } = relaxation.solve(aim, found.bound)
    const claims = new Float64Array(grid.cells)
    const wishes = least.slice()
    let widest = -1
    for (let cell = 0; cell < grid.cells; cell++) {
      for (let level = least[cell] + 1; level <= most[cell]; level++) {
        const share = reached[cell * (grid.width - 1) + level - 1]
        const height = grid.sizes[level] - grid.sizes[level - 1]
        const doubt = Math.min(share, 1 - share)
        claims[cell] += share * height
        if (share > LEAST_SHARE) wishes[cell] = level
        if (!(doubt > LEAST_SHARE) || doubt * height * grid.stakeAt(cell) <= widest) continue
        widest = doubt * height * grid.stakeAt(cell)
        found.cut = { cell, level }
      }
    }
    this.consider(found, aim, claims, wishes)
    const bounded = boundAt(grid, aim, prices, this.profits)
    if (bounded.bound < found.bound) Object.assign(found, bounded, { prices })
    Object.assign(found, { unfinished, isFinal: !unfinished })
  }
}
