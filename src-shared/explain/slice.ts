import { awardsAt, chargeOf, NO_LOT, stepReached, stepThresholds, type Award } from '../auction/awards'
import type { Instance } from '../auction/instance'
import { isOneItem } from '../auction/lots'
import {
  NEVER_WINS,
  NO_WINNER,
  scoresAt,
  simpleTermsOf,
  thresholdAt,
  winnerAt,
  type Rule,
  type ScoreRule,
} from '../auction/rule'
import { Lines } from '../grids/lines'
import type { Profile } from '../grids/profiles'
import type { NumberStyle } from '../numbers/display'
import { toNumber, type Fraction } from '../numbers/exact'
import { chargeText, thresholdsIn, type ThresholdOf } from './thresholds'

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

  constructor(
    private readonly instance: Instance,
    private readonly bidder: number,
    readonly thresholds: number[][],
    /** In a simple auction. */
    private readonly pricesOn?: (line: number) => Fraction[] | undefined,
  ) {}

  step(line: number, position: number): number {
    return stepReached(this.thresholds[line], position)
  }

  charge(line: number, step: number): number {
    if (step === NO_LOT) return 0
    return ((this.charges[line] ??= [])[step] ??= toNumber(
      chargeOf(this.instance, this.bidder, {
        step,
        thresholds: this.thresholds[line],
        prices: this.pricesOn?.(line),
      }),
    ))
  }

  differsFrom(other: AxisLines, line: number, position: number): boolean {
    const step = this.step(line, position)
    return step !== other.step(line, position) || this.charge(line, step) !== other.charge(line, step)
  }
}

/** One plane of a rule's matrix, made on demand from its lines. The whole matrix is never held. */
export class Slice {
  readonly lines: Lines
  readonly rows: number
  readonly columns: number
  /** The row bidder has a line in each column, and the column bidder in each row. */
  readonly rowBidderLines: AxisLines
  readonly columnBidderLines: AxisLines
  /** Their thresholds for the item, or for the smallest lot. */
  readonly rowBidderThresholds: number[]
  readonly columnBidderThresholds: number[]
  private readonly bystanderWinners = new Map<Int32Array[], number>()
  private readonly simplePrices: Map<number, number>[] = []

  constructor(
    readonly instance: Instance,
    readonly rule: Rule,
    readonly axes: Axes,
  ) {
    const { rowBidder, columnBidder } = axes
    this.lines = new Lines(instance.shape)
    ;[this.rows, this.columns] = sizeOf(instance.shape, axes)
    const thresholdsAt = (bidder: number | undefined, row: number, column: number): number[] => {
      if (bidder === undefined) return instance.lots.steps.map(() => 1)
      const profile = profileAt(axes, row, column)
      return instance.lots.count === 1
        ? [thresholdAt(this.lines, rule, bidder, profile)]
        : stepThresholds(instance, this.lines, rule, bidder, profile)
    }
    const inColumns = Array.from({ length: this.columns }, (_, column) => thresholdsAt(rowBidder, 0, column))
    const inRows = Array.from({ length: this.rows }, (_, row) => thresholdsAt(columnBidder, row, 0))
    const terms = simpleTermsOf(rule)
    this.rowBidderLines = new AxisLines(
      instance,
      rowBidder,
      inColumns,
      terms && ((column) => this.awards(0, column)[rowBidder].prices),
    )
    this.columnBidderLines = new AxisLines(
      instance,
      columnBidder ?? rowBidder,
      inRows,
      terms && ((row) => this.awards(row, 0)[columnBidder ?? rowBidder].prices),
    )
    this.rowBidderThresholds = inColumns.map(([first]) => first)
    this.columnBidderThresholds = inRows.map(([first]) => first)
  }

  /** What every bidder gets, with any lots. */
  awards(row: number, column: number): Award[] {
    return awardsAt(this.instance, this.lines, this.rule, profileAt(this.axes, row, column))
  }

  thresholds(row: number, column: number): ThresholdOf {
    return thresholdsIn(this.instance, this.rule, profileAt(this.axes, row, column), this.awards(row, column))
  }

  /** For one item, as is `price`. */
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
    const { axes, rule } = this
    const winner = this.winner(row, column)
    if (winner === NO_WINNER) return 0
    if (rule.kind === 'scores' && rule.simple) return this.simplePrice(rule, winner, row, column)
    const { values } = this.instance.bidders[winner]
    if (winner === axes.rowBidder) return values[this.rowBidderThresholds[column]]
    if (winner === axes.columnBidder) return values[this.columnBidderThresholds[row]]
    return values[thresholdAt(this.lines, this.rule, winner, profileAt(axes, row, column))]
  }

  /** The best rival's score settles the price, so a map's many cells share few exact sums. */
  private simplePrice({ scores }: ScoreRule, winner: number, row: number, column: number): number {
    const rival = profileAt(this.axes, row, column).reduce(
      (best, position, at) => (at === winner ? best : Math.max(best, scores[at][position])),
      NEVER_WINS,
    )
    const known = (this.simplePrices[winner] ??= new Map())
    if (!known.has(rival)) known.set(rival, toNumber(this.awards(row, column)[winner].prices![0]))
    return known.get(rival)!
  }

  /** A price of this plane as it is shown. */
  priceText(row: number, column: number, style: NumberStyle): string {
    const amount = this.price(row, column)
    return simpleTermsOf(this.rule) ? chargeText(amount, style) : style.price(amount)
  }

  /** Whether anyone gets or pays something else. */
  differsFrom(other: Slice, row: number, column: number): boolean {
    const { instance } = this
    if (isOneItem(instance.lots))
      return (
        this.winner(row, column) !== other.winner(row, column) ||
        this.price(row, column) !== other.price(row, column)
      )
    const others = other.awards(row, column)
    return this.awards(row, column).some(
      (award, bidder) =>
        award.step !== others[bidder].step ||
        !chargeOf(instance, bidder, award).equals(chargeOf(instance, bidder, others[bidder])),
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
