// Which kind of table this is: by its headings where they tell, else by what its columns hold.
import type { Answer, ImportOptions, TableShape } from '@shared/formats/table-import'
import { quote } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { auctionColumn } from './auction-key'
import { isLabelColumn, seriesIn } from './columns'
import { namesRole, wordsOf, type HEADINGS } from './headings'
import { isJointHeader } from './layout'
import { amountColumns } from './log-columns'
import { isNumeric } from './numbers'
import {
  areSmall,
  columnInRuns,
  columnsOf,
  describesAuction,
  differentIn,
  entriesInRuns,
  figureOf,
  figuresOf,
  groupsOf,
  holdsFlags,
  holdsIds,
  holdsNames,
  holdsNumbers,
  isUniqueKey,
  namesBidders,
  neverFalls,
  numbersRows,
  repeats,
} from './profile'
import { isMissing, Question, someOf, type Reading, type Row, type Table } from './table'
import { longColumns, longJointColumns, wideColumns } from './weight-columns'

const SAMPLE_ROWS = 50
/** Fewer ids in runs may as well be a bidder's sorted values. */
const FEWEST_RUNS = 3

const LOG: Answer = { label: 'A log of bids', options: { shape: 'bids' } }
const OBSERVATIONS: Answer = { label: 'A column for each bidder', options: { shape: 'observations' } }

function ask({ headings }: Table, answers: Answer[]): never {
  throw new Question(
    `the columns ${someOf(headings)} do not show what kind of table this is; say which`,
    'shape',
    answers,
  )
}

function jointOrObservations(table: Table): ImportOptions {
  const [corner] = table.headings
  if (/^(column 1$|unnamed)/i.test(corner) || !numbersRows(table, 0) || !isLabelColumn(table, 0))
    return { shape: 'joint' }
  throw new Question(
    `${quote(corner)} may number the rows, or hold a bidder's values; say whether this is a table of observations or a joint one`,
    'shape',
    [OBSERVATIONS, { label: 'Joint matrix', options: { shape: 'joint' } }],
  )
}

/** A "weight" that is the same for all bids of an auction is the item's. */
function weighsTheItem(table: Table): boolean {
  const columnFor = (role: keyof typeof HEADINGS): number =>
    table.headings.findIndex((heading) => namesRole([heading], role))
  const weight = columnFor('weight')
  const bidder = columnFor('bidder')
  const auction = bidder < 0 ? -1 : columnInRuns(table, [weight, bidder, columnFor('bid')])
  return auction >= 0 && namesBidders(table, bidder, [auction]) && describesAuction(table, weight, [auction])
}

function byHeadings(table: Table, options: ImportOptions): TableShape | undefined {
  const has = (role: keyof typeof HEADINGS): boolean => namesRole(table.headings, role)
  if (options.columns) return wideColumns(table) ? 'distributions' : 'observations'
  if (options.auction) return 'bids'
  const hasAmounts = Boolean(options.value) || has('value') || has('bid')
  if (options.weight && !hasAmounts && longJointColumns(table)) return undefined
  if (options.weight) return has('auction') && has('bid') ? 'bids' : 'distributions'
  if (hasAmounts && has('weight') && !has('auction'))
    return has('bid') && weighsTheItem(table) ? 'bids' : 'distributions'
  if (options.value && wideColumns(table)) return 'distributions'
  return options.splitBy || options.value || has('bid') || (has('value') && has('auction'))
    ? 'bids'
    : undefined
}

/** With nothing but numbers, ids that come in runs are auctions. A second column of ids makes that plain. */
function ofNumbers(table: Table): ImportOptions {
  const ids = columnsOf(table).filter(
    (column) => holdsIds(table, column) && !holdsFlags(table, column) && repeats(table, column),
  )
  const auction = ids.find(
    (column) => entriesInRuns(table, column) > 1 && neverFalls(figuresOf(table, column)),
  )
  if (auction === undefined || isUniqueKey(table, [auction])) return OBSERVATIONS.options
  const bidder = ids.find((column) => column !== auction && isUniqueKey(table, [auction, column]))
  const idColumns = new Set(ids)
  const hasAmounts = columnsOf(table).some(
    (column) => !idColumns.has(column) && !numbersRows(table, column) && !areSmall(table, column),
  )
  if (bidder !== undefined && hasAmounts)
    return { shape: 'bids', auction: table.headings[auction], bidder: table.headings[bidder] }
  const isDoubtful =
    hasAmounts && !isLabelColumn(table, auction) && entriesInRuns(table, auction) >= FEWEST_RUNS
  return isDoubtful ? ask(table, [LOG, OBSERVATIONS]) : OBSERVATIONS.options
}

