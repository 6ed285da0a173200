// A buyer's totals grow with their own value, so a factor on them says little. They read money and spending.
import { ownAmount, type Instance } from '@shared/auction/instance'
import { certainly, type Rule } from '@shared/auction/rule'
import { expectedPayments } from '@shared/auction/scoring'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { Lines } from '@shared/grids/lines'
import { LIMITS } from '@shared/limits'
import { epsilonText } from '@shared/numbers/display'
import { quotients, toNumber } from '@shared/numbers/exact'
import { AMOUNT_DIGITS } from './terminal'

/** The digits of a double that are sure. */
const MOST_DIGITS = 15

export function isBuying({ organiser }: Instance): boolean {
  return organiser.side === 'buy'
}

/** "Revenue", or a buyer's "Savings". */
export function revenueHeading({ organiser }: Instance): string {
  return capitalised(vocabularyOf(organiser.side).revenue)
}

/** Prints totals. An own value far over the costs fills their first digits, so they get as many more. */
export function totalPrinter(instance: Instance): (total: number) => string {
  const highest = Math.max(...instance.bidders.map(({ values }) => values[0]))
  const ratio = isBuying(instance) ? ownAmount(instance) / highest : 1
  const digits = Math.min(MOST_DIGITS, AMOUNT_DIGITS + (ratio > 1 ? Math.floor(Math.log10(ratio)) : 0))
  return (total) => String(Number(total.toPrecision(digits)))
}

/** What each rule spends. A large joint table, which has one item, is summed once for all of them. */
export function spendingOf(instance: Instance, rules: Rule[]): number[] {
  const { joint, bidders, shape, totalWeight } = instance
  const exactly = (rule: Rule): number => toNumber(expectedPayments(instance, certainly(rule)))
  if (!joint || joint.length <= LIMITS.correlatedProfiles) return rules.map(exactly)
  const lines = new Lines(shape)
  const chances = quotients(joint, totalWeight)
  const spent = rules.map((rule) => (rule.kind === 'scores' ? exactly(rule) : 0))
  for (let line = 0; line < lines.count; line++) {
    const bidder = lines.bidderOf(line)
    const start = lines.start(line)
    const paid = new Float64Array(shape[bidder] + 1)
    for (let position = shape[bidder] - 1, wins = 0; position >= 0; position--) {
      wins += chances[start + position * lines.strides[bidder]]
      paid[position] = wins * bidders[bidder].values[position]
    }
    rules.forEach((rule, at) => (spent[at] += rule.kind === 'scores' ? 0 : paid[rule.thresholds[line]]))
  }
  return spent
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
