import { shallowReactive } from 'vue'
import type { Screen } from '@shared/api'
import type { Precision } from '@shared/auction/queries'
import type { Draft } from '@shared/design/draft'
import type { InstanceFile } from '@shared/formats/instance-file'
import type { MarketView } from '@shared/workshop/market-view'
import type { Pin } from '@shared/workshop/workshop-file'
import { isSameData, unsharedBytes } from './plain-data'

const MOST_STEPS = 200
/** A step may hold every bidder's table or a whole painting, so the largest markets keep fewer. */
const MOST_BYTES = 32_000_000

export type Direction = 'undo' | 'redo'

/** All of a market that Undo brings back. A game is left out: its bids are sealed, and its results seen. */
export interface Snapshot {
  draft: Draft
  /** What is solved while the draft has problems. */
  lastValid?: InstanceFile
  precision: Precision
  pins: Pin[]
  view: Omit<MarketView, 'game'>
}

export interface Step {
  /** The market on the far side of the step. */
  snapshot: Snapshot
  /** Where it was taken, if Undo should go there. */
  screen?: Screen
  /** Beyond what it shares with the step before. */
  bytes: number
}

/** One market's steps. */
export class History {
  private readonly stacks = { undo: shallowReactive<Step[]>([]), redo: shallowReactive<Step[]>([]) }
  /** The drag, run of keys or typing that the last step is still open to. */
  gesture?: string

  /** The changes of one gesture make one step, or none if they end where they began. */
  record(before: Snapshot, after: Snapshot, screen?: Screen, gesture?: string): void {
    const { undo, redo } = this.stacks
    redo.length = 0
    if (gesture === undefined || gesture !== this.gesture)
      undo.push({ snapshot: before, screen, bytes: unsharedBytes(before, undo.at(-1)?.snapshot) })
    while (undo.length > 1 && this.isOverfull()) undo.shift()
    const isBack = isSameData(undo.at(-1)!.snapshot, after)
    if (isBack) undo.pop()
    this.gesture = isBack ? undefined : gesture
  }

  private isOverfull(): boolean {
    const { undo } = this.stacks
    return undo.length > MOST_STEPS || undo.reduce((sum, { bytes }) => sum + bytes, 0) > MOST_BYTES
  }

  peek(direction: Direction): Step | undefined {
    return this.stacks[direction].at(-1)
  }

  /** Takes the next step, which there must be, and keeps the way back to `now`. */
  travel(direction: Direction, now: Snapshot): Step {
    const step = this.stacks[direction].pop()!
    this.stacks[direction === 'undo' ? 'redo' : 'undo'].push({ ...step, snapshot: now })
    this.gesture = undefined
    return step
  }
}
