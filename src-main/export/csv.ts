import Papa from 'papaparse'
import type { FrontierPoint } from '@shared/auction/frontier'
import { profileProbability, type Instance } from '@shared/auction/instance'
import { chanceOf, outcomeAt, thresholdsOf, type Mechanism, type Rule } from '@shared/auction/rule'
import { Lines } from '@shared/grids/lines'
import { entryCount, forEachProfile } from '@shared/grids/profiles'
import { InputError } from '@shared/input-error'

/** The most rows that a spreadsheet opens, less the headings. */
const MAX_ROWS = 1_048_575
const MAX_CELLS = 20_000_000

function csvLine(cells: unknown[]): string {
  // A leading apostrophe keeps a spreadsheet from running text as a formula.
  return `${Papa.unparse([cells], { escapeFormulae: /^\s*[=+\-@\t\r]/ })}\r\n`
}

/** The byte-order mark tells Excel that the file is UTF-8. */
const MARK = '\uFEFF'

export function frontierCsv(points: Omit<FrontierPoint, 'rule'>[], epsilon: number): string {
  const isExact = points.every(({ exact }) => exact)
  const rows = points.map(({ welfare, revenue, exact }) => [
    welfare,
    revenue,
    epsilon,
    ...(isExact ? [exact!.welfare, exact!.revenue] : []),
  ])
  return (
    MARK +
    [['welfare', 'revenue', 'epsilon', ...(isExact ? ['exact welfare', 'exact revenue'] : [])], ...rows]
      .map(csvLine)
      .join('')
  )
}

/** A row for each profile: the values, their probability, the winner, the payment and every threshold. */
export function matrixCsv(instance: Instance, mechanism: Mechanism): string {
  const { bidders, shape } = instance
  const rows = entryCount(shape) * mechanism.length
  if (rows > MAX_ROWS || rows * 2 * shape.length > MAX_CELLS) {
    throw new InputError('The matrix is too large for a spreadsheet. Export the auction as JSON instead.')
  }
  const lines = new Lines(shape)
  const isLottery = mechanism.length > 1
  const names = bidders.map(({ name }) => csvLine([name]).trimEnd())
  const text = [
    csvLine([
      ...(isLottery ? ['auction', 'chance of this auction'] : []),
      ...bidders.map(({ name }) => `value of ${name}`),
      ...['probability', 'winner', 'payment'],
      ...bidders.map(({ name }) => `threshold of ${name}`),
    ]),
  ]
  mechanism.forEach(({ probability, rule }, part) => {
    const ticket = isLottery ? `${part + 1},${chanceOf(probability)},` : ''
    const listed: Rule = { kind: 'thresholds', thresholds: thresholdsOf(lines, rule) }
    forEachProfile(shape, (profile) => {
      const { winner, thresholds } = outcomeAt(lines, listed, profile)
      const prices = thresholds.map((threshold, bidder) => bidders[bidder].values[threshold] ?? 'never')
      const values = profile.map((position, bidder) => bidders[bidder].values[position])
      text.push(
        `${ticket}${values},${profileProbability(instance, profile)},${names[winner] ?? ''},${prices[winner] ?? 0},${prices}\r\n`,
      )
    })
  })
  return MARK + text.join('')
}
