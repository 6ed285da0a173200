import type { Limits } from '../core/limits'
import type { Direction } from '../core/mechanisms'
import { doubtAbout } from '../core/rounding'
import type { LineTable } from '../lines/line-table'
import { createKernel, type Kernel } from './kernel'

// A mechanism is a path from (0, 0) to (rows, columns) (Lemma 3). At (i, j), either bidder 1 gets a
// threshold of i or more on line j and the path moves right, or bidder 2 gets a threshold of j or more
// on line columns + i and the path moves down. A line's best threshold from each position is a running
// maximum, so one backward pass over the cells finds the best path, for any joint distribution. It works
// in doubles: its total is a bound only with a margin, and exact-sweep.ts settles near ties.

/** Finds the best path in a direction, in one pass over the cells. */
export class Sweeper {
  readonly rows: number
  readonly columns: number
  /** Every mechanism that never trades at a loss. */
  readonly unlimited: Limits
  private readonly kernel: Kernel
  // Views of the kernel's memory.
  private readonly scratch: Float64Array
  private readonly limits: Limits
  private readonly thresholds: Uint16Array

  constructor(readonly table: LineTable) {
    const { shape, count, profiles } = table.lines
    const kernel = (this.kernel = createKernel(shape))
    ;[this.rows, this.columns] = shape
    this.unlimited = { least: table.least, greatest: table.lines.noSale() }
    const scratch = kernel.prepare(this.rows, this.columns)
    const lineArray = ({ value }: { value: number }): Uint16Array =>
      new Uint16Array(kernel.memory.buffer, value, count)
    this.scratch = new Float64Array(kernel.memory.buffer, scratch, profiles + count + 1)
    this.limits = { least: lineArray(kernel.LEAST), greatest: lineArray(kernel.GREATEST) }
    this.thresholds = lineArray(kernel.THRESHOLDS)
    this.scratch.set(table.probabilities)
    this.scratch.set(table.gains[1], profiles)
    this.scratch.set(table.gains[0], profiles + this.columns)
    kernel.loadInstance()
  }

  /** The best mechanism within the limits and its weighted total, if there is any. */
  best(direction: Direction, limits: Limits): { thresholds: Uint16Array; total: number } | undefined {
    const total = this.sweep(direction, limits, false)
    if (total === -Infinity) return undefined
    this.kernel.traceBack()
    return { thresholds: this.thresholds.slice(), total }
  }

  /** The most that the rest of a path can add, for each state i · (columns + 1) + j. Valid until the next call. */
  completions(direction: Direction): Float64Array {
    this.sweep(direction, this.unlimited, true)
    return this.scratch
  }

  /**
   * For each line, the stretch in which a path within the doubt of the best can decide it, and the
   * thresholds, falling, that may be best from there.
   */
  nearlyBest(direction: Direction): { first: number; last: number; contenders: number[] }[] {
    const { kernel, limits } = this
    const doubt = doubtAbout(this.sweep(direction, this.unlimited, true), this.table.sumRounding)
    kernel.admitMoves(doubt)
    return Array.from(limits.least, (first, line) => {
      const contenders = new Array<number>(kernel.listContenders(line, doubt))
      for (let at = 0; at < contenders.length; at++) contenders[at] = this.thresholds[at]
      return { first, last: limits.greatest[line], contenders }
    })
  }

  private sweep(direction: Direction, { least, greatest }: Limits, keepCompletions: boolean): number {
    this.limits.least.set(least)
    this.limits.greatest.set(greatest)
    return this.kernel.sweep(direction.welfare, direction.revenue, keepCompletions)
  }
}
