// What any auction comes to when the bidders bid as they are expected to: on given values, and on average.
import { positionsReached, type Bid } from './bids'
import { playOut, type Play } from './first-price'
import { nearestPoint, type Instance } from './instance'
import { mustBuyWorth } from './must-buy'
import { isNoCeiling, meanPoint, purchaseOf, purchaseUnder, type PricedPoint } from './purchase'
import { roundTotaller } from './round'
import {
  certainly,
  chanceOf,
  isTruthful,
  type Rule,
  type FirstPriceRule,
  type Mechanism,
  type Strategies,
} from './rule'
import { auctioneerFor } from './run'
import { scoreMechanism } from './scoring'

function strategiesIn({ strategies }: FirstPriceRule): Strategies {
  if (!strategies) throw new TypeError('First price has no expected bids until its strategies are found.')
  return strategies
}

/** In a truthful auction bidders bid their values. In first price a mixed bid is drawn afresh at each call. */
export function expectedBids(
  instance: Instance,
  rule: Rule,
  values: readonly Bid[],
  random: () => number,
): readonly Bid[] {
  if (isTruthful(rule)) return values
  const strategies = strategiesIn(rule)
  return positionsReached(instance, values).map((position, bidder) => {
    let left = random()
    return strategies[bidder][position]?.find(({ probability }) => (left -= probability) < 0)?.bid ?? null
  })
}

/** Takes a value for each place, or null where it is empty. */
export type Replayer = (values: readonly Bid[]) => PricedPoint

/** A lottery is averaged over its draw. Only first price draws on `random`. */
export function replayerFor(
  instance: Instance,
  mechanism: Mechanism<Rule>,
  random: () => number = Math.random,
): Replayer {
  const totalsOf = roundTotaller(instance)
  const chances = mechanism.map(({ probability }) => chanceOf(probability))
  const replayers = mechanism.map(({ rule }): Replayer => {
    const run = auctioneerFor(instance, rule)
    return (values) => totalsOf(run(expectedBids(instance, rule, values, random)), values)
  })
  return (values) =>
    meanPoint(
      replayers.map((replay) => replay(values)),
      chances,
    )
}

/** The totals of first price that has been played out on `market` already, as an equilibrium has. */
export function firstPriceTotals(
  market: Instance,
  { welfare, revenue, payments, reserve }: Play & Pick<FirstPriceRule, 'reserve'>,
  buyer: Instance = market,
): PricedPoint {
  const totals = { welfare, revenue }
  if (mustBuyWorth(buyer) === undefined) return totals
  // A lone supplier bids the ceiling, whatever it is.
  const isPriced = market.bidders.length > 1 || !isNoCeiling(buyer, reserve)
  return { ...totals, purchase: purchaseOf(buyer, totals, payments, isPriced) }
}

/** The average totals over the whole market. `buyer` is the market whose costs say whether all must be bought. */
export function scoreRule(market: Instance, rule: Rule, buyer: Instance = market): PricedPoint {
  if (!isTruthful(rule)) {
    const { reserve } = rule
    return firstPriceTotals(market, { ...playOut(market, reserve, strategiesIn(rule)), reserve }, buyer)
  }
  const totals = nearestPoint(scoreMechanism(market, certainly(rule)))
  if (mustBuyWorth(buyer) === undefined) return totals
  return { ...totals, purchase: purchaseUnder(market, certainly(rule), totals) }
}
