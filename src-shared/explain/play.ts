import { randomLcg } from 'd3-random'
import type { Instance, Point } from '../auction/instance'
import { approximateGains, surplusOf } from '../auction/payoffs'
import { chanceOf, NO_WINNER, thresholdAt, winnerAt, type Mechanism, type Rule } from '../auction/rule'
import { Lines } from '../grids/lines'
import { indicesOf, type Profile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { quotients } from '../numbers/exact'

export interface Round {
  winner: number
  price: number
  /** The least winning bid of each bidder against the others' bids; null if none wins. */
  thresholds: (number | null)[]
}

/** Runs a rule on any bids. Rivals' bids count as the listed value at or under them, or as their lowest. */
export function runAuction({ bidders, shape }: Instance, rule: Rule, bids: number[]): Round {
  const lines = new Lines(shape)
  const profile = bidders.map(({ values }, at) =>
    Math.max(0, firstPosition(values.length, (position) => values[position] > bids[at]) - 1),
  )
  const thresholds = bidders.map(({ values }, at) => values[thresholdAt(lines, rule, at, profile)] ?? null)
  const winner = thresholds.findIndex((threshold, at) => threshold !== null && bids[at] >= threshold)
  return { winner, price: thresholds[winner] ?? 0, thresholds }
}

/** What a bidder whose true value is `bids[bidder]` gains on average by each bid, as steps that start at a bid. */
export function gainByBid(
  instance: Instance,
  mechanism: Mechanism,
  bids: number[],
  bidder: number,
): { bid: number; gain: number }[] {
  const offers = mechanism.flatMap(({ probability, rule }) => {
    const price = runAuction(instance, rule, bids).thresholds[bidder]
    return price === null
      ? []
      : [{ price, gain: chanceOf(probability) * surplusOf(instance.organiser, bids[bidder], price) }]
  })
  const starts = [...new Set([0, ...offers.map(({ price }) => price)])].sort((a, b) => a - b)
  return starts.map((bid) => ({
    bid,
    gain: offers.reduce((sum, offer) => sum + (bid >= offer.price ? offer.gain : 0), 0),
  }))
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

/** Plays seeded rounds for ever, yielding the averages so far. */
export function* simulate(
  instance: Instance,
  mechanism: Mechanism,
  seed: number,
): Generator<Point & { rounds: number }, never> {
  const random = randomLcg(seed)
  const lines = new Lines(instance.shape)
  const gains = instance.bidders.map((_, bidder) => approximateGains(instance, bidder))
  const drawProfile = profileDrawer(instance, random)
  const drawTicket = drawerOf(
    Float64Array.from(mechanism, ({ probability }) => chanceOf(probability)),
    random,
  )
  for (let [rounds, welfare, revenue] = [1, 0, 0]; ; rounds++) {
    const { rule } = mechanism[drawTicket()]
    const profile = drawProfile()
    const winner = winnerAt(lines, rule, profile)
    if (winner !== NO_WINNER) {
      welfare += gains[winner][profile[winner]]
      revenue += gains[winner][thresholdAt(lines, rule, winner, profile)]
    }
    yield { rounds, welfare: welfare / rounds, revenue: revenue / rounds }
  }
}
