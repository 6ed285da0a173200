// The exact Pareto set of any engine that can split its mechanisms. Totals are whole numbers of one unit, so
// a mechanism that no point in hand matches lies a unit beyond an inner corner of their staircase on both
// axes, or a unit beyond an end. The search is that of an ε-set (refine.ts), against the staircase moved out
// by half a unit.
//
// It needs a unit that doubles can see (`unitsAreDistinct`), and may take exponentially many steps. Either
// way it throws a `BudgetError`; it never returns a set that is not proved.
import { pointOf } from '@shared/auction/instance'
import { scoreExactly, totalsUnit, type Candidate, type Scored } from '../core/mechanisms'
import { HALF_UNIT, unitsAreDistinct } from '../core/rounding'
import { BudgetError, type Steps } from '../core/task'
import { Archive } from './archive'
import type { FrontierSearch } from './frontier-search'
import { staircaseGoal, type Goal } from './goals'

/** Most steps solve a small LP. Past this many, advice serves better than waiting. */
const MAX_STEPS = 60_000

export function* exactSetByBranching(search: FrontierSearch): Steps<Scored[]> {
  const { instance, rounding, unit: whole = totalsUnit(instance) } = search.engine
  const unit = pointOf(instance, { welfare: whole, revenue: 0n }).welfare
  if (!unitsAreDistinct(search.upperBound(0) / unit, rounding))
    throw new BudgetError('the totals have too many digits')
  const moved = (total: number): number => (Math.round(total / unit) + HALF_UNIT) * unit
  const staircase = new Archive(0)
  const keep = ({ welfare, revenue, rule }: Candidate): void =>
    staircase.offer({ welfare: moved(welfare), revenue: moved(revenue), rule })
  const goal: Goal = {
    ...staircaseGoal(staircase),
    wants: (welfare, revenue) => staircase.wants(moved(welfare), moved(revenue)),
    offer(candidate) {
      keep(candidate)
      search.archive.offer(candidate)
    },
  }
  search.archive.points.forEach(keep)
  const run = search.refinement.run(goal, { target: 0, needed: 0, tolerance: 0, resolution: 0 })
  for (let steps = 0, step = run.next(); !step.done || step.value > 0; step = run.next()) {
    if (step.done || ++steps > MAX_STEPS) throw new BudgetError('too many branches')
    yield
  }
  return staircase.points.map((point) => scoreExactly(instance, point.rule()))
}
