import type { Instance, Organiser } from '../auction/instance'
import { surplusOf } from '../auction/payoffs'
import type { Round } from '../auction/round'
import { roundsBids, type Rule } from '../auction/rule'
import { capitalised, vocabularyOf } from '../auction/vocabulary'
import type { NumberStyle } from '../numbers/display'
import { neededText } from './thresholds'

/** How these rules treat a bid that is not listed. */
export function roundingInWords(side: Organiser['side'], rules: Rule[]): string {
  if (!rules.some(roundsBids)) return 'Bids are taken as they are, and a price can be any amount.'
  const { bidder, value, shortOf, worst } = vocabularyOf(side)
  const rounded = `a bid counts as the ${bidder}’s listed ${value} at or ${shortOf} it. A bid ${shortOf} their ${worst} ${value} cannot win, but counts as that ${value} against the others.`
  return rules.every(roundsBids)
    ? capitalised(rounded)
    : `A simple rule takes bids as they are. In the others, ${rounded}`
}

/** Why nobody wins a round of Play: who came nearest, and what they needed. */
export function noSaleInWords(
  { bidders, organiser }: Instance,
  bids: number[],
  round: Round,
  style: NumberStyle,
): string {
  const thresholds = bids.map((_, bidder) => round.price(bidder, 0))
  const shortfall = (bidder: number): number =>
    thresholds[bidder] === undefined
      ? Infinity
      : -surplusOf(organiser, bids[bidder], thresholds[bidder].amount)
  const nearest = bids.reduce((best, _, at) => (shortfall(at) < shortfall(best) ? at : best), 0)
  const needed = thresholds[nearest]
  if (needed === undefined) return 'Against these bids the rule lets nobody win.'
  return `${bidders[nearest].name} came nearest, and needed ${vocabularyOf(organiser.side).bound(neededText(needed, style))}.`
}

/** A bid that is worse than the market foresees can block a trade in a listed rule; undefined if there is none. */
export function unforeseenBidInWords(
  { bidders, organiser }: Instance,
  rules: Rule[],
  bids: number[],
  style: NumberStyle,
): string | undefined {
  const odd = bidders.find(({ values }, at) => surplusOf(organiser, bids[at], values[0]) < 0)
  if (!odd || !rules.some(roundsBids)) return undefined
  const { value, shortOf, worst, worse, aSale } = vocabularyOf(organiser.side)
  const opening = rules.every(roundsBids) ? '' : 'Simple rules aside: '
  return `${opening}${odd.name} bid ${shortOf} their ${worst} listed ${value}, ${style.price(odd.values[0])}. Such a bid cannot win, yet it counts as that ${value} against the others, and can block ${aSale}. If it could happen, list a ${worse} ${value}.`
}
