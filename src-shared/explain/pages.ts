import { range } from 'd3-array'
import { entryCount, forEachProfile } from '../grids/profiles'
import { sizeOf, type Axes } from './slice'

/** A block of one plane of the matrix, small enough to print. */
export interface MatrixPage {
  axes: Axes
  rows: number[]
  columns: number[]
}

export interface Paging {
  pages: MatrixPage[]
  /** What had to be left out: other planes, or most rows and columns. */
  omits: { planes: boolean; values: boolean }
}

const MOST_PRINTED_CELLS = 2600
const MOST_PLANES = 40
const SAMPLED_VALUES = 16

export function evenly(size: number, count: number): number[] {
  const taken = Math.min(size, count)
  return range(taken).map((at) => (taken === 1 ? 0 : Math.round((at * (size - 1)) / (taken - 1))))
}

/** Runs of about one length, at most `count` of them, rounded up. */
export function chunks<Item>(list: Item[], count: number): Item[][] {
  const size = Math.ceil(list.length / Math.ceil(count))
  return range(0, list.length, size).map((at) => list.slice(at, at + size))
}

/**
 * Cuts the matrix into blocks. One too large to print gives the plane `axes`, thinned if need be.
 * `bulk` is how many ordinary entries' room one entry takes.
 */
export function pageMatrix(
  shape: readonly number[],
  axes: Axes,
  mostRows: number,
  mostColumns: number,
  bulk: number = 1,
): Paging {
  const [rowCount, columnCount] = sizeOf(shape, axes)
  const others = shape.map((size, bidder) =>
    bidder === axes.rowBidder || bidder === axes.columnBidder ? 1 : size,
  )
  const isWhole = bulk * entryCount(shape) <= MOST_PRINTED_CELLS && entryCount(others) <= MOST_PLANES
  const isThinned = !isWhole && Math.max(rowCount, columnCount) > SAMPLED_VALUES
  const planes: Axes[] = isWhole ? [] : [axes]
  if (isWhole) forEachProfile(others, (profile) => planes.push({ ...axes, profile: [...profile] }))
  const [rows, columns] = [rowCount, columnCount].map((size) =>
    evenly(size, isThinned ? SAMPLED_VALUES : size),
  )
  const pages = planes.flatMap((plane) =>
    chunks(columns, columns.length / mostColumns).flatMap((someColumns) =>
      chunks(rows, rows.length / mostRows).map((someRows) => ({
        axes: plane,
        rows: someRows,
        columns: someColumns,
      })),
    ),
  )
  return { pages, omits: { planes: !isWhole && entryCount(others) > 1, values: isThinned } }
}

/** The values of the bidders who are on neither axis. */
export function othersInWords(
  bidders: { name: string; values: number[] }[],
  axes: Axes,
  show: (value: number) => string,
): string {
  return bidders
    .flatMap(({ name, values }, at) =>
      at === axes.rowBidder || at === axes.columnBidder
        ? []
        : [`${name} bids ${show(values[axes.profile[at]])}`],
    )
    .join(', ')
}
