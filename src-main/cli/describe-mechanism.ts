import { valuesAt } from '@shared/auction/bids'
import { placesDiffer, type Drawn } from '@shared/auction/draw'
import { inFileOrder, type ExactPoint, type Instance } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { NO_LOT, stepAmounts } from '@shared/auction/lots'
import type { Mechanism, SimpleTerms, TruthfulRule } from '@shared/auction/rule'
import { auctioneerFor } from '@shared/auction/run'
import { expectedPayments, scoreMechanism } from '@shared/auction/scoring'
import { familyOfTerms } from '@shared/auction/simple'
import { hasSpending } from '@shared/auction/spending'
import { statisticsOf } from '@shared/explain/statistics'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { entryCount, indicesOf } from '@shared/grids/profiles'
import { readFraction, toNumber, type Fraction } from '@shared/numbers/exact'
import { revenueHeading, totalPrinter } from './spending'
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
  if (paid && hasSpending(instance)) rows.push(['Spending', totalText(paid())])
  else if (paid && instance.organiser.ownValue > 0n) rows.push(['Payments', totalText(paid())])
  return tableText(rows, 2)
}

export const SEARCHED_LOCALLY =
  'These terms were searched only locally, so better ones may exist; ε is still a proved gap to all auctions.'

const numbersIn = (list: string[]): string[] => list.map((each) => amountText(toNumber(readFraction(each))))

/** A simple auction's terms, a kind of bidder at a time. Other rules do not fit on a line. */
export function termsLine(instance: Instance, rule: TruthfulRule): string | undefined {
  if (rule.kind !== 'simple') return undefined
  const [reserves, credits] = [rule.reserves, rule.credits].map(numbersIn)
  const firsts = kindsOf(instance).map(([first]) => first)
  const of = (list: string[]): string => firsts.map((bidder) => list[bidder]).join(', ')
  const { reserve } = vocabularyOf(instance.organiser.side)
  const family = familyOfTerms(rule)
  if (family === 'reserve') return `${reserve} ${reserves[0]}`
  return `${reserve}s ${of(reserves)}${family === 'credits' ? `; credits ${of(credits)}` : ''}`
}

function termsText({ bidders, organiser }: Instance, terms: SimpleTerms): string {
  const [reserves, credits] = [terms.reserves, terms.credits].map(numbersIn)
  const { bidder, reserve } = vocabularyOf(organiser.side)
  const rows = bidders.map(({ name }, at) => [name, reserves[at], credits[at]])
  return tableText([[bidder, reserve, 'credit'].map(capitalised), ...rows], 1)
}

function matrixText(instance: Instance, rule: TruthfulRule): string {
  const { bidders, shape, lots, organiser } = instance
  if (entryCount(shape) > MAX_LISTED_PROFILES)
    return 'The rule is too large to list here; --json prints all of it.'
  const { noSale, pays } = vocabularyOf(organiser.side)
  const names = bidders.map(({ name }) => name)
  const sizes = stepAmounts(lots, 'size')
  const run = auctioneerFor(instance, rule)
  const rows = Array.from({ length: entryCount(shape) }, (_, index) => {
    const profile = indicesOf(shape, index)
    const bids = valuesAt(instance, profile).map(amountText)
    const round = run({ profile })
    const [award] = round.awards
    if (lots.count === 1)
      return [...bids, ...(award ? [names[award.bidder], amountText(award.charge)] : [noSale, ''])]
    const outcomes = round.steps.flatMap((step, bidder) =>
      step === NO_LOT ? ['-', '-'] : [sizes[step], round.charge(bidder)].map(amountText),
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
    return heading + (rule.kind === 'simple' ? termsText(instance, rule) : matrixText(instance, rule))
  })
  const paid = (): Fraction => expectedPayments(instance, mechanism)
  return [totalsText(instance, scoreMechanism(instance, mechanism), paid), ...parts].join('\n\n')
}

export function drawText(instance: Instance, mechanism: Mechanism, drawn: Drawn): string {
  const { bidders } = statisticsOf(instance, mechanism, drawn)
  const { bidder, pays } = vocabularyOf(instance.organiser.side)
  const rows = bidders.map(({ winChance, payment, surplus }, at) => [
    instance.bidders[at].name,
    ...[winChance, payment, surplus].map(amountText),
  ])
  const groups = drawn.map((group) => {
    const names = group.map((at) => instance.bidders[at].name).join(', ')
    const differ = mechanism.some(({ rule }) => placesDiffer(instance, rule, group))
    return `The places of ${names} are dealt at random.${differ ? ' They have different terms; --simple credits gives a kind one set.' : ''}`
  })
  const table = tableText([['On average', 'Wins', capitalised(pays), 'Surplus'], ...rows], 1)
  return [
    ...(groups.length > 0 ? groups : [`No two ${bidder}s are alike, so nothing is drawn.`]),
    '',
    table,
  ].join('\n')
}
