// Chooses the methods for a frontier, by the precision asked for, and words the answer. At every pause
// `answer` thins the archive and works out ε afresh from the upper bound, so a run that is stopped is as true
// as one that ends. Only an exact request can fail, with a `BudgetError` that gives advice.
import type { Frontier, FrontierPoint } from '@shared/auction/frontier'
import { exactPointOf, pointOf } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import type { SolveRequest } from '@shared/auction/queries'
import { InputError } from '@shared/input-error'
import type { Candidate, Scored } from '../core/mechanisms'
import { hullOf } from '../core/pareto'
import { BudgetError, type Clock, type Steps, type Task } from '../core/task'
import { outlineOf, provedEpsilon, provedHullEpsilon, thin } from '../search/certificate'
import { publishedRule, type Engine } from '../search/engine'
import { exactHull, exactHullOf } from '../search/exact-hull'
import { EXACT_BUDGET, exactParetoSet, tooLargeForExact, type ExactBudget } from '../search/exact-set'
import { FrontierSearch } from '../search/frontier-search'

/** Branching has no polynomial bound; after this many splits the FPTAS takes over. */
export const MAX_SPLITS = 20_000
/** A rough hull first gives the lists something to prune with. */
const FPTAS_SEED_STEPS = 12
/** In cells swept. Past this, advice serves better than waiting. */
const EXACT_HULL_WORK = 3e8
/** For each end that is only a guess. ε already covers it, so this is kept short. */
const END_SECONDS = 1.5
/** An exact set that nobody asked for must come quickly, and be small enough to draw. */
const AUTO_EXACT: ExactBudget = { work: 3e7, points: 3000 }
/**
 * Larger graphs are not tried. A state of the lattice has a move for each threshold, so it costs far more.
 */
const AUTO_EXACT_STATES = { lattice: 700, profiles: 70_000 }
/** Automatic precision stops sharpening after about a second, but allows longer to reach 1% at all. */
const AUTO_SECONDS = 1
export const AUTO_FIRST_EPSILON = 0.01
const AUTO_FIRST_SECONDS = 10
/** The ε that points are thinned to while the exact Pareto set is sought. */
const INTERIM_EPSILON = 1e-3
/** Each stage is ten times finer, so that the one cut short by the clock has a good answer behind it. */
export const AUTO_LATER_EPSILONS = { beforeExact: 1e-3, last: 1e-4 }

export class FrontierTask implements Task<Frontier> {
  private epsilon: number
  private method: string
  private exact?: Scored[]
  private finished: boolean = false
  private readonly verdicts: WeakMap<Candidate, boolean> = new WeakMap()

  constructor(
    private readonly engine: Engine,
    private readonly request: SolveRequest,
    private readonly clock: Clock,
    private readonly maxSplits: number = MAX_SPLITS,
    readonly search: FrontierSearch = new FrontierSearch(engine),
  ) {
    if (request.method === 'fptas' && !isOneItem(engine.instance.lots))
      throw new InputError('The FPTAS is for one item, not for units or slots. Leave the method on auto.')
    if (request.method === 'fptas' && engine.instance.bidders.length > 2) {
      throw new InputError(
        'The FPTAS is for one or two bidders; none is known for more. Leave the method on auto.',
      )
    }
    this.epsilon =
      typeof request.precision === 'number' ? request.precision : search.frame.epsilonFor(INTERIM_EPSILON)
    this.method = engine.method
  }

  *steps(): Steps {
    const { precision, randomized } = this.request
    if (this.search.isOnePoint) this.exact = [this.search.ends.revenue]
    else if (precision === 'exact') {
      this.exact = yield* randomized ? this.exactHull() : exactParetoSet(this.search, EXACT_BUDGET)
    } else if (precision === 'auto') yield* this.automatically()
    else {
      yield* randomized ? this.search.coverByLotteries(precision) : this.approximately(precision)
      yield* this.search.improveEnds(this.search.isRough(precision) ? 0 : END_SECONDS)
    }
    this.finished = true
  }

  answer(): Frontier {
    const { precision, randomized } = this.request
    const sets = this.exact ? this.exactSets(this.exact) : this.approximateSets()
    if (randomized) Object.assign(sets, { points: sets.hull, epsilon: sets.hullEpsilon })
    const complete = typeof precision === 'number' ? sets.epsilon <= precision : this.finished
    return { ...sets, complete, method: this.exact ? 'exact' : this.method, seconds: this.clock.seconds }
  }

  /** Either method hands over to the other when it passes its budget. If both do, the answer so far stands. */
  private *approximately(epsilon: number): Steps {
    const { search } = this
    const branch = (): Steps<boolean> => search.cover(epsilon, { splits: this.maxSplits, work: Infinity })
    if (this.request.method === 'fptas') {
      yield* search.coverByLotteries(epsilon, FPTAS_SEED_STEPS)
      if (!(yield* this.list(epsilon))) yield* branch()
    } else if (!(yield* branch())) yield* this.list(epsilon)
  }

