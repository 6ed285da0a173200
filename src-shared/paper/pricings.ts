// Definition 1 of the paper: fix one bidder's value, and offer the other a price.
//
// Bidders and their values count from 0 here, and from 1 in the paper. Totals are exact: whole numbers
// over the market's `totalsDenominator`. The paper's v is a bidder's gain, which is their value when the
// seller has no use for the item (auction/payoffs.ts).
import { profileWeight, type Instance, type Totals } from '../auction/instance'

/** A price for `bidder`, offered when the other bidder has the value at position `rival`. */
export interface Pricing extends Totals {
  bidder: 0 | 1
  rival: number
  /** The position of the price among the bidder's values. One past the last is "never". */
  price: number
}

/** The paper's w and r: what this price adds to the welfare and the revenue of the whole market. */
function pricing(instance: Instance, bidder: 0 | 1, rival: number, price: number): Pricing {
  const v = instance.bidders[bidder].gains
  let welfare = 0n
  let revenue = 0n
  for (let own = price; own < v.length; own++) {
    const f = profileWeight(instance, bidder === 0 ? [own, rival] : [rival, own])
    welfare += v[own] * f
    revenue += v[price] * f
  }
  return { bidder, rival, price, welfare, revenue }
}

/** The pricings from position `lowest` up. */
export function pricingsFrom(instance: Instance, bidder: 0 | 1, rival: number, lowest: number): Pricing[] {
  const v = instance.bidders[bidder].gains
  const pricings: Pricing[] = []
  for (let price = lowest; price < v.length; price++) {
    // The paper has no negative v. Such a price trades at a loss, and a higher one is as good on both counts.
    if (v[price] >= 0n) pricings.push(pricing(instance, bidder, rival, price))
  }
  // Erratum: Lemma 3 leaves out "never", without which every row or column that it takes off must sell.
  const never = v.length
  return [...pricings, pricing(instance, bidder, rival, never)]
}
