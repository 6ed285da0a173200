import { TOLERATED_REGRET, type Play } from '../auction/first-price'
import type { Instance } from '../auction/instance'
import { surplusOf } from '../auction/payoffs'
import type { MixedBid } from '../auction/rule'
import { LOOSE, type PastAuctions } from '../formats/past-auctions'
import { epsilonText, type NumberStyle } from '../numbers/display'
import { vocabularyOf } from '../auction/vocabulary'

export const FIRST_PRICE_PREMISE =
  'First price’s figures rest on everyone knowing the distributions and playing an equilibrium. It may lie beyond the frontier, which covers deterministic truthful auctions only.'

/** What all the bidders together could gain by other bids, at most. */
export function regretInWords({ organiser }: Instance, play: Play, locale?: string): string {
  if (play.isNearEquilibrium && play.regret > TOLERATED_REGRET)
    return `a millionth of the highest ${vocabularyOf(organiser.side).value}`
  return `${Number.isFinite(play.regret) ? epsilonText(play.regret, locale) : 'more than all'} of the payments`
}

/** Undefined for a value that stays out. */
export function meanBid(bids: MixedBid[]): number | undefined {
  return bids.length > 0 ? bids.reduce((sum, { bid, probability }) => sum + bid * probability, 0) : undefined
}

/** What the best bids of past first-price auctions came to. */
export function earnedInWords(
  { organiser }: Instance,
  { auction, bid }: PastAuctions,
  style: NumberStyle,
): string {
  const better = (a: number, b: number): number => (surplusOf(organiser, a, b) > 0 ? a : b)
  const best = new Map<number, number>()
  auction.forEach((id, at) => id !== LOOSE && best.set(id, better(best.get(id) ?? bid![at], bid![at])))
  if (best.size === 0) return 'No past auction is whole.'
  const mean = [...best.values()].reduce((a, b) => a + b) / best.size
  const turnout = style.number(auction.filter((id) => id !== LOOSE).length / best.size, 2)
  return `In the past auctions, with ${turnout} bidding on average and whatever the model says, the best bid was ${style.money(mean)} on average.`
}
