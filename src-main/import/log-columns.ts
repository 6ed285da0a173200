// Which columns of a log hold the auction, the bidder and the amounts. A heading is believed unless the column belies it.
import { listOf, type Answer } from '@shared/formats/table-import'
import { quote } from '@shared/input-error'
import { columnFor, columnNamed, columnsFor, seriesIn } from './columns'
import { namesRole } from './headings'
import {
  columnInRuns,
  columnsOf,
  describesAuction,
  differentIn,
  entriesInRuns,
  figureOf,
  groupsOf,
  holdsFlags,
  holdsIds,
  holdsNames,
  holdsNumbers,
  isUniqueKey,
  namesBidders,
  numbersRows,
  repeats,
  SAMPLE_ROWS,
} from './profile'
import { keyOf, Question, someOf, type Reading, type Table } from './table'

const FEWEST_NUMBERED = 4
/** Regions and size classes are fewer than this. */
const FEWEST_SURE_NAMES = 12
/** Fewer plain names in runs are more likely segments of a survey. */
const FEWEST_NAMED_AUCTIONS = 5
const [FINER, ROWS_A_RUN] = [1.3, 1.5]

export interface LogColumns {
  auction: number[]
  /** -1 for none. */
  bidder: number
  values: number[]
}

const holdsCodes = ({ rows }: Table, column: number): boolean =>
  rows.slice(0, SAMPLE_ROWS).every(({ cells }) => /\d/.test(String(cells[column])))

/** A rating looks like a scattered id. An auction's id has one row for each bidder, or a column that goes with it. */
function isBorneOut(table: Table, key: number, bidder: number): boolean {
  const goesWith = (column: number): boolean =>
    column !== key && differentIn(table, [column]) > 1 && describesAuction(table, column, [key])
  return (
    bidder >= 0 &&
    (isUniqueKey(table, [key, bidder]) || entriesInRuns(table, bidder) > 0 || columnsOf(table).some(goesWith))
  )
}

/** In a log that is not sorted by auction: a code or an id that comes back, and is no trait of the bidder. */
function scatteredKey(table: Table, taken: number[], bidder: number): number {
  const keys = columnsOf(table).filter(
    (column) =>
      !taken.includes(column) &&
      column !== bidder &&
      (holdsNames(table, column)
        ? holdsCodes(table, column) || (bidder >= 0 && isUniqueKey(table, [column, bidder]))
        : holdsIds(table, column) && !holdsFlags(table, column) && isBorneOut(table, column, bidder)) &&
      repeats(table, column) &&
      (bidder < 0 || !describesAuction(table, column, [bidder])),
  )
  return keys.sort((a, b) => differentIn(table, [b]) - differentIn(table, [a]))[0] ?? -1
}

/** The column that names the auction, by what it holds; -1 for none. */
export function auctionColumn(table: Table, taken: number[], bidder: number): number {
  const inRuns = columnInRuns(table, [bidder, ...taken])
  if (inRuns >= 0 && (bidder >= 0 || holdsCodes(table, inRuns))) return inRuns
  if (bidder >= 0) return scatteredKey(table, taken, bidder)
  const names = columnsOf(table).filter(
    (column) => !taken.includes(column) && holdsNames(table, column) && repeats(table, column),
  )
  if (inRuns >= 0 && names.length > 1) return inRuns
  // Plain names in runs, beside ids that come back, are a log sorted by bidder.
  const likely = names.find((column) => !holdsCodes(table, column)) ?? names.at(-1)
  const scattered = likely === undefined ? -1 : scatteredKey(table, taken, likely)
  if (scattered >= 0 || inRuns < 0) return scattered
  return differentIn(table, [inRuns]) >= FEWEST_NAMED_AUCTIONS ? inRuns : -1
}

