// A past auction is replayed on its own bidders only, averaged over the ways to seat them in the market's places.
import { shuffler } from 'd3-array'
import type { Bid } from '../auction/bids'
import type { PastBids } from './past'

/** The rounds that one replay of a whole log may take, and the bounds on each auction's part of them. */
const ROUNDS = 200_000
const FEWEST_SEATINGS = 4
const MOST_SEATINGS = 400

export function seatingsEach(auctions: number, places: number): number {
  return Math.max(FEWEST_SEATINGS, Math.min(MOST_SEATINGS, Math.floor((2 * ROUNDS) / auctions / places)))
}

/** Every seating if there are at most `most`, else so many drawn ones. Too few bidders leave places empty. */
export function seatingsOf(bids: PastBids, places: number[], most: number, random: () => number): Bid[][] {
  const pools = bids.map((own, kind) => {
    const seats = places.filter((place) => place === kind).length
    return [...own, ...new Array<Bid>(Math.max(0, seats - own.length)).fill(null)]
  })
  const left = pools.map(({ length }) => length)
  if (places.reduce((count, kind) => count * left[kind]--, 1) > most) {
    const shuffle = shuffler(random)
    return Array.from({ length: most }, () => {
      const queues = pools.map((pool) => shuffle([...pool]))
      return places.map((kind) => queues[kind].pop()!)
    })
  }
  const picks = places.reduce<number[][]>(
    (partial, kind) =>
      partial.flatMap((taken) =>
        pools[kind].flatMap((_, at) =>
          taken.some((other, place) => other === at && places[place] === kind) ? [] : [[...taken, at]],
        ),
      ),
    [[]],
  )
  return picks.map((taken) => taken.map((at, place) => pools[places[place]][at]))
}
