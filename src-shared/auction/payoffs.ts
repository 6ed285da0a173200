// Who gets what, stated once. A trade with a bidder of value v at a price p creates gain(v), of which the
// organiser keeps gain(p) and the bidder the rest. Welfare is the expected gain at the winner's value, and
// revenue the expected gain at their threshold (Definition 1 of the paper, where gain(v) = v).
import { firstPosition } from '../grids/sorted'
import { quotient, type Fraction } from '../numbers/exact'
import { tailSums, type Bidder, type Instance, type Organiser, type Totals } from './instance'

/** 1 if a higher bid is a better one, and -1 if a lower one is. */
export function directionOf({ side = 'sell' }: { side?: Organiser['side'] }): 1 | -1 {
  return side === 'sell' ? 1 : -1
}

/** For a value or a price in units of 1 / `valueScale`. */
export function gainOf({ side, ownValue }: Organiser, amount: bigint): bigint {
  return side === 'sell' ? amount - ownValue : ownValue - amount
}

/** The gain at any price, listed or not, in units of 1 / `valueScale`. */
export function gainOfPrice({ organiser, valueScale }: Instance, price: Fraction): Fraction {
  const above = price.mul(valueScale).sub(organiser.ownValue)
  return organiser.side === 'sell' ? above : above.neg()
}

/** The value or price at which the gain is this, in the same units. */
export function amountWithGain({ side, ownValue }: Organiser, gain: bigint): bigint {
  return side === 'sell' ? ownValue + gain : ownValue - gain
}

/** A bidder's gains as the nearest doubles. */
export function approximateGains({ bidders, valueScale }: Instance, bidder: number): Float64Array {
  return Float64Array.from(bidders[bidder].gains, (gain) => quotient(gain, valueScale))
}

/** What a bidder of this value keeps by trading at this price. */
export function surplusOf({ side }: Organiser, value: number, price: number): number {
  return side === 'sell' ? value - price : price - value
}

/** What a bidder, or one of their lines, adds up to: `wins` is a weight, the rest are like `Totals`. */
export interface Share extends Totals {
  wins: bigint
}

/** The share of a line whose values from `threshold` up weigh `wins`, and create `welfare`. */
export function shareAt(gains: readonly bigint[], threshold: number, wins: bigint, welfare: bigint): Share {
  return { wins, welfare, revenue: wins * (gains[threshold] ?? 0n) }
}

/** The share at each threshold, "never" included, of a line with these weights. */
export function sharesByThreshold({ weights, gains }: Pick<Bidder, 'weights' | 'gains'>): Share[] {
  const welfare = tailSums(weights.map((weight, at) => weight * gains[at]))
  return tailSums(weights).map((wins, threshold) => shareAt(gains, threshold, wins, welfare[threshold]))
}

/**
 * The same in doubles, for a line whose probabilities lie `stride` apart from `start`. Writes welfare and
 * revenue side by side from `offset`. No search may use a threshold at a loss; it gets the share of
 * `firstTradable`, which is no less than its own, so that every entry is a sum of non-negative terms.
 */
export function writeShares(
  shares: Float64Array,
  offset: number,
  gains: Float64Array,
  probabilities: Float64Array,
  start: number,
  stride: number,
): void {
  let wins = 0
  let welfare = 0
  let revenue = 0
  for (let at = gains.length - 1; at >= 0; at--) {
    if (gains[at] >= 0) {
      const probability = probabilities[start + at * stride]
      wins += probability
      welfare += probability * gains[at]
      revenue = wins * gains[at]
    }
    shares[offset + 2 * at] = welfare
    shares[offset + 2 * at + 1] = revenue
  }
}

/**
 * The first position at which a trade loses nothing. A threshold under it is beaten on both counts by this
 * one, so the values under it never trade in an auction on the frontier.
 */
export function firstTradable({ gains }: Pick<Bidder, 'gains'>): number {
  return firstPosition(gains.length, (position) => gains[position] >= 0n)
}
