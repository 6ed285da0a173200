import type { Answer } from '@shared/auction/queries'
import { MILP_MARGIN } from '../core/rounding'
import type { Steps, Task } from '../core/task'
import { EXACT_BUDGET, exactParetoSet } from '../search/exact-set'
import type { FrontierSearch } from '../search/frontier-search'
import { endOf, isShare, readFloors, slackOf, type Floors, type GivenFloors } from './floors'

/** Seconds for each attempt at the most revenue. An attempt starts afresh, so each is much longer. */
const ATTEMPT_SECONDS = [2, 8, 32]
/** A bound this close is what a finished search leaves, and more time cannot narrow it. */
const CLOSEST_SLACK = 1 + 2 * MILP_MARGIN

export function isFinal(answer: Answer): boolean {
  return answer.status === 'none' || (answer.status === 'found' && answer.complete)
}

/**
 * Runs a task on floors that may be shares of the most possible. Where the most revenue is only
 * bounded, the share is taken of the bound, which is tightened until the task can finish.
 */
export class ShareTask implements Task<Answer> {
  private floors!: Floors
  private task!: Task<Answer>
  /** The best answer under an earlier, higher floor. It still holds. */
  private earlier?: Answer

  constructor(
    private readonly search: FrontierSearch,
    private readonly given: GivenFloors,
    private readonly epsilon: number,
    private readonly taskFor: (floors: Floors) => Task<Answer>,
  ) {
    this.restart()
  }

  *steps(): Steps {
    const { search } = this
    if (!isShare(this.given.revenue) || search.ends.revenue.bound === undefined)
      return yield* this.task.steps()
    for (const seconds of search.isRough(this.epsilon) ? [0, ...ATTEMPT_SECONDS] : ATTEMPT_SECONDS) {
      yield* search.improveEnd('revenue', seconds)
      this.restart()
      yield
      if (isFinal(this.answer())) return
      if (this.epsilon === 0) {
        yield* exactParetoSet(search, EXACT_BUDGET)
        this.restart()
      }
      const isLast =
        (seconds > 0 && slackOf(this.floors) <= CLOSEST_SLACK) || seconds === ATTEMPT_SECONDS.at(-1)
      if (isLast || endOf(search, 'revenue').revenue.gte(this.floors.revenue)) yield* this.task.steps()
      if (isLast || isFinal(this.answer())) return
      yield
    }
  }

  answer(): Answer {
    const { earlier, floors } = this
    const answer = this.task.answer()
    if (earlier?.status === 'found' && (answer.status !== 'found' || answer.epsilon > earlier.epsilon))
      return earlier
    if (answer.status !== 'found') return answer
    return {
      ...answer,
      floors: { welfare: floors.asked.welfare.toFraction(), revenue: floors.asked.revenue.toFraction() },
    }
  }

  private restart(): void {
    this.earlier = this.task && this.answer()
    this.floors = readFloors(this.search, this.given)
    this.task = this.taskFor(this.floors)
  }
}
