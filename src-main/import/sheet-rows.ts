import type { CellObject, Range, WorkSheet } from '@e965/xlsx'
import { counted, quote } from '@shared/input-error'
import { isErrorCell, NO_RESULT } from './numbers'
import { isFilled, someOf, type Cell, type Reading, type Row } from './table'
import { checkTableSize } from './table-size'
import type { Hidden } from './workbook-parts'

const ERRORS: Record<number, string> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
}

export const storedRows = (sheet: WorkSheet): (CellObject | undefined)[][] => sheet['!data'] ?? []

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '#NUM!'
  const [day, clock] = date.toISOString().split('T')
  const time = clock.replace(/(:00)?\.000Z$|Z$/, '')
  // A time with no date is stored as one on the day before the calendar starts.
  if (day.startsWith('1899-12-3')) return `the time ${time}`
  return time === '00:00' ? `the date ${day}` : `the date ${day} ${time}`
}

export function cellOf(stored: CellObject | undefined): Cell {
  if (!stored) return ''
  const { t: type, v: value } = stored
  if (type === 'e') return ERRORS[value as number] ?? '#ERROR!'
  if (value instanceof Date) return dateText(value)
  if (typeof value !== 'number') return String(value ?? '').trim()
  if (!Number.isFinite(value)) return '#NUM!'
  // Spreadsheets work to 15 digits; what lies beyond is noise from their arithmetic.
  return Number.isInteger(value) && Math.abs(value) < 1e15 ? value : Number(value.toPrecision(15))
}

function gridOf(sheet: WorkSheet): Cell[][] {
  const grid = Array.from(storedRows(sheet), (row) => Array.from(row ?? [], cellOf))
  while (grid.length > 0 && !grid[grid.length - 1].some(isFilled)) grid.pop()
  const width = grid.reduce((most, cells) => Math.max(most, cells.map(isFilled).lastIndexOf(true) + 1), 0)
  checkTableSize(grid.length, grid.length * width)
  for (const cells of grid) {
    while (cells.length < width) cells.push('')
    cells.length = width
  }
  return grid
}

function repeatMerged(grid: Cell[][], merges: Range[], { notes }: Reading): void {
  if (merges.length === 0) return
  const margin = grid.reduce(
    (least, cells) => (cells.some(isFilled) ? Math.min(least, cells.findIndex(isFilled)) : least),
    Infinity,
  )
  const spread = merges.filter(({ s: start, e: end }) => {
    const cells = grid[start.r]
    if (!isFilled(cells?.[start.c])) return false
    const isTitle = start.c === margin && end.c > start.c && cells.filter(isFilled).length === 1
    return !isTitle
  })
  let area = 0
  for (const { s: start, e: end } of spread) {
    const bottom = Math.min(end.r + 1, grid.length)
    const right = Math.min(end.c + 1, grid[0].length)
    checkTableSize(0, (area += Math.max(0, (bottom - start.r) * (right - start.c))))
    for (let row = start.r; row < bottom; row++) grid[row].fill(grid[start.r][start.c], start.c, right)
  }
  if (spread.length > 0) {
    const first = spread.reduce((least, { s: start }) => Math.min(least, start.r), Infinity) + 1
    notes.push(
      `Merged cells were read as repeating their value (${counted(spread.length, 'range')}, from line ${first}).`,
    )
  }
}

function warnOfCells(rows: Row[], { warnings }: Reading): void {
  const errors: { line: number; cell: Cell }[] = []
  const formulas: { line: number; cell: Cell }[] = []
  for (const { line, cells } of rows)
    for (const cell of cells)
      if (isErrorCell(cell)) (cell === NO_RESULT ? formulas : errors).push({ line, cell })
  if (errors.length > 0) {
    warnings.push(
      `The sheet has ${counted(errors.length, 'error cell')}, starting with ${errors[0].cell} on line ${errors[0].line}.`,
    )
  }
  if (formulas.length > 0) {
    warnings.push(
      `The sheet has ${counted(formulas.length, 'formula')} with no stored result, from line ${formulas[0].line}. Open the workbook in a spreadsheet program and save it again.`,
    )
  }
}

/** A workbook keeps a number's currency in its format, where the reader of numbers does not see it. */
function warnOfCurrencyFormats(sheet: WorkSheet, rows: Row[], { warnings }: Reading): void {
  const currencies = new Map<string, string | undefined>()
  const columns: Map<string, number>[] = []
  for (const { line } of rows) {
    storedRows(sheet)[line - 1]?.forEach((stored, column) => {
      if (stored?.t !== 'n' || typeof stored.z !== 'string') return
      if (!currencies.has(stored.z))
        currencies.set(stored.z, /\p{Sc}|\b[A-Z]{3}\b/u.exec(stored.z.replace(/\[\$|_./g, ' '))?.[0])
      const currency = currencies.get(stored.z)
      if (currency && !(columns[column] ??= new Map()).has(currency)) columns[column].set(currency, line)
    })
  }
  const mixed = columns.findIndex((found) => found?.size > 1)
  if (mixed < 0) return
  const listed = [...columns[mixed]].slice(0, 8).map(([currency, line]) => `${currency} (line ${line})`)
  warnings.push(
    `Column ${mixed + 1} is shown in several currencies: ${listed.join(', ')}. Nothing was converted.`,
  )
}

/** The rows that a sheet shows. Whatever else it holds is reported. */
export function rowsOf(sheet: WorkSheet, hidden: Hidden, reading: Reading): Row[] {
  const grid = gridOf(sheet)
  repeatMerged(grid, sheet['!merges'] ?? [], reading)
  const rows: Row[] = []
  grid.forEach((cells, at) => {
    const row = { line: at + 1, cells }
    if (!hidden.row(at)) rows.push(row)
    else if (cells.some(isFilled)) reading.leaveOut(row, 'hidden in the sheet')
  })
  const hiddenColumns = (grid[0] ?? []).flatMap((_, column) => {
    const top = hidden.column(column) && rows.find(({ cells }) => isFilled(cells[column]))
    return top ? [String(top.cells[column])] : []
  })
  if (hiddenColumns.length > 0) {
    reading.warnings.push(
      hiddenColumns.length === 1
        ? `The column ${quote(hiddenColumns[0])} is hidden in the sheet, and was read like the others.`
        : `The columns ${someOf(hiddenColumns)} are hidden in the sheet, and were read like the others.`,
    )
  }
  warnOfCells(rows, reading)
  warnOfCurrencyFormats(sheet, rows, reading)
  return rows
}
