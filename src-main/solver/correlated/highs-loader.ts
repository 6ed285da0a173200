import type { Highs } from 'highs'
import type { Clock } from '../core/task'

/** HiGHS's tolerances are absolute, about 10⁻⁷. With the LP's optimum scaled to this, they are under our margins. */
export const LP_SCALE = 1e6

let highsModule: Promise<Highs> | undefined

/** HiGHS for one task. Most tasks never need it, so it is loaded between two steps. */
export class HighsLoader {
  private loaded?: Highs
  private loading?: Promise<void>

  constructor(protected readonly clock: Clock) {}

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
}
