import { InputError } from '@shared/input-error'
import { namesRole } from './headings'
import { isNumeric } from './numbers'
import {
  isMissing,
  isTotalLabel,
  keyOf,
  Question,
  type Cell,
  type Reading,
  type Row,
  type Table,
} from './table'

const HEADER_SEARCH = 50

const isFilled = (cell: Cell | undefined): boolean => cell !== undefined && cell !== ''
const filledCount = ({ cells }: Row): number => cells.filter(isFilled).length
/** A joint table's first row holds one bidder's values beside a corner that is no number. */
export function isJointHeader([header, ...rows]: Row[]): boolean {
  const edge = header.cells.slice(1).filter((cell) => isFilled(cell) && !isTotalLabel(cell))
  const isMostlyNumbers = 2 * edge.filter(isNumeric).length > edge.length
  return (
    !isNumeric(header.cells[0]) &&
    isMostlyNumbers &&
    rows.slice(0, 3).some(({ cells }) => isNumeric(cells[0]))
  )
}

const hasNumbers = ({ cells }: Row): boolean => cells.some(isNumeric)
/** A row with nothing but gaps or units, such as "(€)", is neither headings nor data. */
const isPadding = ({ cells }: Row): boolean =>
  cells.every((cell) => isMissing(cell) || /^(\(.*\)|\[.*\]|[\p{Sc}%])$/u.test(String(cell)))

function findHeader(rows: Row[]): number {
  const top = rows.slice(0, HEADER_SEARCH)
  const width = Math.max(...top.map(filledCount))
  const named = top.findIndex(
    ({ cells }) =>
      (namesRole(cells, 'value') && namesRole(cells, 'weight')) ||
      (namesRole(cells, 'bid') && namesRole(cells, 'bidder')),
  )
  if (named >= 0) return named
  // Of the rows of words, the headings have the longest run of numbers under them.
  const runs = top.map((row, at) => {
    if (hasNumbers(row) || isPadding(row) || filledCount(row) < Math.min(width, Math.max(2, width / 2)))
      return 0
    const below = top.slice(at + 1).filter((other) => !isPadding(other))
    const end = below.findIndex((other) => !hasNumbers(other))
    return end < 0 ? below.length : end
  })
  const worded = Math.max(...runs) > 0 ? runs.indexOf(Math.max(...runs)) : -1
  const isWide = (row: Row): boolean =>
    filledCount(row) >= width - 1 || (row.cells[0] === '' && isFilled(row.cells[width - 1]))
  const joint = top.findIndex((row, at) => isWide(row) && isJointHeader(top.slice(at)))
  // Under a full row of headings, a row that starts with a gap is data, not the edge of a joint table.
  if (worded >= 0 && (joint < 0 || filledCount(top[worded]) === width)) return worded
  if (joint >= 0 && !top.slice(0, joint).some((row) => filledCount(row) === width && hasNumbers(row)))
    return joint
  throw new Question(
    'no row of column headings above rows of numbers was found; add one, or say which line it is',
    'headerLine',
  )
}

/** Finds the headings under any title, and keeps the rows of data under them. */
export function tableOf(all: Row[], reading: Reading): Table {
  const filled = all.filter((row) => row.cells.some(isFilled))
  if (filled.length === 0) throw new InputError('the file is empty')
  const indent = filled.reduce((least, { cells }) => Math.min(least, cells.findIndex(isFilled)), Infinity)
  const rows = indent === 0 ? filled : filled.map(({ line, cells }) => ({ line, cells: cells.slice(indent) }))
  const { headerLine } = reading.options
  const at = headerLine ? rows.findIndex(({ line }) => line >= headerLine) : findHeader(rows)
  if (at < 0) throw new Question(`there is nothing from line ${headerLine} on`, 'headerLine')
  const header = rows[at]
  reading.options.headerLine = header.line
  const seen = new Map<string, number>()
  const headings = header.cells.map((cell, column) => {
    const name = String(cell) || `Column ${column + 1}`
    seen.set(keyOf(name), (seen.get(keyOf(name)) ?? 0) + 1)
    return seen.get(keyOf(name)) === 1 ? name : `${name} (${seen.get(keyOf(name))})`
  })
  const width = header.cells.map(isFilled).lastIndexOf(true) + 1
  const isJoint = isJointHeader(rows.slice(at, at + 4))
  const data = rows.slice(at + 1).filter((row) => {
    const [first] = row.cells
    if (typeof first === 'string' && first.startsWith('#') && !isMissing(first) && !row.cells.some(isNumeric))
      reading.leaveOut(row, 'a comment')
    else if (isPadding(row) && !row.cells.every(isMissing)) reading.leaveOut(row, 'units')
    else if (isTotalLabel(first)) reading.leaveOut(row, 'a total')
    else if (!isJoint && header.cells.every((cell, column) => cell === row.cells[column]))
      reading.leaveOut(row, 'the headings again')
    else if (row.cells.length > width && row.cells.slice(width).some(isFilled)) {
      const cause = `${row.cells.length} cells under ${width} headings; a number or name that holds the delimiter needs quotation marks`
      throw new Question(`line ${row.line}: ${cause}`, 'delimiter')
    } else return true
    return false
  })
  return { headings: headings.slice(0, width), header, rows: data }
}
