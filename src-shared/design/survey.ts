// The most welfare and second price's revenue as integrals over a place (see auction/second-price.ts), by
// the midpoint rule. That is exact for tables, and good to about five digits for unrounded families.
import normalCdf from '@stdlib/stats-base-dists-normal-cdf'
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile'
import { factorsOf } from './copula'
import type { Crowd, Kind } from './crowd'

/** A band holds at most this share of a family's range, of its chance, and of the chance in its nearer tail. */
const BAND = { range: 1 / 64, chance: 1 / 128, tail: 0.2 }
const NEGLIGIBLE_CHANCE = 1e-5
const MOST_HALVINGS = 30

export interface Figures {
  welfare: number
  revenue: number
  /** For a buyer: what the work costs its suppliers, and what second price spends. */
  cost: number
  spending: number
}

export interface Survey extends Figures {
  /** The bands' edges; every other list has an entry for the middle of each band. */
  edges: number[]
  middles: number[]
  reaches: Float64Array[]
  /** The expected size that goes to bidders at this place or above, and that is priced there or above. */
  sold: Float64Array
  priced: Float64Array
}

function edgesOf({ kinds, origin }: Crowd): number[] {
  const corners = [...new Set([origin, ...kinds.flatMap(({ places }) => places)])].sort((a, b) => a - b)
  const families = kinds.filter(({ family }) => family)
  const tradable = families.map((kind) => kind.reach(origin))
  const reachesAt = (place: number): number[] => families.map((kind) => kind.reach(place))
  const edges = [corners[0]]
  const fill = (from: number, to: number, before: number[], after: number[], halvings: number): void => {
    const isWide = ({ places: [low, high] }: Kind, at: number): boolean => {
      if (to <= low || from >= high) return false
      const chance = before[at] - after[at]
      const whole = from < origin ? 1 : tradable[at]
      const tail = BAND.tail * Math.min(before[at], 1 - after[at]) + NEGLIGIBLE_CHANCE * whole
      return to - from > BAND.range * (high - low) || chance > Math.min(BAND.chance * whole, tail)
    }
    const middle = (from + to) / 2
    if (halvings === MOST_HALVINGS || middle <= from || middle >= to || !families.some(isWide))
      return void edges.push(to)
    const between = reachesAt(middle)
    fill(from, middle, before, between, halvings + 1)
    fill(middle, to, between, after, halvings + 1)
  }
  corners.slice(1).forEach((to, at) => fill(corners[at], to, reachesAt(corners[at]), reachesAt(to), 0))
  return edges
}

/** From each kind's chance of reaching a place to the sizes sold and priced there. */
function sizesAt({
  kinds,
  sizes,
  correlation,
}: Crowd): (reaches: number[]) => [sold: number, priced: number] {
  // The chance that so many bidders or more reach it.
  const atLeast = new Float64Array(sizes.length + 2)
  const ifIndependent = (reaches: number[]): [number, number] => {
    atLeast.fill(0)[0] = 1
    for (let kind = 0; kind < kinds.length; kind++) {
      for (let copy = 0; copy < kinds[kind].bidders.length; copy++) {
        for (let count = sizes.length + 1; count > 0; count--)
          atLeast[count] += (atLeast[count - 1] - atLeast[count]) * reaches[kind]
      }
    }
    let sold = 0
    let priced = 0
    for (let rank = 0; rank < sizes.length; rank++) {
      sold += sizes[rank] * atLeast[rank + 1]
      priced += (rank + 1) * (sizes[rank] - (sizes[rank + 1] ?? 0)) * atLeast[rank + 2]
    }
    return [sold, priced]
  }
  if (correlation === 0) return ifIndependent
  const factors = factorsOf(correlation, 1, 5)
  const whole = factors.reduce((sum, { weight }) => sum + weight, 0)
  return (reaches) => {
    const scores = reaches.map((reach) => normalQuantile(Math.min(1, Math.max(0, reach)), 0, 1))
    const sums: [number, number] = [0, 0]
    for (const { weight, centre, noise } of factors) {
      const [sold, priced] = ifIndependent(
        scores.map((score, at) => normalCdf(score, at > 0 && correlation < 0 ? -centre : centre, noise)),
      )
      sums[0] += (weight / whole) * sold
      sums[1] += (weight / whole) * priced
    }
    return sums
  }
}

export function surveyOf(crowd: Crowd): Survey {
  const { kinds, origin } = crowd
  const edges = edgesOf(crowd)
  const middles = edges.slice(1).map((edge, at) => (edges[at] + edge) / 2)
  const reaches = kinds.map((kind) => Float64Array.from(middles.map(kind.reach)))
  const sizesFor = sizesAt(crowd)
  const [traded] = sizesFor(kinds.map((kind) => kind.reach(origin)))
  const sold = new Float64Array(middles.length)
  const priced = new Float64Array(middles.length)
  let welfare = 0
  let revenue = 0
  middles.forEach((middle, at) => {
    ;[sold[at], priced[at]] = sizesFor(reaches.map((own) => own[at]))
    if (middle < origin) return
    welfare += sold[at] * (edges[at + 1] - edges[at])
    revenue += priced[at] * (edges[at + 1] - edges[at])
  })
  const worth = -origin * traded
  return {
    edges,
    middles,
    reaches,
    sold,
    priced,
    welfare,
    revenue,
    cost: worth - welfare,
    spending: worth - revenue,
  }
}
