import { counted, quote } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import type { Fraction } from '@shared/numbers/exact'
import { columnFor, columnNamed, columnsFor } from './columns'
import { namesRole } from './headings'
import { levelsOf, tally } from './levels'
import { NumberReader, optionAmount } from './numbers'
import {
  columnInRuns,
  describesAuction,
  holdsNames,
  holdsNumbers,
  namesBidders,
  numbersRows,
} from './profile'
import type { TableBidders } from './shapes'
import { isMissing, keyOf, Question, someOf, type Reading, type Row, type Table } from './table'

const FEWEST_NUMBERED = 4
const MOST_ANSWERS = 8

interface Bid {
  row: Row
  amount: Fraction
}

/** A heading such as "Bid" may stand over row numbers or names, or beside the values themselves. */
function checkHoldsAmounts(table: Table, column: number): void {
  const { headings } = table
  const isNumbering = numbersRows(table, column) && table.rows.length >= FEWEST_NUMBERED
  const isDoubtful = isNumbering || holdsNames(table, column)
  const others = headings.filter(
    (heading, at) =>
      at !== column && holdsNumbers(table, at) && (isDoubtful || namesRole([heading], 'value')),
  )
  if (others.length === 0) return
  const doubt = isNumbering
    ? 'only numbers the rows'
    : isDoubtful
      ? 'holds names'
      : 'may lie under the values'
  const answers = [...others, ...(holdsNumbers(table, column) ? [headings[column]] : [])].slice(
    0,
    MOST_ANSWERS,
  )
  throw new Question(
    `${quote(headings[column])} ${doubt}; say whether the amounts are in it or in ${someOf(others)}`,
    'value',
    answers.map((value) => ({ label: value, options: { value } })),
  )
}

/** The columns of the auction and of the bidder, by their headings or else by what they hold. */
function keysOf(table: Table, reading: Reading, taken: number[]): { auction: number[]; bidder: number } {
  const { options } = reading
  const { headings } = table
  const named = headings.findIndex((heading) => namesRole([heading], 'bidder'))
  const given = options.bidder ? columnNamed(table, options.bidder, 'bidder') : named
  if (given >= 0 && options.bidder !== '' && !namesRole(headings, 'auction'))
    options.auction ??= headings[columnInRuns(table, [given, ...taken])]
  const auction = columnsFor(table, reading, 'auction', false)
  if (auction.length > 0 && options.bidder === undefined) {
    // "Name" may be the item's.
    const isItem = keyOf(headings[named]) === 'name' && describesAuction(table, named, auction)
    if (isItem) options.bidder = ''
    // A column of regions looks the same, and taking it would drop bids.
    const isLikely = (column: number): boolean =>
      !auction.includes(column) && namesBidders(table, column, auction)
    const likely = named < 0 || isItem ? headings.filter((_, column) => isLikely(column)) : []
    if (likely.length > 0)
      reading.warnings.push(
        `${someOf(likely)} may name the bidders. If so, say it (--bidder), and only their best bid in each auction will count.`,
      )
  }
  return { auction, bidder: columnFor(table, reading, 'bidder', false) }
}

/** Each bidder's best bid in each auction; of equal bids, the first. Several value columns are several rounds. */
function bestBids(
  table: Table,
  reading: Reading,
  values: number[],
  per: number,
  numbers: NumberReader,
): Bid[] {
  const { options, counts } = reading
  const { auction, bidder } = keysOf(table, reading, [per, ...values])
  const sign = options.side === 'buy' ? -1 : 1
  const [best, auctions, bidders] = [new Map<string, Bid>(), new Set<string>(), new Set<string>()]
  for (const row of table.rows) {
    const missing = [...auction, bidder].find((column) => column >= 0 && isMissing(row.cells[column]))
    if (missing !== undefined) reading.leaveOut(row, `${quote(table.headings[missing])} is missing`)
    const divisor = missing === undefined && (per < 0 || numbers.lenient(row, per, table.headings[per]))
    if (!divisor) continue
    if (divisor !== true && divisor.n === 0n) {
      reading.leaveOut(row, `${quote(table.headings[per])} is zero`)
      continue
    }
    const [sale, who] = [
      auction.map((column) => keyOf(row.cells[column])).join('\n'),
      bidder < 0 ? String(row.line) : keyOf(row.cells[bidder]),
    ]
    for (const value of values) {
      const bid = numbers.lenient(row, value, table.headings[value])
      if (!bid) continue
      const [amount, pair] = [divisor === true ? bid : bid.div(divisor), `${value}\n${sale}\n${who}`]
      if (!best.has(pair) || sign * amount.compare(best.get(pair)!.amount) > 0)
        best.set(pair, { row, amount })
      auctions.add(sale)
      bidders.add(who)
    }
  }
  if (auction.length > 0) counts.auctions = auctions.size
  if (bidder >= 0) counts.bidders = bidders.size
  if (bidder < 0) reading.notes.push('No bidder column is used, so every row counts (--bidder).')
  else if (auction.length === 0 && best.size < table.rows.length)
    reading.warnings.push(
      'No auction column is used, so only each bidder’s best bid in the whole table counts (--auction, or --no-bidder to count every row).',
    )
  reading.notes.push(
    `${counted(table.rows.length + reading.filteredOut, 'row')} make ${counted(best.size, 'bidder–auction pair')}.`,
    sign > 0
      ? 'Bids are only a stand-in for values: people often bid less than the item is worth to them.'
      : 'Bids are only a stand-in for costs: suppliers often ask more than the work costs them.',
  )
  return [...best.values()]
}

