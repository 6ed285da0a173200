// Whether a clause fits on two pages. The sizes are the report's, in lines of text and in characters.
import type { Clause } from './clause'
import type { Table } from './drafting'

const TWO_PAGES = 100
const LINE = 112
/** A table's title, heading and margins. */
const TABLE_FRAME = 3.5
const CELL_MARGIN = 3
/** A heading wraps rather than make its column wider than this. */
const WIDEST_HEADING = 16
const NARROWEST_TABLE = 26
const TALLEST_PIECE = 20

/** No table with more rows can fit, so none need be written further. */
export const MOST_ROWS = 400

function widthOf({ head, rows }: Table): number {
  const columns = head.map((text, at) =>
    Math.max(Math.min(text.length, WIDEST_HEADING), ...rows.map((row) => row[at].length)),
  )
  return Math.max(
    NARROWEST_TABLE,
    columns.reduce((sum, width) => sum + width + CELL_MARGIN, CELL_MARGIN),
  )
}

/** A tall table in pieces that can stand side by side, each with its share of the page's width. */
export function piecesOf(table: Table): (Table & { share: number })[] {
  const share = 1 / Math.max(1, Math.floor(LINE / widthOf(table)))
  const count = Math.ceil(table.rows.length / TALLEST_PIECE)
  const size = Math.ceil(table.rows.length / count)
  return Array.from({ length: count }, (_, at) => ({
    title: at > 0 ? `${table.title} (continued)` : table.title,
    head: table.head,
    rows: table.rows.slice(at * size, (at + 1) * size),
    share,
  }))
}

export function fitsTwoPages({ paragraphs, tables, examples }: Clause): boolean {
  if (
    tables.some(
      ({ rows }) => rows.length > MOST_ROWS || widthOf({ title: '', head: rows[0], rows }) > 1.5 * LINE,
    )
  )
    return false
  const texts = [
    ...paragraphs.map(({ heading, text }) => heading + text),
    ...examples.map(({ lines }) => lines.join()),
  ]
  let lines = texts.reduce((sum, { length }) => sum + Math.ceil(length / LINE) + 0.3, 0)
  let [filled, tallest] = [0, 0]
  for (const piece of [...tables, ...examples.map(({ table }) => table)].flatMap(piecesOf)) {
    if (filled + piece.share > 1.001) [lines, filled, tallest] = [lines + tallest, 0, 0]
    filled += piece.share
    tallest = Math.max(tallest, TABLE_FRAME + piece.rows.length * Math.ceil(widthOf(piece) / LINE))
  }
  return lines + tallest <= TWO_PAGES
}
