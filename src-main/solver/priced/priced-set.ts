// Branching wherever prices give the bounds. A set is limits on the choices that make up a mechanism. It is cut on
// one choice: where the LP's solution is a fraction, or where the two ends of a dent differ most.
//
// Invariant: the parts of a cut reach every pair of totals that the set does. Each part narrows a limit, so
// branching ends, though maybe only after exponentially many steps.
import { isWithin, type Choices, type Limits } from '../core/limits'
import type { Best, Candidate, Direction, Sink, Subset } from '../core/mechanisms'

/** Narrows limits, in place, to those of one part. */
export type Decision<T extends Choices> = (limits: Limits<T>) => void

/** Gives the decisions that part a set with these limits. */
export type Cut<T extends Choices> = (limits: Limits<T>) => Decision<T>[]

export interface Priced<T extends Choices> extends Omit<Best, 'branch'> {
  /** Where the LP's solution is no mechanism. */
  cut?: Cut<T>
}

/** The searches of one market: over thresholds for one item, and over levels for lots. */
export interface PricedSearch<T extends Choices> {
  /** Only trades at a loss are kept out. */
  readonly unlimited: Limits<T>
  best(direction: Direction, tolerance: number, limits: Limits<T>, mayUseLP?: boolean): Priced<T>
  /** A mechanism that is at least as good in the direction, by local search alone. */
  improved(direction: Direction, candidate: Candidate): Candidate
  blend(p: Candidate, q: Candidate, sink: Sink): void
  choicesOf(candidate: Candidate): T
  cutBetween(first: T, second: T): Cut<T> | undefined
}

export class PricedSet<T extends Choices> implements Subset {
  readonly isCostly: boolean = true

  /** Limits for each set would fill the memory, so a set keeps its decision, and all share the `latest` limits. */
  constructor(
    private readonly search: PricedSearch<T>,
    private readonly origin?: { parent: PricedSet<T>; decision: Decision<T> },
    private readonly latest: { set?: PricedSet<T>; limits?: Limits<T> } = {},
  ) {}

  best(direction: Direction, tolerance: number): Best {
    const { cut, ...best } = this.search.best(direction, tolerance, this.limits)
    return { ...best, branch: cut && (() => this.partsAt(cut)) }
  }

  blend(p: Candidate, q: Candidate, sink: Sink): void {
    this.search.blend(p, q, sink)
  }

  contains(candidate: Candidate): boolean {
    return isWithin(this.limits, this.search.choicesOf(candidate))
  }

  split(p: Candidate, q: Candidate): Subset[] | undefined {
    const { search } = this
    const cut = search.cutBetween(search.choicesOf(p), search.choicesOf(q))
    return cut && this.partsAt(cut)
  }

  private partsAt(cut: Cut<T>): Subset[] {
    const { search, latest } = this
    return cut(this.limits).map((decision) => new PricedSet(search, { parent: this, decision }, latest))
  }

  private get limits(): Limits<T> {
    const { latest } = this
    if (latest.set === this) return latest.limits!
    const { least, greatest } = this.search.unlimited
    const limits = { least: least.slice() as T, greatest: greatest.slice() as T }
    for (let origin = this.origin; origin; origin = origin.parent.origin) origin.decision(limits)
    latest.set = this
    latest.limits = limits
    return limits
  }
}
