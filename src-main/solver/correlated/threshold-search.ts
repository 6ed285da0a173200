// The best mechanism in a direction, within limits on thresholds, with a bound from prices (prices.ts). The
// prices come from our own descent, started from those of the nearest direction. Where that leaves a gap,
// they come from the LP, whose fractions also show where to branch. HiGHS is loaded only then.
//
// Invariant: every bound is `boundAt` of some prices, and every mechanism is built and scored here.
import type { Instance } from '@shared/auction/instance'
import { isWithin, type Limits } from '../core/limits'
import { weigh, type Candidate, type Direction, type Sink } from '../core/mechanisms'
import { closestPricedGap } from '../core/rounding'
import { crossOver } from '../lines/crossover'
import type { LineTable } from '../lines/line-table'
import { LEAST_SHARE } from '../priced/highs'
import type { Cut, Priced, PricedSearch } from '../priced/priced-set'
import { Cells } from './cells'
import { Cuts } from './cuts'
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

export class ThresholdSearch implements PricedSearch<Uint16Array> {
  readonly known: Known
  private made?: { cells: Cells; descent: PriceDescent; local: LocalSearch; cuts: Cuts }
  private readonly starts: { welfare: number; prices: Float64Array }[] = []
  private readonly thresholds: WeakMap<Candidate, Uint16Array> = new WeakMap()

  constructor(
    private readonly instance: Instance,
    readonly table: LineTable,
    readonly programs: Programs,
  ) {
    this.known = new Known(table)
  }

  /** Most independent markets are settled without them. */
  private get tools(): NonNullable<ThresholdSearch['made']> {
    if (this.made) return this.made
    const cells = new Cells(this.table)
    const cuts = new Cuts(this.instance, cells)
    return (this.made = { cells, descent: new PriceDescent(cells), local: new LocalSearch(cells), cuts })
  }

  get unlimited(): Limits {
    return this.tools.cells.unlimited
  }

  improved(direction: Direction, candidate: Candidate): Candidate {
    const { cells, local } = this.tools
    cells.aim(direction, cells.unlimited)
    local.start()
    return this.table.candidate(this.known.remember(local.improve(this.choicesOf(candidate).slice())))
  }

  blend(p: Candidate, q: Candidate, sink: Sink): void {
    crossOver(this.table, p, q, sink)
  }

  choicesOf(candidate: Candidate): Uint16Array {
    if (!this.thresholds.has(candidate)) this.thresholds.set(candidate, this.table.thresholdsOf(candidate))
    return this.thresholds.get(candidate)!
  }

  cutBetween(first: Uint16Array, second: Uint16Array): Cut<Uint16Array> | undefined {
    return this.tools.cuts.between(first, second)
  }

  best(
    direction: Direction,
    tolerance: number,
    limits: Limits,
    mayUseLP: boolean = true,
  ): Priced<Uint16Array> {
    const { cells, descent, local } = this.tools
    const { known, programs, table } = this
    cells.aim(direction, limits)
    local.start()
    const leader = known.leader(
      (point) => weigh(direction, point),
      (each) => isWithin(limits, each),
    )
    const thresholds = (leader?.thresholds ?? limits.greatest).slice()
    const found: Priced<Uint16Array> = { bound: Infinity }
    const before = cells.total(thresholds)
    const enough = 1 + Math.max(tolerance, closestPricedGap(table.rounding))
    const isClose = (): boolean => found.bound <= cells.total(thresholds) * enough
    const prices = this.pricesNear(direction)
    const skipsSmoothing = mayUseLP && programs.isLoaded && table.lines.profiles <= QUICK_LP_PROFILES
    descent.start(prices, 0)
    for (const { sweeps, smoothing } of skipsSmoothing ? PLAIN_ROUNDS : [...PLAIN_ROUNDS, ...SMOOTH_ROUNDS]) {
      for (let sweep = 0; sweep < sweeps; sweep++) descent.sweep(smoothing)
      local.merge(thresholds, local.deal(descent.updateClaims()))
      this.tighten(found, prices)
      if (isClose()) break
    }
    if (mayUseLP && !isClose()) {
      if (programs.isLoaded) this.relax(found, thresholds, prices)
      else found.unfinished = programs.load()
    }
    if (this.starts.push({ welfare: direction.welfare, prices }) > KEPT_PRICES) this.starts.shift()
    if (cells.total(thresholds) > before) known.remember(thresholds)
    return { ...found, candidate: table.candidate(thresholds) }
  }

  private tighten(found: Priced<Uint16Array>, prices: Float64Array): void {
    const bound = boundAt(this.tools.cells, prices)
    if (bound < found.bound) found.bound = bound
  }

  private pricesNear({ welfare }: Direction): Float64Array {
    if (this.starts.length === 0) return new Float64Array(this.table.lines.profiles)
    const distance = (start: { welfare: number }): number => Math.abs(start.welfare - welfare)
    return this.starts.reduce((a, b) => (distance(b) <= distance(a) ? b : a)).prices.slice()
  }

  /** In the LP a line's `greatest` stands in for "never", and lower thresholds score what they add to it. */
  private relax(found: Priced<Uint16Array>, thresholds: Uint16Array, prices: Float64Array): void {
    const { cells, local, cuts } = this.tools
    const { first, scores, profileOf } = cells
    const { least, greatest } = cells.limits
    const added = (line: number, threshold: number): number =>
      threshold < least[line] || threshold >= greatest[line]
        ? 0
        : scores[first[line] + threshold] - scores[first[line] + greatest[line]]
    const relaxed = this.programs.relax(added, least, found.bound)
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
        found.cut = cuts.at(line, position)
      }
    }
    local.merge(thresholds, local.deal(shares))
    this.tighten(found, relaxed.prices)
    found.unfinished = relaxed.unfinished
    found.isFinal = !relaxed.unfinished
    if (found.isFinal) prices.set(relaxed.prices)
  }
}
