import type { Lines } from '../grids/lines'
import { NO_WINNER, type Winners } from './rule'

/**
 * Sets one bidder's threshold on their line through a profile. A rival
 * who loses a profile also loses those under it, so a truthful auction stays truthful.
 */
export function withThreshold(
  lines: Lines,
  winners: Winners,
  bidder: number,
  profile: number,
  threshold: number,
): Winners {
  const next = winners.slice()
  const start = lines.start(lines.through(bidder, profile))
  for (let position = 0; position < lines.shape[bidder]; position++) {
    const index = start + position * lines.strides[bidder]
    const rival = next[index]
    if (position < threshold) {
      if (rival === bidder) next[index] = NO_WINNER
      continue
    }
    for (let down = 1; rival >= 0 && rival !== bidder && down <= lines.position(rival, index); down++) {
      const under = index - down * lines.strides[rival]
      if (next[under] === rival) next[under] = NO_WINNER
    }
    next[index] = bidder
  }
  return next
}
