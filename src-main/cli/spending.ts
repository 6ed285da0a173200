// A buyer's totals grow with their own value, so a factor on them says little. They read money and spending.
import { ownAmount, type Instance } from '@shared/auction/instance'
import { hasSpending } from '@shared/auction/spending'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { epsilonText } from '@shared/numbers/display'
import { AMOUNT_DIGITS } from './terminal'

/** The digits of a double that are sure. */
const MOST_DIGITS = 15

/** "Revenue", or a buyer's "Savings". */
export function revenueHeading({ organiser }: Instance): string {
  return capitalised(vocabularyOf(organiser.side).revenue)
}

/** Prints totals. An own value far over the costs fills their first digits, so they get as many more. */
export function totalPrinter(instance: Instance): (total: number) => string {
  const highest = Math.max(...instance.bidders.map(({ values }) => values[0]))
  const ratio = hasSpending(instance) ? ownAmount(instance) / highest : 1
  const digits = Math.min(MOST_DIGITS, AMOUNT_DIGITS + (ratio > 1 ? Math.floor(Math.log10(ratio)) : 0))
  return (total) => String(Number(total.toPrecision(digits)))
}

/** Three digits of a bound. Rounding down would claim more than was proved. */
export function boundText(bound: number): string {
  const nearest = Number(bound.toPrecision(3))
  const shown = nearest < bound ? nearest + 10 ** (Math.floor(Math.log10(nearest)) - 2) : nearest
  return shown === 0 ? '0' : shown.toPrecision(3)
}

/** A proved gap, such as "1200 (0.4% of spending)". */
export function gapText(gap: number, spending: number): string {
  const money = String(Number(boundText(gap)))
  return spending > 0 ? `${money} (${epsilonText(gap / spending)} of spending)` : money
}
