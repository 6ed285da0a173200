import type { Direction } from '../core/mechanisms'
import type { Constraints } from './constraints'

/** The search leaps between far branches, and keeps this many states to land on. Each is under a megabyte. */
const MAX_SAVED = 32
/** A turn of the direction from one axis to the other takes about as many pivots as this many changed constraints. */
const CONSTRAINTS_PER_TURN = 20

interface Saved {
  constraints: Constraints
  direction: Direction
  state: Float64Array
}

function distance(saved: Saved, constraints: Constraints, direction: Direction): number {
  const { ranges, verdicts } = saved.constraints
  const shared = ranges.filter((range) => constraints.ranges.includes(range)).length
  const changed =
    ranges.length + constraints.ranges.length - 2 * shared + Number(verdicts !== constraints.verdicts)
  return changed + CONSTRAINTS_PER_TURN * Math.abs(saved.direction.welfare - direction.welfare)
}

/** Recent states of the core's program, so that each solve can start from the one most like it. */
export class WarmStarts {
  private readonly saved: Saved[] = []

  constructor(private readonly state: Float64Array) {}

  restore(constraints: Constraints, direction: Direction): void {
    let nearest = this.saved.length - 1
    let least = Infinity
    for (let at = nearest; at >= 0; at--) {
      const away = distance(this.saved[at], constraints, direction)
      if (away >= least) continue
      least = away
      nearest = at
    }
    if (nearest < this.saved.length - 1) this.state.set(this.saved[nearest].state)
  }

  save(constraints: Constraints, direction: Direction): void {
    const state =
      this.saved.length < MAX_SAVED ? new Float64Array(this.state.length) : this.saved.shift()!.state
    state.set(this.state)
    this.saved.push({ constraints, direction, state })
  }
}
