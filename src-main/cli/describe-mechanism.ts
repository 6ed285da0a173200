import { awardsAt, chargeOf, NO_LOT, sizeOfAward } from '@shared/auction/awards'
import { inFileOrder, type ExactPoint, type Instance } from '@shared/auction/instance'
import type { Mechanism, Rule } from '@shared/auction/rule'
import { expectedPayments, scoreMechanism } from '@shared/auction/scoring'
import { capitalised, vocabularyOf } from '@shared/explain/vocabulary'
import { Lines } from '@shared/grids/lines'
import { indicesOf } from '@shared/grids/profiles'
import { toNumber, type Fraction } from '@shared/numbers/exact'
import { isBuying, revenueHeading, totalPrinter } from './spending'
import { amountText, tableText } from './terminal'

const MAX_LISTED_PROFILES = 400
const MAX_FRACTION_LENGTH = 60

function totalText(total: Fraction, printer: (total: number) => string = amountText): string {
  const exact = total.toFraction()
  const decimal = printer(toNumber(total))
  return exact === decimal || exact.length > MAX_FRACTION_LENGTH ? decimal : `${decimal} (${exact})`
}

/** The two totals. Where the second is not what is paid, the payments follow. */
export function totalsText(
  instance: Instance,
  { welfare, revenue }: ExactPoint,
  paid?: () => Fraction,
): string {
  const rows = [
    ['Welfare', totalText(welfare, totalPrinter(instance))],
    [revenueHeading(instance), totalText(revenue, totalPrinter(instance))],
  ]
  if (paid && isBuying(instance)) rows.push(['Spending', totalText(paid())])
  else if (paid && instance.organiser.ownValue > 0n) rows.push(['Payments', totalText(paid())])
  return tableText(rows, 2)
}

function ruleText(instance: Instance, rule: Rule): string {
  const { bidders, shape, lots, organiser } = instance
  const lines = new Lines(shape)
  if (lines.profiles > MAX_LISTED_PROFILES)
    return 'The rule is too large to list here; --json prints all of it.'
  const { noSale, pays } = vocabularyOf(organiser.side)
  const names = bidders.map(({ name }) => name)
  const rows = Array.from({ length: lines.profiles }, (_, index) => {
    const profile = indicesOf(shape, index)
    const bids = profile.map((position, bidder) => amountText(bidders[bidder].values[position]))
    const awards = awardsAt(instance, lines, rule, profile)
    const charge = (bidder: number): string =>
      amountText(toNumber(chargeOf(instance, bidder, awards[bidder])))
    if (lots.count === 1) {
      const winner = awards.findIndex(({ step }) => step !== NO_LOT)
      return [...bids, ...(winner < 0 ? [noSale, ''] : [names[winner], charge(winner)])]
    }
    const outcomes = awards.flatMap((award, bidder) =>
      award.step === NO_LOT
        ? ['-', '-']
        : [amountText(toNumber(sizeOfAward(instance, award))), charge(bidder)],
    )
    return [...bids, ...outcomes]
  })
  const outcomeHeadings =
    lots.count === 1 ? ['Winner', capitalised(pays)] : names.flatMap((name) => [`${name} gets`, pays])
  return tableText([[...names, ...outcomeHeadings], ...inFileOrder(instance, rows)])
}

export function mechanismText(instance: Instance, mechanism: Mechanism): string {
  const parts = mechanism.map(({ probability, rule }) => {
    const heading = mechanism.length > 1 ? `With probability ${probability}:\n` : ''
    return heading + ruleText(instance, rule)
  })
  const paid = (): Fraction => expectedPayments(instance, mechanism)
  return [totalsText(instance, scoreMechanism(instance, mechanism), paid), ...parts].join('\n\n')
}
