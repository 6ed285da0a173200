// A small market with lots as a matrix. A cell is one bidder at one profile, and its level is the lot that they
// get there: 0 for none, then the steps. A mechanism is a level for each cell that never falls along a line,
// with no more cells of a profile at a level than it has lots.
//
// Both totals are sums, over the cells, of the level's size times a number for the cell alone: Myerson's lemma
// holds on each line, also for correlated bidders. For revenue that number may be negative, so it serves
// searches and bounds, and `score` adds up the steps instead.
import { thresholdsBySteps } from '@shared/auction/thresholds'
import { profileWeight, type Instance, type Point, type Totals } from '@shared/auction/instance'
import { firstTradable } from '@shared/auction/payoffs'
import type { ListedRule } from '@shared/auction/rule'
import { Lines } from '@shared/grids/lines'
import { indicesOf } from '@shared/grids/profiles'
import { quotient, quotients } from '@shared/numbers/exact'
import type { Limits } from '../core/limits'
import type { Candidate, Direction } from '../core/mechanisms'
import { gridRounding } from '../core/rounding'

/** A level for each cell. A byte holds `LIMITS.slots`. */
export type Levels = Uint8Array

export const NO_CELL = -1

export class Grid {
  readonly lines: Lines
  readonly bidders: number
  readonly cells: number
  readonly rounding: number
  /** Of each profile. */
  readonly chances: Float64Array
  /** By level: the size, and how many cells of a profile may have it. */
  readonly sizes: Float64Array
  readonly room: number[]
  /** The cells of each line, rising, and each cell's neighbours there. */
  readonly cellsOf: Int32Array[]
  readonly up: Int32Array
  readonly down: Int32Array
  /** What a size of 1 in each cell adds to the totals, exactly and as the nearest doubles. */
  readonly exact: Totals[]
  readonly welfare: Float64Array
  readonly revenue: Float64Array
  /** Only values that trade at a loss are kept out. Neither limit of any set falls along a line. */
  readonly unlimited: Limits<Levels>
  /** The revenue of a step of height 1 whose threshold is this cell. */
  private readonly earned: Float64Array
  /** From each level to each higher one. */
  private readonly rises: Float64Array[]
  private readonly known: WeakMap<Candidate, Levels> = new WeakMap()

  constructor(readonly instance: Instance) {
    const { shape, bidders, lots, totalWeight, valueScale } = instance
    const lines = (this.lines = new Lines(shape))
    const count = (this.bidders = bidders.length)
    const cells = (this.cells = lines.profiles * count)
    const sizes = [0n, ...lots.steps.map(({ size }) => size)]
    this.rounding = gridRounding(cells, lots.steps.length)
    this.rises = sizes.map((from) => Float64Array.from(sizes, (to) => quotient(to - from, lots.scale)))
    this.sizes = this.rises[0]
    this.room = [count, ...lots.steps.map((step) => Math.min(count, step.lots))]
    this.up = new Int32Array(cells).fill(NO_CELL)
    this.down = this.up.slice()
    this.welfare = new Float64Array(cells)
    this.revenue = new Float64Array(cells)
    this.earned = new Float64Array(cells)
    this.unlimited = { least: new Uint8Array(cells), greatest: new Uint8Array(cells) }
    this.exact = new Array<Totals>(cells).fill({ welfare: 0n, revenue: 0n })
    const weights = Array.from({ length: lines.profiles }, (_, at) =>
      profileWeight(instance, indicesOf(shape, at)),
    )
    this.chances = quotients(weights, totalWeight)
    const denominator = totalWeight * valueScale
    this.cellsOf = Array.from({ length: lines.count }, (_, line) => {
      const bidder = lines.bidderOf(line)
      const start = lines.start(line)
      const { gains } = bidders[bidder]
      const own = Int32Array.from(gains, (_, at) => (start + at * lines.strides[bidder]) * count + bidder)
      own.forEach((cell, at) => {
        this.up[cell] = own[at + 1] ?? NO_CELL
        this.down[cell] = own[at - 1] ?? NO_CELL
      })
      const lowest = firstTradable(bidders[bidder])
      for (let at = own.length - 1, tail = 0n, earnedAbove = 0n; at >= lowest; at--) {
        const cell = own[at]
        const weight = weights[this.profileOf(cell)]
        const earned = (tail += weight) * gains[at]
        this.exact[cell] = { welfare: weight * gains[at], revenue: earned - earnedAbove }
        this.welfare[cell] = quotient(this.exact[cell].welfare, denominator)
        this.revenue[cell] = quotient(this.exact[cell].revenue, denominator)
        this.earned[cell] = quotient(earned, denominator)
        this.unlimited.greatest[cell] = lots.steps.length
        earnedAbove = earned
      }
      return own
    })
  }

  /** How many levels there are, "no lot" included. */
  get width(): number {
    return this.sizes.length
  }

  profileOf(cell: number): number {
    return Math.floor(cell / this.bidders)
  }

  /** What a size of 1 in each cell adds in a direction. */
  worthIn({ welfare, revenue }: Direction): Float64Array {
    return this.welfare.map((own, cell) => welfare * own + revenue * this.revenue[cell])
  }

  /** How far a size of 1 in a cell moves the totals. */
  stakeAt(cell: number): number {
    return this.welfare[cell] + Math.abs(this.revenue[cell])
  }

  score(levels: Levels): Point {
    const { down, sizes, rises } = this
    let welfare = 0
    let revenue = 0
    for (let cell = 0; cell < levels.length; cell++) {
      const level = levels[cell]
      if (level === 0) continue
      welfare += sizes[level] * this.welfare[cell]
      revenue += rises[down[cell] === NO_CELL ? 0 : levels[down[cell]]][level] * this.earned[cell]
    }
    return { welfare, revenue }
  }

  /** The levels are kept, so they must not change afterwards. */
  candidate(levels: Levels): Candidate {
    const candidate = { ...this.score(levels), rule: () => this.ruleOf(levels) }
    this.known.set(candidate, levels)
    return candidate
  }

  ruleOf(levels: Levels): ListedRule {
    const { count } = this.lines
    const thresholds = new Uint16Array((this.width - 1) * count)
    this.cellsOf.forEach((own, line) => {
      for (let step = 0, at = 0; step < this.width - 1; step++) {
        while (at < own.length && levels[own[at]] <= step) at++
        thresholds[step * count + line] = at
      }
    })
    return { kind: 'thresholds', thresholds }
  }

  levelsOf(candidate: Candidate): Levels {
    let levels = this.known.get(candidate)
    if (levels) return levels
    const thresholds = thresholdsBySteps(this.instance, this.lines, candidate.rule())
    levels = new Uint8Array(this.cells)
    for (let at = 0; at < thresholds.length; at++)
      for (const cell of this.cellsOf[at % this.lines.count].subarray(thresholds[at])) levels[cell]++
    this.known.set(candidate, levels)
    return levels
  }
}