/** A column that, with the key, cuts the log into clearly more runs of rows: a round within a session, a lot's year. */
function finerKey(table: Table, key: number, taken: number[]): number | undefined {
  const rows = table.rows.slice(0, SAMPLE_ROWS)
  const coarse = differentIn(table, [key])
  return columnsOf(table).find((column) => {
    if (column === key || taken.includes(column) || holdsFlags(table, column)) return false
    const runs = rows.filter(
      ({ cells }, at) => at === 0 || [key, column].some((part) => cells[part] !== rows[at - 1].cells[part]),
    ).length
    return (
      runs >= FINER * coarse &&
      runs * ROWS_A_RUN <= rows.length &&
      runs === differentIn(table, [key, column]) &&
      (holdsNames(table, column) || holdsIds(table, column))
    )
  })
}

/** Only where the key alone would merge a bidder's rows. Under a heading, rounds may be those of one auction. */
function findAuction(table: Table, reading: Reading, taken: number[], bidder: number): string[] | undefined {
  const { headings } = table
  const named = columnsOf(table).filter((column) => namesRole([headings[column]], 'auction'))
  const key = named[0] ?? auctionColumn(table, taken, bidder)
  if (key < 0 || named.length > 1) return undefined
  const isLast = columnsOf(table).every((column) => column === key || !holdsNumbers(table, column))
  if (isLast && named.length === 0) return undefined
  const finer =
    bidder >= 0 && !isUniqueKey(table, [key, bidder]) ? finerKey(table, key, [...taken, bidder]) : undefined
  if (finer === undefined) return [headings[key]]
  if (named.length === 0 || entriesInRuns(table, key) === 0)
    return [key, finer].sort((a, b) => a - b).map((column) => headings[column])
  reading.warnings.push(
    `Each bidder’s best bid over all of ${quote(headings[finer])} counts. If each is an auction of its own, name both columns (--auction, twice).`,
  )
  return [headings[key]]
}

/** Takes a column for the bidders where it drops no bid, or has too many names for a region. Else only says so. */
function findBidder(table: Table, reading: Reading, auction: number[], taken: number[]): string {
  const likely = columnsOf(table).filter(
    (column) => !taken.includes(column) && !auction.includes(column) && namesBidders(table, column, auction),
  )
  const sure = likely
    .sort((a, b) => differentIn(table, [b]) - differentIn(table, [a]))
    .find(
      (column) =>
        isUniqueKey(table, [column, ...auction]) || differentIn(table, [column]) >= FEWEST_SURE_NAMES,
    )
  const hasNoHeading = !namesRole(table.headings, 'bid') && !reading.given.value && likely.length === 1
  if (sure !== undefined || hasNoHeading) return table.headings[sure ?? likely[0]]
  if (likely.length > 0)
    reading.warnings.push(
      `${someOf(likely.map((column) => table.headings[column]))} may name the bidders. If so, say it (--bidder), and only their best bid in each auction will count.`,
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
  const groups = groupsOf({ ...table, rows: table.rows.slice(0, SAMPLE_ROWS) }, auction)
  const tops = groups.map((rows) => Math.max(...rows.map(({ cells }) => figureOf(cells[column]))))
  return columnsOf(table).some(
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
  const numeric = columnsOf(table).filter(
    (column) => ![...taken, ...auction, bidder].includes(column) && holdsNumbers(table, column),
  )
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
function checkHoldsAmounts(table: Table, column: number): void {
  const { headings } = table
  const isNumbering = numbersRows(table, column) && table.rows.length >= FEWEST_NUMBERED
  const isDoubtful = isNumbering || holdsNames(table, column)
  const others = headings.filter(
    (heading, at) =>
      at !== column && (isDoubtful || namesRole([heading], 'value')) && holdsNumbers(table, at),
  )
  if (others.length === 0) return
  const doubt = isNumbering
    ? 'only numbers the rows'
    : isDoubtful
      ? 'holds names'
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
    if (!given.value) checkHoldsAmounts(table, values[0])
    return { values, ...keysOf(table, reading, [...taken, ...values]) }
  }
  const { auction, bidder } = keysOf(table, reading, taken)
  options.value = findAmounts(table, amountColumns(table, taken, auction, bidder))
  return { auction, bidder, values: columnsFor(table, reading, 'value', true) }
}
