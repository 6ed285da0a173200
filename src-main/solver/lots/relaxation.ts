// The linear program of a market with lots, on HiGHS. A column says that a cell has a step or more. A profile
// may overdraw its lots at a high fine, so the program always has a solution, and limits that no mechanism
// keeps show as prices at which the bound is negative.
//
// Nothing that HiGHS returns is used as it is: prices go to `boundAt`, and the solution to `deal`.
import type { Highs, Model } from 'highs'
import type { Clock } from '../core/task'
import { HighsLoader, LP_SCALE } from '../correlated/highs-loader'
import { NO_CELL, type Grid } from './grid'
import type { Aim, Prices } from './prices'

/** The fine for one lot too many, as a multiple of the program's optimum. */
const FINE = 8
/** Seconds. A cancel waits for the slice, and the program goes on from where it stopped. */
const SLICE = { least: 0.01, most: 0.5 }

export interface Relaxed {
  prices: Prices
  /** By cell and then step, the share of the solution in which the cell has that step or more. */
  reached: Float64Array
  unfinished: boolean
}

export class Relaxation extends HighsLoader {
  private model?: Model
  private readonly steps: number
  private readonly columns: number
  /** The first rows, one for each profile and step, count the lots. Each has a column for its overdraft. */
  private readonly counts: number

  constructor(
    private readonly grid: Grid,
    clock: Clock,
  ) {
    super(clock)
    this.steps = grid.width - 1
    this.counts = grid.lines.profiles * this.steps
    this.columns = grid.cells * this.steps + this.counts
  }

  /** Solves from the last basis. `size` is about the optimum. Stopped early, its prices still give a bound. */
  solve({ worth, limits }: Aim, size: number): Relaxed {
    const { grid, steps, columns, counts, highs } = this
    const model = (this.model ??= this.formulate(highs))
    const scale = LP_SCALE / size
    const costs = new Float64Array(columns).fill(-FINE * LP_SCALE)
    const lower = new Float64Array(columns)
    const upper = new Float64Array(columns).fill(grid.bidders)
    for (let cell = 0; cell < grid.cells; cell++) {
      for (let step = 0; step < steps; step++) {
        const column = cell * steps + step
        costs[column] = scale * worth[cell] * (grid.sizes[step + 1] - grid.sizes[step])
        lower[column] = Number(step < limits.least[cell])
        upper[column] = Number(step < limits.most[cell])
      }
    }
    const all = { kind: 'range', from: 0, to: columns - 1 } as const
    model.changeColsCost(all, costs)
    model.changeColsBounds(all, lower, upper)
    model.zeroAllClocks()
    const seconds = Math.max(SLICE.least, Math.min(SLICE.most, this.clock.secondsLeft))
    model.options.set({ output_flag: false, presolve: 'off', time_limit: seconds })
    const { modelStatus } = model.run()
    const { colValue, rowDual } = model.getSolution()
    const prices = new Float64Array(grid.lines.profiles * grid.width)
    for (let row = 0; row < counts; row++)
      if (rowDual[row] > 0 && rowDual[row] < Infinity)
        prices[row + Math.floor(row / steps) + 1] = rowDual[row] / scale
    return { prices, reached: colValue, unfinished: modelStatus === highs.constants.modelStatus.timeLimit }
  }

  dispose(): void {
    this.model?.dispose()
  }

  private formulate(highs: Highs): Model {
    const { grid, steps, columns: numCols, counts } = this
    const starts = [0]
    const indices: number[] = []
    const values: number[] = []
    const rowUpper: number[] = []
    const addRow = (entries: [column: number, value: number][], most: number): void => {
      for (const [column, value] of entries) {
        indices.push(column)
        values.push(value)
      }
      starts.push(indices.length)
      rowUpper.push(most)
    }
    const atMost = (column: number, other: number): [number, number][] => [
      [column, 1],
      [other, -1],
    ]
    for (let row = 0; row < counts; row++) {
      const first = Math.floor(row / steps) * grid.bidders
      const step = row % steps
      const holders = Array.from({ length: grid.bidders }, (_, bidder) => (first + bidder) * steps + step)
      const entries = holders.flatMap((column) =>
        atMost(column, column + 1).slice(0, step + 1 < steps ? 2 : 1),
      )
      addRow([...entries, [numCols - counts + row, -1]], grid.room[step + 1])
    }
    for (let cell = 0; cell < grid.cells; cell++) {
      for (let step = 0; step < steps; step++) {
        const column = cell * steps + step
        if (step > 0) addRow(atMost(column, column - 1), 0)
        if (grid.up[cell] !== NO_CELL) addRow(atMost(column, grid.up[cell] * steps + step), 0)
      }
    }
    const numRows = rowUpper.length
    return highs.createModel({
      numCols,
      numRows,
      sense: highs.constants.objectiveSense.maximize,
      colCost: new Float64Array(numCols),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      rowLower: new Float64Array(numRows).fill(-Infinity),
      rowUpper,
      matrix: { format: 'csr', numCols, numRows, starts, indices, values },
    })
  }
}
