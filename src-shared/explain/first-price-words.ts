import type { MixedBid } from '../auction/first-price'

export const FIRST_PRICE_PREMISE =
  'First price’s figures rest on everyone knowing the distributions and playing an equilibrium. It may lie beyond the frontier, which covers deterministic truthful auctions only.'

/** Undefined for a value that stays out. */
export function meanBid(bids: MixedBid[]): number | undefined {
  return bids.length > 0 ? bids.reduce((sum, { bid, probability }) => sum + bid * probability, 0) : undefined
}
