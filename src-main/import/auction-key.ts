// Which columns of a log name the auction, where no option says so.
import { quote } from '@shared/input-error'
import { namesRole } from './headings'
import {
  byVariety,
  columnInRuns,
  columnsOf,
  describesAuction,
  differentIn,
  entriesInRuns,
  holdsFlags,
  holdsIds,
  holdsNames,
  holdsNumbers,
  isUniqueKey,
  PAIRED_COLUMNS,
  repeats,
  SAMPLE_ROWS,
} from './profile'
import type { Reading, Table } from './table'

/** Fewer plain names in runs are more likely segments of a survey. */
const FEWEST_NAMED_AUCTIONS = 5
const MOST_KEYS_TRIED = 50
const FINER = 1.3
const ROWS_A_RUN = 1.5

const holdsCodes = ({ rows }: Table, column: number): boolean =>
  rows.slice(0, SAMPLE_ROWS).every(({ cells }) => /\d/.test(String(cells[column])))

/** A rating looks like a scattered id. An auction's id has one row for each bidder, or a column that goes with it. */
function isBorneOut(table: Table, key: number, bidder: number): boolean {
  const goesWith = (column: number): boolean =>
    column !== key && describesAuction(table, column, [key]) && differentIn(table, [column]) > 1
  return (
    bidder >= 0 &&
    (isUniqueKey(table, [key, bidder]) ||
      entriesInRuns(table, bidder) > 0 ||
      (key < PAIRED_COLUMNS && columnsOf(table).slice(0, PAIRED_COLUMNS).some(goesWith)))
  )
}

/** In a log that is not sorted by auction: a code or an id that comes back, and is no trait of the bidder. */
function scatteredKey(table: Table, taken: number[], bidder: number): number {
  const keys = columnsOf(table).filter(
    (column) =>
      !taken.includes(column) &&
      column !== bidder &&
      (holdsNames(table, column)
        ? holdsCodes(table, column) || (bidder >= 0 && isUniqueKey(table, [column, bidder]))
        : holdsIds(table, column) && !holdsFlags(table, column) && isBorneOut(table, column, bidder)) &&
      repeats(table, column) &&
      (bidder < 0 || !describesAuction(table, column, [bidder])),
  )
  return byVariety(table, keys)[0] ?? -1
}

/** The column that names the auction, by what it holds; -1 for none. */
export function auctionColumn(table: Table, taken: number[], bidder: number): number {
  const inRuns = columnInRuns(table, [bidder, ...taken])
  if (inRuns >= 0 && (bidder >= 0 || holdsCodes(table, inRuns))) return inRuns
  if (bidder >= 0) return scatteredKey(table, taken, bidder)
  const names = columnsOf(table).filter(
    (column) => !taken.includes(column) && holdsNames(table, column) && repeats(table, column),
  )
  if (inRuns >= 0 && names.length > 1) return inRuns
  // Plain names in runs, beside ids that come back, are a log sorted by bidder.
  const likely = names.find((column) => !holdsCodes(table, column)) ?? names.at(-1)
  const scattered = likely === undefined ? -1 : scatteredKey(table, taken, likely)
  if (scattered >= 0 || inRuns < 0) return scattered
  return differentIn(table, [inRuns]) >= FEWEST_NAMED_AUCTIONS ? inRuns : -1
}

function runsOf({ rows }: Table, columns: number[]): number {
  return rows
    .slice(0, SAMPLE_ROWS)
    .filter(({ cells }, at) => at === 0 || columns.some((part) => cells[part] !== rows[at - 1].cells[part]))
    .length
}

/** An estimate or a quantity comes in runs too, but two auctions may share it. Codes that never come back are better. */
function betterKey(table: Table, key: number, taken: number[]): number[] | undefined {
  if (holdsNames(table, key) || holdsIds(table, key)) return undefined
  const runs = runsOf(table, [key])
  const parts = columnsOf(table)
    .filter(
      (column) =>
        !taken.includes(column) &&
        (holdsNames(table, column) || holdsIds(table, column)) &&
        runsOf(table, [column]) <= FINER * runs,
    )
    .slice(0, MOST_KEYS_TRIED)
  const keys = [
    ...parts.map((part) => [part]),
    ...parts.flatMap((part, at) => parts.slice(at + 1).map((other) => [part, other])),
  ]
  return keys
    .slice(0, MOST_KEYS_TRIED)
    .find(
      (own) =>
        differentIn(table, own) === runsOf(table, own) &&
        runsOf(table, own) === runsOf(table, [...own, key]) &&
        runsOf(table, own) <= FINER * runs,
    )
}

/** A column that, with the key, cuts the log into clearly more runs of rows: a round within a session, a lot's year. */
function finerKey(table: Table, key: number, taken: number[]): number | undefined {
  const rows = table.rows.slice(0, SAMPLE_ROWS)
  const coarse = differentIn(table, [key])
  return columnsOf(table).find((column) => {
    if (column === key || taken.includes(column) || holdsFlags(table, column)) return false
    const runs = runsOf(table, [key, column])
    return (
      runs >= FINER * coarse &&
      runs * ROWS_A_RUN <= rows.length &&
      runs === differentIn(table, [key, column]) &&
      (holdsNames(table, column) || holdsIds(table, column))
    )
  })
}

/** Only where the key alone would merge a bidder's rows. Under a heading, rounds may be those of one auction. */
export function findAuction(
  table: Table,
  reading: Reading,
  taken: number[],
  bidder: number,
): string[] | undefined {
  const { headings } = table
  const named = columnsOf(table).filter((column) => namesRole([headings[column]], 'auction'))
  const key = named[0] ?? auctionColumn(table, taken, bidder)
  if (key < 0 || named.length > 1) return undefined
  const isLast = columnsOf(table).every((column) => column === key || !holdsNumbers(table, column))
  if (isLast && named.length === 0) return undefined
  const better = named.length === 0 ? betterKey(table, key, [...taken, bidder]) : undefined
  if (better) return better.map((column) => headings[column])
  const finer =
    bidder >= 0 && !isUniqueKey(table, [key, bidder]) ? finerKey(table, key, [...taken, bidder]) : undefined
  if (finer === undefined) return [headings[key]]
  if (named.length === 0 || entriesInRuns(table, key) === 0)
    return [key, finer].sort((a, b) => a - b).map((column) => headings[column])
  reading.warnings.push(
    `Each bidder’s best bid over all of ${quote(headings[finer])} counts. If each is an auction of its own, name both columns${reading.hint('--auction, twice')}.`,
  )
  return [headings[key]]
}