  /** False if the market has no graph, or its lists outgrow their memory. */
  private *list(epsilon: number): Steps<boolean> {
    const graph = this.engine.graph()
    if (!graph) return false
    try {
      yield* this.search.coverByLists(graph, epsilon, Infinity)
    } catch (error) {
      if (error instanceof BudgetError) return false
      throw error
    }
    this.method = 'fptas'
    return true
  }

  private *automatically(): Steps {
    yield* this.coverUntil(AUTO_FIRST_EPSILON, AUTO_FIRST_SECONDS)
    yield* this.coverUntil(AUTO_LATER_EPSILONS.beforeExact, AUTO_SECONDS)
    const mostStates =
      this.engine.instance.bidders.length <= 2 ? AUTO_EXACT_STATES.lattice : AUTO_EXACT_STATES.profiles
    if (this.engine.hasQuickExactSet || (this.engine.graph()?.states ?? Infinity) <= mostStates) {
      try {
        this.exact = yield* exactParetoSet(this.search, AUTO_EXACT)
        return
      } catch (error) {
        if (!(error instanceof BudgetError)) throw error
      }
    }
    yield* this.coverUntil(AUTO_LATER_EPSILONS.last, AUTO_SECONDS)
    yield* this.search.improveEnds(END_SECONDS)
  }

  /** Works towards an ε until the clock shows `seconds`. */
  private *coverUntil(share: number, seconds: number): Steps {
    if (this.clock.seconds >= seconds) return
    const { frame } = this.search
    const epsilon = (this.epsilon = frame.epsilonFor(share))
    const probesAbove = this.engine.hasSlowProbes ? frame.epsilonFor(AUTO_FIRST_EPSILON) : 0
    for (const step of this.search.cover(epsilon, { splits: this.maxSplits, work: Infinity, probesAbove })) {
      if (this.clock.seconds >= seconds) return
      yield step
    }
  }

  private *exactHull(): Steps<Scored[]> {
    const { engine, search } = this
    if (!engine.exactBest) return exactHullOf(yield* exactParetoSet(search, EXACT_BUDGET))
    yield* search.coverByLotteries(this.epsilon)
    let work = 0
    return yield* exactHull(engine.exactBest, [search.ends.revenue, search.ends.welfare], () => {
      if ((work += engine.stepCost) > EXACT_HULL_WORK) throw tooLargeForExact()
    })
  }

  private admittedOf(candidates: readonly Candidate[]): readonly Candidate[] {
    const { frame } = this.search
    if (frame.shift.n === 0n) return candidates
    return candidates.filter((candidate) => {
      if (!this.verdicts.has(candidate)) this.verdicts.set(candidate, frame.admits(candidate.rule()))
      return this.verdicts.get(candidate)
    })
  }

  private exactSets(set: Scored[]): Omit<Frontier, 'complete' | 'method' | 'seconds'> {
    const { instance } = this.engine
    const described = new Map(
      set.map((scored): [Scored, FrontierPoint] => {
        const { welfare, revenue } = exactPointOf(instance, scored.totals)
        const exact = { welfare: welfare.toFraction(), revenue: revenue.toFraction() }
        return [
          scored,
          { ...pointOf(instance, scored.totals), exact, rule: publishedRule(this.engine, scored.rule) },
        ]
      }),
    )
    const hull = exactHullOf(set).map((scored) => described.get(scored)!)
    return { points: [...described.values()], epsilon: 0, hull, hullEpsilon: 0, upperBounds: [] }
  }

  private approximateSets(): Omit<Frontier, 'complete' | 'method' | 'seconds'> {
    const { archive, upperBound, refinement, frame } = this.search
    const admitted = this.admittedOf(archive.points)
    const pool = admitted.length > 0 ? admitted : archive.points
    const describe = ({ welfare, revenue, rule }: Candidate): FrontierPoint => ({
      welfare,
      revenue,
      rule: publishedRule(this.engine, rule()),
    })
    // Short of the ε asked for, points far finer than what is proved would only slow every report down.
    const proved = provedEpsilon(pool, upperBound)
    const points = thin(
      pool,
      upperBound,
      proved > this.epsilon
        ? Math.max(this.epsilon, Math.min(proved / 2, frame.epsilonFor(INTERIM_EPSILON)))
        : this.epsilon,
    )
    const epsilon = provedEpsilon(points, upperBound)
    const first = points[0]
    const last = points.at(-1)!
    const between = this.admittedOf(refinement.supported).filter(
      (point) => point.welfare < last.welfare && point.revenue < first.revenue,
    )
    const hull = hullOf([...(this.request.randomized ? [first, last] : points), ...between])
    const hullEpsilon = provedHullEpsilon(hull, refinement.root.leaves())
    return {
      points: points.map(describe),
      epsilon,
      hull: hull.map(describe),
      hullEpsilon: this.request.randomized ? hullEpsilon : Math.min(epsilon, hullEpsilon),
      upperBounds: outlineOf(points, upperBound),
    }
  }
}
