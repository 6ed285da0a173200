import type { Instance } from '@shared/auction/instance'
import type { ListedRule } from '@shared/auction/rule'
import { LineScorer, totalsOf } from '@shared/auction/scoring'
import { gcd } from '@shared/numbers/exact'
import type { Scored } from '../core/mechanisms'
import { HALF_UNIT, MAX_WHOLE_UNITS } from '../core/rounding'
import { BudgetError, type Clock, type Steps } from '../core/task'
import { exactShares } from '../lists/graph'
import type { Programs } from './programs'

/** For all points together. Past this, advice serves better than waiting. */
const MAX_SECONDS = 15

/**
 * The ε-constraint method on whole numbers: the most revenue with at least one unit more welfare than
 * the last point, until nothing is left. `mostWelfare` is exact. Each point is scored again in integers,
 * but that none is missing rests on HiGHS's bounds, so only the trusting engine uses it. Throws a `BudgetError` unless every one is tight.
 */
export function* exactSetByPrograms(
  instance: Instance,
  programs: Programs,
  mostWelfare: bigint,
  clock: Clock,
): Steps<Scored[]> {
  const { formulation, table } = programs
  const scorer = new LineScorer(instance)
  const shares = Array.from({ length: table.lines.count }, (_, line) => exactShares({ table, scorer }, line))
  const unit = shares
    .flat()
    .reduce((divisor, { welfare, revenue }) => gcd(gcd(divisor, welfare), revenue), 0n)
  if (mostWelfare / unit > MAX_WHOLE_UNITS) throw new BudgetError('the totals have too many digits')
  const [welfare, costs] = (['welfare', 'revenue'] as const).map((axis) =>
    formulation.coefficients((line, threshold) => Number(shares[line][threshold][axis] / unit)),
  )
  const deadline = clock.seconds + MAX_SECONDS
  const set: Scored[] = []
  for (let least = 0n; least <= mostWelfare; least = set[set.length - 1].totals.welfare + unit) {
    yield
    const rows = [{ coefficients: welfare, least: Number(least / unit) - HALF_UNIT }]
    const { thresholds, bound } = programs.solve({ costs, rows, gap: 0, seconds: deadline - clock.seconds })
    // If the caller's time has run out, this pause ends the task with its approximate answer.
    yield
    const rule: ListedRule | undefined = thresholds && { kind: 'thresholds', thresholds }
    const totals = rule && totalsOf(instance, rule)
    const isOptimal = totals && totals.welfare >= least && bound < Number(totals.revenue / unit) + HALF_UNIT
    if (!isOptimal || clock.seconds > deadline) throw new BudgetError('the integer programs took too long')
    if (set.at(-1)?.totals.revenue === totals.revenue) set.pop()
    set.push({ rule, totals })
  }
  return set
}
