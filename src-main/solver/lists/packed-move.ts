// A move in one signed 32-bit number: its line in the upper 15 bits, its threshold in the lower 16. The
// lists keep one for each of up to 20 million labels. Only markets with a graph have moves: two bidders
// have at most 2 × `LIMITS.valuesPerBidder` lines, and a graph of profiles `LIMITS.bidders` for each.
import { MAX_THRESHOLD } from '@shared/grids/packing'

const THRESHOLD_BITS = 16
export const MAX_PACKED_LINE = 2 ** (31 - THRESHOLD_BITS) - 1

export function packMove(line: number, threshold: number): number {
  if (line > MAX_PACKED_LINE || threshold > MAX_THRESHOLD)
    throw new RangeError(`Threshold ${threshold} on line ${line} does not fit in a packed move.`)
  return (line << THRESHOLD_BITS) | threshold
}

export function unpackMove(move: number): { line: number; threshold: number } {
  return { line: move >> THRESHOLD_BITS, threshold: move & MAX_THRESHOLD }
}
