import type { Instance } from '../auction/instance'
import { NO_WINNER, scoresAt, thresholdAt, winnerAt, type Rule } from '../auction/rule'
import { Lines } from '../grids/lines'
import type { Profile } from '../grids/profiles'

/** Two bidders' values as rows and columns, with everyone else's as in `profile`. */
export interface Axes {
  rowBidder: number
  /** Absent in a market of one. */
  columnBidder?: number
  profile: Profile
}

export function firstAxes(shape: readonly number[]): Axes {
  return { rowBidder: 0, columnBidder: shape.length > 1 ? 1 : undefined, profile: shape.map(() => 0) }
}

export function profileAt({ rowBidder, columnBidder, profile }: Axes, row: number, column: number): number[] {
  return profile.map((position, bidder) =>
    bidder === rowBidder ? row : bidder === columnBidder ? column : position,
  )
}

export function sizeOf(
  shape: readonly number[],
  { rowBidder, columnBidder }: Axes,
): [rows: number, columns: number] {
  return [shape[rowBidder], columnBidder === undefined ? 1 : shape[columnBidder]]
}

/** One plane of a rule's matrix, made on demand from its lines. The whole matrix is never held. */
export class Slice {
  readonly lines: Lines
  readonly rows: number
  readonly columns: number
  /** The row bidder's threshold in each column, and the column bidder's in each row. */
  readonly rowBidderThresholds: number[]
  readonly columnBidderThresholds: number[]
  private readonly bystanderWinners = new Map<Int32Array[], number>()

  constructor(
    readonly instance: Instance,
    readonly rule: Rule,
    readonly axes: Axes,
  ) {
    const { rowBidder, columnBidder } = axes
    this.lines = new Lines(instance.shape)
    ;[this.rows, this.columns] = sizeOf(instance.shape, axes)
    this.rowBidderThresholds = Array.from({ length: this.columns }, (_, column) =>
      thresholdAt(this.lines, rule, rowBidder, profileAt(axes, 0, column)),
    )
    this.columnBidderThresholds = Array.from({ length: this.rows }, (_, row) =>
      columnBidder === undefined ? 1 : thresholdAt(this.lines, rule, columnBidder, profileAt(axes, row, 0)),
    )
  }

  winner(row: number, column: number): number {
    const { axes, rule } = this
    if (row >= this.rowBidderThresholds[column]) return axes.rowBidder
    if (column >= this.columnBidderThresholds[row]) return axes.columnBidder!
    if (axes.profile.length <= 2) return NO_WINNER
    if (rule.kind === 'thresholds') return winnerAt(this.lines, rule, profileAt(axes, row, column))
    // When neither of the two wins, the rest is settled by the table alone.
    const table = scoresAt(rule, (bidder) =>
      bidder === axes.rowBidder ? row : bidder === axes.columnBidder ? column : axes.profile[bidder],
    )
    if (!this.bystanderWinners.has(table)) {
      this.bystanderWinners.set(table, winnerAt(this.lines, rule, profileAt(axes, row, column)))
    }
    return this.bystanderWinners.get(table)!
  }

  /** What the winner pays; zero for no sale. */
  price(row: number, column: number): number {
    const { axes } = this
    const winner = this.winner(row, column)
    if (winner === NO_WINNER) return 0
    const { values } = this.instance.bidders[winner]
    if (winner === axes.rowBidder) return values[this.rowBidderThresholds[column]]
    if (winner === axes.columnBidder) return values[this.columnBidderThresholds[row]]
    return values[thresholdAt(this.lines, this.rule, winner, profileAt(axes, row, column))]
  }

  differsFrom(other: Slice, row: number, column: number): boolean {
    return (
      this.winner(row, column) !== other.winner(row, column) ||
      this.price(row, column) !== other.price(row, column)
    )
  }
}
