// The best mechanism in a direction, within limits on thresholds, with a bound from prices (prices.ts). The
// prices come from our own descent, started from those of the nearest direction. Where that leaves a gap,
// they come from the LP, whose fractions also show where to branch. HiGHS is loaded only then.
//
// Invariant: every bound is `boundAt` of some prices, and every mechanism is built and scored here.
import { weigh, type Direction } from '../core/mechanisms'
import { closestPricedGap } from '../core/rounding'
import type { LineTable } from '../lines/line-table'
import { Cells, isWithin, type Limits } from './cells'
import { Known } from './known'
import { LocalSearch } from './local-search'
import { boundAt, PriceDescent } from './prices'
import type { Programs } from './programs'

/**
 * Each round is some sweeps, then a mechanism and a bound. Plain sweeps settle most markets to 0.01% in a
 * few rounds. If they stall, smoothing shakes the prices loose, and fades.
 */
const PLAIN_ROUNDS = [1, 1, 2, 4, 6].map((sweeps) => ({ sweeps, smoothing: 0 }))
const SMOOTH_ROUNDS = [0.4, 0.15, 0.05, 0.015, 0.004, 0].map((smoothing) => ({ sweeps: 6, smoothing }))
/** Up to this many profiles, an LP from the last basis is quicker than the smooth rounds. */
const QUICK_LP_PROFILES = 256
/** Directions whose prices are kept to start from. */
const KEPT_PRICES = 12
/** A cancel waits for the slice. The LP goes on from where it stopped. */
const LP_SLICE_SECONDS = 0.5
/** A share this close to 0 or 1 is taken for the LP solver's noise. */
const LEAST_SHARE = 1e-7

/** Parts the mechanisms in which `line` wins at `position` from those in which it does not. */
export interface Cut {
  line: number
  position: number
}

export interface Priced {
  thresholds: Uint16Array
  bound: number
  /** The LP was solved, so no prices do better. */
  isFinal?: boolean
  /** Where the LP's solution is no mechanism. */
  cut?: Cut
  unfinished?: boolean
}

export class PricedSearch {
  readonly known: Known
  private made?: { cells: Cells; descent: PriceDescent; local: LocalSearch }
  private readonly starts: { welfare: number; prices: Float64Array }[] = []

  constructor(
    readonly table: LineTable,
    readonly programs: Programs,
  ) {
    this.known = new Known(table)
  }

  /** Most independent markets are settled without them. */
  private get tools(): NonNullable<PricedSearch['made']> {
    if (this.made) return this.made
    const cells = new Cells(this.table)
    return (this.made = { cells, descent: new PriceDescent(cells), local: new LocalSearch(cells) })
  }

  get cells(): Cells {
    return this.tools.cells
  }

  /** Improves a mechanism in place, by local search alone. */
  improve(direction: Direction, thresholds: Uint16Array): Uint16Array {
    const { cells, local } = this.tools
    cells.aim(direction, cells.unlimited)
    local.start()
    return local.improve(thresholds)
  }

  best(direction: Direction, tolerance: number, limits: Limits, mayUseLP: boolean = true): Priced {
    const { cells, descent, local } = this.tools
    const { known, programs, table } = this
    cells.aim(direction, limits)
    local.start()
    const leader = known.leader(
      (point) => weigh(direction, point),
      (thresholds) => isWithin(limits, thresholds),
    )
    const found: Priced = { thresholds: (leader?.thresholds ?? limits.greatest).slice(), bound: Infinity }
    const before = cells.total(found.thresholds)
    const enough = 1 + Math.max(tolerance, closestPricedGap(table.rounding))
    const isClose = (): boolean => found.bound <= cells.total(found.thresholds) * enough
    const prices = this.pricesNear(direction)
    const skipsSmoothing = mayUseLP && programs.isLoaded && table.lines.profiles <= QUICK_LP_PROFILES
    descent.start(prices, 0)
    for (const { sweeps, smoothing } of skipsSmoothing ? PLAIN_ROUNDS : [...PLAIN_ROUNDS, ...SMOOTH_ROUNDS]) {
      for (let sweep = 0; sweep < sweeps; sweep++) descent.sweep(smoothing)
      local.merge(found.thresholds, local.deal(descent.updateClaims()))
      this.tighten(found, prices)
      if (isClose()) break
    }
    if (mayUseLP && !isClose()) {
      if (programs.isLoaded) this.relax(found, prices)
      else found.unfinished = programs.load()
    }
    if (this.starts.push({ welfare: direction.welfare, prices }) > KEPT_PRICES) this.starts.shift()
    if (cells.total(found.thresholds) > before) known.remember(found.thresholds)
    return found
  }

  private tighten(found: Priced, prices: Float64Array): void {
    const bound = boundAt(this.cells, prices)
    if (bound < found.bound) found.bound = bound
  }

  private pricesNear({ welfare }: Direction): Float64Array {
    if (this.starts.length === 0) return new Float64Array(this.table.lines.profiles)
    const distance = (start: { welfare: number }): number => Math.abs(start.welfare - welfare)
    return this.starts.reduce((a, b) => (distance(b) <= distance(a) ? b : a)).prices.slice()
  }

  /** In the LP a line's `greatest` stands in for "never", and lower thresholds score what they add to it. */
  private relax(found: Priced, prices: Float64Array): void {
    const { cells, local } = this.tools
    const { first, scores, profileOf } = cells
    const { least, greatest } = cells.limits
    const added = (line: number, threshold: number): number =>
      threshold < least[line] || threshold >= greatest[line]
        ? 0
        : scores[first[line] + threshold] - scores[first[line] + greatest[line]]
    const relaxed = this.programs.relax(added, least, found.bound, LP_SLICE_SECONDS)
    const shares = new Float64Array(cells.count)
    let widest = 0
    for (let line = 0, columns = 0; line < least.length; line++) {
      for (let position = 0; position < this.table.lines.never(line); position++) {
        const column = columns++
        const cell = first[line] + position
        if (position >= greatest[line]) relaxed.prices[profileOf[cell]] = 0
        if (position >= greatest[line] || position < least[line]) continue
        const doubt = Math.min(relaxed.wins[column], 1 - relaxed.wins[column])
        shares[cell] = relaxed.wins[column] - LEAST_SHARE
        const width = doubt * added(line, position)
        if (doubt <= LEAST_SHARE || width <= widest) continue
        widest = width
        found.cut = { line, position }
      }
    }
    local.merge(found.thresholds, local.deal(shares))
    this.tighten(found, relaxed.prices)
    found.unfinished = relaxed.unfinished
    found.isFinal = !relaxed.unfinished
    if (found.isFinal) prices.set(relaxed.prices)
  }
}
