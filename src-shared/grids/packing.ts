// Rules are held in narrow typed arrays, since a frontier may have thousands of them. Such an array wraps
// a number that is too large without a word, so every grid is checked when its `Lines` are made.
import { LIMITS } from '../limits'

/** A threshold is an entry of a `Uint16Array`. The largest is "never": the bidder's number of values. */
export const MAX_THRESHOLD = 0xffff
/** A bidder is an entry of an `Int8Array` (`Winners`, where -1 is no one) or of a `Uint8Array`. */
export const MAX_BIDDER = 0x7f

/** Throws a `RangeError`, as a fault of the program: input past `LIMITS` is refused long before. */
export function checkPackable(bidders: number, mostValues: number): void {
  if (bidders - 1 > MAX_BIDDER) throw new RangeError(`${bidders} bidders do not fit in 8-bit winners.`)
  if (mostValues > MAX_THRESHOLD)
    throw new RangeError(`${mostValues} values do not fit in 16-bit thresholds.`)
}

// Raising a limit too far fails at launch, not on the first large market.
checkPackable(LIMITS.bidders, LIMITS.valuesPerBidder)
