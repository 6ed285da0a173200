import type { ImportOptions } from '@shared/formats/table-import'
import { counted, quote } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import type { Fraction } from '@shared/numbers/exact'
import { columnFor, columnNamed } from './columns'
import { levelsFor, tally } from './levels'
import { isNumeric, NumberReader, optionAmount } from './numbers'
import type { TableBidders } from './shapes'
import { isMissing, keyOf, Question, type Reading, type Row, type Table } from './table'

type Filter = NonNullable<ImportOptions['filter']>

interface Bid {
  row: Row
  amount: Fraction
}

function filterOf(
  { comparison, value }: Filter,
  column: number,
  numbers: NumberReader,
): (row: Row) => boolean {
  const holds = (order: number): boolean =>
    comparison === '!=' ? order !== 0 : comparison.includes(order < 0 ? '<' : order > 0 ? '>' : '=')
  if (!isNumeric(value) && comparison.endsWith('=') && !/[<>]/.test(comparison)) {
    return ({ cells }) => holds(Number(keyOf(cells[column]) !== keyOf(value)))
  }
  const limit = optionAmount(value, 'filter')
  return (row) => {
    const amount = numbers.amount(row, column)
    return amount ? holds(amount.compare(limit)) : comparison === '!='
  }
}

/** Each bidder's highest bid in each auction; of equal bids, the first. */
function highestBids(table: Table, reading: Reading, rows: Row[], numbers: NumberReader): Bid[] {
  const value = columnFor(table, reading, 'value', true)
  const [auction, bidder] = (['auction', 'bidder'] as const).map((role) =>
    columnFor(table, reading, role, false),
  )
  const highest = new Map<string | number, Bid>()
  for (const row of rows) {
    const missing = [auction, bidder].find((column) => column >= 0 && isMissing(row.cells[column]))
    if (missing !== undefined) reading.leaveOut(row, `${quote(table.headings[missing])} is missing`)
    const amount = missing === undefined && numbers.lenient(row, value, table.headings[value])
    if (!amount) continue
    const pair = bidder < 0 ? row.line : `${keyOf(row.cells[auction])}\n${keyOf(row.cells[bidder])}`
    if (!highest.get(pair)?.amount.gte(amount)) highest.set(pair, { row, amount })
  }
  reading.notes.push(
    `${counted(table.rows.length, 'row')} make ${counted(highest.size, 'bidder–auction pair')}.`,
    'Bids are only a stand-in for values: people often bid less than the item is worth to them.',
  )
  return [...highest.values()]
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
  const { filter, splitBy, cutOff } = reading.options
  const filterColumn = filter ? columnNamed(table, filter.column, 'filter') : -1
  const numeric = [columnFor(table, reading, 'value', true)]
  if (splitBy && cutOff) numeric.push(columnNamed(table, splitBy, 'splitBy'))
  if (filter && isNumeric(filter.value)) numeric.push(filterColumn)
  const numbers = new NumberReader(reading, table.rows, numeric)
  const passes = filter && filterOf(filter, filterColumn, numbers)
  const rows = table.rows.filter((row) => !passes || passes(row) || void reading.leaveOut(row, 'the filter'))
  const bids = highestBids(table, reading, rows, numbers)
  if (bids.length === 0) return { bidders: [] }
  const levelOf = levelsFor(
    bids.map(({ amount }) => amount),
    reading,
  )
  const types = splitIntoTypes(bids, table, reading, numbers)
  return {
    bidders: types.map((type) => ({
      name: type.name,
      ...tally(type.bids.map(({ amount }) => levelOf(amount))),
    })),
  }
}
