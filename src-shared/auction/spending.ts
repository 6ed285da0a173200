import { Lines } from '../grids/lines'
import { LIMITS } from '../limits'
import { quotients, toNumber } from '../numbers/exact'
import type { Instance } from './instance'
import { certainly, type Mechanism, type TruthfulRule } from './rule'
import { expectedPayments } from './scoring'

/** A buyer's totals grow with their own value, so a factor on them says little. They measure against what they spend. */
export function hasSpending({ organiser }: Instance): boolean {
  return organiser.side === 'buy'
}

/** Undefined for a seller. */
export function spendingUnder(instance: Instance, mechanism: Mechanism): number | undefined {
  return hasSpending(instance) ? toNumber(expectedPayments(instance, mechanism)) : undefined
}

/** What each rule spends. A large joint table, which has one item, is summed once for all of them. */
export function spendingOf(instance: Instance, rules: TruthfulRule[]): number[] {
  const { joint, bidders, shape, totalWeight } = instance
  const exactly = (rule: TruthfulRule): number => toNumber(expectedPayments(instance, certainly(rule)))
  if (!joint || joint.length <= LIMITS.correlatedProfiles) return rules.map(exactly)
  const lines = new Lines(shape)
  const chances = quotients(joint, totalWeight)
  const spent = rules.map((rule) => (rule.kind === 'thresholds' ? 0 : exactly(rule)))
  for (let line = 0; line < lines.count; line++) {
    const bidder = lines.bidderOf(line)
    const start = lines.start(line)
    const paid = new Float64Array(shape[bidder] + 1)
    for (let position = shape[bidder] - 1, wins = 0; position >= 0; position--) {
      wins += chances[start + position * lines.strides[bidder]]
      paid[position] = wins * bidders[bidder].values[position]
    }
    rules.forEach((rule, at) => (spent[at] += rule.kind === 'thresholds' ? paid[rule.thresholds[line]] : 0))
  }
  return spent
}
