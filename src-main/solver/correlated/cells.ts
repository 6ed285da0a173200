import type { Limits } from '../core/limits'
import type { Direction } from '../core/mechanisms'
import type { LineTable } from '../lines/line-table'

/** The score of a threshold that is ruled out. It is finite, so that differences of two are numbers. */
export const RULED_OUT = -1e300

/** A cell is a line at one threshold. These flat tables of them serve the inner loops. */
export class Cells {
  readonly bidders: number
  readonly count: number
  /** The cell of each line at threshold 0, then `count`. A line's last cell is "never". */
  readonly first: Int32Array
  readonly lineOf: Int32Array
  readonly profileOf: Int32Array
  /** For each profile, every bidder's cell on it. */
  readonly onProfile: Int32Array
  /** The weighted score of each cell, as last aimed. */
  readonly scores: Float64Array
  readonly unlimited: Limits
  /** A profile that one line must win lies under every other line's `least`, so `greatest` is always a mechanism. */
  limits: Limits
  private readonly welfare: Float64Array
  private readonly revenue: Float64Array

  constructor(readonly table: LineTable) {
    const { lines, bidderOf, startOf } = table
    const bidders = (this.bidders = lines.shape.length)
    this.count = bidders * lines.profiles + lines.count
    this.first = new Int32Array(lines.count + 1)
    this.lineOf = new Int32Array(this.count)
    this.profileOf = new Int32Array(this.count)
    this.onProfile = new Int32Array(bidders * lines.profiles)
    this.scores = new Float64Array(this.count)
    this.welfare = new Float64Array(this.count)
    this.revenue = new Float64Array(this.count)
    this.limits = this.unlimited = { least: table.least, greatest: lines.noSale() }
    for (let line = 0, cell = 0; line < lines.count; line++) {
      const bidder = bidderOf[line]
      for (let position = 0; position < lines.shape[bidder]; position++) {
        const profile = startOf[line] + position * lines.strides[bidder]
        this.lineOf[cell] = line
        this.profileOf[cell] = profile
        this.onProfile[profile * bidders + bidder] = cell
        this.welfare[cell] = table.welfare(line, position)
        this.revenue[cell] = table.revenue(line, position)
        cell++
      }
      this.lineOf[cell] = line
      this.first[line + 1] = ++cell
    }
  }

  aim(direction: Direction, limits: Limits): void {
    const { first, scores, welfare, revenue } = this
    const { least, greatest } = (this.limits = limits)
    const onWelfare = direction.welfare
    const onRevenue = direction.revenue
    scores.fill(RULED_OUT)
    for (let line = 0; line < least.length; line++) {
      const last = first[line] + greatest[line]
      for (let cell = first[line] + least[line]; cell <= last; cell++)
        scores[cell] = onWelfare * welfare[cell] + onRevenue * revenue[cell]
    }
  }

  total(thresholds: Uint16Array): number {
    const { first, scores } = this
    let total = 0
    for (let line = 0; line < thresholds.length; line++) total += scores[first[line] + thresholds[line]]
    return total
  }
}
