import { listOf, type ImportOptions } from '@shared/formats/table-import'
import { InputError } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { fromHeadings, withNamesAbove } from './blocks'
import { namesRole } from './headings'
import { isNumeric } from './numbers'
import { withoutSummaries } from './summaries'
import {
  isFilled,
  isMissing,
  isTotalLabel,
  keyOf,
  Question,
  type Cell,
  type Reading,
  type Row,
  type Table,
} from './table'
import { checkTableSize } from './table-size'

const HEADER_SEARCH = 50
const NO_HEADINGS = -1
/** Rows may end early. Where not even this share of the cells is written, those left off count towards the limit. */
const LEAST_WRITTEN = 0.1

const filledCount = ({ cells }: Row): number =>
  cells.reduce<number>((count, cell) => count + Number(isFilled(cell)), 0)
/** A joint table's first row holds one bidder's values beside a corner that is no number. */
export function isJointHeader([header, ...rows]: Row[]): boolean {
  if (isNumeric(header.cells[0]) || !rows.slice(0, 3).some(({ cells }) => isNumeric(cells[0]))) return false
  const edge = header.cells.slice(1).filter((cell) => isFilled(cell) && !isTotalLabel(cell))
  return 2 * edge.filter(isNumeric).length > edge.length
}

const hasNumbers = ({ cells }: Row): boolean => cells.some(isNumeric)
/** A row with nothing but gaps or units, such as "(€)", is neither headings nor data. */
const isPadding = ({ cells }: Row): boolean =>
  cells.every((cell) => isMissing(cell) || /^(\(.*\)|\[.*\]|[\p{Sc}%])$/u.test(String(cell)))

/** A first row of numbers and names is data if one of its names comes back under it. */
function startsWithData([first, ...rest]: Row[]): boolean {
  const comesBack = (cell: Cell, column: number): boolean =>
    !isMissing(cell) && !isNumeric(cell) && rest.some(({ cells }) => keyOf(cells[column]) === keyOf(cell))
  return hasNumbers(first) && first.cells.some(comesBack)
}

/** Some programs start every row, the headings too, with the same few cells, and write several tables to one file. */
function headerAmongData(top: Row[]): number {
  return top.findIndex(({ cells }, at) => {
    const below = top[at + 1]?.cells ?? []
    const shared = cells.findIndex((cell, column) => cell !== below[column])
    const own = cells.slice(shared).filter(isFilled)
    return (
      cells.slice(0, Math.max(0, shared)).some(isNumeric) &&
      own.length > 2 &&
      !own.some(isNumeric) &&
      own.every((_, column) => isNumeric(below[shared + column])) &&
      filledCount(top[at]) === Math.max(...top.map(filledCount))
    )
  })
}

function findHeader(rows: Row[], { value, columns }: ImportOptions): number {
  const top = rows.slice(0, HEADER_SEARCH)
  const asked = [...listOf(value), ...listOf(columns)].filter((name) => name && !isNumeric(name)).map(keyOf)
  const holdsAsked = top.findIndex(
    ({ cells }) => asked.length > 0 && asked.every((name) => cells.some((cell) => keyOf(cell) === name)),
  )
  if (holdsAsked >= 0) return holdsAsked
  const width = Math.max(...top.map(filledCount))
  const named = top.findIndex(
    ({ cells }) =>
      (namesRole(cells, 'value') && namesRole(cells, 'weight')) ||
      (namesRole(cells, 'bid') && namesRole(cells, 'bidder')),
  )
  if (named >= 0) return named
  const under = headerAmongData(top)
  if (under >= 0) return under
  // Of the rows of words, the headings have the longest run of numbers under them.
  const runs = top.map((row, at) => {
    if (hasNumbers(row) || isPadding(row) || filledCount(row) < Math.min(width, Math.max(2, width / 2)))
      return 0
    const below = top.slice(at + 1).filter((other) => !isPadding(other))
    const end = below.findIndex((other) => !hasNumbers(other))
    return end < 0 ? below.length : end
  })
  const longest = Math.max(...runs) > 0 ? runs.indexOf(Math.max(...runs)) : -1
  // With no gap in between, a later row of words is among the data of an earlier one.
  const earlier = runs.findIndex(
    (run, at) =>
      run > 1 &&
      at < longest &&
      filledCount(top[at]) === width &&
      top[longest].line - top[at].line === longest - at,
  )
  const worded = earlier >= 0 ? earlier : longest
  const isWide = (row: Row): boolean =>
    filledCount(row) >= width - 1 || (row.cells[0] === '' && isFilled(row.cells[width - 1]))
  const joint = top.findIndex((row, at) => isWide(row) && isJointHeader(top.slice(at)))
  // Under a full row of headings, a row that starts with a gap is data, not the edge of a joint table.
  if (worded >= 0 && (joint < 0 || filledCount(top[worded]) === width)) return worded
  if (joint >= 0 && !top.slice(0, joint).some((row) => filledCount(row) === width && hasNumbers(row)))
    return joint
  if (startsWithData(top)) return NO_HEADINGS
  throw new Question(
    'no row of column headings above rows of numbers was found; add one, or say which line it is, 0 for none',
    'headerLine',
    [
      { label: 'No headings', options: { headerLine: 0 } },
      { label: `Headings on line ${top[0].line}`, options: { headerLine: top[0].line } },
    ],
  )
}

