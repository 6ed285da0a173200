// Branch and bound in one direction: the subset with the highest bound is searched, then divided.
//
// Invariant: the open subsets and `closedBound` together bound the whole set, so it may stop at any step. A
// subset that cannot be divided is closed with the bound that it has, which then shows in the gap.
import TinyQueue from 'tinyqueue'
import { weigh, type Best, type Candidate, type Direction, type MechanismSet } from '../core/mechanisms'

/** Branching has no polynomial bound. Past this many searches the gap is left as it is. */
const MAX_SEARCHES = 20_000

interface Open {
  set: MechanismSet
  bound: number
}

export class BestFirst implements Best {
  candidate?: Candidate
  private readonly open: TinyQueue<Open> = new TinyQueue<Open>([], (a, b) => b.bound - a.bound)
  private closedBound: number = 0
  private searches: number = 0

  constructor(
    set: MechanismSet,
    readonly direction: Direction,
    private readonly tolerance: number,
  ) {
    this.open.push({ set, bound: Infinity })
  }

  get bound(): number {
    return Math.max(this.closedBound, this.open.peek()?.bound ?? 0)
  }

  get isDone(): boolean {
    return this.searches >= MAX_SEARCHES || (this.open.peek()?.bound ?? 0) <= this.enough
  }

  private get merit(): number {
    return this.candidate ? weigh(this.direction, this.candidate) : 0
  }

  private get enough(): number {
    return Math.max(this.closedBound, this.merit * (1 + this.tolerance))
  }

  step(): void {
    const { set, bound: inherited } = this.open.pop()!
    const { candidate, bound: own, branch, unfinished } = set.best(this.direction, this.tolerance)
    const bound = Math.min(own, inherited)
    this.searches++
    if (candidate && (!this.candidate || weigh(this.direction, candidate) > this.merit))
      this.candidate = candidate
    const parts = bound <= this.enough ? undefined : unfinished ? [set] : branch?.()
    if (parts) for (const part of parts) this.open.push({ set: part, bound })
    else this.closedBound = Math.max(this.closedBound, bound)
  }
}
