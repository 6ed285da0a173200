// A buyer who must buy gives an own value V so high that doubles cannot tell the auctions apart. The market is
// then searched at a moderate V₀ that depends only on the costs. From V₀ to V, both totals of an auction rise by
// (V − V₀) × the size that it trades: by `shift` if it always trades all that it can, and by less otherwise.
//
// Invariant: every bound at V₀, raised by `shift`, is a bound at V. So an answer at V₀ whose auctions all trade
// in full is an answer at V, with the same gap in money, and the same for every V. Any other answer is dropped,
// and a higher V₀ is tried. The last stand-in is the market itself.
import type { Frontier, FrontierPoint } from '@shared/auction/frontier'
import { pointOf, type Instance } from '@shared/auction/instance'
import { iron, REVENUE_ONLY } from '@shared/auction/ironing'
import { withOwnValue } from '@shared/auction/must-buy'
import type { Answer } from '@shared/auction/queries'
import { certainly, type ListedRule } from '@shared/auction/rule'
import { expectedPayments } from '@shared/auction/scoring'
import { compareIntegers, Fraction, toNumber } from '@shared/numbers/exact'
import { finestEpsilon, shiftedBound, shiftedEpsilon } from '../core/rounding'
import { publishedRule, type Engine } from '../search/engine'
import type { Frame } from '../search/frame'
import { FullTrade } from './full-trade'

/** Each V₀ is this multiple of the last, and the first of the highest cost. A larger one costs precision. */
const RUNG = 4n

/** The markets to try in turn. They start where Myerson's auction, which ignores correlation, trades in full. */
export function* standInsOf(instance: Instance): Generator<Instance> {
  const { bidders, lots, organiser, valueScale } = instance
  const highest = bidders
    .map(({ scaledValues }) => scaledValues[0])
    .sort(compareIntegers)
    .at(-1)!
  let ownValue = RUNG * (highest || valueScale)
  if (ownValue < organiser.ownValue) {
    const worstVirtualCosts = bidders.map((bidder) => {
      const [{ gain, weight }] = iron(bidder, REVENUE_ONLY)
      return (organiser.ownValue * weight - gain) / weight
    })
    const needed = worstVirtualCosts.sort(compareIntegers)[Math.min(lots.count, bidders.length) - 1]
    for (; ownValue < organiser.ownValue; ownValue *= RUNG)
      if (ownValue > needed) yield withOwnValue(instance, ownValue)
  }
  yield instance
}

interface Proof {
  epsilon: number
  solverEpsilon?: number
  complete: boolean
}

/** What was asked for: an ε, which may be a share of spending. Exact and automatic precision have none. */
export interface Accuracy {
  epsilon?: number
  ofSpending?: boolean
}

/** One stand-in, and the way from its answers to those of the market. */
export class StandIn implements Frame {
  readonly engine: Engine
  readonly shift: Fraction
  /** A search has had to pass over an auction, which a higher V₀ would rule out. */
  hasRefused: boolean = false
  private readonly fullTrade?: FullTrade
  private readonly mostWelfare: number
  /** What the auction with the most savings spends, over the most welfare; 1 if either is nothing. */
  private readonly spendingShare: number

  constructor(market: Instance, searched: Instance, engine: Engine) {
    const ends = { revenue: engine.end('revenue'), welfare: engine.end('welfare') }
    this.engine = { ...engine, end: (objective) => ends[objective] }
    this.fullTrade = searched === market ? undefined : new FullTrade(market)
    this.shift = new Fraction(
      (market.organiser.ownValue - searched.organiser.ownValue) * (this.fullTrade?.size ?? 0n),
      market.valueScale * market.lots.scale,
    )
    this.mostWelfare = ends.welfare.bound ?? pointOf(searched, ends.welfare.totals).welfare
    const spending = toNumber(
      expectedPayments(searched, certainly(publishedRule(this.engine, ends.revenue.rule))),
    )
    this.spendingShare = spending > 0 && this.mostWelfare > 0 ? spending / this.mostWelfare : 1
  }

  /** If even the auction with the most savings trades in full, the others on the frontier nearly always do. */
  get isPromising(): boolean {
    return this.isFull(publishedRule(this.engine, this.engine.end('revenue').rule))
  }

  admits(rule: ListedRule): boolean {
    const isFull = this.isFull(publishedRule(this.engine, rule))
    this.hasRefused ||= !isFull
    return isFull
  }

  epsilonFor(share: number): number {
    return Math.max(share * Math.min(1, this.spendingShare), finestEpsilon(this.engine.rounding))
  }

  /** The ε to ask of the stand-in. */
  epsilonOf({ epsilon = 0, ofSpending }: Accuracy): number {
    return ofSpending && epsilon > 0 ? this.epsilonFor(epsilon) : epsilon
  }

  frontierOf(frontier: Frontier, accuracy: Accuracy): Frontier | undefined {
    if (!this.fullTrade) return { ...frontier, ...this.proofOf(frontier, accuracy) }
    if (![...frontier.points, ...frontier.hull].every(({ rule }) => this.isFull(rule))) return undefined
    const shift = toNumber(this.shift)
    const moved = ({ welfare, revenue, exact, rule }: FrontierPoint): FrontierPoint => {
      if (!exact) return { welfare: welfare + shift, revenue: revenue + shift, rule }
      const totals = [exact.welfare, exact.revenue].map((total) => this.shift.add(total))
      return {
        welfare: toNumber(totals[0]),
        revenue: toNumber(totals[1]),
        exact: { welfare: totals[0].toFraction(), revenue: totals[1].toFraction() },
        rule,
      }
    }
    return {
      ...frontier,
      ...this.proofOf(frontier, accuracy),
      points: frontier.points.map(moved),
      hull: frontier.hull.map(moved),
      hullEpsilon: this.shifted(frontier.hullEpsilon),
      upperBounds: frontier.upperBounds.map(({ welfare, revenue }) => ({
        welfare: shiftedBound(welfare, shift),
        revenue: shiftedBound(revenue, shift),
      })),
    }
  }

  /** Floors and reasons are in the market's own amounts already (queries/floors.ts). */
  answerOf(answer: Answer, accuracy: Accuracy): Answer | undefined {
    if (answer.status !== 'found') return answer
    if (!answer.mechanism.every(({ rule }) => this.isFull(rule))) return undefined
    return { ...answer, ...this.proofOf(answer, accuracy) }
  }

  private proofOf({ epsilon, solverEpsilon, complete }: Proof, accuracy: Accuracy): Proof {
    const proof = {
      epsilon: this.shifted(epsilon),
      ...(solverEpsilon === undefined ? {} : { solverEpsilon: this.shifted(solverEpsilon) }),
    }
    if (!accuracy.epsilon) return { ...proof, complete }
    const least = solverEpsilon ?? epsilon
    return {
      ...proof,
      complete: accuracy.ofSpending
        ? least <= accuracy.epsilon * this.spendingShare
        : this.shifted(least) <= accuracy.epsilon,
    }
  }

  private shifted(epsilon: number): number {
    return this.fullTrade
      ? shiftedEpsilon(epsilon, this.mostWelfare, toNumber(this.shift), this.engine.rounding)
      : epsilon
  }

  private isFull(rule: ListedRule): boolean {
    return this.fullTrade?.holdsFor(rule) ?? true
  }
}
