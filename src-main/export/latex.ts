import type { Instance } from '@shared/auction/instance'
import { isOneItem, stepAmounts } from '@shared/auction/lots'
import type { Round } from '@shared/auction/round'
import { chanceOf, roundsBids, type Mechanism } from '@shared/auction/rule'
import { auctioneerFor, type Auctioneer } from '@shared/auction/run'
import { othersInWords, pageMatrix, type MatrixPage } from '@shared/explain/pages'
import { firstAxes, profileAt } from '@shared/explain/slice'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { filePosition } from '@shared/formats/file-order'

/** The winners, or the steps, that one entry lists. More would leave no room for a table on the page. */
const MOST_STACKED = 12
/** The characters of a price that is not a listed value, to the twelve digits of `numberText`. */
const UNLISTED_DIGITS = 14
const ROWS_PER_TABLE = 35
/** The text width of the article class less the two edge columns, in points. */
const TABLE_WIDTH = 200
/** A column with no digits, in points. */
const COLUMN_WIDTH = 29
const DIGIT_WIDTH = 5
const SPELLED_OUT: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
}

export function escapeLatex(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/[\\~^<>|&%$#_{}]/g, (special) => SPELLED_OUT[special] ?? `\\${special}`)
}

function numberText(amount: number): string {
  return `$${String(Number(amount.toPrecision(12))).replace(/e\+?(.*)/, '\\cdot 10^{$1}')}$`
}

function stacked(parts: string[]): string {
  if (parts.length <= 1) return parts[0] ?? '--'
  const shown = parts.length > MOST_STACKED ? [...parts.slice(0, MOST_STACKED), '\\dots'] : parts
  return `\\begin{tabular}{@{}c@{}}${shown.join(' \\\\ ')}\\end{tabular}`
}

/** Pages are cut in the order of a file, in which costs rise. This gives one the positions inside. */
function turned(instance: Instance, { axes, rows, columns }: MatrixPage): MatrixPage {
  const turn = (bidder: number | undefined, position: number): number =>
    bidder === undefined ? position : filePosition(instance, instance.shape[bidder], position)
  return {
    axes: { ...axes, profile: axes.profile.map((position, bidder) => turn(bidder, position)) },
    rows: rows.map((row) => turn(axes.rowBidder, row)),
    columns: columns.map((column) => turn(axes.columnBidder, column)),
  }
}

function tableOf(instance: Instance, run: Auctioneer, { axes, rows, columns }: MatrixPage): string {
  const { bidders, lots } = instance
  const sizes = stepAmounts(instance.lots, 'size')
  const rowBidder = bidders[axes.rowBidder]
  const columnBidder = axes.columnBidder === undefined ? undefined : bidders[axes.columnBidder]
  const sized = (step: number): string => (sizes.length > 1 ? `${numberText(sizes[step])}: ` : '')
  const roundAt = (row: number, column: number): Round => run({ profile: profileAt(axes, row, column) })
  const cell = (row: number, column: number): string => {
    const awards = roundAt(row, column).awards.sort((a, b) => a.bidder - b.bidder)
    return stacked(
      awards.map(({ bidder, step, charge }) => `(${bidder + 1}) ${sized(step)}${numberText(charge)}`),
    )
  }
  const threshold = (bidder: number | undefined, row: number, column: number): string => {
    if (bidder === undefined) return ''
    const prices = roundAt(row, column).prices(bidder)
    return stacked(
      prices.map((price, step) => sized(step) + (price ? numberText(price.amount) : 'never')).reverse(),
    )
  }
  // Entries of several lines need a rule between them.
  const between = lots.count > 1 ? '\n  \\hline\n' : '\n'
  const line = (first: string, middle: string[], last: string): string =>
    `  ${[first, ...middle, ...(columnBidder ? [last] : [])].join(' & ')} \\\\`
  const others = othersInWords(bidders, axes, String)
  return [
    ...(others ? [`\\noindent When ${escapeLatex(others)}:\\par`] : []),
    `\\noindent\\begin{tabular}{r|${'c'.repeat(columns.length)}${columnBidder ? '|r' : ''}}`,
    line(
      columnBidder ? '(1) $\\backslash$ (2)' : '(1)',
      columns.map((column) => (columnBidder ? numberText(columnBidder.values[column]) : '')),
      'threshold of (2)',
    ),
    '  \\hline',
    rows
      .map((row) =>
        line(
          numberText(rowBidder.values[row]),
          columns.map((column) => cell(row, column)),
          threshold(axes.columnBidder, row, 0),
        ),
      )
      .join(between),
    '  \\hline',
    line(
      'threshold of (1)',
      columns.map((column) => threshold(axes.rowBidder, 0, column)),
      '',
    ),
    '\\end{tabular}\\par\\bigskip',
  ].join('\n')
}

function entryWords(instance: Instance): string {
  const { lots } = instance
  if (lots.steps.length > 1)
    return 'Each entry gives the winners, each with the size of their lot and the whole payment. Each size has its threshold, which is for a size of 1.'
  const entry = `Each entry gives ${lots.count > 1 ? 'the winners and the payment for each' : 'the winner and the payment'}.`
  if (lots.steps[0].size === lots.scale) return entry
  return `${entry} A lot has size ${numberText(stepAmounts(instance.lots, 'size')[0])}, and a threshold is for a size of 1.`
}

/** The most characters in an entry, less the winner's number. */
function entryDigits(instance: Instance, hasUnlistedPrices: boolean): number {
  const longest = (amounts: number[]): number =>
    Math.max(...amounts.map((amount) => numberText(amount).length - 2))
  const digits = Math.max(
    hasUnlistedPrices ? UNLISTED_DIGITS : 0,
    ...instance.bidders.map(({ values }) => longest(values)),
  )
  // A size is written before the payment, and adds its digits to it too.
  return isOneItem(instance.lots) ? digits : digits + 2 * longest(stepAmounts(instance.lots, 'size'))
}

/** Plain tables for `\input`, needing no package. */
export function matrixLatex(instance: Instance, mechanism: Mechanism): string {
  const { bidders, lots, shape, organiser } = instance
  const hasUnlistedPrices = !mechanism.every(({ rule }) => roundsBids(rule))
  const stack = Math.max(Math.min(lots.count, bidders.length), lots.steps.length)
  const { pages, omits } = pageMatrix(
    shape,
    firstAxes(shape),
    Math.max(
      1,
      Math.floor(ROWS_PER_TABLE / Math.min(stack, MOST_STACKED + 1)) - Number(lots.steps.length > 1),
    ),
    Math.max(
      1,
      Math.floor(TABLE_WIDTH / (COLUMN_WIDTH + DIGIT_WIDTH * entryDigits(instance, hasUnlistedPrices))),
    ),
  )
  const key = bidders.map(({ name }, at) => `(${at + 1})~${escapeLatex(name)}`).join(', ')
  const isExcerpt = omits.planes || omits.values || stack > MOST_STACKED
  const caveat = isExcerpt ? ' The matrix is too large to print; this is an excerpt.' : ''
  const ties = hasUnlistedPrices
    ? ' A bid of just the threshold can lose a tie to one that is listed earlier.'
    : ''
  const parts = mechanism.flatMap(({ probability, rule }) => {
    const run = auctioneerFor(instance, rule)
    const tables = pages.map((page) => tableOf(instance, run, turned(instance, page)))
    if (mechanism.length === 1) return tables
    return [`\\noindent With probability ${numberText(chanceOf(probability))}:\\par`, ...tables]
  })
  const who = capitalised(vocabularyOf(organiser.side).bidder)
  const heading = `\\noindent\\textbf{${escapeLatex(instance.name)}}. ${who}s: ${key}. ${entryWords(instance)}${ties}${caveat}\\par\\medskip`
  return `${[heading, ...parts].join('\n\n')}\n`
}
