import { stepReached, thresholdsAt } from '../auction/thresholds'
import type { Instance } from '../auction/instance'
import { isOneItem } from '../auction/lots'
import type { Price, Round } from '../auction/round'
import { NO_WINNER, scoresAt, type ListedRule, type TruthfulRule } from '../auction/rule'
import { auctioneerFor, type Auctioneer } from '../auction/run'
import { listedForm } from '../auction/simple'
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

/** One of the plane's two bidders: their thresholds, step by step, on each of their lines. */
class AxisLines {
  private readonly charges: number[][] = []
  private readonly prices: Price[] = []

  constructor(
    private readonly bidder: number,
    /** As positions among their values. */
    readonly thresholds: number[][],
    private readonly roundOn: (line: number) => Round,
  ) {}

  step(line: number, position: number): number {
    return stepReached(this.thresholds[line], position)
  }

  /** Of the item, on a line where they can win it. */
  price(line: number): Price {
    return (this.prices[line] ??= this.roundOn(line).price(this.bidder, 0)!)
  }

  private charge(line: number, step: number): number {
    return ((this.charges[line] ??= [])[step + 1] ??= this.roundOn(line).charge(this.bidder, step))
  }

  differsFrom(other: AxisLines, line: number, position: number): boolean {
    const step = this.step(line, position)
    return step !== other.step(line, position) || this.charge(line, step) !== other.charge(line, step)
  }
}

interface Sale {
  winner: number
  price?: Price
}

/** One plane of a rule's matrix, made on demand from its lines. The whole matrix is never held. */
export class Slice {
  readonly rows: number
  readonly columns: number
  /** The row bidder has a line in each column, and the column bidder in each row. */
  readonly rowBidderLines: AxisLines
  readonly columnBidderLines: AxisLines
  private readonly listed: ListedRule
  private readonly run: Auctioneer
  private readonly bystanderSales = new Map<Int32Array[], Map<number, Sale>>()

  constructor(
    readonly instance: Instance,
    readonly rule: TruthfulRule,
    readonly axes: Axes,
  ) {
    const { rowBidder, columnBidder } = axes
    const lines = new Lines(instance.shape)
    this.listed = listedForm(instance, rule)
    this.run = auctioneerFor(instance, rule)
    ;[this.rows, this.columns] = sizeOf(instance.shape, axes)
    const thresholdsFor = (bidder: number | undefined, row: number, column: number): number[] =>
      bidder === undefined
        ? instance.lots.steps.map(() => 1)
        : thresholdsAt(instance, lines, this.listed, profileAt(axes, row, column))(bidder)
    const inColumns = Array.from({ length: this.columns }, (_, column) => thresholdsFor(rowBidder, 0, column))
    const inRows = Array.from({ length: this.rows }, (_, row) => thresholdsFor(columnBidder, row, 0))
    this.rowBidderLines = new AxisLines(rowBidder, inColumns, (column) => this.round(0, column))
    this.columnBidderLines = new AxisLines(columnBidder ?? rowBidder, inRows, (row) => this.round(row, 0))
  }

  round(row: number, column: number): Round {
    return this.run({ profile: profileAt(this.axes, row, column) })
  }

  /** For one item, as is `price`. */
  winner(row: number, column: number): number {
    const { axes } = this
    if (row >= this.rowBidderLines.thresholds[column][0]) return axes.rowBidder
    if (column >= this.columnBidderLines.thresholds[row][0]) return axes.columnBidder!
    return axes.profile.length <= 2 ? NO_WINNER : this.bystanderSale(row, column).winner
  }

  /** Undefined for no sale. */
  price(row: number, column: number): Price | undefined {
    const winner = this.winner(row, column)
    if (winner === NO_WINNER) return undefined
    if (winner === this.axes.rowBidder) return this.rowBidderLines.price(column)
    if (winner === this.axes.columnBidder) return this.columnBidderLines.price(row)
    return this.bystanderSale(row, column).price
  }

  /** Where neither of the two wins by score, only the better of them matters, so a map's many cells share few rounds. */
  private bystanderSale(row: number, column: number): Sale {
    const { axes, listed } = this
    const sell = (): Sale => {
      const round = this.round(row, column)
      const { winner } = round
      return { winner, price: winner === NO_WINNER ? undefined : round.price(winner, 0) }
    }
    if (listed.kind === 'thresholds') return sell()
    const table = scoresAt(listed, (bidder) =>
      bidder === axes.rowBidder ? row : bidder === axes.columnBidder ? column : axes.profile[bidder],
    )
    const rank = (bidder: number, position: number): number => table[bidder][position] * table.length - bidder
    const better = Math.max(rank(axes.rowBidder, row), rank(axes.columnBidder!, column))
    if (!this.bystanderSales.has(table)) this.bystanderSales.set(table, new Map())
    const sales = this.bystanderSales.get(table)!
    if (!sales.has(better)) sales.set(better, sell())
    return sales.get(better)!
  }

  /** Whether anyone gets or pays something else. */
  differsFrom(other: Slice, row: number, column: number): boolean {
    if (isOneItem(this.instance.lots))
      return (
        this.winner(row, column) !== other.winner(row, column) ||
        this.price(row, column)?.amount !== other.price(row, column)?.amount
      )
    const own = this.round(row, column)
    const others = other.round(row, column)
    return own.steps.some(
      (step, bidder) => step !== others.steps[bidder] || own.charge(bidder) !== others.charge(bidder),
    )
  }

  /** The same of the plane's two bidders only, which is quick enough for every cell of a map. */
  pairDiffersFrom(other: Slice, row: number, column: number): boolean {
    return (
      this.rowBidderLines.differsFrom(other.rowBidderLines, column, row) ||
      this.columnBidderLines.differsFrom(other.columnBidderLines, row, column)
    )
  }
}
