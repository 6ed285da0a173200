// Where a market's figures are made, and so where a grid needs small steps.
import { readAt } from '../grids/sorted'
import type { Crowd } from './crowd'
import type { Survey } from './survey'

/** A kind that reaches the posted price more rarely than this adds next to nothing to its welfare. */
const RARELY = 0.01

/** The place at which a smooth curve is highest, by a parabola through its three best points. */
function peakOf(places: number[], heights: number[]): number {
  const best = heights.reduce((top, height, at) => (height > heights[top] ? at : top), 0)
  if (best === 0 || best === places.length - 1) return places[best]
  const left = places[best] - places[best - 1]
  const right = places[best + 1] - places[best]
  const rise = (heights[best] - heights[best - 1]) / left
  const fall = (heights[best] - heights[best + 1]) / right
  return places[best] - left / 2 + ((left + right) / 2) * (rise / (rise + fall))
}

export interface Stakes {
  /** For each figure, a falling curve over the bands. A step that it falls by f costs f × half the step, as a share. */
  curves: Float64Array[]
  /** The textbook auctions' best prices. A grid that misses one changes who trades. */
  prices: number[]
  /** Second price's best reserve, unless that is the own value. */
  reserves: number[]
}

export function stakesOf({ kinds, origin, sign }: Crowd, survey: Survey): Stakes {
  const { edges, middles, reaches, sold, priced } = survey
  const widthAt = (at: number): number => edges[at + 1] - edges[at]
  const areaFrom = (place: number, curve: Float64Array): number =>
    curve.reduce((sum, height, at) => (middles[at] > place ? sum + height * widthAt(at) : sum), 0)
  const earned = (curve: Float64Array): number[] => middles.map((middle, at) => (middle - origin) * curve[at])
  const withReserve = earned(sold)
  for (let at = middles.length - 1, above = 0; at >= 0; at--) {
    withReserve[at] += above + (priced[at] * widthAt(at)) / 2
    above += priced[at] * widthAt(at)
  }
  const posted = peakOf(middles, earned(sold))
  const prices = [posted, ...reaches.map((own) => peakOf(middles, earned(own)))]

  const curves: Float64Array[] = []
  const add = (curve: Float64Array, from: number, gain: number, outlay: number = gain): void => {
    const top = readAt(middles, curve, from)
    const total = sign < 0 ? Math.min(gain, outlay) : gain
    if (total > 0) curves.push(curve.map((height) => Math.min(top, height) / total))
  }
  add(sold, origin, survey.welfare, survey.cost)
  add(priced, origin, survey.revenue, survey.spending)
  kinds.forEach(({ family, reach }, at) => {
    if (!family?.automatic) return
    // Their mean, which the designer shows, and what they gain the market at the posted price.
    add(reaches[at], -Infinity, sign * (edges[0] + areaFrom(-Infinity, reaches[at])))
    const gain = (posted - origin) * reach(posted) + areaFrom(posted, reaches[at])
    if (reach(posted) > RARELY * reach(origin)) add(reaches[at], posted, gain, -origin * reach(posted) - gain)
  })
  const gains = (price: number): boolean => price > origin
  return { curves, prices: prices.filter(gains), reserves: [peakOf(middles, withReserve)].filter(gains) }
}
