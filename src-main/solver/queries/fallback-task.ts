// No one search is the quickest on every market. So after a head start, the same question is also put to a
// second engine: an alternative of our own if there is one, and in the end one that takes HiGHS's word,
// whose cutting planes finish a few markets that our branching does not. That one shares mechanisms with our
// own search, but never a bound, and `merge` keeps apart what each has shown.
import { BudgetError, type Clock, type Steps, type Task } from '../core/task'
import type { Engine } from '../search/engine'

/** Seconds that the first search has to itself, and the most that this may be of a short time limit. */
const HEAD_START = { seconds: 3, share: 1 / 4 }
/** From then on it gets this much time for each second that the second gets. */
const OWN_SHARE = 1 / 4
/** Seconds that it gets after HiGHS has finished. With HiGHS's mechanisms it often finishes too. */
const LAST_TRY_SECONDS = 1

export interface Question<T, Search extends Task<T>> {
  taskOf(engine: Engine): Search
  /** Whether an answer is as good as was asked for. */
  suffices(answer: T): boolean
  /** The better of two answers, each of which says what it rests on. */
  better(first: T, second: T): T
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
  private merged?: () => T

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
    if (!engine.alternative && !engine.trusting) return yield* this.own.steps()
    const own = new Run(this.own.steps(), clock)
    yield* own.goOn(this.headStart)
    if (own.refusal && engine.isTooLargeForExact) throw own.refusal
    if (!this.suffices(own)) {
      const alternative = engine.alternative?.()
      try {
        const second = new Run(yield* this.secondSteps(alternative), clock)
        yield* this.takeTurns(own, second)
        if (!second.refusal && question.suffices(this.answer())) {
          if (!alternative) yield* own.goOn(LAST_TRY_SECONDS)
          // What our own search found in that time may have shown HiGHS wrong.
          if (question.suffices(this.answer())) return
        }
      } finally {
        alternative?.dispose?.()
      }
    }
    yield* own.goOn()
    if (own.refusal) throw own.refusal
  }

  answer(): T {
    return this.merged?.() ?? this.own.answer()
  }

  private suffices(own: Run): boolean {
    return !own.refusal && this.question.suffices(this.own.answer())
  }

  private *secondSteps(alternative: Engine | undefined): Steps<Steps> {
    const { question, own } = this
    if (alternative) {
      const task = new FallbackTask(alternative, question, this.clock, this.headStart)
      this.merged = () => question.better(own.answer(), task.answer())
      return task.steps()
    }
    const trusting = question.taskOf(yield* this.engine.trusting!())
    this.merged = () => question.merge(own, trusting)
    return trusting.steps()
  }

  /** Until the second search ends, or the first has its answer. */
  private *takeTurns(own: Run, second: Run): Steps {
    const before = own.seconds
    while (!second.isOver) {
      const next = !own.isOver && own.seconds - before < OWN_SHARE * second.seconds ? own : second
      next.step()
      if (next === own && own.isOver && this.suffices(own)) return
      yield
    }
  }
}