function splitIntoTypes(
  bids: Bid[],
  table: Table,
  reading: Reading,
  numbers: NumberReader,
): { name: string; bids: Bid[] }[] {
  const { splitBy, cutOff } = reading.options
  if (!splitBy)
    return Array.from({ length: (reading.options.copies ??= 2) }, (_, at) => ({
      name: `Bidder ${at + 1}`,
      bids,
    }))
  const column = columnNamed(table, splitBy, 'splitBy')
  const heading = table.headings[column]
  reading.roles.push({ heading, role: 'type' })
  const limit = cutOff ? optionAmount(cutOff, 'cutOff') : undefined
  const sides = [`${heading} under ${cutOff}`, `${heading} ${cutOff} or more`]
  const types = new Map((limit ? sides : []).map((name) => [keyOf(name), { name, bids: [] as Bid[] }]))
  for (const bid of bids) {
    const cell = bid.row.cells[column]
    const amount = limit && numbers.amount(bid.row, column)
    if (isMissing(cell) || (limit && !amount)) {
      reading.leaveOut(bid.row, `${quote(heading)} ${isMissing(cell) ? 'is missing' : 'is not a number'}`)
      continue
    }
    const name = amount ? sides[Number(amount.gte(limit))] : String(cell).normalize('NFC')
    if (!types.has(keyOf(name))) types.set(keyOf(name), { name, bids: [] })
    types.get(keyOf(name))!.bids.push(bid)
  }
  if (types.size > LIMITS.bidders) {
    throw new Question(
      `${quote(heading)} has ${types.size} different entries, too many types of bidder; give a cut-off`,
      'cutOff',
    )
  }
  const empty = [...types.values()].find((type) => type.bids.length === 0)
  if (empty) throw new Question(`no bid has ${empty.name}; choose another cut-off`, 'cutOff')
  return limit
    ? [...types.values()]
    : [...types.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
}

export function readBidLog(table: Table, reading: Reading): TableBidders {
  const { options, given, roles } = reading
  const values = columnsFor(table, reading, 'value', true)
  if (!given.value) checkHoldsAmounts(table, values[0])
  const per = options.per ? columnNamed(table, options.per, 'per') : -1
  if (per >= 0) roles.push({ heading: table.headings[per], role: 'per' })
  const numeric = [...values, ...(per < 0 ? [] : [per])]
  if (options.splitBy && options.cutOff) numeric.push(columnNamed(table, options.splitBy, 'splitBy'))
  // A table split by its bidders lists what each was seen to bid, and every row counts.
  if (options.splitBy && namesRole([options.splitBy], 'bidder') && table.headings.length === 2)
    options.bidder ??= ''
  const numbers = new NumberReader(reading, table.rows, numeric)
  const bids = bestBids(table, reading, values, per, numbers)
  if (bids.length === 0) return { bidders: [] }
  const types = splitIntoTypes(bids, table, reading, numbers)
  const amounts = new Map(types.map((type) => [type.bids, type.bids.map(({ amount }) => amount)]))
  const levels = levelsOf(
    types.map((type) => amounts.get(type.bids)!),
    reading,
  )
  return { bidders: types.map(({ name }, at) => ({ name, ...tally(levels[at]) })) }
}
