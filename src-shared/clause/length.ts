// How a clause's tables are laid out, and whether it can be printed whole. The sizes are the report's.
import { sum } from 'd3-array'
import { chunks } from '../explain/pages'
import type { Clause } from './clause'
import type { Schedule } from './drafting'

export const MOST_PAGES = 10
/** No clause with more rows in its tables can fit, so none need be written further. */
export const MOST_ROWS = 5000
/** Past this many rows in all, the tables are set in small type. */
const MOST_ROOMY_ROWS = 120

// Widths are in characters.
const LINE = { roomy: 105, compact: 126 }
const CELL_MARGIN = 2
/** A heading wraps rather than make its column wider than this. */
const WIDEST_HEADING = 12
/** A longer word, as in a name, may be broken anywhere. An amount never is. */
export const LONGEST_UNBROKEN = 26
const NARROWEST_TABLE = 20

// Heights are in pixels, on Letter paper, which is the shorter.
const PAGE_HEIGHT = 912
const TEXT_LINE_HEIGHT = 19
const COMPACT_ROW_HEIGHT = 12
/** A piece's title, heading and margins. */
const TABLE_FRAME = 58
/** Three bands of such pieces fill a page. */
const TALLEST_PIECE = 20

/** Part of a table. Pieces stand side by side, and a page never breaks inside one. */
export interface Piece extends Schedule {
  isContinued: boolean
  /** Of the page's width. */
  share: number
  /** Above 1, the table is wider than the page, and its cells wrap. */
  linesInRow: number
}

export function rowCount(tables: Schedule[]): number {
  return sum(tables, ({ rows }) => rows.length)
}

export function areCompact(tables: Schedule[]): boolean {
  return rowCount(tables) > MOST_ROOMY_ROWS
}

export function longestWord(text: string): number {
  return Math.max(...text.split(' ').map(({ length }) => length))
}

function widthOf({ head, rows }: Schedule, cellWidth: (text: string) => number): number {
  const columns = head.map((heading, column) =>
    rows.reduce(
      (widest, row) => Math.max(widest, cellWidth(row[column])),
      Math.min(cellWidth(heading), WIDEST_HEADING),
    ),
  )
  return CELL_MARGIN + sum(columns, (width) => width + CELL_MARGIN)
}

function cutUp(table: Schedule, line: number): Piece[] {
  const width = Math.max(
    NARROWEST_TABLE,
    widthOf(table, ({ length }) => length),
  )
  const linesInRow = Math.ceil(width / line)
  const share = 1 / Math.max(1, Math.floor(line / width))
  return chunks(table.rows, (table.rows.length * linesInRow) / TALLEST_PIECE).map((rows, at) => ({
    title: at > 0 ? `${table.title} (continued)` : table.title,
    head: table.head,
    rows,
    isContinued: at > 0,
    share,
    linesInRow,
  }))
}

export function piecesOf(tables: Schedule[]): Piece[] {
  const line = areCompact(tables) ? LINE.compact : LINE.roomy
  return tables.flatMap((table) => cutUp(table, line))
}

/** The height of each run of pieces that stand side by side. */
function bandHeights(pieces: Piece[]): number[] {
  const bands: { filled: number; height: number }[] = []
  for (const { share, rows, linesInRow } of pieces) {
    const isFull = (bands.at(-1)?.filled ?? 1) + share > 1.001
    if (isFull) bands.push({ filled: 0, height: 0 })
    const band = bands.at(-1)!
    band.filled += share
    band.height = Math.max(band.height, TABLE_FRAME + rows.length * linesInRow * COMPACT_ROW_HEIGHT)
  }
  return bands.map(({ height }) => height)
}

/** An estimate, from the lengths of the texts. */
export function pagesOf({ paragraphs, tables, examples }: Clause): number {
  const textHeight = (text: string): number => Math.ceil(text.length / LINE.roomy) * TEXT_LINE_HEIGHT
  const blocks = [
    ...paragraphs.map(({ heading, text }) => textHeight(heading + text)),
    ...bandHeights(piecesOf(tables)),
    ...examples.map(
      ({ table, lines }) => TABLE_FRAME + table.rows.length * TEXT_LINE_HEIGHT + textHeight(lines.join(' ')),
    ),
  ]
  let pages = 1
  let filled = 0
  for (const height of blocks) {
    if (filled + height > PAGE_HEIGHT) {
      pages += Math.ceil(height / PAGE_HEIGHT)
      filled = 0
    }
    filled += height % PAGE_HEIGHT
  }
  return pages
}

export function canBePrinted(clause: Clause): boolean {
  const narrowest = (text: string): number => Math.min(longestWord(text), LONGEST_UNBROKEN)
  return (
    rowCount(clause.tables) <= MOST_ROWS &&
    clause.tables.every((table) => widthOf(table, narrowest) <= LINE.compact) &&
    pagesOf(clause) <= MOST_PAGES
  )
}
