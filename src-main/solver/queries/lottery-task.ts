// Lotteries reach the hull, so the best one above a floor mixes the two ends of the edge that the floor
// crosses. The search keeps a mechanism on each side of the floor, and replaces one by the best at right
// angles to their chord until none lies beyond it. The mix is in fractions, and meets the floor exactly.
// Where searches are approximate, ε comes from where their half-planes cross the floor.
import {
  exactPointOf,
  otherObjective,
  pointOf,
  type ExactPoint,
  type Objective,
} from '@shared/auction/instance'
import type { Answer } from '@shared/auction/queries'
import { certainly, type ListedRule, type Mechanism } from '@shared/auction/rule'
import { Fraction, toNumber } from '@shared/numbers/exact'
import { approximately, weigh, type Scored } from '../core/mechanisms'
import { boundFactor } from '../core/rounding'
import type { Steps, Task } from '../core/task'
import { bulges, exactNormal } from '../search/exact-hull'
import type { FrontierSearch } from '../search/frontier-search'
import { directionalSearch, type Leader } from './directional'
import { axisOutOfReach, meets, noneAbove, undecidedAbove, type Floors } from './floors'

/** For each end that is only a guess. The search starts from the ends. */
const END_SECONDS = 2
/**
 * The share of ε left to each search. Its gap is on a weighted sum, and is larger on the objective alone.
 */
const SEARCH_SHARE = 1 / 4
/** On a steep edge that share is not enough, and the edge is searched again more closely. */
const RETRY = { factor: 1 / 16, leastShare: 1e-4 }
/** In cells swept. With steps under this, going on to the very optimum takes no time that a user notices. */
const CHEAP_EXACT_STEP = 200_000

/** The best lottery above floors: slope search for the hull edge that the binding floor crosses. */
export class LotteryTask implements Task<Answer> {
  private readonly floorAxis: Objective
  /** The edge's end under the floor, which has more of the objective, and its end at or above it. */
  private under!: Scored
  private over!: Scored
  /** No lottery that meets the floor has more of the objective. */
  private bound!: number
  private isOptimal: boolean = false

  constructor(
    private readonly search: FrontierSearch,
    private readonly floors: Floors,
    private readonly epsilon: number,
  ) {
    this.floorAxis = otherObjective(floors.objective)
    this.startFromEnds()
  }

  *steps(): Steps {
    if (axisOutOfReach(this.search, this.floors)) return
    if (this.search.isRough(this.epsilon)) {
      yield* this.searchFromEnds(0)
      if (this.isGoodEnough()) return
    }
    yield* this.searchFromEnds(END_SECONDS)
  }

  private *searchFromEnds(secondsEach: number): Steps {
    for (const step of this.search.improveEnds(secondsEach)) {
      this.startFromEnds()
      yield step
    }
    this.startFromEnds()
    const best = yield* directionalSearch(this.search, this.epsilon * SEARCH_SHARE)
    this.startFromEnds()
    let share = 1
    while (
      !this.isOptimal &&
      this.isAboveFloor(this.over) &&
      !this.isAboveFloor(this.under) &&
      !this.isGoodEnough()
    ) {
      yield
      const [p, q] = this.floorAxis === 'welfare' ? [this.under, this.over] : [this.over, this.under]
      if (p.totals.revenue <= q.totals.revenue) return
      let found!: Leader
      for (found of best(exactNormal(p, q), share)) {
        this.tighten(p, q, found)
        if (found.gap > 0) yield
      }
      if (!bulges(p, found, q)) {
        this.isOptimal = found.gap === 0
        if (this.isOptimal || (share *= RETRY.factor) < RETRY.leastShare) return
        continue
      }
      if (this.isAboveFloor(found)) this.over = found
      else this.under = found
    }
  }

  answer(): Answer {
    const { search, floors } = this
    const { mechanism, point } = this.lottery()
    if (meets(point, floors)) {
      const epsilon = this.isOptimal ? 0 : this.bound / toNumber(point[floors.objective]) - 1
      return { status: 'found', mechanism, epsilon, complete: epsilon <= this.epsilon }
    }
    const isRuledOut =
      axisOutOfReach(search, floors) ||
      (this.isAboveFloor(this.over) &&
        (this.isOptimal || this.bound < toNumber(floors.lowest[floors.objective])))
    return isRuledOut
      ? noneAbove(search, floors, 'lottery over truthful auctions')
      : undecidedAbove(search, floors)
  }

  private startFromEnds(): void {
    const { ends, engine } = this.search
    const { objective } = this.floors
    this.under = ends[objective]
    this.over = this.isAboveFloor(this.under) ? this.under : ends[this.floorAxis]
    const most = ends[objective].bound ?? pointOf(engine.instance, this.under.totals)[objective]
    this.bound = most * boundFactor(engine.rounding)
    // A floor at the very most leaves only that end, however steep the edge that leads to it.
    const isAtEnd =
      ends[this.floorAxis].bound === undefined &&
      this.exactPoint(ends[this.floorAxis])[this.floorAxis].equals(this.floors.lowest[this.floorAxis])
    this.isOptimal = this.over === this.under ? ends[objective].bound === undefined : isAtEnd
  }

  private exactPoint({ totals }: Scored): ExactPoint {
    return exactPointOf(this.search.engine.instance, totals)
  }

  private isAboveFloor(scored: Scored): boolean {
    return this.exactPoint(scored)[this.floorAxis].gte(this.floors[this.floorAxis])
  }

  private isGoodEnough(): boolean {
    const answer = this.answer()
    // Exact steps are cheap on all but the largest markets, and end at the very optimum.
    const { exactBest, stepCost } = this.search.engine
    if (exactBest && stepCost < CHEAP_EXACT_STEP) return answer.status === 'none'
    return answer.status === 'none' || (answer.status === 'found' && answer.complete)
  }

  /** Where the half-plane that a search proved crosses the floor. */
  private tighten(p: Scored, q: Scored, found: Leader): void {
    const { instance, rounding } = this.search.engine
    const direction = approximately(exactNormal(p, q))
    const most = weigh(direction, pointOf(instance, found.totals)) * (1 + found.gap) * boundFactor(rounding)
    const onFloor = direction[this.floorAxis] * toNumber(this.floors.lowest[this.floorAxis])
    this.bound = Math.min(this.bound, (most - onFloor) / direction[this.floors.objective])
  }

  private lottery(): { mechanism: Mechanism<ListedRule>; point: ExactPoint } {
    const { floorAxis, floors } = this
    const under = this.exactPoint(this.under)
    const over = this.exactPoint(this.over)
    if (over[floorAxis].lte(floors[floorAxis]) || under[floors.objective].lte(over[floors.objective])) {
      return { mechanism: certainly(this.over.rule), point: over }
    }
    const chance = floors[floorAxis].sub(under[floorAxis]).div(over[floorAxis].sub(under[floorAxis]))
    const rest = new Fraction(1).sub(chance)
    const mix = (axis: Objective): Fraction => over[axis].mul(chance).add(under[axis].mul(rest))
    return {
      mechanism: [
        { probability: rest.toFraction(), rule: this.under.rule },
        { probability: chance.toFraction(), rule: this.over.rule },
      ],
      point: { welfare: mix('welfare'), revenue: mix('revenue') },
    }
  }
}
