import { TOLERATED_REGRET, whyNoFirstPrice, type Equilibrium } from '@shared/auction/first-price'
import type { Frontier } from '@shared/auction/frontier'
import type { Instance } from '@shared/auction/instance'
import type { Answer, Query, SolveRequest } from '@shared/auction/queries'
import type { Rule, TruthfulRule } from '@shared/auction/rule'
import type { SimpleFrontiers } from '@shared/auction/simple'
import { InputError } from '@shared/input-error'
import { climb, type Climber } from './buying/climb'
import { chooseEngine } from './choose-engine'
import { Clock, runTask, type Control, type Task } from './core/task'
import { FallbackTask } from './queries/fallback-task'
import { frontierQuestion } from './queries/frontier-question'
import { AUTO_LATER_EPSILONS } from './queries/frontier-task'
import { queryQuestion } from './queries/query-question'
import { queryTask } from './queries/query-task'
import { isFinal } from './queries/share-task'
import { publishedRule, type Engine } from './search/engine'
import type { Frame } from './search/frame'

export { BudgetError, type Control } from './core/task'

export const DEFAULT_TIME_LIMIT = 60

async function withEngine<T>(
  engine: Engine,
  taskOf: (engine: Engine) => Task<T>,
  clock: Clock,
  control: Control<T>,
): Promise<T> {
  try {
    return await runTask(taskOf(engine), clock, control)
  } finally {
    engine.dispose?.()
  }
}

/** A simple auction's gap is measured against all auctions, solved at least this finely. */
const YARDSTICK_EPSILON = 0.01
/** That search gets this share of the time. */
const YARDSTICK_SHARE = 0.2
const YARDSTICK_SECONDS = 3
/** Where the frontier only gives the scale of the totals. */
const ROUGH_EPSILON = 0.05

function yardstickControl({
  timeLimit = DEFAULT_TIME_LIMIT,
  isCancelled,
  pause,
}: Control<never>): Control<unknown> {
  return { timeLimit: Math.min(YARDSTICK_SECONDS, YARDSTICK_SHARE * timeLimit), isCancelled, pause }
}

function yardstick(
  instance: Instance,
  epsilon: number,
  ofSpending: true | undefined,
  control: Control<never>,
): Promise<Frontier> {
  return solve(instance, { precision: epsilon || 'auto', ofSpending }, yardstickControl(control))
}

/** The frontier of an instance. If it is stopped early, the best set so far with the ε proved for it. */
export function solve(
  instance: Instance,
  request: Omit<SolveRequest, 'simple'> & { simple?: undefined },
  control?: Control<Frontier>,
): Promise<Frontier>
export function solve(
  instance: Instance,
  request: SolveRequest,
  control?: Control<Frontier>,
): Promise<Frontier<TruthfulRule>>
export async function solve(
  instance: Instance,
  request: SolveRequest,
  control: Control<Frontier> = {},
): Promise<Frontier<TruthfulRule>> {
  const { precision, ofSpending } = request
  const clock = new Clock(control.timeLimit ?? DEFAULT_TIME_LIMIT)
  if (request.simple) {
    const epsilon = precision === 'exact' ? 0 : precision === 'auto' ? YARDSTICK_EPSILON : precision
    const whole = await yardstick(instance, epsilon, ofSpending, control)
    const { simpleFrontier } = await import('./queries/simple-answers')
    return simpleFrontier(instance, whole, { family: request.simple, epsilon, ofSpending }, clock, control)
  }
  const engineOf = (searched: Instance): Engine => chooseEngine(searched, clock, precision === 'exact')
  const taskOf = (engine: Engine, asked: SolveRequest = request, frame?: Frame): Task<Frontier> =>
    new FallbackTask(engine, frontierQuestion(asked, clock, frame), clock)
  if (instance.organiser.side === 'sell') return withEngine(engineOf(instance), taskOf, clock, control)
  const accuracy = typeof precision === 'number' ? { epsilon: precision, ofSpending } : {}
  const climber: Climber<Frontier> = {
    engineOf,
    taskOf: (standIn) =>
      taskOf(standIn.engine, { ...request, precision: standIn.epsilonOf(accuracy) || precision }, standIn),
    restate: (standIn, frontier) => standIn.frontierOf(frontier, accuracy),
    suffices: (standIn, { complete, epsilon }) =>
      precision === 'auto' ? epsilon <= standIn.epsilonFor(AUTO_LATER_EPSILONS.beforeExact) : complete,
    epsilonOf: ({ epsilon }) => epsilon,
  }
  return climb(instance, climber, clock, control)
}

