import type { Lines } from '../grids/lines'

/**
 * Sets one bidder's threshold on their line through a profile, in an allocation numbered from 1. A rival
 * who loses a profile also loses those under it, so a truthful allocation stays truthful.
 */
export function withThreshold(
  lines: Lines,
  winners: Uint8Array,
  bidder: number,
  profile: number,
  threshold: number,
): Uint8Array {
  const next = winners.slice()
  const start = lines.start(lines.through(bidder, profile))
  for (let position = 0; position < lines.shape[bidder]; position++) {
    const index = start + position * lines.strides[bidder]
    const rival = next[index] - 1
    if (position < threshold) {
      if (rival === bidder) next[index] = 0
      continue
    }
    for (let down = 1; rival >= 0 && rival !== bidder && down <= lines.position(rival, index); down++) {
      const under = index - down * lines.strides[rival]
      if (next[under] === rival + 1) next[under] = 0
    }
    next[index] = bidder + 1
  }
  return next
}
