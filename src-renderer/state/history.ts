import { shallowReactive } from 'vue'

const MOST_STEPS = 200
const SAME_GESTURE_MILLISECONDS = 1200

/** Undo and redo as lists of snapshots. */
export class History<State> {
  readonly past: State[] = shallowReactive([])
  readonly future: State[] = shallowReactive([])
  private last?: { gesture: string; time: number }

  /** Call with the state before a change. Quick changes in one gesture, such as typing in a cell, make one step. */
  record(before: State, gesture?: string): void {
    const time = performance.now()
    const continues =
      this.last && this.last.gesture === gesture && time - this.last.time < SAME_GESTURE_MILLISECONDS
    this.last = gesture ? { gesture, time } : undefined
    this.future.length = 0
    if (!continues && this.past.push(before) > MOST_STEPS) this.past.shift()
  }

  /** The state to go to, if there is one. */
  travel(direction: 'undo' | 'redo', now: State): State | undefined {
    const [from, to] = direction === 'undo' ? [this.past, this.future] : [this.future, this.past]
    this.last = undefined
    if (from.length > 0) to.push(now)
    return from.pop()
  }
}
