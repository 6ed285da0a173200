import type { InstanceFile } from '@shared/formats/instance-file'
import { InputError, quote } from '@shared/input-error'
import { readFraction, toNumber, type Numeral } from '@shared/numbers/exact'
import { columnFor, columnNamed, isLabelColumn } from './columns'
import { namesRole } from './headings'
import { isNumeric, NumberReader } from './numbers'
import { columnsOf, neverFalls, SUM_SLACK } from './profile'
import { isMargin } from './summaries'
import { isFilled, isMissing, keyOf, Question, type Reading, type Row, type Table } from './table'
import { checkBidderCount, checkMarketSize } from './table-size'
import { longColumns, wideColumns } from './weight-columns'

const MOST_WARNED = 3

export type TableBidders = Pick<InstanceFile, 'bidders' | 'joint'>

/** Probabilities are scaled to sum to one, which hides a slip of the hand or a cumulative column. */
function checkSums({ bidders }: TableBidders, heading: string, { warnings }: Reading): void {
  const odd = bidders.flatMap(({ name, weights }) => {
    const figures = (weights as Numeral[]).map((weight) => toNumber(readFraction(weight)))
    const sum = figures.reduce((a, b) => a + b, 0)
    if (
      figures.some((figure) => figure > 1) ||
      figures.every(Number.isInteger) ||
      Math.abs(sum - 1) <= SUM_SLACK
    )
      return []
    const isCumulative = figures.at(-1) === 1 && neverFalls(figures)
    return [{ text: `${quote(name ?? '')} sum to ${Number(sum.toPrecision(4))}`, isCumulative }]
  })
  if (
    odd.length > 0 &&
    odd.length === bidders.length &&
    odd.every(({ isCumulative }) => isCumulative) &&
    /cumul|kumul|cdf/i.test(heading)
  )
    throw new Question(`${quote(heading)} is cumulative; give each value's own probability`, 'weight')
  if (odd.length === 0) return
  const hint = odd.some(({ isCumulative }) => isCumulative)
    ? ` They rise to 1, so ${quote(heading)} may be cumulative.`
    : ''
  warnings.push(
    `The probabilities of ${odd
      .slice(0, MOST_WARNED)
      .map(({ text }) => text)
      .join(', and of ')}, and were scaled to 1.${hint}`,
  )
}

/** One list of values, and beside it each bidder's probabilities or counts. */
function readWide(table: Table, reading: Reading, names: string[]): TableBidders {
  const { headings, rows } = table
  const value = columnFor(table, reading, 'value', true)
  checkBidderCount(names.length)
  const columns = names.map((name) => columnNamed(table, name, 'columns'))
  const listed = (column: number): Row[] => rows.filter(({ cells }) => !isMissing(cells[column]))
  checkMarketSize(
    columns.map((column) => listed(column).length),
    false,
  )
  const numbers = new NumberReader(reading, rows, [value, ...columns])
  reading.roles.push(...columns.map((column) => ({ heading: headings[column], role: 'weight' as const })))
  return {
    bidders: columns.map((column) => {
      const own = listed(column)
      const [values, weights] = [value, column].map((at) =>
        own.map((row) => numbers.strict(row, at, headings[at])),
      )
      return { name: headings[column].normalize('NFC'), values, weights }
    }),
  }
}

/** Rows of bidder, value and probability. An empty bidder continues the one above, as merged cells do. */
export function readDistributions(table: Table, reading: Reading): TableBidders {
  const { options } = reading
  const isNamed = (['weight', 'value'] as const).every(
    (role) => options[role] || namesRole(table.headings, role),
  )
  const wide = options.weight || options.bidder ? undefined : wideColumns(table)
  if (wide || !isNamed) reading.assume(wide ?? longColumns(table) ?? {})
  if (options.columns?.length && !options.weight) {
    const market = readWide(table, reading, options.columns)
    checkSums(market, options.columns[0], reading)
    return market
  }
  const [value, weight] = (['value', 'weight'] as const).map((role) => columnFor(table, reading, role, true))
  const others = columnsOf(table).filter(
    (column) => column !== value && column !== weight && !isLabelColumn(table, column),
  )
  if (!namesRole(table.headings, 'bidder') && others.length > 0) options.bidder ??= longColumns(table)?.bidder
  const bidder = columnFor(table, reading, 'bidder', options.bidder === undefined && others.length > 0)
  const numbers = new NumberReader(reading, table.rows, [value, weight])
  const bidders = new Map<string, { name: string; values: Numeral[]; weights: Numeral[] }>()
  let name = bidder < 0 ? 'Bidder 1' : ''
  for (const row of table.rows) {
    name = String(row.cells[bidder] ?? '') || name
    const missing = [value, weight].find((column) => isMissing(row.cells[column]))
    if (missing !== undefined) {
      reading.leaveOut(row, `${quote(table.headings[missing])} is missing`)
      continue
    }
    if (!name) throw new InputError(`line ${row.line}: the bidder is missing`)
    const own = bidders.get(keyOf(name)) ?? { name: name.normalize('NFC'), values: [], weights: [] }
    own.values.push(numbers.strict(row, value, table.headings[value]))
    own.weights.push(numbers.strict(row, weight, table.headings[weight]))
    bidders.set(keyOf(name), own)
  }
  const market = { bidders: [...bidders.values()] }
  checkSums(market, table.headings[weight], reading)
  return market
}

/** One bidder's values down the first column, the other's along the first row. The corner may name them: "A \ B". */
export function readJoint(table: Table, reading: Reading): TableBidders {
  const { header, headings, rows } = table
  const margins = new Set(columnsOf(table).filter((column) => column > 0 && isMargin(table, column)))
  for (const column of margins)
    reading.notes.push(`The column ${quote(headings[column])} was left out as a total.`)
  const withHeader = [header, ...rows]
  const columns = columnsOf(table).filter(
    (column) => column > 0 && !margins.has(column) && withHeader.some(({ cells }) => isFilled(cells[column])),
  )
  const body = rows.filter((row) => {
    const isNote = !isNumeric(row.cells[0]) && columns.every((column) => isMissing(row.cells[column]))
    if (isNote) reading.leaveOut(row, 'no numbers')
    return !isNote
  })
  checkMarketSize([body.length, columns.length], true)
  const numbers = new NumberReader(reading, withHeader, [0, ...columns])
  const names = String(header.cells[0])
    .normalize('NFC')
    .split(/\s*[\\/|]\s*/)
  const blanks = body.reduce(
    (count, { cells }) => count + columns.filter((column) => isMissing(cells[column])).length,
    0,
  )
  if (blanks > 0) reading.notes.push(`Empty cells count as zero; there are ${blanks}.`)
  return {
    bidders: [
      body.map((row) => numbers.strict(row, 0, 'column 1')),
      columns.map((column) => numbers.strict(header, column, `column ${column + 1}`)),
    ].map((values, at) => ({ name: (names.length === 2 && names[at]) || `Bidder ${at + 1}`, values })),
    joint: body.map((row) =>
      columns.map((column) =>
        isMissing(row.cells[column]) ? 0 : numbers.strict(row, column, `column ${column + 1}`),
      ),
    ),
  }
}
