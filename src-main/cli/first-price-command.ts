import { Command } from 'commander'
import type { Equilibrium } from '@shared/auction/first-price'
import { inFileOrder, nearestPoint, ownAmount } from '@shared/auction/instance'
import { secondPriceOf } from '@shared/auction/textbook'
import { FIRST_PRICE_PREMISE, meanBid, regretInWords } from '@shared/explain/first-price-words'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { versionFor } from '@shared/formats/file-order'
import { toNumber, type Fraction } from '@shared/numbers/exact'
import { firstPrice } from '../solver'
import { Clock } from '../solver/core/task'
import { options, parseAmount, readInstanceFile } from './options'
import { revenueHeading, totalPrinter } from './spending'
import { amountText, interruptible, print, printJson, tableText, warn } from './terminal'

const SHOWN_VALUES = 6

async function solveFirstPrice(
  path: string,
  given: { reserve?: Fraction; timeLimit: number; json?: boolean },
): Promise<void> {
  const instance = readInstanceFile(path)
  const reserve = given.reserve ? toNumber(given.reserve) : ownAmount(instance)
  // Second price takes a second on the largest markets, which must count against the limit.
  const clock = new Clock(given.timeLimit)
  const secondPrice = given.json ? undefined : nearestPoint(secondPriceOf(instance))
  const equilibrium = await interruptible<Equilibrium>(clock.secondsLeft, (control) =>
    firstPrice(instance, reserve, control),
  )
  const { welfare, revenue, payments, regret, strategies, isNearEquilibrium: complete } = equilibrium
  if (!complete) warn('These strategies are the best that were found, and are not near an equilibrium.')
  if (given.json) {
    const header = { format: 'auction-frontier/first-price', version: versionFor(instance) }
    const listed = strategies.map((own) => inFileOrder(instance, own))
    return printJson({ ...header, reserve, welfare, revenue, payments, regret, complete, strategies: listed })
  }
  const totals = Object.entries({
    'First price': { welfare, revenue },
    'Second price, own value as reserve': secondPrice!,
  })
  const rows = totals.map(([name, point]) => [
    name,
    ...[point.welfare, point.revenue].map(totalPrinter(instance)),
  ])
  print(tableText([['', 'Welfare', revenueHeading(instance)], ...rows], 1))
  print(`\nRegret: ${regretInWords(instance, equilibrium)}. ${FIRST_PRICE_PREMISE}\n`)
  const bids = instance.bidders.flatMap(({ name, values }, bidder) => {
    const every = Math.ceil(values.length / SHOWN_VALUES)
    const shown = [...values.keys()].filter((at) => (values.length - 1 - at) % every === 0)
    return inFileOrder(instance, shown).map((at) => {
      const mean = meanBid(strategies[bidder][at])
      return [
        name,
        amountText(values[at]),
        mean === undefined ? 'stays out' : amountText(Number(mean.toPrecision(5))),
      ]
    })
  })
  const { bidder, value } = vocabularyOf(instance.organiser.side)
  print(tableText([[bidder, value, 'mean bid'].map(capitalised), ...bids], 1))
}

export function firstPriceCommand(): Command {
  return new Command('first-price')
    .description('find an equilibrium of the sealed first-price auction')
    .argument('<INSTANCE>', 'an instance file with one item and independent bidders, or -')
    .option('--reserve <R>', "the reserve, or a buyer's ceiling (default: the own value)", parseAmount)
    .addOption(options.timeLimit())
    .addOption(options.json())
    .action(solveFirstPrice)
}
