// Our own branching has no cutting planes, so on a few markets HiGHS finishes where it does not. After a head
// start, the same question is also put to an engine that takes HiGHS's word. The two searches share
// mechanisms, but never a bound, and `merge` keeps apart what each has shown.
import { BudgetError, type Clock, type Steps, type Task } from '../core/task'
import type { Engine } from '../search/engine'

/** Seconds that our own search has to itself, and the most that this may be of a short time limit. */
const HEAD_START = { seconds: 3, share: 1 / 4 }
/** From then on it gets this much time for each second that HiGHS gets. */
const OWN_SHARE = 1 / 4
/** Seconds that it gets after HiGHS has finished. With HiGHS's mechanisms it often finishes too. */
const LAST_TRY_SECONDS = 1

export interface Question<T, Search extends Task<T>> {
  taskOf(engine: Engine): Search
  /** Whether an answer is as good as was asked for. */
  suffices(answer: T): boolean
  merge(own: Search, trusting: Search): T
}

/** Steps that are taken one at a time, and timed. */
class Run {
  seconds: number = 0
  isOver: boolean = false
  refusal?: BudgetError

  constructor(
    private readonly steps: Steps,
    private readonly clock: Clock,
  ) {}

  step(): void {
    const before = this.clock.seconds
    try {
      this.isOver = Boolean(this.steps.next().done)
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error
      this.isOver = true
      this.refusal = error
    }
    this.seconds += this.clock.seconds - before
  }

  *goOn(seconds: number = Infinity): Steps {
    for (const end = this.clock.seconds + seconds; !this.isOver && this.clock.seconds < end;) {
      this.step()
      if (!this.isOver) yield
    }
  }
}

export class FallbackTask<T, Search extends Task<T>> implements Task<T> {
  private readonly own: Search
  private trusting?: Search

  constructor(
    private readonly engine: Engine,
    private readonly question: Question<T, Search>,
    private readonly clock: Clock,
    private readonly headStart: number = Math.min(HEAD_START.seconds, HEAD_START.share * clock.secondsLeft),
  ) {
    this.own = question.taskOf(engine)
  }

  *steps(): Steps {
    const { engine, question, clock } = this
    if (!engine.trusting) return yield* this.own.steps()
    const own = new Run(this.own.steps(), clock)
    const ownSuffices = (): boolean => !own.refusal && question.suffices(this.own.answer())
    yield* own.goOn(this.headStart)
    if (own.refusal && engine.isTooLargeForExact) throw own.refusal
    if (!ownSuffices()) {
      this.trusting = question.taskOf(yield* engine.trusting())
      const trusting = new Run(this.trusting.steps(), clock)
      own.seconds = 0
      while (!trusting.isOver) {
        const next = !own.isOver && own.seconds < OWN_SHARE * trusting.seconds ? own : trusting
        next.step()
        if (next === own && own.isOver && ownSuffices()) return
        yield
      }
      if (!trusting.refusal && question.suffices(this.answer())) {
        yield* own.goOn(LAST_TRY_SECONDS)
        // What our own search found in that time may have shown HiGHS wrong.
        if (question.suffices(this.answer())) return
      }
    }
    yield* own.goOn()
    if (own.refusal) throw own.refusal
  }

  answer(): T {
    return this.trusting ? this.question.merge(this.own, this.trusting) : this.own.answer()
  }
}
