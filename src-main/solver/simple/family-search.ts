// The best terms of one family of simple auctions. It tries them all where that fits its budget, and otherwise
// searches locally and says so. Budgets count work and not time, so an answer is the same on every machine.
import type { Instance, Point } from '@shared/auction/instance'
import { monopolyPositions } from '@shared/auction/ironing'
import { certainly } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import { secondPriceAt, simpleRule, type SimpleFamily, type SimplePoint } from '@shared/auction/simple'
import { commonReserves } from '@shared/auction/textbook'
import { forEachProfile } from '@shared/grids/profiles'
import { firstPosition } from '@shared/grids/sorted'
import { toNumber } from '@shared/numbers/exact'
import { undominated } from '../core/pareto'
import type { Steps } from '../core/task'
import { BestTerms, type Found } from './best-terms'
import { everyRatio, factorsAt, hasNoLastCredit } from './credits'
import { exactScoring } from './exact-scoring'
import { IndependentScoring } from './independent-scoring'
import { pairScoring, profileScoring } from './joint-scoring'
import { LocalSearch } from './local-search'
import { normalised, setupOf, simpleTermsFor, type Scoring, type Setup } from './setup'

/** In steps of about 10 ns: for trying everything, for a first look at some credits, and for each kind in the local search. */
const WHOLE_WORK = 1e8
const SURVEY_WORK = 4e6
const LOCAL_WORK = 1e7
/** Past this many values in the two kinds' table of ratios, they are not even listed. */
const MOST_MEETINGS = 20_000
const SURVEYED_RATIOS = [1.2, 1.5, 2, 1.1, 1.35, 3, 1.75, 1.05, 2.5, 5].flatMap((ratio) => [ratio, 1 / ratio])
const MOST_FUNDED_KINDS = 6
const SEEDED_RESERVES = 30
const TIDY_DIGITS = [2, 3, 4, 5, 6]

/** A score is not paused. Where one takes more than about two seconds, only one reserve for all is searched. */
const MOST_WORK_OF_ONE = 2e8

function quickestScoring(setup: Setup): Scoring {
  const { joint, bidders, lots } = setup.instance
  if (joint) return (bidders.length === 2 && lots.count === 1 ? pairScoring : profileScoring)(setup)
  const inDoubles = new IndependentScoring(setup)
  const exact = exactScoring(setup)
  return exact.workOfOne < inDoubles.workOfOne ? exact : inDoubles
}

export class FamilySearch {
  /** Every choice of terms is matched by one that was tried, to within the `loss` allowed. */
  isComplete = false
  /** Until it is, the terms found so far cover only a part of the frontier. */
  private isSeeded = false
  private readonly setup: Setup
  private readonly scoring: Scoring
  private readonly best = new BestTerms()
  private readonly common: SimplePoint[]
  /** Some kind is listed between two bidders of another. */
  private readonly isInterleaved: boolean

  /** `loss` is an amount of money. */
  constructor(
    private readonly instance: Instance,
    private readonly family: SimpleFamily,
    private readonly loss: number,
  ) {
    const setup = (this.setup = setupOf(instance))
    this.scoring = quickestScoring(setup)
    this.isInterleaved = setup.kindOf.some((kind, at) => kind < setup.kindOf[at - 1])
    const { reserves: lenient, credits } = secondPriceAt(instance)
    const reserves = undominated(commonReserves(instance)).map(({ reserve, ...point }) => ({
      ...point,
      terms: { reserves: lenient.map(() => reserve.toFraction()), credits },
    }))
    this.common =
      reserves.length > 0 ? reserves : [{ welfare: 0, revenue: 0, terms: { reserves: lenient, credits } }]
  }

  private *tryAllReserves(factors: number[]): Steps {
    const scorer = this.scoring.at(factors)
    if (scorer.all) scorer.all((welfare, revenue, cuts) => this.best.offer(welfare, revenue, cuts, factors))
    else
      forEachProfile(
        this.setup.kinds.map(({ lastCut }) => lastCut + 1),
        (cuts) => {
          const { welfare, revenue } = scorer.score(cuts)
          this.best.offer(welfare, revenue, cuts, factors)
        },
      )
    yield
  }

