// What a column holds, whatever its heading says.
import { cellNumeral } from './amounts'
import { isNumeric } from './numbers'
import { isMissing, keyOf, type Cell, type Row, type Table } from './table'

export const SAMPLE_ROWS = 2000
/** Columns are held against each other only among the first so many, since the pairs grow with the square. */
export const PAIRED_COLUMNS = 256
const FEWEST_NUMBERED = 3
/** A few auctions come back further down, as when they were held again. */
const UNBROKEN_RUNS = 0.8
/** A column with more different entries, such as a time of day, tells rows apart and not auctions. */
const MOST_KEYS_A_ROW = 0.75
/** Ids leave few numbers out between the least and the greatest. */
const DENSE_IDS = 0.5
const LARGEST_SMALL = 10
const FIRST_YEAR = 1950
const LAST_YEAR = 2100
/** Probabilities are often written to two places. */
export const SUM_SLACK = 0.011

/** A rough reading, good only for judging a column: NaN for anything but a number. */
export function figureOf(cell: Cell | undefined): number {
  if (typeof cell !== 'string') return cell ?? NaN
  const plain = cell === '' ? NaN : Number(cell)
  if (!Number.isNaN(plain) || cell === '') return plain
  const numeral = /,\d{1,2}(?!\d)/.test(cell)
    ? cellNumeral(cell, ',')
    : (cellNumeral(cell, '.') ?? cellNumeral(cell, ','))
  return Number(/^0,/.test(cell) ? cellNumeral(cell, ',') : numeral)
}

export function columnsOf({ headings }: Table): number[] {
  return headings.map((_, column) => column)
}

/** Whether most of what is filled in is numbers. */
export function holdsNumbers({ rows }: Table, column: number): boolean {
  const count = Math.min(rows.length, SAMPLE_ROWS)
  // Numbers less other entries. The rows that are left may be too few to change its sign.
  let lead = 0
  for (let at = 0; at < count && Math.abs(lead) <= count - at; at++) {
    const cell = rows[at].cells[column]
    if (!isMissing(cell)) lead += isNumeric(cell) ? 1 : -1
  }
  return lead > 0
}

export function holdsNames(table: Table, column: number): boolean {
  return (
    !holdsNumbers(table, column) &&
    table.rows.slice(0, SAMPLE_ROWS).some(({ cells }) => !isMissing(cells[column]))
  )
}

export function numbersRows({ rows }: Table, column: number): boolean {
  const first = figureOf(rows[0]?.cells[column])
  return (
    rows.length >= FEWEST_NUMBERED &&
    (first === 0 || first === 1) &&
    rows.every(({ cells }, at) => figureOf(cells[column]) === at + first)
  )
}

/** The plain numbers among a column's first rows. */
export function figuresOf({ rows }: Table, column: number): number[] {
  return rows
    .slice(0, SAMPLE_ROWS)
    .map(({ cells }) => figureOf(cells[column]))
    .filter((figure) => !Number.isNaN(figure))
}

export const neverFalls = (figures: number[]): boolean =>
  figures.every((figure, at) => at === 0 || figure >= figures[at - 1])

/** Whether all of `figuresOf` pass a test. It reads no further than the first that fails. */
function allFigures({ rows }: Table, column: number, passes: (figure: number) => boolean): boolean {
  for (let at = 0; at < Math.min(rows.length, SAMPLE_ROWS); at++) {
    const figure = figureOf(rows[at].cells[column])
    if (!Number.isNaN(figure) && !passes(figure)) return false
  }
  return true
}

/** Ids and flags cannot be told from amounts that are such small whole numbers. */
export function areSmall(table: Table, column: number): boolean {
  return allFigures(table, column, (figure) => Number.isInteger(figure) && figure <= LARGEST_SMALL)
}

export function holdsFlags(table: Table, column: number): boolean {
  return (
    allFigures(table, column, (figure) => figure === 0 || figure === 1) && figuresOf(table, column).length > 0
  )
}

export function holdsYears(table: Table, column: number): boolean {
  const isYear = (figure: number): boolean =>
    Number.isInteger(figure) && figure >= FIRST_YEAR && figure <= LAST_YEAR
  return (
    allFigures(table, column, isYear) && figuresOf(table, column).length > 1 && holdsIds(table, column, 1)
  )
}

/** Whether the entries come back, as those of a key do. */
export function repeats({ rows }: Table, column: number): boolean {
  const entries = new Set(rows.map(({ cells }) => cells[column]))
  return entries.size > 1 && entries.size <= MOST_KEYS_A_ROW * rows.length
}

/** Whole numbers that were handed out in turn. */
export function holdsIds({ rows }: Table, column: number, fewest: number = 2): boolean {
  const ids = new Set<number>()
  let least = Infinity
  let most = -Infinity
  for (const { cells } of rows) {
    if (cells[column] === '') continue
    const id = figureOf(cells[column])
    if (!Number.isInteger(id)) return false
    ids.add(id)
    least = Math.min(least, id)
    most = Math.max(most, id)
    // Not even a new id in every row would fill so wide a range.
    if (rows.length <= DENSE_IDS * (most - least + 1)) return false
  }
  return ids.size >= fewest && ids.size > DENSE_IDS * (most - least + 1)
}

/** To one, or with `whole` 100 to a hundred per cent. */
export function sumsToOne(rows: Row[], column: number, whole: number = 1): boolean {
  let sum = 0
  for (const { cells } of rows) {
    const figure = isMissing(cells[column]) ? 0 : figureOf(cells[column])
    sum += figure
    if (!(figure >= 0 && figure <= whole) || sum - whole > SUM_SLACK) return false
  }
  return Math.abs(sum - whole) <= SUM_SLACK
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
export function entriesInRuns({ rows }: Table, column: number): number {
  const seen = new Set<string>()
  let last: string | undefined = undefined
  let runs: number = 0
  for (const { cells } of rows) {
    const key: string = cells[column] === last ? last : keyOf(cells[column])
    if (key === last) continue
    if (isMissing(cells[column])) return 0
    seen.add((last = key))
    runs++
  }
  return seen.size >= UNBROKEN_RUNS * runs && seen.size <= MOST_KEYS_A_ROW * rows.length ? seen.size : 0
}

/** Logs list one auction's bids together. Of the columns that come in such runs, the finest names the auction. */
export function columnInRuns(table: Table, taken: number[]): number {
  const used = new Set(taken)
  const counts = columnsOf(table).map((column) => (used.has(column) ? 0 : entriesInRuns(table, column)))
  const most = counts.reduce((a, b) => Math.max(a, b), 0)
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
    !names.some(isMissing) &&
    counts.size < names.length &&
    2 * Math.max(...counts.values()) <= names.length + 1
  )
}

/** How many different entries some columns have together, in the first rows. */
export function differentIn({ rows }: Table, columns: number[]): number {
  const keyFor = ({ cells }: Row): string => columns.map((column) => keyOf(cells[column])).join('\n')
  return new Set(rows.slice(0, SAMPLE_ROWS).map(keyFor)).size
}

/** The columns, those with the most different entries first. */
export function byVariety(table: Table, columns: number[]): number[] {
  const counts = new Map(columns.map((column) => [column, differentIn(table, [column])]))
  return [...columns].sort((a, b) => counts.get(b)! - counts.get(a)!)
}

/** Whether these columns together tell the first rows apart. */
export function isUniqueKey(table: Table, columns: number[]): boolean {
  return differentIn(table, columns) === Math.min(SAMPLE_ROWS, table.rows.length)
}
