// What must be said beside the clause of the chosen auction. The clause is never of another one.
import { drawnIn, kindsDiffer, placesDiffer } from '../auction/draw'
import type { Instance } from '../auction/instance'
import type { PricedPoint } from '../auction/purchase'
import { roundsBids, type Mechanism, type SimpleTerms } from '../auction/rule'
import { vocabularyOf } from '../auction/vocabulary'
import { whereRuleIsWhole } from '../explain/whole-rule'
import type { NumberStyle } from '../numbers/display'
import { readFraction } from '../numbers/exact'
import { clauseOf, type Clause } from './clause'
import { canCompare, differenceInWords } from './comparing'
import { Drafting } from './drafting'
import { MOST_PAGES } from './length'

export interface Candidate extends PricedPoint {
  mechanism: Mechanism
}

/** The best simple auctions found for the same question. */
export interface Simpler {
  /** As it is named and scored under Simpler rules, where the user can select it. */
  nearest?: PricedPoint & { name: string }
  /** With one reserve, in round terms. */
  sameTerms?: PricedPoint & { terms: SimpleTerms; missesFloor?: boolean }
}

export interface Offer {
  clause: Clause
  /** Where the rule is, if it is too long for the clause. */
  tooLong?: string
  /** Names the nearest simple rule, if the chosen one is not simple. */
  nearest?: string
  cautions: string[]
  /** Given only where the terms are not the same for all. */
  sameTerms?: PricedPoint
}

export function offerOf(instance: Instance, chosen: Candidate, simpler: Simpler, style: NumberStyle): Offer {
  const { bidder, reserve } = vocabularyOf(instance.organiser.side)
  const rules = chosen.mechanism.map(({ rule }) => rule)
  const againstChosen = (other: PricedPoint): string => differenceInWords(instance, other, chosen, style)
  const clause = clauseOf(instance, chosen.mechanism, style)
  const tooLong = clause.isWhole
    ? undefined
    : `This rule’s tables do not fit on ${MOST_PAGES} pages, so they are left out. ${whereRuleIsWhole(instance, chosen.mechanism)}`
  const nearest =
    simpler.nearest && canCompare(simpler.nearest, chosen) && rules.some(roundsBids)
      ? `The nearest simple rule, “${simpler.nearest.name}” under Simpler rules in Explore, has ${againstChosen(simpler.nearest)} in the model. Select it there to export it.`
      : undefined

  const cautions: string[] = []
  if (rules.some((rule) => kindsDiffer(instance, rule)))
    cautions.push(
      `The terms differ by kind of ${bidder}. Procurement or state-aid law may forbid that; take legal advice before you publish them.`,
    )
  if (rules.some((rule) => drawnIn(instance).some((kind) => placesDiffer(instance, rule, kind))))
    cautions.push(
      `The places of like ${bidder}s have different terms, if only in who wins a tie and at what price. The draw gives them equal chances beforehand, but not equal terms afterwards.`,
    )
  const isComparable = simpler.sameTerms && canCompare(simpler.sameTerms, chosen)
  const sameTerms = cautions.length > 0 && isComparable ? simpler.sameTerms : undefined
  if (sameTerms) {
    const amount = new Drafting(instance, style).amount(readFraction(sameTerms.terms.reserves[0]))
    const miss = sameTerms.missesFloor ? ' It misses the floor that was asked for.' : ''
    cautions.push(
      `The best rule found with the same terms for all is second price with one ${reserve}, ${amount} in round terms. Against this rule it has ${againstChosen(sameTerms)}, on average in the model.${miss}`,
    )
  }
  return { clause, tooLong, nearest, cautions, sameTerms }
}
