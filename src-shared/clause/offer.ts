// Which rule to put in a tender, and what must be said beside it.
import { drawnIn, placesDiffer } from '../auction/draw'
import type { Instance, Point } from '../auction/instance'
import { kindsOf } from '../auction/kinds'
import { simpleTermsOf, type Mechanism, type Rule } from '../auction/rule'
import { familyOfTerms } from '../auction/simple'
import { vocabularyOf } from '../explain/vocabulary'
import type { NumberStyle } from '../numbers/display'
import { readFraction } from '../numbers/exact'
import { clauseOf, type Clause } from './clause'
import { differenceInWords } from './comparing'
import { Drafting } from './drafting'

export interface Candidate extends Point {
  mechanism: Mechanism
  missesFloor?: boolean
}

/** The best simple auctions found for the same question, in round terms. */
export interface Simpler {
  best?: Candidate
  /** With one reserve. */
  sameTerms?: Candidate
}

export interface Offer {
  /** The auction that `clause` tells: the chosen one, or a simple one in its place. */
  auction: Candidate
  /** Absent if the chosen rule is too long and no simple one is at hand. */
  clause?: Clause
  /** Why the clause is not the chosen rule's, if so. */
  tooLong?: string
  cautions: string[]
  /** Given only where the terms are not the same for all. */
  sameTerms?: Candidate
}

function kindsDiffer(instance: Instance, rule: Rule): boolean {
  const terms = simpleTermsOf(rule)
  const firsts = kindsOf(instance).map(([first]) => first)
  if (terms) return firsts.length > 1 && familyOfTerms(terms) !== 'reserve'
  // Prices are listed values, so other lists are other terms.
  const lists = new Set(firsts.map((first) => instance.bidders[first].scaledValues.join()))
  return lists.size > 1 || placesDiffer(instance, rule, firsts)
}

const floorNote = ({ missesFloor }: Candidate): string =>
  missesFloor ? ' It misses the floor that was asked for.' : ''

export function offerOf(instance: Instance, chosen: Candidate, simpler: Simpler, style: NumberStyle): Offer {
  const { bidder, reserve } = vocabularyOf(instance.organiser.side)
  const own = clauseOf(instance, chosen.mechanism, style)
  const auction = own ? chosen : (simpler.best ?? chosen)
  const clause = auction === chosen ? own : clauseOf(instance, auction.mechanism, style)
  const instead = clause
    ? `In its place stands the best simple rule found, in round terms. Against the full rule it has ${differenceInWords(instance, auction, chosen, style)}, on average in the model.${floorNote(auction)}`
    : 'No simple rule was found to stand in its place.'
  const tooLong = own
    ? undefined
    : `The chosen rule is too long for a tender: it does not fit on two pages. ${instead} The workbook from Export, “Rule (Excel)”, holds the full rule.`

  const rules = auction.mechanism.map(({ rule }) => rule)
  const cautions: string[] = []
  if (rules.some((rule) => kindsDiffer(instance, rule)))
    cautions.push(
      `The terms differ by kind of ${bidder}. Procurement or state-aid law may forbid that; take legal advice before you publish them.`,
    )
  if (rules.some((rule) => drawnIn(instance).some((kind) => placesDiffer(instance, rule, kind))))
    cautions.push(
      `The places of like ${bidder}s have different terms. The lot gives them equal chances beforehand, but not equal terms once it is drawn.`,
    )
  const sameTerms = cautions.length > 0 ? simpler.sameTerms : undefined
  if (sameTerms) {
    const amount = new Drafting(instance, style).amount(
      readFraction(simpleTermsOf(sameTerms.mechanism[0].rule)!.reserves[0]),
    )
    cautions.push(
      `The best rule found with the same terms for all is second price with one ${reserve}, ${amount} in round terms. Against this rule it has ${differenceInWords(instance, sameTerms, auction, style)}, on average in the model.${floorNote(sameTerms)}`,
    )
  }
  return { auction, clause, tooLong, cautions, sameTerms }
}
