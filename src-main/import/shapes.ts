import { checkShape } from '@shared/auction/instance-limits'
import type { InstanceFile } from '@shared/formats/instance-file'
import { nest, type Nested } from '@shared/formats/nested'
import { entryCount, flatIndexOf } from '@shared/grids/profiles'
import { InputError, quote } from '@shared/input-error'
import type { Fraction, Numeral } from '@shared/numbers/exact'
import { columnFor, columnNamed, isLabelColumn } from './columns'
import { levelsOf, tally } from './levels'
import { isNumeric, NumberReader } from './numbers'
import { isMissing, isTotalLabel, keyOf, Question, type Reading, type Table } from './table'

export type TableBidders = Pick<InstanceFile, 'bidders' | 'joint'>

/** Rows of bidder, value and probability. An empty bidder continues the one above, as merged cells do. */
export function readDistributions(table: Table, reading: Reading): TableBidders {
  const [value, weight] = (['value', 'weight'] as const).map((role) => columnFor(table, reading, role, true))
  const others = table.headings.filter(
    (heading, column) => column !== value && column !== weight && !isLabelColumn(heading),
  )
  const bidder = columnFor(
    table,
    reading,
    'bidder',
    reading.options.bidder === undefined && others.length > 0,
  )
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
  return { bidders: [...bidders.values()] }
}

/** One bidder's values down the first column, the other's along the first row. The corner may name them: "A \ B". */
export function readJoint({ header, headings, rows }: Table, reading: Reading): TableBidders {
  const columns = headings
    .map((_, column) => column)
    .filter(
      (column) =>
        column > 0 &&
        !isTotalLabel(header.cells[column]) &&
        [header, ...rows].some(({ cells }) => (cells[column] ?? '') !== ''),
    )
  const numbers = new NumberReader(reading, [header, ...rows], [0, ...columns])
  const body = rows.filter((row) => {
    const isNote = !isNumeric(row.cells[0]) && columns.every((column) => isMissing(row.cells[column]))
    if (isNote) reading.leaveOut(row, 'no numbers')
    return !isNote
  })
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

/** A column of observed values for each bidder. */
export function readObservations(table: Table, reading: Reading): TableBidders {
  const { options } = reading
  const hasNumbers = (column: number): boolean => table.rows.some(({ cells }) => isNumeric(cells[column]))
  options.columns ??= table.headings.filter(
    (heading, column) => !isLabelColumn(heading) && hasNumbers(column),
  )
  options.correlated ??= false
  if (options.columns.length === 0)
    throw new Question('no column of values was found; say which columns are bidders', 'columns')
  const columns = options.columns.map((name) => columnNamed(table, name, 'columns'))
  const names = columns.map((column) => table.headings[column].normalize('NFC'))
  const numbers = new NumberReader(reading, table.rows, columns)
  const observed = columns.map((): Fraction[] => [])
  for (const row of table.rows) {
    const amounts: (Fraction | undefined)[] = []
    for (const column of columns) {
      if (options.correlated && amounts.includes(undefined)) break
      amounts.push(numbers.lenient(row, column, table.headings[column]))
    }
    if (options.correlated && amounts.includes(undefined)) continue
    amounts.forEach((amount, bidder) => amount && observed[bidder].push(amount))
  }
  const empty = observed.findIndex(({ length }) => length === 0)
  if (empty >= 0) throw new Question(`the column ${quote(names[empty])} has no values`, 'columns')
  reading.roles.push(
    ...columns.map((column) => ({ heading: table.headings[column], role: 'observed' as const })),
  )
  const levels = levelsOf(observed, reading, options.correlated)
  const bidders = levels.map((own, at) => ({ name: names[at], ...tally(own) }))
  if (!options.correlated) return { bidders }

  const shape = bidders.map(({ values }) => values.length)
  checkShape(shape, true)
  const positions = bidders.map(({ values }) => new Map(values.map((value, at) => [value, at])))
  const counts = new Int32Array(entryCount(shape))
  levels[0].forEach(
    (_, row) =>
      counts[
        flatIndexOf(
          shape,
          levels.map((own, bidder) => positions[bidder].get(own[row])!),
        )
      ]++,
  )
  return {
    bidders: bidders.map(({ name, values }) => ({ name, values })),
    joint: nest(shape, (at) => counts[at]) as Nested<Numeral>[],
  }
}
