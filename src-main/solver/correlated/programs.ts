import type { Model, ModelData } from 'highs'
import { MILP_FEASIBILITY, MILP_SMALLEST_COEFFICIENT } from '../core/rounding'
import type { Clock } from '../core/task'
import type { LineTable } from '../lines/line-table'
import { LinearProgram, LP_SCALE } from '../priced/highs'
import { Formulation } from './formulation'

/** HiGHS's `primal_solution_status` when it has a solution. */
const FEASIBLE_SOLUTION = 2

const MILP_OPTIONS = {
  output_flag: false,
  mip_abs_gap: 0,
  mip_feasibility_tolerance: MILP_FEASIBILITY,
  small_matrix_value: MILP_SMALLEST_COEFFICIENT,
  // The LP is nearly whole and a good start is given. These cost more than they save, and overrun time limits.
  presolve: 'off',
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
}

export interface Row {
  coefficients: Float64Array
  least: number
  /** If set, the row must reach a factor that the program maximises, in place of `least`. */
  isScaled?: boolean
}

export interface IntegerProgram {
  /** Absent to maximise the factor of the scaled rows. */
  costs?: Float64Array
  rows?: Row[]
  allowed?: (column: number) => boolean
  mustSell?: (profile: number) => boolean
  start?: Uint16Array
  gap: number
  seconds: number
}

export interface IntegerSolution {
  thresholds?: Uint16Array
  /** Minus infinity when nothing is feasible, infinity when nothing is known. */
  bound: number
  finished: boolean
}

/** The LP and the MILPs of one market, on HiGHS. Every solution is rebuilt as a mechanism before it is used. */
export class Programs extends LinearProgram {
  protected readonly presolve = 'choose'
  private formulated?: Formulation

  constructor(
    readonly table: LineTable,
    clock: Clock,
  ) {
    super(clock)
  }

  /** Most independent markets are settled without it. */
  get formulation(): Formulation {
    return (this.formulated ??= new Formulation(this.table))
  }

  /** Solves the LP with no threshold under `least`. `size` is about its optimum. */
  relax(
    amount: (line: number, threshold: number) => number,
    least: Uint16Array,
    size: number,
  ): { wins: Float64Array; prices: Float64Array; unfinished: boolean } {
    const { formulation } = this
    const scale = LP_SCALE / size
    const costs = formulation.coefficients((line, threshold) => scale * amount(line, threshold))
    const upper = new Float64Array(costs.length)
    formulation.columns.forEach(({ line, threshold }, at) => (upper[at] = threshold < least[line] ? 0 : 1))
    const { shares, priceOf, unfinished } = this.resolve(costs, scale, new Float64Array(costs.length), upper)
    const prices = new Float64Array(this.table.lines.profiles).map((_, row) => priceOf(row))
    return { wins: formulation.winsOf(shares), prices, unfinished }
  }

  solve({ costs, rows = [], allowed, mustSell, start, gap, seconds }: IntegerProgram): IntegerSolution {
    const { formulation, highs } = this
    const data = formulation.model
    const { profiles } = formulation.table.lines
    const columns = Array.from({ length: data.numCols }, (_, column) => column)
    const model = highs.createModel({
      ...data,
      sense: highs.constants.objectiveSense.maximize,
      colCost: costs ?? data.colCost,
      colUpper: columns.map((column) => (allowed?.(column) === false ? 0 : data.colUpper[column])),
      rowLower: Array.from(data.rowLower, (least, row) => (row < profiles && mustSell?.(row) ? 1 : least)),
      integrality: columns.map(() => highs.constants.variableType.integer),
    })
    try {
      model.options.set({ ...MILP_OPTIONS, time_limit: this.secondsUpTo(seconds), mip_rel_gap: gap })
      if (!costs) model.addCol(profiles, 0, Infinity, { indices: [], values: [] })
      for (const { coefficients, least, isScaled } of rows) {
        const indices = columns.filter((column) => coefficients[column] !== 0)
        const values = indices.map((column) => coefficients[column])
        if (isScaled)
          model.addRow(0, Infinity, { indices: [...indices, data.numCols], values: [...values, -least] })
        else model.addRow(least, Infinity, { indices, values })
      }
      if (start) model.setSolution({ indices: columns, values: formulation.encode(start) })
      return this.outcomeOf(model, model.run().modelStatus, costs ? 1 : profiles)
    } finally {
      model.dispose()
    }
  }

  protected formulate(): ModelData {
    return this.formulation.model
  }

  private outcomeOf(model: Model, status: number, scale: number): IntegerSolution {
    const { optimal, infeasible, timeLimit } = this.highs.constants.modelStatus
    if (status === infeasible) return { bound: -Infinity, finished: true }
    if (status !== optimal && status !== timeLimit) return { bound: Infinity, finished: true }
    const isFeasible = Number(model.info.get('primal_solution_status')) === FEASIBLE_SOLUTION
    const bound = Number(model.info.get('mip_dual_bound'))
    return {
      thresholds: isFeasible ? this.formulation.round(model.getSolution().colValue) : undefined,
      bound: Number.isFinite(bound) && (isFeasible || bound > 0) ? bound / scale : Infinity,
      finished: status === optimal,
    }
  }
}
