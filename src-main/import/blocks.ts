// Headings that take two rows, and blocks of one bidder each, stacked or side by side.
import { isNumeric } from './numbers'
import { isFilled, keyOf, type Cell, type Reading, type Row } from './table'

const BLOCK_HEADING = 'Bidder'

const filled = ({ cells }: Row): Cell[] => cells.filter(isFilled)
const isSame = (a: Cell[], b: Cell[]): boolean =>
  a.length === b.length && a.every((cell, at) => keyOf(cell) === keyOf(b[at]))
const isTitle = (row: Row | undefined): row is Row =>
  row !== undefined && new Set(filled(row)).size === 1 && !filled(row).some(isNumeric)

function stacked(rows: Row[], at: number): Row[] | undefined {
  const header = rows[at]
  if (!isTitle(rows[at - 1])) return undefined
  const first = keyOf(header.cells[0])
  const headings = filled(header)
  const starts = rows.flatMap((row, place) =>
    place >= at &&
    row.cells.length >= headings.length &&
    !isNumeric(row.cells[0]) &&
    keyOf(row.cells[0]) === first &&
    isSame(filled(row), headings)
      ? [place]
      : [],
  )
  if (starts.length < 2 || !starts.every((place) => isTitle(rows[place - 1]))) return undefined
  const titles = starts.map((place) => filled(rows[place - 1])[0])
  if (new Set(titles.map(keyOf)).size < titles.length) return undefined
  const body = starts.flatMap((start, block) =>
    rows
      .slice(start + 1, (starts[block + 1] ?? rows.length + 1) - 1)
      .map(({ line, cells }) => ({ line, cells: [titles[block], ...cells] })),
  )
  return [{ line: header.line, cells: [BLOCK_HEADING, ...header.cells] }, ...body]
}

function sideBySide(rows: Row[], at: number): Row[] | undefined {
  const above = rows[at - 1]
  const header = rows[at]
  if (!above) return undefined
  const first = keyOf(header.cells[0])
  const starts = header.cells.flatMap((cell, column) =>
    cell !== '' && keyOf(cell) === first ? [column] : [],
  )
  if (starts.length < 2) return undefined
  const own = header.cells.slice(0, starts[1]).filter(isFilled)
  const partOf = ({ cells }: Row, start: number): Cell[] =>
    own.map((_, column) => cells[start + column] ?? '')
  if (own.length < 2 || !starts.every((start) => isSame(partOf(header, start), own) && above.cells[start]))
    return undefined
  const joined: Row[] = [{ line: header.line, cells: [BLOCK_HEADING, ...own] }]
  const below = rows.slice(at + 1)
  for (const start of starts) {
    for (const row of below) {
      const part = start < row.cells.length ? partOf(row, start) : []
      if (part.some(isFilled)) joined.push({ line: row.line, cells: [above.cells[start]].concat(part) })
    }
  }
  return joined
}

/** The rows from the headings on. Titled blocks become one table, with their titles as its first column. */
export function fromHeadings(rows: Row[], at: number, { notes }: Reading): Row[] {
  const joined = stacked(rows, at) ?? sideBySide(rows, at)
  if (joined) notes.push(`The table is in blocks. Their titles make the column “${BLOCK_HEADING}”.`)
  return joined ?? rows.slice(at)
}

/** Headings that repeat take the names in the row above, where a blank continues the name to its left. */
export function withNamesAbove(header: Row, above: Row | undefined): Row | undefined {
  if (!above) return undefined
  const own = filled(header).map(keyOf)
  if (new Set(own).size === own.length || new Set(filled(above)).size < 2 || above.cells.some(isNumeric))
    return undefined
  let name: Cell = ''
  const cells = header.cells.map((cell, column) => {
    name = above.cells[column] || name
    return keyOf(name) === keyOf(cell) ? cell : `${name} ${cell}`.trim()
  })
  return { line: header.line, cells }
}
