// Which columns of a log hold the auction, the bidder and the amounts. A heading is believed unless the column belies it.
import { listOf, type Answer } from '@shared/formats/table-import'
import { quote } from '@shared/input-error'
import { findAuction } from './auction-key'
import { columnFor, columnNamed, columnsFor, seriesIn } from './columns'
import { namesRole } from './headings'
import {
  byVariety,
  columnsOf,
  describesAuction,
  differentIn,
  figureOf,
  groupsOf,
  holdsFlags,
  holdsIds,
  holdsNames,
  holdsNumbers,
  isUniqueKey,
  namesBidders,
  numbersRows,
  PAIRED_COLUMNS,
  repeats,
  SAMPLE_ROWS,
} from './profile'
import { keyOf, Question, someOf, type Reading, type Table } from './table'

const FEWEST_NUMBERED = 4
/** Regions and size classes are fewer than this. */
const FEWEST_SURE_NAMES = 12

export interface LogColumns {
  auction: number[]
  /** -1 for none. */
  bidder: number
  values: number[]
}

/** Takes a column for the bidders where it drops no bid, or has too many names for a region. Else only says so. */
function findBidder(table: Table, reading: Reading, auction: number[], taken: number[]): string {
  const likely = byVariety(
    table,
    columnsOf(table).filter(
      (column) =>
        !taken.includes(column) && !auction.includes(column) && namesBidders(table, column, auction),
    ),
  )
  const sure = likely.find(
    (column) => isUniqueKey(table, [column, ...auction]) || differentIn(table, [column]) >= FEWEST_SURE_NAMES,
  )
  const hasNoHeading = !namesRole(table.headings, 'bid') && !reading.given.value && likely.length === 1
  if (sure !== undefined || hasNoHeading) return table.headings[sure ?? likely[0]]
  // Ranks are ids too, but there are no more of them than an auction has rows.
  const numbered = columnsOf(table).find(
    (column) =>
      !taken.includes(column) &&
      differentIn(table, [column]) >= FEWEST_SURE_NAMES &&
      holdsIds(table, column) &&
      repeats(table, column) &&
      isUniqueKey(table, [column, ...auction]) &&
      table.rows.some(
        ({ cells }, at) => at > 0 && figureOf(cells[column]) > figureOf(table.rows[at - 1].cells[column]) + 1,
      ) &&
      amountColumns(table, [...taken, column], auction, -1).length +
        taken.filter((other) => other >= 0).length >
        0,
  )
  if (likely.length === 0 && numbered !== undefined) return table.headings[numbered]
  if (likely.length > 0)
    reading.warnings.push(
      `${someOf(likely.map((column) => table.headings[column]))} may name the bidders. If so, say it${reading.hint('--bidder')}, and only their best bid in each auction will count.`,
    )
  return ''
}

function keysOf(table: Table, reading: Reading, taken: number[]): Omit<LogColumns, 'values'> {
  const { options } = reading
  const { headings } = table
  const named = headings.findIndex((heading) => namesRole([heading], 'bidder'))
  const given = options.bidder ? columnNamed(table, options.bidder, 'bidder') : named
  if (options.auction === undefined) {
    const found = findAuction(table, reading, taken, given)
    options.auction = found?.length === 1 ? found[0] : found
  }
  const auction = columnsFor(table, reading, 'auction', false)
  if (auction.length > 0 && options.bidder === undefined) {
    // "Name" may be the item's.
    const isItem = keyOf(headings[named]) === 'name' && describesAuction(table, named, auction)
    if (named < 0 || isItem) options.bidder = findBidder(table, reading, auction, taken)
  }
  return { auction, bidder: columnFor(table, reading, 'bidder', false) }
}

