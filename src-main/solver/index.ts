import type { Frontier } from '@shared/auction/frontier'
import type { Instance } from '@shared/auction/instance'
import type { Answer, Query, SolveRequest } from '@shared/auction/queries'
import { chooseEngine } from './choose-engine'
import { Clock, runTask, type Control, type Task } from './core/task'
import { FallbackTask } from './queries/fallback-task'
import { frontierQuestion } from './queries/frontier-question'
import { queryQuestion } from './queries/query-question'
import { queryTask } from './queries/query-task'
import type { Engine } from './search/engine'

export { BudgetError, type Control } from './core/task'

export const DEFAULT_TIME_LIMIT = 60

async function withEngine<T>(
  instance: Instance,
  isExact: boolean,
  control: Control<T>,
  taskOf: (engine: Engine, clock: Clock) => Task<T>,
): Promise<T> {
  const clock = new Clock(control.timeLimit ?? DEFAULT_TIME_LIMIT)
  const engine = chooseEngine(instance, clock, isExact)
  try {
    return await runTask(taskOf(engine, clock), clock, control)
  } finally {
    engine.dispose?.()
  }
}

/** The frontier of an instance. If it is stopped early, the best set so far with the ε proved for it. */
export function solve(
  instance: Instance,
  request: SolveRequest,
  control: Control<Frontier> = {},
): Promise<Frontier> {
  return withEngine(
    instance,
    request.precision === 'exact',
    control,
    (engine, clock) => new FallbackTask(engine, frontierQuestion(request, clock), clock),
  )
}

/** One mechanism that answers a query, or the reason why there is none. */
export function ask(instance: Instance, query: Query, control: Control<Answer> = {}): Promise<Answer> {
  return withEngine(instance, 'epsilon' in query && query.epsilon === 0, control, (engine, clock) => {
    const task =
      query.kind === 'exact-value'
        ? queryTask(engine, query, clock)
        : new FallbackTask(engine, queryQuestion(query, clock), clock)
    return {
      steps: () => task.steps(),
      answer() {
        const answer = task.answer()
        if (answer.status !== 'found') return answer
        const mechanism = answer.mechanism.map((part) => ({
          ...part,
          rule: engine.published?.(part.rule) ?? part.rule,
        }))
        return { ...answer, mechanism }
      },
    }
  })
}
