// The search keeps a leader, the best mechanism known to meet the floors, and tries to prove the quadrant
// beyond (floor, leader × (1 + ε)) empty. It tries the ends, then branch and bound aimed at that one
// corner, then the lists of Theorem 4.1 with the floor's axis untrimmed.
//
// Invariant: the leader meets the floors exactly; near one it is scored in integers. If every method
// passes its budget, the answer has the ε that the upper bound proves, or is undecided if there is no leader.
import {
  exactPointOf,
  nearestPoint,
  otherObjective,
  type Objective,
  type Point,
} from '@shared/auction/instance'
import type { Answer } from '@shared/auction/queries'
import { certainly } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { firstPosition } from '@shared/grids/sorted'
import { toNumber } from '@shared/numbers/exact'
import { ALONG, candidateOf, normalTo, weigh, type Candidate, type Scored } from '../core/mechanisms'
import { hullOf } from '../core/pareto'
import { doubtAbout, floorFactor, floorTrimWidth } from '../core/rounding'
import { BudgetError, type Steps, type Task } from '../core/task'
import type { DecisionGraph } from '../lists/graph'
import { paretoLists } from '../lists/pareto-lists'
import type { SearchZone } from '../lists/pruning'
import { EXACT_BUDGET, exactParetoSet, withExactAdvice } from '../search/exact-set'
import { OBJECTIVES, type FrontierSearch } from '../search/frontier-search'
import { shortfallAt, type Goal, type Shortfall } from '../search/goals'
import { entryOf, slopeOf, type Region } from '../search/region'
import { axisOutOfReach, endOf, meets, noneAbove, undecidedAbove, type Floors } from './floors'

/**
 * Branching on one corner ends soon unless a mechanism lies nearly on it, which only the lists can settle.
 */
const MAX_SPLITS = 2000
/**
 * Values scored in integers in one step. A blend can offer thousands of mechanisms within rounding of a floor;
 * passing over the rest can only leave a gap, which shows in ε.
 */
const MAX_SCORED_VALUES = 50_000
/** For an exact answer, branching first finds a leader this close, so that the lists prune well. */
const EXACT_SEED_EPSILON = 1e-5
/** For each end that is only a guess. A floor near an end is often settled by it. */
const END_SECONDS = 2
/** A floor that this many steps do not settle may be near an end, so the ends then get their time. */
const ROUGH_STEPS = 30
/** The share of ε that an approximate search may leave open, so that its bound can clear the corner. */
const SEARCH_SHARE = 1 / 4
/**
 * From under any margin to past any ratio of two values. Halving the logarithm this often gives nine
 * digits.
 */
const BISECTION = { low: 1e-13, high: 1e70, steps: 40 }

/**
 * The best deterministic mechanism above floors. The floors are met exactly and ε applies to the
 * objective alone, which no ε-Pareto set can promise: its covering point may fall just under a floor.
 */
export class FloorTask implements Task<Answer>, Goal {
  readonly closesDents: boolean = true
  /** What an answer must reach, and from where on a proof must cover every mechanism. */
  private readonly least: Point
  private readonly lowest: Point
  private leader?: Candidate
  /** The ε that a finished method proved, or that there is no such mechanism if there is no leader. */
  private settledAt?: number
  private scoredValues: number = 0

  constructor(
    private readonly search: FrontierSearch,
    private readonly floors: Floors,
    private readonly epsilon: number,
  ) {
    this.least = nearestPoint(floors)
    this.lowest = nearestPoint(floors.lowest)
    this.considerEnds()
  }

  *steps(): Steps {
    const { search, epsilon } = this
    if (this.settledAt !== undefined) return
    if (search.isRough(epsilon)) {
      yield* search.improveEnds(0)
      this.considerEnds()
      if (this.settledAt === undefined && (yield* this.branch(ROUGH_STEPS))) this.settledAt = epsilon
      if (this.settledAt !== undefined) return
    }
    yield* search.improveEnds(END_SECONDS)
    this.considerEnds()
    if (this.settledAt !== undefined) return
    if (epsilon === 0 && !search.engine.graph())
      return this.settleAmong(yield* exactParetoSet(search, EXACT_BUDGET))
    const excluded = yield* this.branch()
    if (excluded && (epsilon > 0 || !this.leader)) {
      this.settledAt = epsilon
      return
    }
    const graph = search.engine.graph()
    try {
      if (!graph && search.engine.hasQuickExactSet)
        this.settleAmong(yield* exactParetoSet(search, EXACT_BUDGET))
      if (graph) yield* epsilon === 0 ? withExactAdvice(this.list(graph)) : this.list(graph)
    } catch (error) {
      if (epsilon === 0 || !(error instanceof BudgetError)) throw error
    }
  }

  answer(): Answer {
    // The search may have been stopped just after it improved an end.
    if (this.settledAt === undefined) this.considerEnds()
    const { leader, search, floors } = this
    if (!leader) {
      return this.settledAt === undefined
        ? undecidedAbove(search, floors)
        : noneAbove(search, floors, 'deterministic truthful auction')
    }
    const epsilon = Math.min(this.settledAt ?? Infinity, this.epsilonOfUpperBound())
    return {
      status: 'found',
      mechanism: certainly(leader.rule()),
      epsilon,
      complete: epsilon <= this.epsilon,
    }
  }

  wants(welfare: number, revenue: number): boolean {
    const factor = floorFactor(this.search.engine.rounding)
    if (welfare * factor < this.least.welfare || revenue * factor < this.least.revenue) return false
    const { objective } = this.floors
    return !this.leader || (objective === 'welfare' ? welfare : revenue) > this.leader[objective] * factor
  }

