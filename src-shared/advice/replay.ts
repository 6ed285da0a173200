// A past auction is replayed on its own bidders only, averaged over the ways to seat them in the market's places.
import { shuffler } from 'd3-array'
import type { PricedPoint } from '../auction/purchase'
import type { Bids } from './past'
import type { Runner } from './rounds'

/** The rounds that one replay of a whole log may take, and the bounds on each auction's part of them. */
const ROUNDS = 200_000
const FEWEST_SEATINGS = 4
const MOST_SEATINGS = 400

export function seatingsEach(auctions: number, places: number): number {
  return Math.max(FEWEST_SEATINGS, Math.min(MOST_SEATINGS, Math.floor((2 * ROUNDS) / auctions / places)))
}

/** Every seating if there are at most `most`, else so many drawn ones. Too few bidders leave places with `empty`. */
export function seatingsOf(
  bids: Bids,
  places: number[],
  empty: number,
  most: number,
  random: () => number,
): number[][] {
  const pools = bids.map((own, kind) => {
    const seats = places.filter((place) => place === kind).length
    return [...own, ...new Array<number>(Math.max(0, seats - own.length)).fill(empty)]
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

export function meanPoint(points: PricedPoint[]): PricedPoint {
  const mean = (part: (point: PricedPoint) => number): number =>
    points.reduce((sum, point) => sum + part(point), 0) / points.length
  const totals = { welfare: mean(({ welfare }) => welfare), revenue: mean(({ revenue }) => revenue) }
  if (!points[0].purchase) return totals
  const isPriced = points.every((point) => point.purchase!.spending !== undefined)
  const purchase = {
    cost: mean((point) => point.purchase!.cost),
    spending: isPriced ? mean((point) => point.purchase!.spending!) : undefined,
    unbought: mean((point) => point.purchase!.unbought),
  }
  return { ...totals, purchase }
}

export function replay(run: Runner, seatings: number[][]): PricedPoint {
  return meanPoint(seatings.map(run))
}
