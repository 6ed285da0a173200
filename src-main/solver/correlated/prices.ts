// Bounds by prices. Charge any non-negative price for each profile, and let every line pick its threshold
// alone: the prices plus the lines' profits bound every mechanism (Lagrangian relaxation). `boundAt` is the
// only proof here, and holds for any prices, wherever they came from.
//
// `PriceDescent` looks for good prices, a profile at a time. Each line through the profile bids what winning
// it would add to its profit, and the price goes between the two highest bids. With plain maxima that
// stalls, so they are smoothed, less and less. It need not reach the LP's optimum; the bound is then weaker.
import { priceSumFactor, profitAtMost } from '../core/rounding'
import { RULED_OUT, type Cells } from './cells'

/** A bid above this comes from a line that must win the profile. */
const FORCED_BID = -RULED_OUT / 2

/** No mechanism within the limits scores more. A profile that a line must win is no one else's, and is free. */
export function boundAt(cells: Cells, prices: Float64Array): number {
  const { first, scores, profileOf, table } = cells
  const { least, greatest } = cells.limits
  const { rounding } = table
  let bound = 0
  for (let profile = 0; profile < prices.length; profile++) bound += prices[profile]
  for (let line = 0; line < least.length; line++) {
    const lowest = first[line] + least[line]
    let cell = first[line] + greatest[line]
    let profit = scores[cell]
    for (let charge = 0; --cell >= lowest;) {
      charge += prices[profileOf[cell]]
      const own = profitAtMost(scores[cell], charge, rounding)
      if (own > profit) profit = own
    }
    bound += profit
  }
  return bound * priceSumFactor(prices.length)
}

/** The larger of two numbers, rounded off where they are within `width`. */
function smoothMax(a: number, b: number, width: number): number {
  const near = width - Math.abs(a - b)
  return (a > b ? a : b) + (near > 0 ? (near * near) / (4 * width) : 0)
}

export class PriceDescent {
  /** For each cell, what its line would gain by winning its profile, if it has won those above. */
  readonly claims: Float64Array
  /** A line's best profit if it wins the cell's profile, and if it does not, before the prices from there up. */
  private readonly winning: Float64Array
  private readonly losing: Float64Array
  /** The size of each cell's line, to which smoothing is scaled. */
  private readonly sizes: Float64Array
  private prices: Float64Array = new Float64Array()

  constructor(private readonly cells: Cells) {
    this.claims = new Float64Array(cells.count)
    this.winning = new Float64Array(cells.count)
    this.losing = new Float64Array(cells.count + 1)
    this.sizes = new Float64Array(cells.count)
  }

  /** Starts on the cells as they are now aimed. `prices` are then changed in place. */
  start(prices: Float64Array, smoothing: number): void {
    const { first, scores, profileOf } = this.cells
    const { winning, losing, sizes } = this
    this.prices = prices
    for (let line = 0; line + 1 < first.length; line++) {
      const lowest = first[line]
      const never = first[line + 1] - 1
      let most = Number.MIN_VALUE
      for (let cell = lowest; cell < never; cell++) if (scores[cell] > most) most = scores[cell]
      const size = most / (never - lowest) + Number.MIN_VALUE
      winning[lowest] = scores[lowest]
      losing[never] = scores[never]
      for (let cell = never - 1; cell >= lowest; cell--) {
        sizes[cell] = size
        losing[cell] = smoothMax(scores[cell], losing[cell + 1] + prices[profileOf[cell]], size * smoothing)
      }
    }
  }

  /** Resets every price twice: on the way up the lines, and on the way down. */
  sweep(smoothing: number): void {
    const profiles = this.prices.length
    for (let profile = 0; profile < profiles; profile++) this.reprice(profile, smoothing, true)
    for (let profile = profiles - 1; profile >= 0; profile--) this.reprice(profile, smoothing, false)
  }

  updateClaims(): Float64Array {
    const { claims, winning } = this
    const { scores } = this.cells
    for (let cell = 0; cell + 1 < claims.length; cell++) claims[cell] = winning[cell] - scores[cell + 1]
    return claims
  }

  private reprice(profile: number, smoothing: number, isRising: boolean): void {
    const { bidders, onProfile, scores } = this.cells
    const { winning, losing, sizes } = this
    const start = profile * bidders
    let highest = 0
    let second = 0
    let highestSize = 0
    let secondSize = 0
    for (let at = start; at < start + bidders; at++) {
      const cell = onProfile[at]
      const bid = winning[cell] - losing[cell + 1]
      if (bid > highest) {
        second = highest
        secondSize = highestSize
        highest = bid
        highestSize = sizes[cell]
      } else if (bid > second) {
        second = bid
        secondSize = sizes[cell]
      }
    }
    const share = secondSize > 0 ? secondSize / (highestSize + secondSize) : 0.5
    const price = highest > FORCED_BID ? 0 : second + (highest - second) * share
    this.prices[profile] = price
    for (let at = start; at < start + bidders; at++) {
      const cell = onProfile[at]
      const width = sizes[cell] * smoothing
      if (isRising) winning[cell + 1] = smoothMax(scores[cell + 1], winning[cell] - price, width)
      else losing[cell] = smoothMax(scores[cell], losing[cell + 1] + price, width)
    }
  }
}