/** Whether each auction's highest entry is mostly that of a column such as the closing price. */
function topsAnother(table: Table, column: number, auction: number): boolean {
  if (column >= PAIRED_COLUMNS) return false
  const groups = groupsOf({ ...table, rows: table.rows.slice(0, SAMPLE_ROWS) }, auction)
  const tops = groups.map((rows) => Math.max(...rows.map(({ cells }) => figureOf(cells[column]))))
  return columnsOf(table)
    .slice(0, PAIRED_COLUMNS)
    .some(
      (other) =>
        other !== column &&
        2 * groups.filter(([{ cells }], at) => figureOf(cells[other]) === tops[at]).length > groups.length &&
        describesAuction(table, other, [auction]),
    )
}

/** The columns that could be the amounts. Each test narrows them only if some pass it. */
export function amountColumns(table: Table, taken: number[], auction: number[], bidder: number): number[] {
  const tests: ((column: number) => boolean)[] = [
    (column) => !numbersRows(table, column),
    (column) => !holdsFlags(table, column),
    (column) => auction.length === 0 || !describesAuction(table, column, auction),
    (column) => !(holdsIds(table, column) && repeats(table, column)),
    (column) => bidder < 0 || !describesAuction(table, column, [bidder]),
    (column) => auction.length === 1 && topsAnother(table, column, auction[0]),
  ]
  const used = new Set([...taken, ...auction, bidder])
  const numeric = columnsOf(table).filter((column) => !used.has(column) && holdsNumbers(table, column))
  return tests.reduce((left, passes) => {
    const passing = left.length > 1 ? left.filter(passes) : left
    return passing.length > 0 ? passing : left
  }, numeric)
}

const asValue = (value: string | string[]): Answer => ({
  label: typeof value === 'string' ? value : someOf(value),
  options: { value },
})

/** Columns that differ only by a number in their headings are rounds, and are pooled. */
function findAmounts(table: Table, columns: number[]): string | string[] {
  const headings = columns.map((column) => table.headings[column])
  const series = seriesIn(table, headings).map((own) => (own.length > 1 ? own : own[0]))
  if (series.length === 1) return series[0]
  if (series.length === 0)
    throw new Question(`none of ${someOf(table.headings)} holds amounts; say which does`, 'value')
  throw new Question(
    `${someOf(headings)} could each hold the amounts; say which`,
    'value',
    series.map(asValue),
  )
}

/** A heading such as "Bid" may stand over row numbers or names, or beside the values themselves. */
function checkHoldsAmounts(table: Table, column: number, isBuying: boolean): void {
  const { headings } = table
  const isNumbering = numbersRows(table, column) && table.rows.length >= FEWEST_NUMBERED
  const isDoubtful = isNumbering || holdsNames(table, column)
  const others = headings.filter(
    (heading, at) =>
      at !== column &&
      (isDoubtful || namesRole([heading], 'value') || (isBuying && /^costs?$/.test(keyOf(heading)))) &&
      holdsNumbers(table, at),
  )
  if (others.length === 0) return
  const doubt = isNumbering
    ? 'only numbers the rows'
    : isDoubtful
      ? 'holds names'
      : isBuying
        ? 'may lie over the costs'
        : 'may lie under the values'
  throw new Question(
    `${quote(headings[column])} ${doubt}; say whether the amounts are in it or in ${someOf(others)}`,
    'value',
    [...others, ...(holdsNumbers(table, column) ? [headings[column]] : [])].map(asValue),
  )
}

/** `taken` are the columns that options gave another role. */
export function logColumns(table: Table, reading: Reading, taken: number[]): LogColumns {
  const { options, given } = reading
  const isNamed =
    listOf(options.value).length > 0 ||
    (['bid', 'value'] as const).some((role) => namesRole(table.headings, role))
  if (isNamed) {
    const values = columnsFor(table, reading, 'value', true)
    if (!given.value) checkHoldsAmounts(table, values[0], options.side === 'buy')
    return { values, ...keysOf(table, reading, [...taken, ...values]) }
  }
  const { auction, bidder } = keysOf(table, reading, taken)
  options.value = findAmounts(table, amountColumns(table, taken, auction, bidder))
  return { auction, bidder, values: columnsFor(table, reading, 'value', true) }
}
