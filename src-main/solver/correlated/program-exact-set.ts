import type { Instance, Objective } from '@shared/auction/instance'
import type { Rule } from '@shared/auction/rule'
import { LineScorer, totalsOf } from '@shared/auction/scoring'
import { gcd } from '@shared/numbers/exact'
import type { Scored } from '../core/mechanisms'
import { HALF_UNIT, MAX_WHOLE_UNITS } from '../core/rounding'
import { BudgetError, type Clock, type Steps } from '../core/task'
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
  const scorer = new LineScorer(instance)
  const { formulation } = programs
  const shareAt = (line: number, threshold: number, axis: Objective): bigint =>
    scorer.shares(line, [Math.max(threshold, formulation.table.least[line])])[0][axis]
  const unit = formulation.columns
    .flatMap(({ line, threshold }) => [
      shareAt(line, threshold, 'welfare'),
      shareAt(line, threshold, 'revenue'),
    ])
    .reduce(gcd)
  if (mostWelfare / unit > MAX_WHOLE_UNITS) throw new BudgetError('the totals have too many digits')
  const [welfare, costs] = (['welfare', 'revenue'] as const).map((axis) =>
    formulation.coefficients((line, threshold) => Number(shareAt(line, threshold, axis) / unit)),
  )
  const deadline = clock.seconds + MAX_SECONDS
  const set: Scored[] = []
  for (let least = 0n; least <= mostWelfare; least = set[set.length - 1].totals.welfare + unit) {
    yield
    const rows = [{ coefficients: welfare, least: Number(least / unit) - HALF_UNIT }]
    const { thresholds, bound } = programs.solve({ costs, rows, gap: 0, seconds: deadline - clock.seconds })
    // If the caller's time has run out, this pause ends the task with its approximate answer.
    yield
    const rule: Rule | undefined = thresholds && { kind: 'thresholds', thresholds }
    const totals = rule && totalsOf(instance, rule)
    const isOptimal = totals && totals.welfare >= least && bound < Number(totals.revenue / unit) + HALF_UNIT
    if (!isOptimal || clock.seconds > deadline) throw new BudgetError('the integer programs took too long')
    if (set.at(-1)?.totals.revenue === totals.revenue) set.pop()
    set.push({ rule, totals })
  }
  return set
}
