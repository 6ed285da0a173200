import type { Instance } from '@shared/auction/instance'
import type { LineTable } from '../lines/line-table'

/**
 * For each pair of bidders whose swap leaves the market exactly as it is, the line that each line becomes.
 * Moving a mechanism's thresholds by one of these gives a mechanism with the same totals.
 */
export function swapsOf({ bidders, joint }: Instance, { lines, bidderOf, startOf }: LineTable): Int32Array[] {
  const same = (a: readonly bigint[], b: readonly bigint[]): boolean =>
    a.length === b.length && a.every((each, at) => each === b[at])
  const swaps: Int32Array[] = []
  bidders.forEach((one, a) =>
    bidders.slice(0, a).forEach((other, b) => {
      // A market may have many bidders with one value, and their swaps would save little.
      if (one.gains.length === 1 || !same(one.gains, other.gains)) return
      const swapped = (profile: number): number =>
        profile +
        (lines.position(b, profile) - lines.position(a, profile)) * (lines.strides[a] - lines.strides[b])
      const isAlike = joint
        ? joint.every((weight, profile) => weight === joint[swapped(profile)])
        : same(one.weights, other.weights)
      if (!isAlike) return
      const bidderAfter = (bidder: number): number => (bidder === a ? b : bidder === b ? a : bidder)
      swaps.push(startOf.map((start, line) => lines.through(bidderAfter(bidderOf[line]), swapped(start))))
    }),
  )
  return swaps
}
