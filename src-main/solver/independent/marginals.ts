import type { Instance } from '@shared/auction/instance'
import { approximateGains, firstTradable, writeShares } from '@shared/auction/payoffs'
import { probabilitiesOf } from '../lines/line-table'

/** One bidder alone, in doubles. Each of their lines is a multiple of this. */
export interface Marginal {
  chances: Float64Array
  gains: Float64Array
  /** The least threshold that trades at no loss. */
  tradable: number
  /** At each threshold, "never" included. */
  welfare: Float64Array
  revenue: Float64Array
}

/** How far the totals move when the threshold passes a value. */
export function stakeAt({ welfare, revenue }: Marginal, position: number): number {
  return welfare[position] - welfare[position + 1] + Math.abs(revenue[position] - revenue[position + 1])
}

export function marginalsOf(instance: Instance): Marginal[] {
  return instance.bidders.map(({ weights, totalWeight }, bidder) => {
    const chances = probabilitiesOf(weights, totalWeight)
    const gains = approximateGains(instance, bidder)
    const shares = new Float64Array(2 * gains.length + 2)
    writeShares(shares, 0, gains, chances, 0, 1)
    const [welfare, revenue] = [0, 1].map((axis) => shares.filter((_, at) => at % 2 === axis))
    return { chances, gains, tradable: firstTradable(instance.bidders[bidder]), welfare, revenue }
  })
}
