import { Lines } from '../grids/lines'

/** Setting `threshold` on `line` sells to `bidder` at these profiles: both ends, or the high one alone. */
export interface MatchingEdge {
  bidder: number
  line: number
  threshold: 0 | 1
  high: number
  /** Absent for an edge to a dummy node of its own. */
  low?: number
}

export function isTwoValued(shape: readonly number[]): boolean {
  return shape.every((size) => size === 2)
}

/**
 * With two values for each bidder, the profiles are the corners of a cube, and the mechanisms are
 * exactly the matchings of this graph (Appendix 0.D of the paper).
 */
export function matchingEdges(bidders: number): MatchingEdge[] {
  const lines = new Lines(new Array<number>(bidders).fill(2))
  return Array.from({ length: lines.count }, (_, line): MatchingEdge[] => {
    const bidder = lines.bidderOf(line)
    const low = lines.start(line)
    const high = low + lines.strides[bidder]
    return [
      { bidder, line, threshold: 0, high, low },
      { bidder, line, threshold: 1, high },
    ]
  }).flat()
}

/** The graph is bipartite: an edge joins a profile with an even number of high values to an odd one. */
export function isEvenProfile(profile: number): boolean {
  return profile.toString(2).replaceAll('0', '').length % 2 === 0
}

export function thresholdsOfMatching(lines: Lines, matching: readonly MatchingEdge[]): Uint16Array {
  const thresholds = lines.noSale()
  for (const { line, threshold } of matching) thresholds[line] = threshold
  return thresholds
}
