import type { Instance } from '../auction/instance'
import { surplusOf } from '../auction/payoffs'
import type { Round } from '../auction/round'
import { NO_WINNER, type ScoreRule, type TruthfulRule } from '../auction/rule'
import { Lines } from '../grids/lines'
import type { Profile } from '../grids/profiles'
import type { NumberStyle } from '../numbers/display'
import { orderInWords, paymentInWords, sizeText } from './lot-words'
import { termsInWords, type Sentence } from './terms-in-words'
import { neededText, priceText } from './thresholds'
import { vocabularyOf } from '../auction/vocabulary'

const MOST_CASES = 4
const MOST_NAMED = 8
/** Past this many sizes, only the smallest and the largest get a sentence. */
const MOST_STEPS = 4

/** What a bidder must bid, from their thresholds on all their lines. It follows their name. */
function demandInWords(
  { bidders, organiser }: Instance,
  own: number[],
  bidder: number,
  style: NumberStyle,
): string {
  const { values } = bidders[bidder]
  const { bound, between, varying, shortOf, orBetter } = vocabularyOf(organiser.side)
  const price = (position: number): string => style.price(values[position])
  const mustBid = (position: number): string => `must bid ${bound(price(position))}`
  const offered = own.filter((threshold) => threshold < values.length)
  if (offered.length === 0) return 'never wins'
  const starts = own.map((_, at) => at).filter((at) => own[at] !== own[at - 1])
  if (starts.length === 1) return `${mustBid(own[0])}${bidders.length > 1 ? ', whatever else is bid' : ''}`
  if (bidders.length === 2 && starts.length <= MOST_CASES) {
    const rival = bidders[1 - bidder]
    const marks = starts.map((start) => style.price(rival.values[start]))
    const cases = starts.map((start, at) => {
      const from = marks[at]
      const to = marks[at + 1]
      const bid =
        at === 0 ? `${shortOf} ${to}` : at === starts.length - 1 ? `${from} ${orBetter}` : between(from, to)
      return `${own[start] < values.length ? mustBid(own[start]) : 'cannot win'} if ${rival.name} bids ${bid}`
    })
    return cases.join('; ')
  }
  const easiest = offered.reduce((a, b) => Math.min(a, b))
  const hardest = offered.reduce((a, b) => Math.max(a, b))
  const range = `must bid ${varying(price(easiest), price(hardest))}`
  return `${easiest === hardest ? mustBid(easiest) : range}, depending on the other bids${offered.length < own.length ? ', and against some cannot win' : ''}`
}

function thresholdSentences(instance: Instance, thresholds: Uint16Array, style: NumberStyle): Sentence[] {
  const { bidders, lots, shape } = instance
  const { offsets, count } = new Lines(shape)
  const last = lots.steps.length - 1
  const told = lots.steps.length > MOST_STEPS ? [0, last] : [...lots.steps.keys()]
  return bidders.flatMap(({ name }, bidder) =>
    told.map((step) => {
      const own = [...thresholds.subarray(step * count + offsets[bidder], step * count + offsets[bidder + 1])]
      const size = `${sizeText(lots, lots.steps[step].size, style)}${step < last ? ' or more' : ''}`
      const opening = last > 0 ? `For a size of ${size}, ` : ''
      return { bidder, text: `${opening}${name} ${demandInWords(instance, own, bidder, style)}.` }
    }),
  )
}

function scoreSentences(instance: Instance, { scores, second }: ScoreRule, style: NumberStyle): Sentence[] {
  const { bidders, organiser } = instance
  const { shortOf, past, orBetter } = vocabularyOf(organiser.side)
  const sentences: Sentence[] = [
    { text: `Each bid earns a score. ${orderInWords(instance, 'highest', 'score', style)}` },
  ]
  if (second) {
    const cases = second.referees.map(({ bidder, mark }, turn) => {
      const name = bidders[bidder].name
      const price = style.price(bidders[bidder].values[mark])
      return turn === second.referees.length - 1
        ? `${name} bids ${price} ${orBetter}`
        : `${name} bids ${past} ${price}, or bids just that and`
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
          : `${name} cannot win with a bid ${shortOf} ${style.price(values[least])}.`,
    }
  })
  return [...sentences, ...reserves]
}

export function ruleInWords(instance: Instance, rule: TruthfulRule, style: NumberStyle): Sentence[] {
  const payment = { text: paymentInWords(instance) }
  switch (rule.kind) {
    case 'thresholds':
      return [...thresholdSentences(instance, rule.thresholds, style), payment]
    case 'scores':
      return [...scoreSentences(instance, rule, style), payment]
    case 'simple':
      return termsInWords(instance, rule, style)
  }
}

/** Why one entry of the matrix is as it is, for one item. */
export function outcomeInWords(
  instance: Instance,
  profile: Profile,
  round: Round,
  style: NumberStyle,
): string {
  const { winner } = round
  const { bidders, organiser } = instance
  const words = vocabularyOf(organiser.side)
  const valueOf = (bidder: number): number => bidders[bidder].values[profile[bidder]]
  const lead = (a: number, b: number): number => surplusOf(organiser, valueOf(a), valueOf(b))
  const losers = bidders.map((_, at) => at).filter((at) => at !== winner)
  const reasons = losers
    .sort((a, b) => lead(b, a))
    .slice(0, losers.length > MOST_NAMED ? 1 : MOST_NAMED)
    .map((at) => {
      const { name } = bidders[at]
      const threshold = round.price(at, 0)
      if (!threshold) return `No bid of ${name} wins here.`
      const amount = neededText(threshold, style)
      return threshold.losesTie
        ? `${name} would have needed ${words.past} ${amount}, as just that loses the tie.`
        : `${name} would have needed ${words.bound(amount)}.`
    })
  if (winner === NO_WINNER) return [words.nobodyWins, ...reasons].join(' ')
  const { name } = bidders[winner]
  const threshold = round.price(winner, 0)!
  const tie = threshold.losesTie ? ' A bid of just that would lose the tie.' : ''
  const opening = `${name} wins, as ${style.price(valueOf(winner))} ${threshold.losesTie ? `is ${words.past}` : words.meets} the threshold of ${priceText(threshold, style)}, and ${words.pays} that threshold.${tie}`
  const passedOver = losers.length > 0 && lead(losers[0], winner) > 0
  const cost = passedOver
    ? [`${bidders[losers[0]].name} ${words.isKeener}, so some welfare is given up.`]
    : []
  return [opening, ...reasons, ...cost].join(' ')
}
