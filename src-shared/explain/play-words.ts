import type { Instance, Organiser } from '../auction/instance'
import { surplusOf } from '../auction/payoffs'
import { simpleTermsOf, type Rule } from '../auction/rule'
import type { NumberStyle } from '../numbers/display'
import type { Round } from './play'
import { boundInWords, BIDS_BETWEEN_VALUES } from './words'

/** How these rules treat a bid that is not listed. Without any, how a listed rule does. */
export function roundingInWords(side: Organiser['side'], ...rules: Rule[]): string {
  const rounded =
    side === 'sell'
      ? BIDS_BETWEEN_VALUES
      : 'A bid counts as the supplier’s listed cost at or over it. A bid over their highest cost cannot win, but counts as that cost against the others.'
  if (!rules.some(simpleTermsOf)) return rounded
  if (rules.every(simpleTermsOf)) return 'Bids are taken as they are, and a price can be any amount.'
  return `A simple rule takes bids as they are. In the others, a${rounded.slice(1)}`
}

/** Why nobody wins a round of Play: who came nearest, and what they needed. */
export function noSaleInWords(
  { bidders, organiser }: Instance,
  bids: number[],
  { thresholds }: Round,
  style: NumberStyle,
): string {
  const shortfall = (bidder: number): number =>
    thresholds[bidder] === null ? Infinity : -surplusOf(organiser, bids[bidder], thresholds[bidder])
  const nearest = bids.reduce((best, _, at) => (shortfall(at) < shortfall(best) ? at : best), 0)
  const needed = thresholds[nearest]
  if (needed === null) return 'Against these bids the rule lets nobody win.'
  return `${bidders[nearest].name} came nearest, and needed ${boundInWords(organiser, style.price(needed))}.`
}

/** A bid that is worse than the market foresees can block a trade in a listed rule; undefined if there is none. */
export function unforeseenBidInWords(
  { bidders, organiser }: Instance,
  bids: number[],
  style: NumberStyle,
): string | undefined {
  const odd = bidders.find(({ values }, at) => surplusOf(organiser, bids[at], values[0]) < 0)
  if (!odd) return undefined
  const worst = style.price(odd.values[0])
  return organiser.side === 'sell'
    ? `${odd.name} bid under their lowest listed value, ${worst}. So low a bid cannot win, yet it counts as that value against the others, and can block a sale. If it could happen, list a lower value.`
    : `${odd.name} bid over their highest listed cost, ${worst}. So high a bid cannot win, yet it counts as that cost against the others, and can block an award. If it could happen, list a higher cost.`
}
