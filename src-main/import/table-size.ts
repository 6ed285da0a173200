// Refusals that need only a count, and so come before the numbers are read.
import { whyTooLarge } from '@shared/auction/instance-limits'
import { InputError } from '@shared/input-error'
import { LIMITS } from '@shared/limits'

export function checkTableSize(rows: number, cells: number): void {
  const [found, limit, what] =
    rows > LIMITS.tableRows ? [rows, LIMITS.tableRows, 'rows'] : [cells, LIMITS.tableCells, 'cells']
  if (found <= limit) return
  throw new InputError(
    `the table has ${found.toLocaleString('en')} ${what}, past the limit of ${limit.toLocaleString('en')}`,
  )
}

/** For a count that is still going on. */
export function checkCellsSoFar(cells: number): void {
  if (cells > LIMITS.tableCells)
    throw new InputError(
      `the table has more cells than the limit of ${LIMITS.tableCells.toLocaleString('en')}`,
    )
}

/** `shape` has each bidder's number of values. The message names no field, since a table has none. */
export function checkMarketSize(shape: readonly number[], isJoint: boolean): void {
  const cause = whyTooLarge(shape, isJoint)
  if (cause) throw new InputError(cause)
}

export function checkBidderCount(count: number): void {
  checkMarketSize(new Array<number>(count).fill(1), false)
}
