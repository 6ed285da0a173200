import { randomLcg } from 'd3-random'
import { awardsAt, chargeOf, holdersOf, NO_LOT, type Award } from '../auction/awards'
import type { Drawn } from '../auction/draw'
import { exactValue, type Instance, type Point } from '../auction/instance'
import { approximateGains, gainOfPrice, surplusOf } from '../auction/payoffs'
import {
  chanceOf,
  NO_WINNER,
  simpleTermsOf,
  type Mechanism,
  type Rule,
  type SimpleTerms,
} from '../auction/rule'
import { simpleRound } from '../auction/simple'
import { Lines } from '../grids/lines'
import { indicesOf, type Profile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { quotient, quotients, readFraction, toNumber } from '../numbers/exact'

export interface Round {
  /** Who gets a lot, from the largest down: the step that they reach, and what they pay or are paid. */
  awards: { bidder: number; step: number; charge: number }[]
  /** The first of these, and their charge. */
  winner: number
  price: number
  /**
   * For each bidder and step, the worst bid that reaches it against the others' bids; null if none does.
   * In a simple auction a bid of just that may lose the tie.
   */
  steps: (number | null)[][]
  /** The same for the item, or the smallest lot. */
  thresholds: (number | null)[]
}

function heightsOf({ lots }: Instance): number[] {
  return lots.steps.map(({ height }) => quotient(height, lots.scale))
}

/**
 * A bid counts as the best listed one that it reaches: rounded down when selling, and up when buying.
 * One that reaches none gets nothing, and counts as the worst against the others.
 */
function listedAwards(instance: Instance, rule: Rule, bids: number[]): Award[] {
  const { bidders, shape, organiser } = instance
  const reached = bidders.map(({ values }, at) =>
    firstPosition(values.length, (position) => surplusOf(organiser, bids[at], values[position]) < 0),
  )
  const profile = reached.map((count) => Math.max(0, count - 1))
  return awardsAt(instance, new Lines(shape), rule, profile).map((award, at) =>
    reached[at] > 0 ? award : { ...award, step: NO_LOT },
  )
}

/** A bid is the decimal that was typed, or the listed value (such as a third) that it stands for. */
function simpleAwards(instance: Instance, terms: SimpleTerms, bids: number[]): Award[] {
  const exact = bids.map((bid, bidder) => {
    const position = instance.bidders[bidder].values.indexOf(bid)
    return position < 0 ? readFraction(bid) : exactValue(instance, bidder, position)
  })
  return simpleRound(instance, terms, exact).map((award) => ({ ...award, thresholds: [] }))
}

/** Runs a rule on any bids. `deal[place]` is the bidder who holds that place in it; only like bidders swap. */
export function runAuction(
  instance: Instance,
  rule: Rule,
  bids: number[],
  deal: number[] = [...bids.keys()],
): Round {
  const terms = simpleTermsOf(rule)
  const placed = deal.map((bidder) => bids[bidder])
  const all = terms ? simpleAwards(instance, terms, placed) : listedAwards(instance, rule, placed)
  const awards = holdersOf(all).map((place) => ({
    bidder: deal[place],
    step: all[place].step,
    charge: toNumber(chargeOf(instance, place, all[place])),
  }))
  const steps = bids.map((_, bidder) => {
    const { prices, thresholds } = all[deal.indexOf(bidder)]
    return prices?.map(toNumber) ?? thresholds.map((at) => instance.bidders[bidder].values[at] ?? null)
  })
  return {
    awards,
    winner: awards[0]?.bidder ?? NO_WINNER,
    price: awards[0]?.charge ?? 0,
    steps,
    thresholds: steps.map(([first]) => first),
  }
}

/** A deal for `runAuction`, each as likely as any other. */
export function dealByLot({ bidders }: Instance, drawn: Drawn, random: () => number): number[] {
  const deal = [...bidders.keys()]
  for (const places of drawn) {
    const hat = [...places]
    for (const place of places) [deal[place]] = hat.splice(Math.floor(random() * hat.length), 1)
  }
  return deal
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
  for (let rounds = 1, welfare = 0, revenue = 0, payments = 0; ; rounds++) {
    const { rule } = mechanism[drawTicket()]
    const profile = drawProfile()
    awardsAt(instance, lines, rule, profile).forEach(({ step, thresholds, prices }, bidder) => {
      for (let at = 0; at <= step; at++) {
        welfare += heights[at] * gains[bidder][profile[bidder]]
        revenue +=
          heights[at] *
          (prices
            ? toNumber(gainOfPrice(instance, prices[at]).div(instance.valueScale))
            : gains[bidder][thresholds[at]])
        payments +=
          heights[at] * (prices ? toNumber(prices[at]) : instance.bidders[bidder].values[thresholds[at]])
      }
    })
    yield { rounds, welfare: welfare / rounds, revenue: revenue / rounds, payments: payments / rounds }
  }
}
