// Rows and columns that sum up the others.
import { isNumeric } from './numbers'
import { figureOf } from './profile'
import { isMissing, isTotalLabel, keyOf, type Reading, type Row, type Table } from './table'

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(b)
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

/** A last row with gaps where the others have none, and the sum of a column, whatever it is called. */
function endsInSum(rows: Row[]): boolean {
  const last = rows.at(-1)
  if (!last || rows.length < 4) return false
  const above = rows.slice(0, -1)
  const hasGap = above[0].cells.some(
    (_, column) => isMissing(last.cells[column]) && above.every(({ cells }) => !isMissing(cells[column])),
  )
  const isSum = (cell: Row['cells'][number], column: number): boolean =>
    figureOf(cell) > 0 &&
    isNear(
      above.reduce((sum, { cells }) => sum + figureOf(cells[column]), 0),
      figureOf(cell),
    )
  return hasGap && last.cells.some(isWord) && last.cells.some(isSum)
}

/** A firm may be called Total. Its row has words of its own, and is not the sum of those above. */
export function withoutSummaries(rows: Row[], reading: Reading): Row[] {
  const end = Math.min(firstSummary(rows), rows.length - Number(endsInSum(rows)))
  let start = 0
  return rows.filter((row, at) => {
    const label = row.cells.findIndex(isTotalLabel)
    if (label < 0) return at < end || void reading.leaveOut(row, 'a summary')
    const group = rows.slice(start, at)
    start = at + 1
    const isSum =
      group.length > 1 &&
      row.cells.some((cell, column) =>
        isNear(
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
    isWord(header.cells[column]) && rows.every((row) => isNear(sumBefore(row), figureOf(row.cells[column])))
  )
}
