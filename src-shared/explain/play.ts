import { randomLcg } from 'd3-random'
import { awardsAt, chargeOf, holdersOf, NO_LOT } from '../auction/awards'
import type { Instance, Point } from '../auction/instance'
import { approximateGains, surplusOf } from '../auction/payoffs'
import { chanceOf, NO_WINNER, type Mechanism, type Rule } from '../auction/rule'
import { Lines } from '../grids/lines'
import { indicesOf, type Profile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { quotient, quotients, toNumber } from '../numbers/exact'

export interface Round {
  /** Who gets a lot, from the largest down: the step that they reach, and what they pay or are paid. */
  awards: { bidder: number; step: number; charge: number }[]
  /** The first of these, and their charge. */
  winner: number
  price: number
  /** For each bidder and step, the worst bid that reaches it against the others' bids; null if none does. */
  steps: (number | null)[][]
  /** The same for the item, or the smallest lot. */
  thresholds: (number | null)[]
}

function heightsOf({ lots }: Instance): number[] {
  return lots.steps.map(({ height }) => quotient(height, lots.scale))
}

/**
 * Runs a rule on any bids. A bid counts as the best listed one that it reaches: rounded down when selling,
 * and up when buying. One that reaches none gets nothing, and counts as the worst against the others.
 */
export function runAuction(instance: Instance, rule: Rule, bids: number[]): Round {
  const { bidders, shape, organiser } = instance
  const reached = bidders.map(({ values }, at) =>
    firstPosition(values.length, (position) => surplusOf(organiser, bids[at], values[position]) < 0),
  )
  const profile = reached.map((count) => Math.max(0, count - 1))
  const all = awardsAt(instance, new Lines(shape), rule, profile).map((award, at) =>
    reached[at] > 0 ? award : { ...award, step: NO_LOT },
  )
  const awards = holdersOf(all).map((bidder) => ({
    bidder,
    step: all[bidder].step,
    charge: toNumber(chargeOf(instance, bidder, all[bidder])),
  }))
  const steps = all.map(({ thresholds }, at) =>
    thresholds.map((position) => bidders[at].values[position] ?? null),
  )
  return {
    awards,
    winner: awards[0]?.bidder ?? NO_WINNER,
    price: awards[0]?.charge ?? 0,
    steps,
    thresholds: steps.map(([first]) => first),
  }
}

/** Each step that a bidder can reach, with what it adds on average to one whose true value is `bids[bidder]`. */
function offersTo(
  instance: Instance,
  mechanism: Mechanism,
  bids: number[],
  bidder: number,
): { price: number; gain: number }[] {
  const heights = heightsOf(instance)
  return mechanism.flatMap(({ probability, rule }) =>
    runAuction(instance, rule, bids).steps[bidder].flatMap((price, step) =>
      price === null
        ? []
        : [
            {
              price,
              gain:
                chanceOf(probability) * heights[step] * surplusOf(instance.organiser, bids[bidder], price),
            },
          ],
    ),
  )
}

/** What a bidder gains on average by bidding their true value, `bids[bidder]`. */
export function honestGain(instance: Instance, mechanism: Mechanism, bids: number[], bidder: number): number {
  return offersTo(instance, mechanism, bids, bidder).reduce((sum, { gain }) => sum + Math.max(0, gain), 0)
}

/**
 * What a bidder whose true value is `bids[bidder]` gains on average by each bid, as stretches of rising bids.
 * A stretch starts at its bid; when buying, all but the first start just over it.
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
  return instance.organiser.side === 'sell'
    ? [...new Set([0, ...prices])].map((bid) => stretch(bid, (price) => bid >= price))
    : [stretch(0, () => true), ...prices.map((bid) => stretch(bid, (price) => bid < price))]
}

function drawerOf(probabilities: Float64Array, random: () => number): () => number {
  let total = 0
  const upTo = probabilities.map((probability) => (total += probability))
  return () => {
    const draw = random() * total
    return firstPosition(upTo.length - 1, (at) => upTo[at] > draw)
  }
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
  const lines = new Lines(instance.shape)
  const gains = instance.bidders.map((_, bidder) => approximateGains(instance, bidder))
  const heights = heightsOf(instance)
  const drawProfile = profileDrawer(instance, random)
  const drawTicket = drawerOf(
    Float64Array.from(mechanism, ({ probability }) => chanceOf(probability)),
    random,
  )
  for (let [rounds, welfare, revenue, payments] = [1, 0, 0, 0]; ; rounds++) {
    const { rule } = mechanism[drawTicket()]
    const profile = drawProfile()
    awardsAt(instance, lines, rule, profile).forEach(({ step, thresholds }, bidder) => {
      for (let at = 0; at <= step; at++) {
        welfare += heights[at] * gains[bidder][profile[bidder]]
        revenue += heights[at] * gains[bidder][thresholds[at]]
        payments += heights[at] * instance.bidders[bidder].values[thresholds[at]]
      }
    })
    yield { rounds, welfare: welfare / rounds, revenue: revenue / rounds, payments: payments / rounds }
  }
}
