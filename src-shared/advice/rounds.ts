// One round of an auction in doubles, as its welfare and the organiser's part.
import { awardsAt } from '../auction/awards'
import type { Instance, Point } from '../auction/instance'
import { surplusOf } from '../auction/payoffs'
import { chanceOf, simpleTermsOf, type Mechanism, type SimpleTerms } from '../auction/rule'
import { Lines } from '../grids/lines'
import { firstPosition } from '../grids/sorted'
import { quotient, readFraction, toNumber } from '../numbers/exact'

/** Takes a bid for each place. */
export type Runner = (bids: readonly number[]) => Point

/** The bid of an empty place: it reaches nothing. */
export function noBid({ organiser }: Instance): number {
  return organiser.side === 'sell' ? -Infinity : Infinity
}

function termsOf({ organiser, valueScale, lots }: Instance): {
  gainAt(amount: number): number
  heights: number[]
} {
  const ownValue = quotient(organiser.ownValue, valueScale)
  return {
    gainAt: (amount) => surplusOf(organiser, amount, ownValue),
    heights: lots.steps.map(({ height }) => quotient(height, lots.scale)),
  }
}

/** Counted bids are rounded to this many digits, so that a tie stays one in doubles. */
const COUNTED_DIGITS = 14

function simpleRunner(instance: Instance, terms: SimpleTerms): Runner {
  const { gainAt, heights } = termsOf(instance)
  const [reserves, credits] = [terms.reserves, terms.credits].map((list) =>
    list.map((each) => toNumber(readFraction(each))),
  )
  const factors = credits.map((credit) =>
    instance.organiser.side === 'sell' ? 1 + credit : -1 / (1 + credit),
  )
  return (bids) => {
    const counted = bids.map((bid, bidder) => Number((bid * factors[bidder]).toPrecision(COUNTED_DIGITS)))
    const ranking = [...bids.keys()]
      .filter((bidder) => surplusOf(instance.organiser, bids[bidder], reserves[bidder]) >= 0)
      .sort((a, b) => counted[b] - counted[a] || a - b)
    const point = { welfare: 0, revenue: 0 }
    instance.lots.steps.forEach(({ reach }, step) => {
      for (const bidder of ranking.slice(0, reach)) {
        const byRival = reach < ranking.length ? gainAt(counted[ranking[reach]] / factors[bidder]) : -Infinity
        point.welfare += heights[step] * gainAt(bids[bidder])
        point.revenue += heights[step] * Math.max(byRival, gainAt(reserves[bidder]))
      }
    })
    return point
  }
}

/** By a simple auction's terms, or by the rule for bids between listed values. A lottery is averaged over its draw. */
export function runnerOf(instance: Instance, mechanism: Mechanism): Runner {
  const terms = mechanism.length === 1 && simpleTermsOf(mechanism[0].rule)
  if (terms) return simpleRunner(instance, terms)
  const { bidders, organiser } = instance
  const [lines, { gainAt, heights }] = [new Lines(instance.shape), termsOf(instance)]
  const chances = mechanism.map(({ probability }) => chanceOf(probability))
  return (bids) => {
    const reached = bidders.map(
      ({ values }, at) =>
        firstPosition(values.length, (place) => surplusOf(organiser, bids[at], values[place]) < 0) - 1,
    )
    const profile = reached.map((position) => Math.max(0, position))
    const point = { welfare: 0, revenue: 0 }
    mechanism.forEach(({ rule }, ticket) =>
      awardsAt(instance, lines, rule, profile).forEach(({ step, thresholds }, bidder) => {
        for (let at = 0; at <= step && reached[bidder] >= 0; at++) {
          point.welfare += chances[ticket] * heights[at] * gainAt(bids[bidder])
          point.revenue += chances[ticket] * heights[at] * gainAt(bidders[bidder].values[thresholds[at]])
        }
      }),
    )
    return point
  }
}

/** Second price, or its form for lots, among any number of bids. The own value is the reserve. */
export function secondPriceRunner(instance: Instance): Runner {
  const { gainAt, heights } = termsOf(instance)
  return (bids) => {
    const gains = bids
      .map(gainAt)
      .filter((gain) => gain >= 0)
      .sort((a, b) => b - a)
    const point = { welfare: 0, revenue: 0 }
    instance.lots.steps.forEach(({ reach }, step) => {
      for (const gain of gains.slice(0, reach)) {
        point.welfare += heights[step] * gain
        point.revenue += heights[step] * (gains[reach] ?? 0)
      }
    })
    return point
  }
}
