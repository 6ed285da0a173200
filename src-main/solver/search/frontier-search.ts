// One instance's search: the archive of real mechanisms below, and the upper bound above. Every query drives
// it in its own way, and reads ε from the distance between the two. `cover` is branch and bound
// (refine.ts), `coverByLotteries` its slope search alone, and `coverByLists` the FPTAS of Theorem 4.1.
//
// Invariant: each upper bound bounds every mechanism by itself, so their least does too, whichever methods ran
// and wherever they stopped. A method that passes its budget leaves both sides valid.
import type { Objective, Point } from '@shared/auction/instance'
import { candidateOf, type Candidate, type End, type Scored } from '../core/mechanisms'
import { undominated } from '../core/pareto'
import { boundFactor, listBoundFactor } from '../core/rounding'
import type { Steps } from '../core/task'
import type { DecisionGraph } from '../lists/graph'
import { paretoLists, type ListOptions } from '../lists/pareto-lists'
import { zonesBeyond } from '../lists/pruning'
import { Archive } from './archive'
import type { Engine } from './engine'
import { SAME_MARKET, type Frame } from './frame'
import { hullGoal, staircaseGoal } from './goals'
import { Refinement } from './refine'
import { staircaseOf, type UpperBound } from './region'

export const OBJECTIVES: Objective[] = ['revenue', 'welfare']
/** Work, in cells, that may always go into proving more than was asked, so that fewer points suffice. */
const FREE_POLISH = 2e6
/** A step of fewer cells is so cheap that the search can afford the finer target. */
const CHEAP_STEP = 4000
/** The search aims at ε over this. The closer the upper bound, the farther apart the kept points may be. */
const OVERSHOOT = { cheap: 16, costly: 4 }
/** Where gaps are closed by splitting, blends are kept this much denser: a point is cheaper than a split. */
const SPLIT_SPACING = 4
/** The share of ε that an approximate search may leave open. The rest is for the space between points. */
const SEARCH_SHARE = 0.7
/**
 * Where steps are exact, polishing also gets half of the proof's work and this many steps, for large
 * markets.
 */
const POLISH_STEPS = 40
/** From this ε up, the ends of a large market first get only a quick look: programs would take most of the time. */
const ROUGH_EPSILON = 0.005

export interface Budget {
  splits: number
  /** In cells swept. */
  work: number
  /** Integer programs are spent only on gaps above this, if it is above ε. */
  probesAbove?: number
}

/** The mechanisms found for one instance and what is proved about the rest. */
export class FrontierSearch {
  readonly archive: Archive
  readonly ends: Record<Objective, End>
  readonly refinement: Refinement
  /** The whole Pareto set, once it has been computed. */
  exactSet?: Scored[]
  private readonly otherBounds: UpperBound[] = []
  private readonly secondsTried: Record<Objective, number> = { welfare: -Infinity, revenue: -Infinity }

  constructor(
    readonly engine: Engine,
    readonly frame: Frame = SAME_MARKET,
  ) {
    this.archive = new Archive(engine.rounding)
    this.ends = { revenue: engine.end('revenue'), welfare: engine.end('welfare') }
    const [first, last] = this.admitEnds()
    const mostWelfare = this.ends.welfare.bound ?? last.welfare
    const mostRevenue = this.ends.revenue.bound ?? first.revenue
    this.refinement = new Refinement(engine, undominated([first, last]), mostWelfare, mostRevenue)
  }

  get endsAreProved(): boolean {
    return OBJECTIVES.every((objective) => this.ends[objective].bound === undefined)
  }

  /** One mechanism is the best on both axes, so the frontier is that point. */
  get isOnePoint(): boolean {
    return this.endsAreProved && this.ends.revenue.totals.welfare === this.ends.welfare.totals.welfare
  }

  get upperBound(): UpperBound {
    if (this.otherBounds.length === 0) return (slope) => this.refinement.root.upperBound(slope)
    return (slope) =>
      Math.min(this.refinement.root.upperBound(slope), ...this.otherBounds.map((other) => other(slope)))
  }

  /** Whether a quick look at the ends, which is `improveEnds(0)`, is likely to do for this ε. */
  isRough(epsilon: number): boolean {
    return Boolean(this.engine.hasSlowProbes) && !this.endsAreProved && epsilon >= ROUGH_EPSILON
  }

  *improveEnds(secondsEach: number): Steps {
    for (const objective of OBJECTIVES) {
      if (this.ends[objective].bound === undefined) continue
      yield
      yield* this.improveEnd(objective, secondsEach)
    }
  }