/** R writes a name before each row, and no heading over them. In a comma file the cause may be a split number. */
function withoutRowNames([header, ...rows]: Row[], { options, notes }: Reading): Row[] {
  const hasName = ({ cells }: Row): boolean =>
    cells.length === header.cells.length + 1 && isFilled(cells.at(-1))
  if (options.delimiter === ',' || rows.length === 0 || !rows.every(hasName)) return rows
  notes.push('Every row has one cell more than the headings, so the first was taken for its name.')
  return rows.map(({ line, cells }) => ({ line, cells: cells.slice(1) }))
}

function checkWidth({ line, cells }: Row, header: Row, width: number, delimiter: string | undefined): void {
  if (cells.length <= width) return
  const isSplitNumber =
    delimiter === ',' &&
    cells.length > header.cells.length &&
    /(^|,)\d{1,3},\d{3}(\.\d+)?,+$/.test(cells.join()) &&
    isFilled(cells[width - 1])
  if (!isSplitNumber && !cells.slice(width).some(isFilled)) return
  const cause = `${cells.length} cells under ${width} headings; a number or name that holds the delimiter needs quotation marks`
  throw new Question(`line ${line}: ${cause}`, 'delimiter')
}

function headingsOf({ cells }: Row): string[] {
  const seen = new Map<string, number>()
  return cells.map((cell, column) => {
    const name = String(cell) || `Column ${column + 1}`
    const key = keyOf(name)
    const count = (seen.get(key) ?? 0) + 1
    seen.set(key, count)
    return count === 1 ? name : `${name} (${count})`
  })
}

/** Finds the headings under any title, and keeps the rows of data under them. */
export function tableOf(all: Row[], reading: Reading): Table {
  const { options } = reading
  const filled = all.filter((row) => row.cells.some(isFilled))
  if (filled.length === 0) throw new InputError('the file is empty')
  const indent = filled.reduce((least, { cells }) => Math.min(least, cells.findIndex(isFilled)), Infinity)
  let rows = indent === 0 ? filled : filled.map(({ line, cells }) => ({ line, cells: cells.slice(indent) }))
  const found = options.headerLine === undefined ? findHeader(rows, options) : undefined
  const headerLine = found === NO_HEADINGS ? 0 : options.headerLine
  if (headerLine === 0) {
    const length = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0)
    rows = [{ line: 0, cells: Array.from({ length }, (_, column) => `Column ${column + 1}`) }, ...rows]
  }
  const at = headerLine === undefined ? found! : rows.findIndex(({ line }) => line >= headerLine)
  if (at < 0) throw new Question(`there is nothing from line ${headerLine} on`, 'headerLine')
  const block = fromHeadings(rows, at, reading)
  const [header] = block
  options.headerLine = header.line
  const isJoint = isJointHeader(block.slice(0, 4))
  const joined = isJoint ? undefined : withNamesAbove(header, rows[at - 1])
  const width = header.cells.map(isFilled).lastIndexOf(true) + 1
  if (block.length * width > LIMITS.tableCells / LEAST_WRITTEN) checkTableSize(0, block.length * width)
  const body = withoutRowNames(block, reading)
  // Some programs end every row of data with a delimiter.
  const delimiter = body.every(({ cells }) => cells.length > header.cells.length)
    ? undefined
    : options.delimiter
  const data = body.filter((row) => {
    const [first] = row.cells
    if (typeof first === 'string' && first.startsWith('#') && !isMissing(first) && !row.cells.some(isNumeric))
      reading.leaveOut(row, 'a comment')
    else if (isPadding(row) && !row.cells.every(isMissing)) reading.leaveOut(row, 'units')
    else if (!isJoint && header.cells.every((cell, column) => cell === row.cells[column]))
      reading.leaveOut(row, 'the headings again')
    else return true
    return false
  })
  const kept = withoutSummaries(data, reading)
  for (const row of kept) checkWidth(row, header, width, delimiter)
  return {
    headings: headingsOf(joined ?? header).slice(0, width),
    header,
    rows: kept,
    subheadings: joined && header.cells.map(keyOf),
  }
}
