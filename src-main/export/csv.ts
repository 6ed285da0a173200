import { valuesAt } from '@shared/auction/bids'
import type { FrontierPoint } from '@shared/auction/frontier'
import { inFileOrder, profileProbability, type Instance, type Organiser } from '@shared/auction/instance'
import { stepAmounts } from '@shared/auction/lots'
import type { Round } from '@shared/auction/round'
import { chanceOf, NO_WINNER, type Mechanism } from '@shared/auction/rule'
import { auctioneerFor } from '@shared/auction/run'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { GameRow } from '@shared/formats/game'
import { entryCount, forEachProfile } from '@shared/grids/profiles'
import { InputError } from '@shared/input-error'
import { csvLine, exactCell, textCell } from './csv-cells'

/** The most rows that a spreadsheet opens, less the headings. */
const MAX_ROWS = 1_048_575
const MAX_CELLS = 20_000_000

/** The byte-order mark tells Excel that the file is UTF-8. */
const MARK = '\uFEFF'

export function frontierCsv(
  points: Omit<FrontierPoint, 'rule'>[],
  epsilon: number,
  side?: Organiser['side'],
): string {
  const kept = vocabularyOf(side).revenue
  const isExact = points.every(({ exact }) => exact)
  const heading = csvLine([
    'welfare',
    kept,
    'epsilon',
    ...(isExact ? ['exact welfare', `exact ${kept}`] : []),
  ])
  const rows = points.map(({ welfare, revenue, exact }) =>
    csvLine([welfare, revenue, epsilon, ...(isExact ? [exact!.welfare, exact!.revenue].map(exactCell) : [])]),
  )
  return MARK + heading + rows.join('')
}

/** A bidder who stayed out has no bid, and one who lost no price. */
export function gameCsv(rows: GameRow[], side: Organiser['side']): string {
  const words = vocabularyOf(side)
  const lines = rows.map(({ round, rule, bidder, value, bid, price, isPerson }) => [
    round,
    textCell(rule),
    textCell(bidder),
    value,
    bid,
    price === null ? 0 : 1,
    price,
    isPerson ? 'person' : 'app',
  ])
  return (
    MARK +
    [['round', 'rule', words.bidder, words.value, 'bid', 'won', 'price', 'played by'], ...lines]
      .map(csvLine)
      .join('')
  )
}

/** The columns that say who gets what, and for how much. */
function outcomeColumns(instance: Instance): { headings: string[]; cells(round: Round): unknown[] } {
  const names = instance.bidders.map(({ name }) => name)
  if (instance.lots.count > 1) {
    const sizes = stepAmounts(instance.lots, 'size')
    const payment = vocabularyOf(instance.organiser.side).paymentOf
    return {
      headings: names.flatMap((name) => [`size for ${name}`, `${payment} ${name}`]),
      cells: (round) => round.steps.flatMap((step, bidder) => [sizes[step] ?? 0, round.charge(bidder)]),
    }
  }
  const quoted = names.map((name) => csvLine([textCell(name)]).trimEnd())
  return {
    headings: ['winner', 'payment'],
    cells(round) {
      const { winner } = round
      return winner === NO_WINNER ? ['', 0] : [quoted[winner], round.charge(winner)]
    },
  }
}

/** A row for each profile: the values, their probability, who gets what for how much, and every threshold. */
export function matrixCsv(instance: Instance, mechanism: Mechanism): string {
  const { bidders, shape, lots, organiser } = instance
  const rows = entryCount(shape) * mechanism.length
  const columnsEach = lots.count === 1 ? 2 : 3 + lots.steps.length
  if (rows > MAX_ROWS || rows * columnsEach * shape.length > MAX_CELLS) {
    throw new InputError('The matrix is too large for a spreadsheet. Export the auction as JSON instead.')
  }
  const isLottery = mechanism.length > 1
  const outcome = outcomeColumns(instance)
  const steps =
    lots.steps.length > 1 ? stepAmounts(instance.lots, 'size').map((size) => ` for size ${size}`) : ['']
  const heading = csvLine([
    ...(isLottery ? ['auction', 'chance of this auction'] : []),
    ...bidders.map(({ name }) => `${vocabularyOf(organiser.side).value} of ${name}`),
    'probability',
    ...outcome.headings,
    ...bidders.flatMap(({ name }) => steps.map((step) => `threshold of ${name}${step}`)),
  ])
  const parts = mechanism.map(({ probability, rule }, part) => {
    const ticket = isLottery ? `${part + 1},${chanceOf(probability)},` : ''
    const run = auctioneerFor(instance, rule)
    const text: string[] = []
    forEachProfile(shape, (profile) => {
      const round = run({ profile })
      const prices = bidders.map((_, bidder) => round.prices(bidder).map((price) => price?.amount ?? 'never'))
      const values = valuesAt(instance, profile)
      text.push(
        `${ticket}${values},${profileProbability(instance, profile)},${outcome.cells(round)},${prices}\r\n`,
      )
    })
    return inFileOrder(instance, text).join('')
  })
  return MARK + heading + parts.join('')
}
