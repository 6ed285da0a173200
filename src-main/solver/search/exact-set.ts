import type { Scored } from '../core/mechanisms'
import { BudgetError, type Steps } from '../core/task'
import { paretoLists } from '../lists/pareto-lists'
import { zonesBeyond } from '../lists/pruning'
import { exactSetByBranching } from './exact-branching'
import type { FrontierSearch } from './frontier-search'

/** With no graph the seed is the answer if time runs out, and a start for branching. */
const PROGRAM_SEED_EPSILON = 0.01
/** The seed only saves work, so it gets few splits and a tenth of the budget. */
const SEED_SPLITS = 300

export interface ExactBudget {
  /** In labels merged. */
  work: number
  points: number
}

/** The exact set can be exponentially large (Theorem 3.2). Past this, advice serves better than waiting. */
export const EXACT_BUDGET: ExactBudget = { work: 3.5e8, points: 500_000 }
/** Thresholds in all the rules of an answer: 100 MB. */
const MAX_THRESHOLDS = 5e7
/** The lists keep only what may beat the seed, so a close seed keeps them short. */
const SEED_EPSILON = 1e-5

export function tooLargeForExact(): BudgetError {
  return new BudgetError(
    'The exact answer is too large to compute for this market. Ask for a precision instead, such as ε = 0.001.',
  )
}

/** Gives budget errors the advice that suits an exact answer. */
export function* withExactAdvice<T>(steps: Steps<T>): Steps<T> {
  try {
    return yield* steps
  } catch (error) {
    throw error instanceof BudgetError ? tooLargeForExact() : error
  }
}

/** The whole Pareto set, rising in welfare. A close approximation comes first, to prune with. */
export function* exactParetoSet(search: FrontierSearch, budget: ExactBudget): Steps<Scored[]> {
  const { engine } = search
  if (search.exactSet) return search.exactSet
  if (search.isOnePoint) return [search.ends.revenue]
  const graph = engine.graph()
  if (!graph && !engine.exactSet && !engine.mechanisms.split) throw tooLargeForExact()
  yield* search.cover(search.frame.epsilonFor(graph ? SEED_EPSILON : PROGRAM_SEED_EPSILON), {
    splits: SEED_SPLITS,
    work: budget.work / 10,
  })
  if (!graph && engine.isTooLargeForExact) throw tooLargeForExact()
  if (!graph) {
    const set = yield* withExactAdvice(
      engine.exactSet?.(search.archive.points, budget.work) ?? exactSetByBranching(search),
    )
    if (set.length > budget.points) throw tooLargeForExact()
    return search.adopt(set)
  }
  const zones = zonesBeyond(search.archive.points, 0, graph.states)
  const labels = yield* withExactAdvice(
    paretoLists(engine.instance, graph, { zones, exact: true, maxWork: budget.work }),
  )
  if (labels.length > Math.min(budget.points, MAX_THRESHOLDS / graph.table.lines.count))
    throw tooLargeForExact()
  return labels.map((label) => ({ rule: label.rule(), totals: label.totals() }))
}
