import type { ListedRule } from '@shared/auction/rule'
import { Fraction } from '@shared/numbers/exact'

/** How the market that is searched stands to the one that was asked about (see buying/stand-in.ts). */
export interface Frame {
  /** Both totals of a rule that is admitted are this much larger in the market asked about. No others' rise more. */
  shift: Fraction
  admits(rule: ListedRule): boolean
  /** The ε to work to, for a precision that the solver chooses by itself. */
  epsilonFor(share: number): number
}

export const SAME_MARKET: Frame = { shift: new Fraction(0), admits: () => true, epsilonFor: (share) => share }
