// What a column holds, whatever its heading says.
import { isNumeric } from './numbers'
import { isMissing, keyOf, type Cell, type Row, type Table } from './table'

const SAMPLE_ROWS = 2000
const FEWEST_NUMBERED = 3
/** A few auctions come back further down, as when they were held again. */
const UNBROKEN_RUNS = 0.8
/** A column with more different entries, such as a time of day, tells rows apart and not auctions. */
const MOST_KEYS_A_ROW = 0.75
/** Probabilities are often written to two places. */
export const SUM_SLACK = 0.011

/** A rough reading, good only for judging a column: NaN for anything but a plain number or percentage. */
export function figureOf(cell: Cell | undefined): number {
  if (typeof cell !== 'string') return cell ?? NaN
  return cell === '' ? NaN : Number(cell.replace(',', '.').replace(/\s*%$/, 'e-2'))
}

export function columnsOf({ headings }: Table): number[] {
  return headings.map((_, column) => column)
}

/** Whether most of what is filled in is numbers. */
export function holdsNumbers({ rows }: Table, column: number): boolean {
  const cells = rows
    .slice(0, SAMPLE_ROWS)
    .map(({ cells }) => cells[column])
    .filter((cell) => !isMissing(cell))
  return 2 * cells.filter(isNumeric).length > cells.length
}

export function holdsNames(table: Table, column: number): boolean {
  return (
    !holdsNumbers(table, column) &&
    table.rows.slice(0, SAMPLE_ROWS).some(({ cells }) => !isMissing(cells[column]))
  )
}

export function numbersRows({ rows }: Table, column: number): boolean {
  return rows.length >= FEWEST_NUMBERED && rows.every(({ cells }, at) => figureOf(cells[column]) === at + 1)
}

export function sumsToOne(rows: Row[], column: number): boolean {
  const figures = rows.map(({ cells }) => (isMissing(cells[column]) ? 0 : figureOf(cells[column])))
  return (
    figures.some((figure) => figure > 0 && figure < 1) &&
    Math.abs(figures.reduce((a, b) => a + b, 0) - 1) <= SUM_SLACK
  )
}

/** The rows of each entry of a column. A blank continues the entry above. */
export function groupsOf({ rows }: Table, column: number): Row[][] {
  const groups = new Map<string, Row[]>()
  let key = ''
  for (const row of rows) {
    key = keyOf(row.cells[column]) || key
    if (!groups.get(key)?.push(row)) groups.set(key, [row])
  }
  return [...groups.values()]
}

/** How many different entries a column has, if they mostly come in runs of several rows; else 0. */
function entriesInRuns({ rows }: Table, column: number): number {
  const seen = new Set<string>()
  let [last, runs]: [string | undefined, number] = [undefined, 0]
  for (const { cells } of rows) {
    const key = keyOf(cells[column])
    if (key === last) continue
    if (isMissing(cells[column])) return 0
    seen.add((last = key))
    runs++
  }
  return seen.size >= UNBROKEN_RUNS * runs && seen.size <= MOST_KEYS_A_ROW * rows.length ? seen.size : 0
}

/** Logs list one auction's bids together. Of the columns that come in such runs, the finest names the auction. */
export function columnInRuns(table: Table, taken: number[]): number {
  const counts = columnsOf(table).map((column) => (taken.includes(column) ? 0 : entriesInRuns(table, column)))
  const most = Math.max(0, ...counts)
  return most > 1 ? counts.indexOf(most) : -1
}

/** Whether a column has one entry throughout each auction, as the item's name has. */
export function describesAuction({ rows }: Table, column: number, auction: number[]): boolean {
  const entries = new Map<string, string>()
  const sample = rows.slice(0, SAMPLE_ROWS)
  const isConstant = sample.every(({ cells }) => {
    const sale = auction.map((key) => keyOf(cells[key])).join('\n')
    if (!entries.has(sale)) entries.set(sale, keyOf(cells[column]))
    return entries.get(sale) === keyOf(cells[column])
  })
  return isConstant && entries.size < sample.length
}

/** Names that differ within an auction and come back in others. A status such as "lost" would fill most of the rows. */
export function namesBidders(table: Table, column: number, auction: number[]): boolean {
  if (!holdsNames(table, column) || describesAuction(table, column, auction)) return false
  const names = table.rows.slice(0, SAMPLE_ROWS).map(({ cells }) => keyOf(cells[column]))
  const counts = new Map<string, number>()
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1)
  return (
    !names.some(isMissing) && counts.size < names.length && 2 * Math.max(...counts.values()) <= names.length
  )
}