export async function simpleFrontiers(
  instance: Instance,
  loss: number,
  control: Control<never> = {},
): Promise<SimpleFrontiers> {
  const { everyFamily } = await import('./queries/simple-answers')
  return everyFamily(instance, loss, new Clock(control.timeLimit ?? DEFAULT_TIME_LIMIT), control)
}

/** An equilibrium of first price. If it is stopped early, the best strategies so far, with their regret. */
export async function firstPrice(
  instance: Instance,
  reserve: number,
  control: Control<never> = {},
  aim?: number,
): Promise<Equilibrium> {
  const why = whyNoFirstPrice(instance)
  if (why) throw new InputError(why)
  const { FirstPriceTask, secondsToAnswer } = await import('./first-price/task')
  const limit = control.timeLimit ?? DEFAULT_TIME_LIMIT
  const clock = new Clock(limit - Math.min(limit / 2, secondsToAnswer(instance)))
  return runTask(new FirstPriceTask(instance, reserve, aim), clock, { ...control, onProgress: undefined })
}

/** A rule with how its bidders bid, where that must be solved for. Undefined if no equilibrium is found in time. */
export async function withBidding(
  instance: Instance,
  rule: Rule,
  control: Control<never>,
): Promise<Rule | undefined> {
  if (rule.kind !== 'first-price') return rule
  const equilibrium = await firstPrice(instance, rule.reserve, control)
  return equilibrium.regret <= TOLERATED_REGRET ? equilibrium : undefined
}

function answerTask(engine: Engine, query: Query, clock: Clock, frame?: Frame): Task<Answer> {
  const task =
    query.kind === 'exact-value'
      ? queryTask(engine, query, clock)
      : new FallbackTask(engine, queryQuestion(query, clock, frame), clock)
  return {
    steps: () => task.steps(),
    answer() {
      const answer = task.answer()
      if (answer.status !== 'found') return answer
      const mechanism = answer.mechanism.map((part) => ({
        ...part,
        rule: publishedRule(engine, part.rule),
      }))
      return { ...answer, mechanism }
    },
  }
}

/** One mechanism that answers a query, or the reason why there is none. */
export async function ask(
  instance: Instance,
  query: Query,
  control: Control<Answer> = {},
): Promise<Answer<TruthfulRule>> {
  const clock = new Clock(control.timeLimit ?? DEFAULT_TIME_LIMIT)
  if ('simple' in query && query.simple) {
    const isFloors = query.kind === 'floors'
    const whole = await yardstick(
      instance,
      isFloors ? ROUGH_EPSILON : query.epsilon,
      query.ofSpending,
      control,
    )
    const unlimited = { ...query, simple: undefined, epsilon: Math.min(query.epsilon, YARDSTICK_EPSILON) }
    const best = isFloors ? await ask(instance, unlimited, yardstickControl(control)) : undefined
    const { simpleAnswer } = await import('./queries/simple-answers')
    return simpleAnswer(instance, query, whole, best, clock, control)
  }
  const engineOf = (searched: Instance): Engine =>
    chooseEngine(searched, clock, 'epsilon' in query && query.epsilon === 0)
  // Gap asks about a factor on the totals as they are, and exact value is decided in integers.
  if (instance.organiser.side === 'sell' || !('epsilon' in query))
    return withEngine(engineOf(instance), (engine) => answerTask(engine, query, clock), clock, control)
  const climber: Climber<Answer> = {
    engineOf,
    taskOf: (standIn) =>
      answerTask(standIn.engine, { ...query, epsilon: standIn.epsilonOf(query) }, clock, standIn),
    restate: (standIn, answer) => standIn.answerOf(answer, query),
    suffices: (_, answer) => isFinal(answer),
    epsilonOf: (answer) => (answer.status === 'found' ? answer.epsilon : Infinity),
  }
  return climb(instance, climber, clock, control)
}
