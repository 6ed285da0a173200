// What an auction comes to on one set of bids.
import { productOf, quotient, sumOfRatios, type Ratio } from '../numbers/exact'
import type { Bid } from './bids'
import { ownAmount, type Instance } from './instance'
import { isOneItem, NO_LOT, stepAmounts, type Lots } from './lots'
import { mustBuyWorth } from './must-buy'
import { surplusOf } from './payoffs'
import { shareUnbought, sizeOfLots, type PricedPoint } from './purchase'
import { NO_WINNER } from './rule'

/** What a step costs, for a size of 1. In a truthful auction it is the bidder's threshold for that step. */
export interface Price {
  amount: number
  exact: Ratio
  isListed: boolean
  /** A bid of just the amount loses the tie, and any better one wins. */
  losesTie: boolean
}

export interface Award {
  bidder: number
  step: number
  charge: number
}

export class Round {
  constructor(
    private readonly lots: Lots,
    /** For each bidder, the highest step that they reach, or `NO_LOT`. */
    readonly steps: number[],
    /** Against the others' bids; undefined if no bid reaches the step. One item is step 0. */
    readonly price: (bidder: number, step: number) => Price | undefined,
  ) {}

  /** Who gets a lot, from the largest down. */
  get winners(): number[] {
    const { steps } = this
    return [...steps.keys()].filter((bidder) => steps[bidder] !== NO_LOT).sort((a, b) => steps[b] - steps[a])
  }

  get winner(): number {
    return this.winners[0] ?? NO_WINNER
  }

  get awards(): Award[] {
    return this.winners.map((bidder) => ({ bidder, step: this.steps[bidder], charge: this.charge(bidder) }))
  }

  /** The price of each step, rising. */
  prices(bidder: number): (Price | undefined)[] {
    return this.lots.steps.map((_, step) => this.price(bidder, step))
  }

  /** What a bidder pays, or is paid, for the lot at a step: the sum of each height times its price, up to there. */
  charge(bidder: number, step: number = this.steps[bidder]): number {
    if (step === NO_LOT) return 0
    if (isOneItem(this.lots)) return this.price(bidder, step)!.amount
    const { steps, scale } = this.lots
    const charge = steps
      .slice(0, step + 1)
      .map(({ height }, at) =>
        productOf(this.price(bidder, at)!.exact, { numerator: height, denominator: scale }),
      )
      .reduce(sumOfRatios)
    return quotient(charge.numerator, charge.denominator)
  }
}

export interface RoundTotals extends PricedPoint {
  payments: number
}

/** Adds up rounds, given what the lots are really worth to each bidder. */
export function roundTotaller(instance: Instance): (round: Round, values: readonly Bid[]) => RoundTotals {
  const { organiser, lots } = instance
  const heights = stepAmounts(lots, 'height')
  const ownValue = ownAmount(instance)
  const wholeSize = sizeOfLots(instance)
  const mustBuy = mustBuyWorth(instance) !== undefined
  return (round, values) => {
    const totals = { welfare: 0, revenue: 0, payments: 0 }
    let cost = 0
    let size = 0
    let isPriced = true
    round.steps.forEach((reached, bidder) => {
      for (let step = 0; step <= reached; step++) {
        const price = round.price(bidder, step)!.amount
        totals.welfare += heights[step] * surplusOf(organiser, values[bidder]!, ownValue)
        totals.revenue += heights[step] * surplusOf(organiser, price, ownValue)
        totals.payments += heights[step] * price
        cost += heights[step] * values[bidder]!
        size += heights[step]
        isPriced &&= price < ownValue
      }
    })
    if (!mustBuy) return totals
    const spending = isPriced ? totals.payments : undefined
    return { ...totals, purchase: { cost, spending, unbought: shareUnbought(size, wholeSize) } }
  }
}
