// The linear program of a market with lots, on HiGHS. A column says that a cell has a step or more. A profile
// may overdraw its lots at a high fine, so the program always has a solution, and limits that no mechanism
// keeps show as prices at which the bound is negative.
//
// Nothing that HiGHS returns is used as it is: prices go to `boundAt`, and the solution to `deal`.
import type { ModelData } from 'highs'
import type { Clock } from '../core/task'
import { LinearProgram, LP_SCALE } from '../priced/highs'
import { NO_CELL, type Grid } from './grid'
import type { Subproblem, Prices } from './prices'

/** The fine for one lot too many, as a multiple of the program's optimum. */
const FINE = 8

export class Relaxation extends LinearProgram {
  protected readonly presolve = 'off'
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

  /** `size` is about the optimum. `shares` are by cell and then step: how often the cell has that step or more. */
  solve(
    { worth, limits }: Subproblem,
    size: number,
  ): { prices: Prices; shares: Float64Array; unfinished: boolean } {
    const { grid, steps, columns, counts } = this
    const scale = LP_SCALE / size
    const costs = new Float64Array(columns).fill(-FINE * LP_SCALE)
    const lower = new Float64Array(columns)
    const upper = new Float64Array(columns).fill(grid.bidders)
    for (let cell = 0; cell < grid.cells; cell++) {
      for (let step = 0; step < steps; step++) {
        const column = cell * steps + step
        costs[column] = scale * worth[cell] * (grid.sizes[step + 1] - grid.sizes[step])
        lower[column] = Number(step < limits.least[cell])
        upper[column] = Number(step < limits.greatest[cell])
      }
    }
    const { shares, priceOf, unfinished } = this.resolve(costs, scale, lower, upper)
    const prices = new Float64Array(grid.lines.profiles * grid.width)
    for (let row = 0; row < counts; row++) prices[row + Math.floor(row / steps) + 1] = priceOf(row)
    return { prices, shares, unfinished }
  }

  protected formulate(): ModelData {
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
    return {
      numCols,
      numRows,
      colCost: new Float64Array(numCols),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      rowLower: new Float64Array(numRows).fill(-Infinity),
      rowUpper,
      matrix: { format: 'csr', numCols, numRows, starts, indices, values },
    }
  }
}
