import { drawnIn } from '../auction/draw'
import type { Instance } from '../auction/instance'
import { kindsOf } from '../auction/kinds'
import { isOneItem } from '../auction/lots'
import { surplusOf } from '../auction/payoffs'
import { isNoLimit } from '../auction/purchase'
import { roundsBids } from '../auction/rule'
import { hasSizes, sizeText } from '../explain/lot-words'
import { roundingInWords } from '../explain/play-words'
import { chargeText } from '../explain/thresholds'
import { vocabularyOf } from '../auction/vocabulary'
import type { GameRound, GameRule } from '../formats/game'
import type { NumberStyle } from '../numbers/display'
import type { Seat } from './results'
import type { Room } from './room'

const MOST_KINDS_NAMED = 6

export const RULE_NAMES: Record<GameRule, string> = {
  'first-price': 'First price',
  'second-price': 'Second price',
  chosen: 'The chosen rule',
}

/** What a player must know of a rule before bidding. */
export function ruleInWords({ instance, rules }: Room, rule: GameRule, style: NumberStyle): string {
  const { side } = instance.organiser
  const { pays, reserve, value, best, worst, shortOf } = vocabularyOf(side)
  const threshold = hasSizes(instance.lots)
    ? `For each step up in size, a winner ${pays} the ${worst} bid that would have reached it, times the step.`
    : `A winner ${pays} the ${worst} bid with which they would have won.`
  if (rule === 'chosen') {
    const drawn = rules.chosen!.mechanism.map((part) => part.rule)
    const out = drawn.some(roundsBids) ? ` Staying out counts as that ${value} too.` : ''
    return `“${rules.chosen!.name}” picks who wins, and it need not be the ${best} bid. ${threshold} ${roundingInWords(side, drawn)}${out}`
  }
  const limit = isNoLimit(instance, rules.reserve)
    ? ''
    : ` No bid ${shortOf} ${style.price(rules.reserve)} wins.`
  const ending = `${limit} A tie goes to whoever is listed first.`
  if (rule === 'first-price') return `The ${best} bid wins, and is the price.${ending}`
  return isOneItem(instance.lots)
    ? `The ${best} bid wins, and the winner ${pays} the second ${best}${limit && `, or the ${reserve} if no other bid meets it`}.${ending}`
    : `The ${best} bids win${hasSizes(instance.lots) ? ', the best the largest lot' : ' a unit each'}. ${threshold}${ending}`
}

export function stakeInWords({ organiser, lots }: Instance): string {
  const { value, stake } = vocabularyOf(organiser.side)
  const yours = hasSizes(lots) ? `your ${value} times the lot’s size` : `your ${value}`
  return `If you win, you gain ${stake(yours)}. If not, you gain nothing.${hasSizes(lots) ? ' Bid for a size of 1.' : ''}`
}

/** What everyone knows of their rivals. */
export function rangesInWords(instance: Instance, style: NumberStyle): string {
  const { bidders, organiser } = instance
  const range = (some: number[]): string => {
    const ends = some.flatMap((at) => [bidders[at].values[0], bidders[at].values.at(-1)!])
    return [...new Set([Math.min(...ends), Math.max(...ends)])].map((end) => style.price(end)).join(' to ')
  }
  const kinds = kindsOf(instance)
  const named = (kind: number[]): string =>
    `${bidders[kind[0]].name}${kind.length > 1 ? ` and ${kind.length - 1} alike` : ''}, ${range(kind)}`
  const ranges =
    kinds.length > 1 && kinds.length <= MOST_KINDS_NAMED ? kinds.map(named).join('; ') : range(kinds.flat())
  return `Possible ${vocabularyOf(organiser.side).value}s: ${ranges}.`
}

/** What the draw decided in a round of the chosen rule, and why the best bid may have lost. */
export function drawInWords(
  { instance, rules }: Room,
  { rule, ticket, deal }: GameRound,
  seats: Seat[],
): string {
  if (rule !== 'chosen') return ''
  const { bidders, organiser } = instance
  const places = drawnIn(instance)
    .flat()
    .sort((a, b) => a - b)
    .map((place) => `${bidders[deal[place]].name} place ${place + 1}`)
  const isPassedOver = seats.some(
    ({ award, bid }) =>
      !award && bid !== null && seats.some((won) => won.award && surplusOf(organiser, bid, won.bid!) > 0),
  )
  return [
    rules.chosen!.mechanism.length > 1 && `Rule ${ticket + 1} of the lottery was drawn.`,
    places.length > 0 && `The draw gave ${places.join(', ')}.`,
    isPassedOver &&
      'A better bid lost: this rule ranks bids by its own terms, and bids that it ranks alike by place.',
  ]
    .filter(Boolean)
    .join(' ')
}

/** As in "wins and pays 5". */
export function awardInWords(
  { organiser, lots }: Instance,
  award: Seat['award'],
  style: NumberStyle,
): string {
  if (!award) return 'does not win'
  const size = hasSizes(lots) ? ` a size of ${sizeText(lots, lots.steps[award.step].size, style)}` : ''
  return `wins${size} and ${vocabularyOf(organiser.side).pays} ${chargeText(award.charge, style)}`
}
