// A simple auction, briefly.
import type { Instance } from '../auction/instance'
import type { SimpleTerms } from '../auction/rule'
import { familyOfTerms } from '../auction/simple'
import type { NumberStyle } from '../numbers/display'
import { readFraction, toNumber } from '../numbers/exact'
import { hasSizes, orderInWords, truthInWords } from './lot-words'
import { chargeText } from './thresholds'
import { vocabularyOf } from '../auction/vocabulary'

export interface Sentence {
  /** The bidder that it is about, if one. */
  bidder?: number
  text: string
}

const CREDIT_DIGITS = 10

function priceInWords(instance: Instance, hasCredits: boolean): string {
  const { lots, organiser } = instance
  const { pays, reserve, best, better, uncrediting } = vocabularyOf(organiser.side)
  const isStepped = lots.steps.length > 1
  const opening = isStepped
    ? `Each winner ${pays}, for each step up to their size, the step times`
    : `${lots.count === 1 ? 'The winner' : 'Each winner'} ${pays}${hasSizes(lots) ? ' the size times' : ''}`
  const rival = `the ${best} ${hasCredits ? 'counted ' : ''}bid that is in but ${isStepped ? 'misses that step' : 'loses'}`
  const own = hasCredits ? `, ${uncrediting} (1 + their own credit)` : ''
  return `${opening} the ${better} of their ${reserve} and ${rival}${own}. With no such bid, the ${reserve} applies. So ${truthInWords(organiser)}.`
}

export function termsInWords(instance: Instance, terms: SimpleTerms, style: NumberStyle): Sentence[] {
  const { bidders, organiser } = instance
  const { reserve, shortOf, best, crediting } = vocabularyOf(organiser.side)
  const family = familyOfTerms(terms)
  const hasCredits = family === 'credits'
  const reserves = terms.reserves.map((each) => chargeText(toNumber(readFraction(each)), style))
  const out = `A bid ${shortOf} ${family === 'reserve' ? `the ${reserve} of ${reserves[0]}` : `its ${reserve}`} is out.`
  const counted = hasCredits ? ` Any other counts as bid ${crediting} (1 + credit).` : ''
  const order = orderInWords(instance, best, hasCredits ? 'counted bid' : 'bid', style)
  const own = bidders.map(({ name }, bidder): Sentence => {
    const credit = toNumber(readFraction(terms.credits[bidder]))
    const extra = credit === 0 ? ', no credit' : `, credit ${style.percent(credit, CREDIT_DIGITS)}`
    return { bidder, text: `${name}: ${reserve} ${reserves[bidder]}${hasCredits ? extra : ''}.` }
  })
  return [
    { text: `${out}${counted} ${order}` },
    ...(family === 'reserve' ? [] : own),
    { text: priceInWords(instance, hasCredits) },
  ]
}