  offer(candidate: Candidate): void {
    if (!this.wants(candidate.welfare, candidate.revenue)) return
    const { frame, engine } = this.search
    if (frame.shift.n > 0n && !frame.admits(candidate.rule())) return
    const { instance, rounding } = engine
    const isClear = OBJECTIVES.every((axis) => candidate[axis] >= this.least[axis] * floorFactor(rounding))
    if (!isClear) {
      if (this.scoredValues > MAX_SCORED_VALUES) return
      this.scoredValues += instance.shape.reduce((sum, size) => sum + size)
      if (!meets(exactPointOf(instance, totalsOf(instance, candidate.rule())), this.floors)) return
    }
    this.leader = candidate
  }

  worst(region: Region): Shortfall {
    const corner = this.cornerAt(this.branchingEpsilon)
    const slope = Math.min(region.high, Math.max(region.low, slopeOf(corner)))
    return shortfallAt(region, slope, entryOf(corner, slope))
  }

  probeTarget(): { corner: Point; fixed: Objective } {
    return { corner: this.cornerAt(this.epsilon), fixed: otherObjective(this.floors.objective) }
  }

  private get branchingEpsilon(): number {
    return this.epsilon || this.search.frame.epsilonFor(EXACT_SEED_EPSILON)
  }

  /** Only a mechanism beyond this corner would beat the leader by more than `epsilon`. */
  private cornerAt(epsilon: number): Point {
    const { objective } = this.floors
    return this.leader ? { ...this.lowest, [objective]: this.leader[objective] * (1 + epsilon) } : this.lowest
  }

  /** A floor at or past an end needs no search, and doubles could not settle it. */
  private considerEnds(): void {
    const { search, floors } = this
    if (axisOutOfReach(search, floors)) return this.settleAmong([])
    for (const axis of [floors.objective, otherObjective(floors.objective)]) {
      const end = search.ends[axis]
      const point = endOf(search, axis)
      const qualifies = meets(point, floors)
      const settles = (axis === floors.objective && qualifies) || point[axis].lte(floors[axis])
      if (end.bound === undefined && settles && (qualifies || !meets(point, floors.lowest)))
        return this.settleAmong([end])
      if (qualifies) this.offer(candidateOf(search.engine.instance, end))
    }
  }

  /** Takes the best of mechanisms that are known to include the exact optimum, if there is one. */
  private settleAmong(rising: Scored[]): void {
    const { instance } = this.search.engine
    const qualifying = rising.filter(({ totals }) => meets(exactPointOf(instance, totals), this.floors))
    const best = qualifying.at(this.floors.objective === 'revenue' ? 0 : -1)
    this.leader = best && candidateOf(instance, best)
    this.settledAt = 0
  }

  /** True if nothing is left beyond the corner. */
  private *branch(maxSteps: number = Infinity): Steps<boolean> {
    const { refinement } = this.search
    const tolerance = this.branchingEpsilon * SEARCH_SHARE
    const run = refinement.run(this, { target: 0, needed: 0, tolerance, resolution: tolerance })
    for (let steps = 0; steps < maxSteps && refinement.splits < MAX_SPLITS; steps++) {
      const step = run.next()
      this.scoredValues = 0
      if (step.done) return step.value <= 0
      yield
    }
    return false
  }

  /** The FPTAS with the floor's axis kept exact; with no leader, or with ε = 0, nothing is trimmed. */
  private *list(graph: DecisionGraph): Steps {
    const { leader, epsilon, search } = this
    const { objective } = this.floors
    const corner = this.cornerAt(epsilon / 2)
    const hull = hullOf(search.refinement.supported)
    const edge = firstPosition(hull.length, (at) => slopeOf(hull[at]) < slopeOf(corner))
    const normals = edge > 0 && edge < hull.length ? [normalTo(hull[edge - 1], hull[edge])] : []
    const zone: SearchZone = [ALONG.welfare, ALONG.revenue, ...normals].map((direction) => ({
      direction,
      least: weigh(direction, corner),
    }))
    const doubt = doubtAbout(toNumber(endOf(search, 'welfare').welfare), graph.table.sumRounding)
    const width = floorTrimWidth(leader?.[objective] ?? 0, epsilon, graph.depth, doubt)
    const trim = width > 0 ? { axis: objective, width } : undefined
    const options = { zones: [zone], exact: true, trim, maxWork: EXACT_BUDGET.work }
    const labels = yield* paretoLists(search.engine.instance, graph, options)
    const qualifying = labels.filter((label) =>
      meets(exactPointOf(search.engine.instance, label.totals()), this.floors),
    )
    this.leader = qualifying.at(objective === 'revenue' ? 0 : -1) ?? leader
    this.settledAt = trim || (leader && qualifying.length === 0) ? epsilon : 0
  }

  /** The least ε whose corner lies outside the upper bound. */
  private epsilonOfUpperBound(): number {
    const isExcluded = (epsilon: number): boolean => {
      const corner = this.cornerAt(epsilon)
      return this.search.upperBound(slopeOf(corner)) <= entryOf(corner, slopeOf(corner))
    }
    let low = BISECTION.low
    let high = BISECTION.high
    for (let step = 0; step < BISECTION.steps; step++) {
      const middle = Math.sqrt(low * high)
      if (isExcluded(middle)) high = middle
      else low = middle
    }
    return high
  }
}