/** One column of names that come back, and numbers: each bidder's amounts, with or without counts. */
function ofNamesAndNumbers(table: Table, names: number, numbers: number[]): ImportOptions {
  const { headings } = table
  const name = headings[names]
  if (numbers.length > 2) return ask(table, [OBSERVATIONS, LOG])
  const seen = (column: number): Answer => ({
    label: `Each ${quote(name)} is a bidder, seen at the amounts in ${quote(headings[column])}`,
    options: { shape: 'bids', splitBy: name, value: headings[column], bidder: '', auction: '' },
  })
  const isBidder = namesRole([name], 'bidder') || entriesInRuns(table, names) === 0
  if (numbers.length === 1 && isBidder && differentIn(table, [names]) <= LIMITS.bidders)
    return seen(numbers[0]).options
  const weighted = numbers.length !== 2 ? [] : [numbers, [...numbers].reverse()]
  const distributions = weighted.map(([value, weight]): Answer => ({
    label: `Values in ${quote(headings[value])}, weights in ${quote(headings[weight])}`,
    options: { shape: 'distributions', bidder: name, value: headings[value], weight: headings[weight] },
  }))
  return ask(table, [
    ...distributions,
    ...numbers.map(seen),
    LOG,
    ...(numbers.length > 1 ? [OBSERVATIONS] : []),
  ])
}

/** Each row has a name of its own: that of a bidder with an amount or some rounds, or of an item with its bidders. */
function ofNamedRows(table: Table, numbers: number[]): ImportOptions {
  const headings = numbers.map((column) => table.headings[column])
  const words = table.headings.flatMap((heading) => wordsOf(heading).split(' '))
  const isOfBidders =
    namesRole(table.headings, 'bidder') || (namesRole(words, 'bidder') && namesRole(words, 'value'))
  if (numbers.length === 1 || isOfBidders) return LOG.options
  const hasRounds = seriesIn(table, headings).some(({ length }) => length > 1)
  return ask(table, [
    OBSERVATIONS,
    hasRounds ? { ...LOG, label: 'A row for each bidder, with rounds in columns' } : LOG,
  ])
}

/** Whether each name's rows come together with rising amounts, as in a table of values and their counts. */
function listsValues(table: Table, names: number, numbers: number[]): boolean {
  const rises = (rows: Row[], column: number): boolean =>
    rows.every(({ cells }, at) => at === 0 || figureOf(cells[column]) > figureOf(rows[at - 1].cells[column]))
  return (
    entriesInRuns(table, names) > 0 &&
    numbers.some(
      (column) => !holdsIds(table, column) && groupsOf(table, names).every((rows) => rises(rows, column)),
    )
  )
}

function byContent(table: Table): ImportOptions {
  if (wideColumns(table) || longColumns(table)) return { shape: 'distributions' }
  const joint = longJointColumns(table)
  if (joint) return { shape: 'observations', ...joint }
  const sample = table.rows.slice(0, SAMPLE_ROWS)
  const isPlain = columnsOf(table).every(
    (column) =>
      isLabelColumn(table, column) ||
      sample.some(({ cells }) => isNumeric(cells[column])) ||
      sample.every(({ cells }) => isMissing(cells[column])),
  )
  if (isPlain && !(['value', 'weight', 'bidder'] as const).some((role) => namesRole(table.headings, role)))
    return ofNumbers(table)
  const names = columnsOf(table).filter((column) => holdsNames(table, column) && repeats(table, column))
  const bidder = table.headings.findIndex((heading) => namesRole([heading], 'bidder'))
  const numbers = columnsOf(table).filter(
    (column) => holdsNumbers(table, column) && !numbersRows(table, column),
  )
  const auction = auctionColumn(table, [], bidder)
  const hasBidders = bidder >= 0 || names.some((column) => column !== auction)
  const isListed = names.length === 1 && numbers.length === 2 && listsValues(table, names[0], numbers)
  if (auction >= 0 && hasBidders && !isListed && amountColumns(table, [], [auction], bidder).length > 0)
    return LOG.options
  if (names.length === 1 && (bidder === names[0] || !namesRole(table.headings, 'value')))
    return ofNamesAndNumbers(table, names[0], numbers)
  if (namesRole(table.headings, 'value') && !namesRole(table.headings, 'weight')) return LOG.options
  return names.length === 0 ? ofNamedRows(table, numbers) : ask(table, [LOG, OBSERVATIONS])
}

/** Also fills in the columns that it had to find. */
export function guessShape(table: Table, reading: Reading): TableShape {
  const { options } = reading
  if (isJointHeader([table.header, ...table.rows.slice(0, 3)])) reading.assume(jointOrObservations(table))
  options.shape ??= byHeadings(table, options)
  if (!options.shape) reading.assume(byContent(table))
  return options.shape!
}