  /** Spends up to `seconds` on an end that is not proved, unless it has had as long before. */
  *improveEnd(objective: Objective, seconds: number): Steps {
    if (this.ends[objective].bound === undefined || seconds <= this.secondsTried[objective]) return
    this.secondsTried[objective] = seconds
    const { bound } = (this.ends[objective] = yield* this.engine.improveEnd!(objective, seconds))
    if (objective === 'revenue' && bound)
      this.otherBounds.push((slope) => (bound * boundFactor(this.engine.rounding)) / slope)
    this.admitEnds()
  }

  /** Keeps the exact Pareto set, whose ends replace any that were guessed. */
  adopt(exactSet: Scored[]): Scored[] {
    if (!this.endsAreProved) {
      Object.assign(this.ends, { revenue: exactSet[0], welfare: exactSet.at(-1) })
      this.admitEnds()
    }
    return (this.exactSet = exactSet)
  }

  /** Slope search. True if lotteries between the points found come within `epsilon` of everything. */
  *coverByLotteries(epsilon: number, maxSteps: number = Infinity): Steps<boolean> {
    const run = this.refinement.run(hullGoal(this.archive), {
      target: epsilon,
      needed: epsilon,
      tolerance: epsilon / 2,
      resolution: 0,
    })
    for (let steps = 0; steps < maxSteps; steps++) {
      const step = run.next()
      if (step.done) return step.value <= epsilon
      yield
    }
    return false
  }

  /** True if the points found come within `epsilon` of everything; goes on a little to allow thinning. */
  *cover(epsilon: number, budget: Budget): Steps<boolean> {
    const { engine, refinement } = this
    const target = epsilon / (engine.stepCost < CHEAP_STEP ? OVERSHOOT.cheap : OVERSHOOT.costly)
    this.archive.spacing =
      engine.mechanisms.split && !engine.mechanisms.isCostly ? target / SPLIT_SPACING : target
    const run = refinement.run(staircaseGoal(this.archive), {
      target,
      needed: Math.max(epsilon, budget.probesAbove ?? 0),
      tolerance: SEARCH_SHARE * epsilon,
      resolution: target / 2,
    })
    const splitsBefore = refinement.splits
    for (let work = 0, polish = 0; ;) {
      const { done, value: gap } = run.next()
      const proved = gap <= epsilon
      if (proved) polish += engine.stepCost
      else work += engine.stepCost
      const maxPolish = FREE_POLISH + (engine.exactBest ? work / 2 + POLISH_STEPS * engine.stepCost : 0)
      if (done || polish > maxPolish || work > budget.work) return proved
      if (refinement.splits - splitsBefore >= budget.splits) return proved
      yield
    }
  }

  /**
   * The FPTAS (Theorem 4.1). A path loses under one bucket of welfare at each move, and every Pareto
   * point has at least the welfare of the revenue end: in all, a share `epsilon` / 2 at most.
   */
  *coverByLists(graph: DecisionGraph, epsilon: number, maxWork: number): Steps {
    const { archive, engine } = this
    // Half of ε goes to trimming and a quarter to pruning, which leaves room for rounding and thinning.
    const loss = (epsilon / 2) * archive.points[0].welfare
    const tolerance = epsilon / 4
    const known = [...archive.points]
    const options: ListOptions = {
      zones: zonesBeyond(known, tolerance, graph.states),
      exact: false,
      trim: { axis: 'welfare', width: loss / graph.depth },
      maxWork,
    }
    const labels = yield* paretoLists(engine.instance, graph, options)
    labels.forEach((label) => archive.offer(label))
    const margin = listBoundFactor(engine.rounding, graph.depth)
    const widened = (point: Point, factor: number): Point => ({
      welfare: (point.welfare * factor + loss) * margin,
      revenue: point.revenue * factor * margin,
    })
    const bounds = [
      ...known.map((point) => widened(point, 1 + tolerance)),
      ...labels.map((label) => widened(label, 1)),
    ]
    this.otherBounds.push(staircaseOf(undominated(bounds)))
  }

  private admitEnds(): [Candidate, Candidate] {
    const { revenue, welfare } = this.ends
    const first = candidateOf(this.engine.instance, revenue)
    const last = this.isOnePoint ? first : candidateOf(this.engine.instance, welfare)
    this.archive.pin(
      revenue.bound === undefined ? first : undefined,
      welfare.bound === undefined ? last : undefined,
    )
    this.archive.offer(first)
    this.archive.offer(last)
    return [first, last]
  }
}
