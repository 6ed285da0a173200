import { exactPointOf, totalsDenominator, type Totals } from '@shared/auction/instance'
import type { Answer, Query, QueryOf } from '@shared/auction/queries'
import { certainly, type Rule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { InputError, within } from '@shared/input-error'
import { numeratorOf, readFraction, toNumber } from '@shared/numbers/exact'
import { lexicographic, type Engine } from '../engine'
import { FrontierTask } from '../frontier-task'
import { findExactValue } from '../lists/exact-value'
import { exactNormal } from '../search/exact-hull'
import { FrontierSearch, OBJECTIVES } from '../search/frontier-search'
import type { Clock, Steps, Task } from '../task'
import { directionalSearch } from './directional'
import { FloorTask } from './floor-task'
import { describeFloors, meets, readFloors, undecidedAbove } from './floors'
import { LotteryTask } from './lottery-task'

/** A task that has no answer before its end. */
function allOrNothing(steps: Steps<Answer>): Task<Answer> {
  let answer: Answer = { status: 'undecided', reason: 'The search was stopped before it had an answer.' }
  return {
    *steps() {
      answer = yield* steps
    },
    answer: () => answer,
  }
}

function found(rule: Rule, proved: number = 0, asked: number = 0): Answer {
  return { status: 'found', mechanism: certainly(rule), epsilon: proved, complete: proved <= asked }
}

/** Among the best in a direction, one with the most welfare, or with the most revenue if that has no weight. */
function* bestAlong(search: FrontierSearch, direction: Totals, epsilon: number): Steps<Answer> {
  if (search.isOnePoint) return found(search.ends.revenue.rule)
  const heavy = 2n * lexicographic(search.engine.instance, 'welfare').welfare
  const tieBreak = direction.revenue > 0n ? { welfare: 1n, revenue: 0n } : { welfare: 0n, revenue: 1n }
  const best = (yield* directionalSearch(search, epsilon))({
    welfare: direction.welfare * heavy + tieBreak.welfare,
    revenue: direction.revenue * heavy + tieBreak.revenue,
  })
  return found(best.rule, best.gap, epsilon)
}

function* weighted(engine: Engine, query: QueryOf<'weighted'>): Steps<Answer> {
  const lambda = within('λ', () => readFraction(query.lambda))
  if (lambda.s < 0n) throw new InputError(`λ: ${query.lambda} is negative; it must be zero or more`)
  return yield* bestAlong(new FrontierSearch(engine), { welfare: lambda.n, revenue: lambda.d }, query.epsilon)
}

/** The knee is the mechanism farthest above the line between the two ends. */
function* knee(engine: Engine, query: QueryOf<'knee'>): Steps<Answer> {
  const search = new FrontierSearch(engine)
  yield* search.improveEnds(2)
  const normal = exactNormal(search.ends.revenue, search.ends.welfare)
  const direction = normal.welfare > 0n && normal.revenue > 0n ? normal : { welfare: 1n, revenue: 1n }
  return yield* bestAlong(search, direction, query.epsilon)
}

function* exactValue(engine: Engine, { objective, amount }: QueryOf<'exact-value'>): Steps<Answer> {
  const target = within(`the ${objective}`, () => readFraction(amount)).mul(
    totalsDenominator(engine.instance),
  )
  const rule =
    target.d === 1n ? yield* findExactValue(engine.graph(), objective, numeratorOf(target)) : undefined
  if (rule) return found(rule)
  return {
    status: 'none',
    reason: `No deterministic truthful auction has ${objective} of exactly ${amount}.`,
  }
}

/** GAP: a mechanism that beats both amounts by 1 + δ is covered by a point of a δ-Pareto set that meets them. */
function gapTask(engine: Engine, query: QueryOf<'gap'>, clock: Clock): Task<Answer> {
  const task = new FrontierTask(engine, { precision: query.delta * 0.99, method: query.method }, clock)
  const floors = readFloors(task.search, query)
  const { instance, rounding } = engine
  return {
    steps: () => task.steps(),
    answer() {
      const { epsilon } = task.answer()
      const witness = task.search.archive.points.find(
        (point) =>
          OBJECTIVES.every((axis) => point[axis] * (1 + 2 * rounding) >= toNumber(floors[axis])) &&
          meets(exactPointOf(instance, totalsOf(instance, point.rule())), floors),
      )
      if (witness) return found(witness.rule())
      if (epsilon >= query.delta) return undecidedAbove(floors)
      const factor = readFraction(query.delta).add(1)
      const raised = { welfare: floors.welfare.mul(factor), revenue: floors.revenue.mul(factor) }
      return { status: 'none', reason: `No deterministic truthful auction has ${describeFloors(raised)}.` }
    },
  }
}

export function queryTask(engine: Engine, query: Query, clock: Clock): Task<Answer> {
  switch (query.kind) {
    case 'floors': {
      const search = new FrontierSearch(engine)
      return new (query.randomized ? LotteryTask : FloorTask)(
        search,
        readFloors(search, query),
        query.epsilon,
      )
    }
    case 'weighted':
      return allOrNothing(weighted(engine, query))
    case 'knee':
      return allOrNothing(knee(engine, query))
    case 'exact-value':
      return allOrNothing(exactValue(engine, query))
    case 'gap':
      return gapTask(engine, query, clock)
  }
}
