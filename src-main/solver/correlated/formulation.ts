// The integer program of a market: choose thresholds so that no profile is sold twice. Its whole solutions
// are the mechanisms. Nothing that a solver returns is used as it is: `round` builds a mechanism from any
// vector, and prices go to `boundAt` (prices.ts). A poor solution only makes them weak.
import type { ModelData } from 'highs'
import type { LineTable } from '../lines/line-table'

/** Above this many values, a bidder's columns of whole tails would make the matrix too dense. */
const LONGEST_TAIL = 32
/** A column with a smaller share of a solution is taken for the solver's noise. */
const LEAST_SHARE = 1e-4

interface Column {
  line: number
  threshold: number
  /** "The threshold is this one or lower", in place of "the threshold is this one". */
  isCumulative: boolean
}

/** Mechanisms as 0/1 columns, one for each line and threshold. The first rows sell each profile at most once. */
export class Formulation {
  readonly columns: Column[] = []
  readonly model: ModelData

  constructor(readonly table: LineTable) {
    const { lines } = table
    const starts = [0]
    const indices: number[] = []
    const values: number[] = []
    const enter = (row: number, value: number): void => {
      indices.push(row)
      values.push(value)
    }
    let rows = lines.profiles
    for (let line = 0; line < lines.count; line++) {
      const never = lines.never(line)
      const isCumulative = never > LONGEST_TAIL
      for (let threshold = 0; threshold < never; threshold++) {
        const end = isCumulative ? threshold + 1 : never
        for (let position = threshold; position < end; position++) enter(this.profileOf(line, position), 1)
        if (isCumulative && threshold > 0) enter(rows++, -1)
        if (isCumulative && end < never) enter(rows, 1)
        starts.push(indices.length)
        this.columns.push({ line, threshold, isCumulative })
      }
    }
    const numCols = this.columns.length
    this.model = {
      numCols,
      numRows: rows,
      colCost: new Float64Array(numCols),
      colLower: new Float64Array(numCols),
      colUpper: Float64Array.from(this.columns, ({ line, threshold }) =>
        Number(threshold >= table.least[line]),
      ),
      rowLower: new Float64Array(rows).fill(-Infinity),
      rowUpper: new Float64Array(rows).fill(1, 0, lines.profiles),
      matrix: { format: 'csc', numCols, numRows: rows, starts, indices, values },
    }
  }

  profileOf(line: number, position: number): number {
    const { table } = this
    return table.startOf[line] + position * table.lines.strides[table.bidderOf[line]]
  }

  /** The coefficients of a total, given what each line adds to it at each threshold. */
  coefficients(amount: (line: number, threshold: number) => number): Float64Array {
    return Float64Array.from(
      this.columns,
      ({ line, threshold, isCumulative }) =>
        amount(line, threshold) - (isCumulative ? amount(line, threshold + 1) : 0),
    )
  }

  encode(thresholds: Uint16Array): number[] {
    return this.columns.map(({ line, threshold, isCumulative }) =>
      Number(isCumulative ? thresholds[line] <= threshold : thresholds[line] === threshold),
    )
  }

  /** A mechanism near a solution, whole or not: takes its surest thresholds first, if their profiles are free. */
  round(solution: Float64Array): Uint16Array {
    const { lines } = this.table
    const thresholds = lines.noSale()
    const sold = new Uint8Array(lines.profiles)
    const shares = this.columns
      .map(({ line, threshold, isCumulative }, at) => {
        return {
          line,
          threshold,
          share: solution[at] - (isCumulative && threshold > 0 ? solution[at - 1] : 0),
        }
      })
      .filter(({ line, threshold, share }) => share > LEAST_SHARE && threshold >= this.table.least[line])
    for (const { line, threshold } of shares.sort((a, b) => b.share - a.share)) {
      const tail = Array.from({ length: lines.never(line) - threshold }, (_, at) =>
        this.profileOf(line, threshold + at),
      )
      if (tail.some((profile) => sold[profile])) continue
      for (const profile of tail) sold[profile] = 1
      thresholds[line] = threshold
    }
    return thresholds
  }

  /** For each column, the share of a solution in which its line wins at its threshold. */
  winsOf(solution: Float64Array): Float64Array {
    const wins = solution.slice()
    this.columns.forEach(({ threshold, isCumulative }, at) => {
      if (!isCumulative && threshold > 0) wins[at] += wins[at - 1]
    })
    return wins
  }
}
