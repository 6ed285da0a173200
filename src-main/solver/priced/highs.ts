import type { Highs, Model, ModelData } from 'highs'
import type { Clock } from '../core/task'

/** HiGHS's tolerances are absolute, about 10⁻⁷. With the LP's optimum scaled to this, they are under our margins. */
export const LP_SCALE = 1e6

/** A cancel waits for the slice. The LP goes on from where it stopped. */
const SLICE_SECONDS = 0.5
/** Seconds. HiGHS is always given a positive and finite limit, even when the clock has run out or has none. */
const TIME_LIMIT = { least: 0.01, most: 1e6 }
/** A share this close to 0 or 1 is taken for the LP solver's noise. */
export const LEAST_SHARE = 1e-7

export interface LpSolution {
  shares: Float64Array
  /** Never negative. Any such prices give a bound, even those of a program that was stopped early. */
  priceOf(row: number): number
  unfinished: boolean
}

let highsModule: Promise<Highs> | undefined

/** The linear program of one task, on HiGHS. Most tasks never need it, so it is loaded between two steps. */
export abstract class LinearProgram {
  protected abstract readonly presolve: 'choose' | 'off'
  private loaded?: Highs
  private loading?: Promise<void>
  private model?: Model

  constructor(private readonly clock: Clock) {}

  get isLoaded(): boolean {
    return this.loaded !== undefined
  }

  protected get highs(): Highs {
    if (!this.loaded) throw new Error('HiGHS is not loaded yet')
    return this.loaded
  }

  /** Has HiGHS loaded before the task's next step. False if that was asked for before. */
  load(): boolean {
    if (this.loading) return false
    highsModule ??= import('highs').then(({ default: load }) => load())
    this.clock.awaited = this.loading = highsModule.then((highs) => void (this.loaded = highs))
    // A task that ends first has no use for HiGHS, nor for its failure to load.
    this.loading.catch(() => {})
    return true
  }

  dispose(): void {
    this.model?.dispose()
  }

  protected abstract formulate(): ModelData

  /** Maximises from the last basis. The costs have been multiplied by `scale`, and the prices are not. */
  protected resolve(
    costs: Float64Array,
    scale: number,
    lower: Float64Array,
    upper: Float64Array,
  ): LpSolution {
    const { highs, presolve } = this
    const sense = highs.constants.objectiveSense.maximize
    const model = (this.model ??= highs.createModel({ ...this.formulate(), sense }))
    const all = { kind: 'range', from: 0, to: costs.length - 1 } as const
    model.changeColsCost(all, costs)
    model.changeColsBounds(all, lower, upper)
    model.zeroAllClocks()
    model.options.set({ output_flag: false, presolve, time_limit: this.secondsUpTo(SLICE_SECONDS) })
    const { modelStatus } = model.run()
    const { colValue, rowDual } = model.getSolution()
    return {
      shares: colValue,
      priceOf: (row) => (rowDual[row] > 0 && rowDual[row] < Infinity ? rowDual[row] / scale : 0),
      unfinished: modelStatus === highs.constants.modelStatus.timeLimit,
    }
  }

  protected secondsUpTo(seconds: number): number {
    return Math.max(TIME_LIMIT.least, Math.min(seconds, this.clock.secondsLeft, TIME_LIMIT.most))
  }
}
