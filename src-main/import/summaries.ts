// Rows and columns that sum up the others.
import { agreesWith } from '@shared/numbers/closeness'
import { isNumeric } from './numbers'
import { figureOf } from './profile'
import { isMissing, isTotalLabel, keyOf, type Cell, type Reading, type Row, type Table } from './table'

/** Bounds the work on a long log with many gaps. */
const LONGEST_GROUP = 200

const isWord = (cell: Row['cells'][number]): boolean => !isMissing(cell) && !isNumeric(cell)

/** Under a first column of numbers, the last rows that have a word there and only numbers beside it. */
function firstSummary(rows: Row[]): number {
  const isSummary = ({ cells: [first, ...rest] }: Row): boolean =>
    isWord(first) && !/\d/.test(String(first)) && rest.some(isNumeric) && !rest.some(isWord)
  let start = rows.length
  while (start > 0 && isSummary(rows[start - 1])) start--
  const isNumbered =
    start < rows.length && start > 1 && rows.slice(0, start).every(({ cells }) => isNumeric(cells[0]))
  return isNumbered ? start : rows.length
}

/** Rows with gaps where those above them have none, and the sum of those in some column, whatever they are called. */
function unnamedTotals(rows: Row[]): Set<Row> {
  const totals = new Set<Row>()
  let start = 0
  rows.forEach((row, at) => {
    const { cells } = row
    if (
      at - start < 2 ||
      !rows[at - 1].cells.some((cell, column) => cell !== '' && (cells[column] ?? '') === '')
    )
      return
    const above = rows.slice(Math.max(start, at - LONGEST_GROUP), at)
    const isGap = (_: Cell, column: number): boolean =>
      isMissing(cells[column]) && above.every((other) => isWord(other.cells[column]))
    const isSum = (cell: Cell, column: number): boolean =>
      figureOf(cell) > 0 &&
      agreesWith(
        above.reduce((sum, other) => sum + figureOf(other.cells[column]), 0),
        figureOf(cell),
      )
    if (!above[0].cells.some(isGap) || !cells.some(isWord) || !cells.some(isSum)) return
    totals.add(row)
    start = at + 1
  })
  return totals
}

/** A firm may be called Total. Its row has words of its own, and is not the sum of those above. */
export function withoutSummaries(rows: Row[], reading: Reading): Row[] {
  const end = firstSummary(rows)
  const totals = unnamedTotals(rows)
  let start = 0
  return rows.filter((row, at) => {
    const label = row.cells.findIndex(isTotalLabel)
    if (label < 0 && totals.has(row)) return void reading.leaveOut(row, 'a total')
    if (label < 0) return at < end || void reading.leaveOut(row, 'a summary')
    const group = rows.slice(start, at)
    start = at + 1
    const isSum =
      group.length > 1 &&
      row.cells.some((cell, column) =>
        agreesWith(
          group.reduce((sum, { cells }) => sum + figureOf(cells[column]), 0),
          figureOf(cell),
        ),
      )
    const isFirm =
      keyOf(row.cells[0]) === 'total' &&
      at < rows.length - 1 &&
      row.cells.slice(1).some(isWord) &&
      !row.cells.some(isMissing)
    const isBare = label === 0 && !isFirm
    return !(isSum || isBare) || void reading.leaveOut(row, 'a total')
  })
}

/** Whether a column of a joint table is the sum of those between it and the first. */
export function isMargin({ header, rows }: Table, column: number): boolean {
  if (isTotalLabel(header.cells[column])) return true
  const sumBefore = ({ cells }: Row): number =>
    cells.slice(1, column).reduce<number>((sum, cell) => sum + (figureOf(cell) || 0), 0)
  return (
    isWord(header.cells[column]) &&
    rows.every((row) => agreesWith(sumBefore(row), figureOf(row.cells[column])))
  )
}
