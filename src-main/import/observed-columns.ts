// Which columns of a table of observations are bidders, and not row numbers, totals, years or flags.
import type { Answer } from '@shared/formats/table-import'
import { LIMITS } from '@shared/limits'
import { agreesWith } from '@shared/numbers/closeness'
import { columnNamed, isLabelColumn, seriesIn } from './columns'
import { namesRole } from './headings'
import { isNumeric } from './numbers'
import {
  areSmall,
  columnsOf,
  figureOf,
  figuresOf,
  holdsFlags,
  holdsYears,
  numbersRows,
  SAMPLE_ROWS,
} from './profile'
import { isMissing, Question, someOf, type Reading, type Table } from './table'

/** So many rows are not valued 1, 2, 3… by chance. */
const SURELY_NUMBERED = 6
const FEWEST_SUMMED_ROWS = 3
/** A column beside "bid 1" and "bid 2" that is this many times larger or smaller may measure something else. */
const OTHER_SCALE = 3

const sum = (figures: number[]): number => figures.reduce((a, b) => a + b, 0)
const SUMMARIES: Record<string, (figures: number[]) => number> = {
  sum,
  highest: (figures) => Math.max(...figures),
  lowest: (figures) => Math.min(...figures),
  'second highest': (figures) => [...figures].sort((a, b) => b - a)[1],
  mean: (figures) => sum(figures) / figures.length,
}

/** What a column is of the others in every row, to the digits that it has. */
function summaryIn(table: Table, column: number, others: number[]): string | undefined {
  const { rows } = table
  if (others.length < 2 || rows.length < FEWEST_SUMMED_ROWS * (areSmall(table, column) ? 3 : 1))
    return undefined
  const sample = rows.slice(0, SAMPLE_ROWS)
  // A bidder who always bids as another does is no summary.
  if (others.some((other) => sample.every(({ cells }) => cells[other] === cells[column]))) return undefined
  return Object.keys(SUMMARIES).find((name) =>
    sample.every(({ cells }) => {
      const figures = others.map((other) => figureOf(cells[other])).filter((figure) => !Number.isNaN(figure))
      const stated = figureOf(cells[column])
      const summary = SUMMARIES[name](figures)
      const decimals = String(stated).split('.')[1]?.length ?? 0
      if (name === 'mean' && decimals > 0) return Math.abs(summary - stated) <= 0.51 * 10 ** -decimals
      return agreesWith(summary, stated)
    }),
  )
}

function middleOf(table: Table, column: number): number {
  const figures = figuresOf(table, column).sort((a, b) => a - b)
  return figures[figures.length >> 1]
}

/** `columns` include this one. */
function onlyNumbersRows(table: Table, column: number, columns: number[]): boolean {
  const { length } = table.rows
  return (
    columns.length > 1 &&
    numbersRows(table, column) &&
    (length >= SURELY_NUMBERED ||
      (column === 0 && columns.every((other) => other === column || middleOf(table, other) > 3 * length)))
  )
}

/** The one column without gaps, beside bidders who each miss some auctions. */
function estimateAmong({ rows }: Table, columns: number[]): number | undefined {
  const isFull = (column: number): boolean => !rows.some(({ cells }) => isMissing(cells[column]))
  const first = columns.find(isFull)
  return columns.length > 3 && !columns.some((other) => other !== first && isFull(other)) ? first : undefined
}

/** The smaller sets of columns that may be all the bidders. */
function likelierSets(table: Table, columns: number[]): string[][] {
  const headings = columns.map((column) => table.headings[column])
  if (!table.subheadings && columns.every((column) => areSmall(table, column))) return []
  const estimate = estimateAmong(table, columns)
  const isOdd = (column: number): boolean =>
    holdsYears(table, column) || holdsFlags(table, column) || column === estimate
  const usual = columns.filter((column) => !isOdd(column)).map((column) => table.headings[column])
  let middles: number[] | undefined
  // "Firm 1" and "Firm 2" may stand beside "Incumbent", but "bid 1" and "bid 2" beside no other bidder.
  const standsApart = ([first]: string[]): boolean => {
    if (
      table.subheadings ||
      (['bid', 'value'] as const).some((role) => namesRole([first.replace(/\d+/g, '')], role))
    )
      return true
    const own = middleOf(table, columnNamed(table, first, 'columns'))
    middles ??= columns.map((column) => middleOf(table, column))
    return middles.some((middle) => Math.abs(Math.log(middle / own)) > Math.log(OTHER_SCALE))
  }
  const series = seriesIn(table, headings).filter((own) => own.length > 1 && standsApart(own))
  const sets = series.length > 0 ? series : [usual]
  return sets.filter((own) => own.length > 1 && own.length < headings.length)
}

export function observedColumns(table: Table, { notes }: Reading, taken: number[]): string[] {
  const { headings, rows } = table
  const dropped = new Map<string, string[]>()
  const drop = (column: number, why: string): void => {
    if (!dropped.get(why)?.push(headings[column])) dropped.set(why, [headings[column]])
  }
  const numeric: number[] = []
  for (const column of columnsOf(table)) {
    if (taken.includes(column) || isLabelColumn(table, column)) continue
    if (rows.some(({ cells }) => isNumeric(cells[column]))) numeric.push(column)
    else drop(column, 'no numbers')
  }
  const counter = numeric.find((column) => onlyNumbersRows(table, column, numeric))
  if (counter !== undefined) drop(counter, 'row numbers')
  const columns: number[] = []
  for (const column of numeric.filter((other) => other !== counter)) {
    // More columns than these are too many bidders, whatever else is left out.
    const summary =
      columns.length <= LIMITS.bidders + 1 &&
      (summaryIn(table, column, columns) ?? summaryIn(table, column, columns.slice(1)))
    if (summary) drop(column, `the ${summary} of the columns before it`)
    else columns.push(column)
  }
  for (const [why, names] of dropped) notes.push(`Not taken for a bidder: ${someOf(names)} (${why}).`)
  const all = columns.map((column) => headings[column])
  const sets = likelierSets(table, columns)
  if (sets.length === 0) return all
  const answers = [...sets, all].map((own): Answer => ({
    label: someOf(own),
    options: { shape: 'observations', columns: own },
  }))
  throw new Question(`not all of ${someOf(all)} may be bidders; say which are`, 'columns', answers)
}
