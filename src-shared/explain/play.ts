import { bisectRight, cumsum } from 'd3-array'
import { randomLcg } from 'd3-random'
import { valuesAt } from '../auction/bids'
import type { Instance, Point } from '../auction/instance'
import { stepAmounts } from '../auction/lots'
import { directionOf, surplusOf } from '../auction/payoffs'
import { roundTotaller } from '../auction/round'
import { chanceOf, type Rule, type Mechanism } from '../auction/rule'
import { auctioneerFor } from '../auction/run'
import { indicesOf, type Profile } from '../grids/profiles'
import { quotients } from '../numbers/exact'

/** Each step that a bidder can reach, with what it adds on average to one whose true value is `bids[bidder]`. */
function offersTo(
  instance: Instance,
  mechanism: Mechanism,
  bids: number[],
  bidder: number,
): { price: number; gain: number }[] {
  const heights = stepAmounts(instance.lots, 'height')
  return mechanism.flatMap(({ probability, rule }) => {
    const round = auctioneerFor(instance, rule)(bids)
    return round.prices(bidder).flatMap((price, step) => {
      if (!price) return []
      const surplus = surplusOf(instance.organiser, bids[bidder], price.amount)
      return [{ price: price.amount, gain: chanceOf(probability) * heights[step] * surplus }]
    })
  })
}

/** What a bidder gains on average by bidding their true value, `bids[bidder]`. */
export function honestGain(instance: Instance, mechanism: Mechanism, bids: number[], bidder: number): number {
  return offersTo(instance, mechanism, bids, bidder).reduce((sum, { gain }) => sum + Math.max(0, gain), 0)
}

/**
 * What a bidder whose true value is `bids[bidder]` gains on average by each bid, as stretches of rising bids.
 * A stretch starts at its bid; when buying, all but the first start just over it. In a simple auction
 * the tie settles to which side that one bid belongs.
 */
export function gainByBid(
  instance: Instance,
  mechanism: Mechanism,
  bids: number[],
  bidder: number,
): { bid: number; gain: number }[] {
  const offers = offersTo(instance, mechanism, bids, bidder)
  const prices = [...new Set(offers.map(({ price }) => price))].sort((a, b) => a - b)
  const stretch = (bid: number, isTaken: (price: number) => boolean): { bid: number; gain: number } => ({
    bid,
    gain: offers.reduce((sum, { price, gain }) => sum + (isTaken(price) ? gain : 0), 0),
  })
  return directionOf(instance.organiser) > 0
    ? [...new Set([0, ...prices])].map((bid) => stretch(bid, (price) => bid >= price))
    : [stretch(0, () => true), ...prices.map((bid) => stretch(bid, (price) => bid < price))]
}

function drawerOf(probabilities: Iterable<number>, random: () => number): () => number {
  const upTo = cumsum(probabilities)
  return () => bisectRight(upTo, random() * upTo.at(-1)!, 0, upTo.length - 1)
}

export function profileDrawer(
  { bidders, shape, joint, totalWeight }: Instance,
  random: () => number,
): () => Profile {
  if (joint) {
    const draw = drawerOf(quotients(joint, totalWeight), random)
    return () => indicesOf(shape, draw())
  }
  const draws = bidders.map((bidder) => drawerOf(quotients(bidder.weights, bidder.totalWeight), random))
  return () => draws.map((draw) => draw())
}

/** Draws which rule of a lottery applies. */
export function ticketDrawer(mechanism: Mechanism<Rule>, random: () => number): () => number {
  const chances = mechanism.map(({ probability }) => chanceOf(probability))
  return drawerOf(chances, random)
}

export interface Averages extends Point {
  rounds: number
  payments: number
}

/** Plays seeded rounds for ever, yielding the averages so far. */
export function* simulate(
  instance: Instance,
  mechanism: Mechanism,
  seed: number,
): Generator<Averages, never> {
  const random = randomLcg(seed)
  const drawProfile = profileDrawer(instance, random)
  const drawTicket = ticketDrawer(mechanism, random)
  const auctioneers = mechanism.map(({ rule }) => auctioneerFor(instance, rule))
  const totalsOf = roundTotaller(instance)
  for (let rounds = 1, welfare = 0, revenue = 0, payments = 0; ; rounds++) {
    const run = auctioneers[drawTicket()]
    const profile = drawProfile()
    const totals = totalsOf(run({ profile }), valuesAt(instance, profile))
    welfare += totals.welfare
    revenue += totals.revenue
    payments += totals.payments
    yield { rounds, welfare: welfare / rounds, revenue: revenue / rounds, payments: payments / rounds }
  }
}
