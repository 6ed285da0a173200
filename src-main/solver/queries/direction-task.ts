import { pointOf, type Point, type Totals } from '@shared/auction/instance'
import type { Answer } from '@shared/auction/queries'
import { certainly, type ListedRule } from '@shared/auction/rule'
import { quotient } from '@shared/numbers/exact'
import { approximately, candidateOf, lexicographic, weigh, weighExactly } from '../core/mechanisms'
import { boundFactor, untiltedGap } from '../core/rounding'
import type { Clock, Steps, Task } from '../core/task'
import { outlineOf } from '../search/certificate'
import { exactNormal } from '../search/exact-hull'
import { EXACT_BUDGET, exactParetoSet } from '../search/exact-set'
import type { FrontierSearch } from '../search/frontier-search'
import { directionalSearch, type Leader } from './directional'

/** For each end that is only a guess. The ends set the knee's direction. */
const END_SECONDS = 2
/** An end takes up to three programs, and the knee itself must be left some of the time. */
const END_SHARE_OF_TIME = 1 / 8
/** Of ε. The rest is room for the margins of rounding. */
const SEARCH_SHARE = 0.9
const TILT_SHARE = 0.05

export function kneeDirection({ ends }: FrontierSearch): Totals {
  const normal = exactNormal(ends.revenue, ends.welfare)
  return normal.welfare > 0n && normal.revenue > 0n ? normal : { welfare: 1n, revenue: 1n }
}

/** The best mechanism in a direction. The knee is the best at right angles to the line between the ends. */
export class DirectionTask implements Task<Answer> {
  private best?: Leader

  constructor(
    private readonly search: FrontierSearch,
    private readonly aim: Totals | 'knee',
    private readonly epsilon: number,
    private readonly clock: Clock,
  ) {}

  *steps(): Steps {
    const { search, epsilon } = this
    const { engine } = search
    if (search.isOnePoint) return
    if (!engine.exactBest) {
      // Something between the ends is then in hand, however soon the search is stopped.
      const [p, q] = [search.ends.revenue, search.ends.welfare].map((end) =>
        candidateOf(engine.instance, end),
      )
      engine.mechanisms.blend(p, q, search.archive)
      if (epsilon === 0) yield* exactParetoSet(search, EXACT_BUDGET)
    }
    if (this.aim === 'knee')
      yield* search.improveEnds(Math.min(END_SECONDS, this.clock.secondsLeft * END_SHARE_OF_TIME))
    const direction = this.direction()
    const heavy = this.tieBreakingWeight(direction)
    // Among the best, one with the most welfare, or with the most revenue if that has no weight.
    const tilted = {
      welfare: direction.welfare * heavy + (direction.revenue > 0n ? 1n : 0n),
      revenue: direction.revenue * heavy + (direction.revenue > 0n ? 0n : 1n),
    }
    const best = yield* directionalSearch(search, epsilon)
    for (const leader of best(tilted, SEARCH_SHARE)) {
      const merit = heavy * weighExactly(direction, leader.totals)
      const tilt = merit > 0n ? quotient(weighExactly(tilted, leader.totals), merit) : Infinity
      // The tilt cannot outweigh one unit of the merit, so an exact best stays one.
      this.best = leader.gap === 0 ? leader : { ...leader, gap: untiltedGap(leader.gap, tilt) }
      yield
    }
  }

  answer(): Answer {
    const { search, best } = this
    if (search.isOnePoint) return this.found(search.ends.revenue.rule, 0)
    if (best && best.gap <= this.epsilon) return this.found(best.rule, best.gap)
    const { instance, rounding } = search.engine
    const direction = approximately(this.direction())
    const merit = (point: Point): number => weigh(direction, point)
    const { points } = search.archive
    const leader = [...(best ? [candidateOf(instance, best)] : []), ...points].reduce((a, b) =>
      merit(b) > merit(a) ? b : a,
    )
    const bound = Math.min(
      Math.max(...outlineOf(points, search.upperBound).map(merit)),
      best ? merit(pointOf(instance, best.totals)) * (1 + best.gap) : Infinity,
    )
    return this.found(leader.rule(), Math.max(rounding, (bound * boundFactor(rounding)) / merit(leader) - 1))
  }

  /** How much the direction outweighs its tilt: by more than all totals, and enough to use little of ε. */
  private tieBreakingWeight(direction: Totals): bigint {
    const { engine, ends } = this.search
    const heavy = 2n * lexicographic(engine.instance, 'welfare').welfare
    if (engine.exactBest || this.epsilon === 0) return heavy
    const merit = weighExactly(direction, ends.revenue.totals) || 1n
    const perEpsilon = BigInt(Math.ceil(1 / (TILT_SHARE * this.epsilon)))
    return heavy + (perEpsilon * ends.welfare.totals.welfare) / merit
  }

  private direction(): Totals {
    return this.aim === 'knee' ? kneeDirection(this.search) : this.aim
  }

  private found(rule: ListedRule, epsilon: number): Answer {
    return { status: 'found', mechanism: certainly(rule), epsilon, complete: epsilon <= this.epsilon }
  }
}