  private *seed(search: LocalSearch, factors: number[]): Steps {
    const { kinds } = this.setup
    const gains = kinds.flatMap((kind) => [...kind.gains].filter((gain) => gain >= 0)).sort((a, b) => a - b)
    for (let at = 0; at < SEEDED_RESERVES; at++) {
      const least = gains[Math.floor((at * gains.length) / SEEDED_RESERVES)] ?? 0
      const cuts = kinds.map((kind) => firstPosition(kind.lastCut, (cut) => kind.gains[cut] >= least))
      search.score({ cuts, factors })
      yield
    }
    const cuts = kinds.map(({ members, lastCut }) =>
      Math.min(lastCut, monopolyPositions(this.instance.bidders[members[0]])[0]),
    )
    search.score({ cuts, factors })
    this.isSeeded = true
    yield
  }

  /** Undefined if they are too many, or there are more than two kinds. */
  private ratiosToTry(): number[] | undefined {
    const { kinds, sizes } = this.setup
    if (kinds.length > 2 || kinds[0].values.length * kinds[1].values.length > MOST_MEETINGS) return undefined
    const mostPaid = sizes.reduce((a, b) => a + b) * Math.max(...kinds.flatMap(({ values }) => values))
    const ratios = everyRatio(this.setup, this.loss / mostPaid)
    return ratios && ratios.length * (this.scoring.workOfAll + 500) <= WHOLE_WORK ? ratios : undefined
  }

  *steps(): Steps {
    const { kinds } = this.setup
    if (this.family === 'reserve') return void (this.isComplete = true)
    if (this.scoring.workOfOne > MOST_WORK_OF_ONE) return
    // Listing the common reserves may have used up the time.
    yield
    const hasCredits = this.family === 'credits' && kinds.length > 1
    const none = kinds.map(() => 1)
    const search = new LocalSearch(this.setup, this.scoring, this.best, hasCredits)
    yield* this.seed(search, none)
    const { workOfAll } = this.scoring
    const hasAllReserves = workOfAll <= WHOLE_WORK
    if (hasAllReserves) yield* this.tryAllReserves(none)
    if (hasAllReserves && !hasCredits) return void (this.isComplete = true)
    const ratios = hasCredits ? this.ratiosToTry() : undefined
    const surveyed =
      hasCredits && kinds.length === 2 ? SURVEYED_RATIOS.slice(0, Math.floor(SURVEY_WORK / workOfAll)) : []
    for (const ratio of [...surveyed, ...(ratios ?? [])]) yield* this.tryAllReserves(factorsAt(ratio))
    // A tie between interleaved kinds can go either way, which neither side of a meeting place does.
    if (ratios) return void (this.isComplete = !this.isInterleaved && !hasNoLastCredit(this.setup))
    yield* search.run(LOCAL_WORK * Math.min(kinds.length, MOST_FUNDED_KINDS))
  }

  /** The same reserves with rounder credits, where that costs next to nothing and no welfare. */
  private tidied(found: Found, loss: number): Found {
    if (found.factors.every((factor) => factor === 1)) return found
    for (const digits of TIDY_DIGITS) {
      for (const way of [0, -1, 1]) {
        const factors = normalised(
          found.factors.map((factor) => (factor > 1 ? factor + way * 0.499 * 10 ** -digits : 1)),
          digits,
        )
        if (String(factors) === String(found.factors)) return found
        const point = this.scoring.at(factors).score(found.cuts)
        if (point.welfare >= found.welfare * (1 - 1e-13) && point.revenue >= found.revenue - loss)
          return { ...found, ...point, factors }
      }
    }
    return found
  }

  /** All that were found, by rising welfare. `finish` gives one its terms, and may cost it a quarter of the loss allowed. */
  candidates(): (Point & { finish(isTidy?: boolean): SimplePoint })[] {
    const { instance, setup } = this
    if (!this.isSeeded) return this.common.map((point) => ({ ...point, finish: () => point }))
    return this.best.points.map((found) => ({
      welfare: found.welfare,
      revenue: found.revenue,
      finish: (isTidy = true): SimplePoint => {
        const tidy = isTidy ? this.tidied(found, this.loss / 4) : found
        const terms = simpleTermsFor(setup, tidy)
        if (instance.joint || !this.isInterleaved)
          return { welfare: tidy.welfare, revenue: tidy.revenue, terms }
        const exact = scoreMechanism(instance, certainly(simpleRule(terms)))
        return { welfare: toNumber(exact.welfare), revenue: toNumber(exact.revenue), terms }
      },
    }))
  }
}
