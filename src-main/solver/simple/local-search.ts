// Where the terms are too many to try all. For each of some weights on welfare, it climbs from the best terms so
// far by moving one kind's reserve or credit at a time, in steps that halve. Then it tries the near neighbours of
// points along the whole frontier, which fills its dents. It can stop at a local best, so it proves nothing.
import type { Point } from '@shared/auction/instance'
import { firstPosition } from '@shared/grids/sorted'
import type { Steps } from '../core/task'
import type { BestTerms, Found } from './best-terms'
import { meetingsOf, NUDGE } from './credits'
import { normalised, type Scoring, type Setup, type KindTerms } from './setup'

/** In this order, so that a search cut short has still seen all of the frontier. */
const WEIGHTS = [0, 1, 0.3, 3, 0.1, 0.6, 1.7, 8, 0.04, 0.2, 0.45, 0.8, 1.3, 2.3, 5, 15, 40]
/** The first and the last step, as shares of a kind's values and of its factor. */
const WIDEST_STEP = 0.32
const FINEST_STEP = 0.001
/** Where a credit has no more meeting places than this, it jumps between them. */
const FEW_MEETINGS = 600
const NEAREST_MEETINGS = 3
const POINTS_A_ROUND = 150
const MOST_ROUNDS = 12
const CLIMBING_SHARE = 0.6

export class LocalSearch {
  private work = 0
  private readonly tried = new Map<string, Point>()
  private readonly hasFewMeetings: boolean[]

  constructor(
    private readonly setup: Setup,
    private readonly scoring: Scoring,
    private readonly best: BestTerms,
    private readonly hasCredits: boolean,
  ) {
    const values = setup.kinds.reduce((sum, kind) => sum + kind.values.length, 0)
    this.hasFewMeetings = setup.kinds.map(
      ({ values: { length } }) => length * (values - length) <= FEW_MEETINGS,
    )
  }

  score({ cuts, factors }: KindTerms): Found {
    const key = `${cuts};${factors}`
    let point = this.tried.get(key)
    // Ranking the bids for new credits costs about as much as scoring them twice.
    this.work += point ? 200 : 1000 + 3 * this.scoring.workOfOne
    if (!point) this.tried.set(key, (point = this.scoring.at(factors).score(cuts)))
    this.best.offer(point.welfare, point.revenue, cuts, factors)
    return { ...point, cuts, factors }
  }

  private neighbours({ cuts, factors }: KindTerms, kind: number, step: number): KindTerms[] {
    const { kinds } = this.setup
    const replaced = (list: number[], entry: number): number[] =>
      list.map((old, at) => (at === kind ? entry : old))
    const moved = (at: number, way: number): number =>
      Math.max(0, Math.min(kinds[at].lastCut, cuts[at] + way * Math.ceil(step * kinds[at].lastCut)))
    const ofCuts = [-1, 1].map((way) => ({ cuts: replaced(cuts, moved(kind, way)), factors }))
    if (kind === 0)
      ofCuts.push(...[-1, 1].map((way) => ({ cuts: cuts.map((_, at) => moved(at, way)), factors })))
    if (!this.hasCredits || kinds.length === 1) return ofCuts
    const others = [factors[kind] * (1 + step), factors[kind] / (1 + step)].map((factor) =>
      normalised(replaced(factors, factor), 3),
    )
    if (this.hasFewMeetings[kind]) {
      const meetings = meetingsOf(this.setup, factors, kind)
      const here = firstPosition(meetings.length, (at) => meetings[at] >= factors[kind])
      const reach = Math.max(NEAREST_MEETINGS, Math.ceil(step * meetings.length))
      for (const place of meetings.slice(Math.max(0, here - reach), here + reach))
        for (const way of [-1, 1]) others.push(normalised(replaced(factors, place * (1 + way * NUDGE))))
    }
    return [...ofCuts, ...others.map((own) => ({ cuts, factors: own }))]
  }

  private *climb(weight: number, budget: number): Steps {
    const merit = ({ welfare, revenue }: Point): number => revenue + weight * welfare
    let here = this.best.bestBy(merit)
    for (let step = WIDEST_STEP; step >= FINEST_STEP && this.work < budget;) {
      const before = here
      for (let kind = 0; kind < this.setup.kinds.length && this.work < budget; kind++) {
        for (const terms of this.neighbours(here, kind, step)) {
          const next = this.score(terms)
          if (merit(next) > merit(here) + 1e-13 * Math.abs(merit(here))) here = next
          yield
        }
      }
      if (here === before) step /= 2
    }
  }

  *run(budget: number): Steps {
    for (const [at, weight] of WEIGHTS.entries())
      yield* this.climb(weight, CLIMBING_SHARE * budget * Math.min(1, (at + 3) / WEIGHTS.length))
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const { points } = this.best
      const every = Math.ceil(points.length / POINTS_A_ROUND)
      for (const point of points.filter((_, at) => (at + round) % every === 0)) {
        for (let kind = 0; kind < this.setup.kinds.length; kind++) {
          if (this.work >= budget) return
          for (const terms of this.neighbours(point, kind, 0.005 * 4 ** (round % 4))) {
            this.score(terms)
            yield
          }
        }
      }
    }
  }
}
