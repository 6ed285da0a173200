// What bidders' strategies come to in a sealed first-price auction.
import { Adder } from 'd3-array'
import { withoutRounding } from '../numbers/closeness'
import { quotients } from '../numbers/exact'
import { ownAmount, type Instance, type Point } from './instance'
import { isOneItem } from './lots'
import { directionOf } from './payoffs'
import type { FirstPriceRule, Strategies } from './rule'

export interface Play extends Point {
  payments: number
  winChances: number[]
  /** The sum of what each bidder could gain by bidding otherwise, as a share of the payments. */
  regret: number
  /** The same sum in money. */
  forgone: number
  /** The regret is tolerable, or in money next to nothing, as where the payments are too. */
  isNearEquilibrium: boolean
}

export type Equilibrium = Play & Required<FirstPriceRule>

/** Past this regret, strategies are only roughly an equilibrium. */
export const TOLERATED_REGRET = 0.005

/** A regret under this share of the highest value is none to speak of, whatever the payments. */
const NEGLIGIBLE_GAIN = 1e-6

/** Why no equilibrium is computed for a market; undefined if one is. */
export function whyNoFirstPrice({ joint, lots, bidders, organiser }: Instance): string | undefined {
  if (!isOneItem(lots))
    return 'First price is worked out for one item only. With units or slots, paying one’s bid is another game, which is not solved here.'
  if (!joint || bidders.length === 1) return undefined
  const value = organiser.side === 'sell' ? 'value' : 'cost'
  return `First price is worked out for independent ${value}s only. With correlated ones, a bidder’s own ${value} says something of the rivals’ bids, which is not solved here.`
}

interface Entry {
  /** The bid, with a minus when buying, so that higher is better. */
  offer: number
  bidder: number
  chance: number
  value: number
}

/** A bidder's chance of offering no more than the offer at this level. */
interface Rise {
  level: number
  chance: number
}

const logOrZero = (chance: number): number => (chance > 0 ? Math.log(chance) : 0)

/** The most of (value − offer) × chance for each of the rising values. Each offer's gain is a line in the value. */
function bestGains(values: number[], offers: Float64Array, chances: Float64Array): number[] {
  // The offers that are the best for some values, and the value from which each is.
  const levels = new Int32Array(offers.length)
  const starts = new Float64Array(offers.length)
  let count = 0
  for (let level = 0; level < offers.length; level++) {
    if (chances[level] <= (count > 0 ? chances[levels[count - 1]] : 0)) continue
    let start = -Infinity
    for (; count > 0; count--) {
      const last = levels[count - 1]
      start =
        offers[level] + ((offers[level] - offers[last]) * chances[last]) / (chances[level] - chances[last])
      if (start > starts[count - 1]) break
    }
    levels[count] = level
    starts[count++] = start
  }
  let at = 0
  return values.map((value) => {
    while (at + 1 < count && starts[at + 1] <= value) at++
    return count > 0 ? Math.max(0, (value - offers[levels[at]]) * chances[levels[at]]) : 0
  })
}

/** The totals of exactly these strategies, and their regret against any bids, also those just past a rival's. */
export function playOut(instance: Instance, reserve: number, strategies: Strategies): Play {
  const { bidders, organiser } = instance
  const sign = directionOf(organiser)
  const ownValue = ownAmount(instance)
  const chances = bidders.map(({ weights, totalWeight }) => quotients(weights, totalWeight))
  const entries = strategies
    .flatMap((own, bidder) =>
      own.flatMap((bids, at) =>
        bids.map(({ bid, probability }): Entry => ({
          offer: sign * bid,
          bidder,
          chance: chances[bidder][at] * probability,
          value: sign * bidders[bidder].values[at],
        })),
      ),
    )
    .sort((a, b) => a.offer - b.offer || b.bidder - a.bidder)
  const offers = Float64Array.from(new Set([sign * reserve, ...entries.map(({ offer }) => offer)]))
  const stayOut = strategies.map((own, bidder) =>
    own.reduce(
      (sum, bids, at) =>
        sum +
        chances[bidder][at] * Math.max(0, 1 - bids.reduce((all, { probability }) => all + probability, 0)),
      0,
    ),
  )
  const play = { welfare: 0, revenue: 0, payments: 0, winChances: bidders.map(() => 0) }
  let lost = 0
  // The chance that everybody ranks lower, kept as a sum of logarithms and a count of zeros, at each offer.
  const below = [...stayOut]
  let zeros = below.filter((chance) => chance === 0).length
  const logs = new Adder()
  for (const chance of below) logs.add(logOrZero(chance))
  const zerosPast = new Uint8Array(offers.length)
  const logsPast = new Float64Array(offers.length)
  const rises = bidders.map((): Rise[] => [])
  let next = 0
  offers.forEach((offer, level) => {
    for (; entries[next]?.offer === offer; next++) {
      const { bidder, chance, value } = entries[next]
      if (chance === 0) continue
      if (below[bidder] === 0) zeros--
      logs.add(-logOrZero(below[bidder]))
      const wins = zeros > 0 ? 0 : chance * Math.exp(logs.valueOf())
      play.winChances[bidder] += wins
      play.welfare += wins * (value - sign * ownValue)
      play.revenue += wins * (offer - sign * ownValue)
      play.payments += wins * sign * offer
      lost -= wins * (value - offer)
      below[bidder] += chance
      logs.add(Math.log(below[bidder]))
      rises[bidder].push({ level, chance: below[bidder] })
    }
    zerosPast[level] = zeros
    logsPast[level] = logs.valueOf()
  })
  const past = new Float64Array(offers.length)
  bidders.forEach(({ values }, bidder) => {
    const own = [{ level: 0, chance: stayOut[bidder] }, ...rises[bidder]]
    own.forEach(({ level: from, chance }, at) => {
      const to = own[at + 1]?.level ?? offers.length
      const ownZeros = Number(chance === 0)
      const ownLog = logOrZero(chance)
      for (let level = from; level < to; level++)
        past[level] = zerosPast[level] > ownZeros ? 0 : Math.exp(logsPast[level] - ownLog)
    })
    // No supplier can bid under zero, so a bid of zero is passed by nobody; counting it only overstates regret.
    const best = bestGains(
      values.map((value) => sign * value),
      offers,
      past,
    )
    lost += best.reduce((sum, gain, at) => sum + gain * chances[bidder][at], 0)
  })
  const size = Math.max(...bidders.map(({ values }) => Math.max(values[0], values.at(-1)!)))
  const forgone = Math.max(0, withoutRounding(lost, size, 0))
  const regret = forgone === 0 ? 0 : forgone / play.payments
  const isNearEquilibrium = regret <= TOLERATED_REGRET || forgone < NEGLIGIBLE_GAIN * size
  return { ...play, regret, forgone, isNearEquilibrium }
}
