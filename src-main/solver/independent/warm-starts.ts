import type { Direction } from '../core/mechanisms'
import type { Terms } from './terms'

/** The search leaps between far branches, and keeps this many states to land on. Each is under a megabyte. */
const MAX_SAVED = 32
/** A turn of the direction from one axis to the other takes about as many pivots as this many changed terms. */
const TERMS_PER_TURN = 20

interface Saved {
  terms: Terms
  direction: Direction
  state: Float64Array
}

function distance(saved: Saved, terms: Terms, direction: Direction): number {
  const { ranges, verdicts } = saved.terms
  const shared = ranges.filter((range) => terms.ranges.includes(range)).length
  const changed = ranges.length + terms.ranges.length - 2 * shared + Number(verdicts !== terms.verdicts)
  return changed + TERMS_PER_TURN * Math.abs(saved.direction.welfare - direction.welfare)
}

/** Recent states of the core's program, so that each solve can start from the one most like it. */
export class WarmStarts {
  private readonly saved: Saved[] = []

  constructor(private readonly state: Float64Array) {}

  restore(terms: Terms, direction: Direction): void {
    let nearest = this.saved.length - 1
    let least = Infinity
    for (let at = nearest; at >= 0; at--) {
      const away = distance(this.saved[at], terms, direction)
      if (away >= least) continue
      least = away
      nearest = at
    }
    if (nearest < this.saved.length - 1) this.state.set(this.saved[nearest].state)
  }

  save(terms: Terms, direction: Direction): void {
    const state =
      this.saved.length < MAX_SAVED ? new Float64Array(this.state.length) : this.saved.shift()!.state
    state.set(this.state)
    this.saved.push({ terms, direction, state })
  }
}
