import type { Instance } from '@shared/auction/instance'
import { NO_WINNER, outcomeAt, type Mechanism, type Rule } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import { Lines } from '@shared/grids/lines'
import { indicesOf } from '@shared/grids/profiles'
import { toNumber, type Fraction } from '@shared/numbers/exact'
import { amountText, tableText } from './terminal'

const MAX_LISTED_PROFILES = 400
const MAX_FRACTION_LENGTH = 60

export function totalText(total: Fraction): string {
  const exact = total.toFraction()
  const decimal = amountText(toNumber(total))
  return exact === decimal || exact.length > MAX_FRACTION_LENGTH ? decimal : `${decimal} (${exact})`
}

function ruleText({ bidders, shape }: Instance, rule: Rule): string {
  const lines = new Lines(shape)
  if (lines.profiles > MAX_LISTED_PROFILES)
    return 'The rule is too large to list here; --json prints all of it.'
  const rows = Array.from({ length: lines.profiles }, (_, index) => {
    const profile = indicesOf(shape, index)
    const { winner, thresholds } = outcomeAt(lines, rule, profile)
    const sale =
      winner === NO_WINNER
        ? ['no sale', '']
        : [bidders[winner].name, amountText(bidders[winner].values[thresholds[winner]])]
    return [...profile.map((position, bidder) => amountText(bidders[bidder].values[position])), ...sale]
  })
  return tableText([[...bidders.map(({ name }) => name), 'Winner', 'Pays'], ...rows])
}

export function mechanismText(instance: Instance, mechanism: Mechanism): string {
  const { welfare, revenue } = scoreMechanism(instance, mechanism)
  const parts = mechanism.map(({ probability, rule }) => {
    const heading = mechanism.length > 1 ? `With probability ${probability}:\n` : ''
    return heading + ruleText(instance, rule)
  })
  return [`Welfare  ${totalText(welfare)}\nRevenue  ${totalText(revenue)}`, ...parts].join('\n\n')
}
