import type { Instance } from '../auction/instance'
import { NO_WINNER, type Outcome, type Rule, type ScoreRule } from '../auction/rule'
import { Lines } from '../grids/lines'
import type { Profile } from '../grids/profiles'
import type { NumberStyle } from '../numbers/display'
import type { Round } from './play'

const MOST_CASES = 4
const MOST_NAMED = 8

export interface Sentence {
  /** The bidder that it is about, if one. */
  bidder?: number
  text: string
}

function thresholdSentence(instance: Instance, own: number[], bidder: number, style: NumberStyle): string {
  const { name, values } = instance.bidders[bidder]
  const price = (position: number): string => style.price(values[position])
  const offered = own.filter((threshold) => threshold < values.length)
  if (offered.length === 0) return `${name} never wins.`
  const starts = own.map((_, at) => at).filter((at) => own[at] !== own[at - 1])
  if (starts.length === 1) {
    return `${name} must bid ${price(own[0])}${instance.bidders.length > 1 ? ', whatever else is bid' : ''}.`
  }
  if (instance.bidders.length === 2 && starts.length <= MOST_CASES) {
    const rival = instance.bidders[1 - bidder]
    const cases = starts.map((start, at) => {
      const when =
        at === 0
          ? `if ${rival.name} bids under ${style.price(rival.values[starts[1]])}`
          : `if ${rival.name} bids ${style.price(rival.values[start])} ${at === starts.length - 1 ? 'or more' : `to under ${style.price(rival.values[starts[at + 1]])}`}`
      return `${own[start] < values.length ? `must bid ${price(own[start])}` : 'cannot win'} ${when}`
    })
    return `${name} ${cases.join('; ')}.`
  }
  const [least, most] = [offered.reduce((a, b) => Math.min(a, b)), offered.reduce((a, b) => Math.max(a, b))]
  const range = least === most ? price(least) : `from ${price(least)} to ${price(most)}`
  return `${name} must bid ${range}, depending on the other bids${offered.length < own.length ? ', and against some cannot win' : ''}.`
}

function scoreSentences(
  { bidders }: Instance,
  { scores, second }: ScoreRule,
  style: NumberStyle,
): Sentence[] {
  const sentences: Sentence[] = [
    { text: 'Each bid earns a score. The highest score wins; a tie goes to the bidder listed first.' },
  ]
  if (second) {
    const cases = second.referees.map(({ bidder, mark }, turn) => {
      const [name, price] = [bidders[bidder].name, style.price(bidders[bidder].values[mark])]
      return turn === second.referees.length - 1
        ? `${name} bids ${price} or more`
        : `${name} bids over ${price}, or bids just that and`
    })
    sentences.push({
      text: `A second table of scores applies when ${cases.join(' ')}. Their own chances and prices are the same under both tables.`,
    })
  }
  const reserves = bidders.map(({ name, values }, bidder): Sentence => {
    const least = values.findIndex(
      (_, at) => Math.max(scores[bidder][at], second?.scores[bidder][at] ?? -1) >= 0,
    )
    return {
      bidder,
      text:
        least < 0
          ? `${name} never wins.`
          : `${name} cannot win with a bid under ${style.price(values[least])}.`,
    }
  })
  return [...sentences, ...reserves]
}

export function ruleInWords(instance: Instance, rule: Rule, style: NumberStyle): Sentence[] {
  const closing = {
    text: 'The winner pays the least bid with which they would still have won, so no bidder, acting alone, gains by bidding other than their value.',
  }
  if (rule.kind === 'scores') return [...scoreSentences(instance, rule, style), closing]
  const { offsets } = new Lines(instance.shape)
  const sentences = instance.bidders.map((_, bidder) => {
    const own = [...rule.thresholds.subarray(offsets[bidder], offsets[bidder + 1])]
    return { bidder, text: thresholdSentence(instance, own, bidder, style) }
  })
  return [...sentences, closing]
}

/** Why one entry of the matrix is as it is. */
export function outcomeInWords(
  { bidders }: Instance,
  profile: Profile,
  { winner, thresholds }: Outcome,
  style: NumberStyle,
): string {
  const valueOf = (bidder: number): number => bidders[bidder].values[profile[bidder]]
  const losers = bidders.map((_, at) => at).filter((at) => at !== winner)
  const reasons = losers
    .sort((a, b) => valueOf(b) - valueOf(a))
    .slice(0, losers.length > MOST_NAMED ? 1 : MOST_NAMED)
    .map((at) => {
      const { name, values } = bidders[at]
      return thresholds[at] < values.length
        ? `${name} would have needed ${style.price(values[thresholds[at]])}.`
        : `No bid of ${name} wins here.`
    })
  if (winner === NO_WINNER)
    return ['Nobody reaches their threshold, so the seller keeps the item.', ...reasons].join(' ')
  const { name, values } = bidders[winner]
  const opening = `${name} wins, as ${style.price(valueOf(winner))} reaches the threshold of ${style.price(values[thresholds[winner]])}, and pays that threshold.`
  const passedOver = losers.length > 0 && valueOf(losers[0]) > valueOf(winner)
  const cost = passedOver
    ? [`${bidders[losers[0]].name} values the item more, so some welfare is given up.`]
    : []
  return [opening, ...reasons, ...cost].join(' ')
}

export const BIDS_BETWEEN_VALUES =
  'A bid counts as the bidder’s listed value at or under it. A bid under their lowest value cannot win, but counts as that value against the others.'

/** Why nobody wins a round of Play: who came nearest, and what they needed. */
export function noSaleInWords(
  { bidders }: Instance,
  bids: number[],
  { thresholds }: Round,
  style: NumberStyle,
): string {
  const shortfall = (bidder: number): number => (thresholds[bidder] ?? Infinity) - bids[bidder]
  const nearest = bids.reduce((best, _, at) => (shortfall(at) < shortfall(best) ? at : best), 0)
  const needed = thresholds[nearest]
  if (needed === null) return 'Against these bids the rule lets nobody win.'
  return `${bidders[nearest].name} came nearest, and needed ${style.price(needed)}.`
}

/** A bid that the market does not foresee can leave the item unsold; undefined if there is none. */
export function lowBidInWords({ bidders }: Instance, bids: number[], style: NumberStyle): string | undefined {
  const low = bidders.find(({ values }, at) => bids[at] < values[0])
  if (!low) return undefined
  return `${low.name} bid under their lowest listed value, ${style.price(low.values[0])}. So low a bid cannot win, yet it counts as that value against the others, and can block a sale. If it could happen, list a lower value.`
}
