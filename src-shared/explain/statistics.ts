import type { Drawn } from '../auction/draw'
import { totalsDenominator, type Instance } from '../auction/instance'
import { lotsOf } from '../auction/lots'
import { chanceSoldToLower } from '../auction/misallocation'
import { directionOf } from '../auction/payoffs'
import { chanceOf, type Mechanism } from '../auction/rule'
import { pricedSharesOf } from '../auction/scoring'
import { quotient, sumOf } from '../numbers/exact'

export interface Statistics {
  /** Averages. A payment is money that changes hands, whichever way it goes. */
  bidders: { winChance: number; size: number; payment: number; surplus: number }[]
  /** How many lots stay empty on average: for one item, the chance that it does. */
  noSale: number
  /** The chance that the item is traded, but another bidder has a higher value or a lower cost. Not for several lots. */
  soldToLower?: number
}

/** Figures for bidders whose places are drawn average over the draw. */
export function statisticsOf(instance: Instance, mechanism: Mechanism, drawn: Drawn = []): Statistics {
  const bidders = instance.bidders.map(() => ({ winChance: 0, size: 0, payment: 0, surplus: 0 }))
  const statistics: Statistics = { bidders, noSale: 0 }
  const { totalWeight, lots, organiser } = instance
  const denominator = totalsDenominator(instance)
  // Were every lot of size 1, a bidder's expected size would be their chance of getting one.
  const asUnits = { ...instance, lots: lotsOf(new Array<bigint>(lots.count).fill(1n), 1n) }
  for (const { probability, rule } of mechanism) {
    const chance = chanceOf(probability)
    const shares = pricedSharesOf(instance, rule)
    const held =
      lots.steps.length === 1
        ? shares.map(({ wins }) => wins / lots.steps[0].size)
        : pricedSharesOf(asUnits, rule).map(({ wins }) => wins)
    shares.forEach(({ wins, welfare, revenue }, at) => {
      const paid = revenue.mul(directionOf(organiser)).add(organiser.ownValue * wins)
      bidders[at].winChance += chance * quotient(held[at], totalWeight)
      bidders[at].size += chance * quotient(wins, totalWeight * lots.scale)
      bidders[at].payment += chance * quotient(paid.s * paid.n, paid.d * denominator)
      bidders[at].surplus +=
        chance * quotient(welfare * revenue.d - revenue.s * revenue.n, revenue.d * denominator)
    })
    statistics.noSale += chance * quotient(BigInt(lots.count) * totalWeight - sumOf(held), totalWeight)
    if (lots.count === 1)
      statistics.soldToLower = (statistics.soldToLower ?? 0) + chance * chanceSoldToLower(instance, rule)
  }
  for (const group of drawn) {
    for (const figure of ['winChance', 'size', 'payment', 'surplus'] as const) {
      const mean = group.reduce((sum, at) => sum + bidders[at][figure], 0) / group.length
      for (const at of group) bidders[at][figure] = mean
    }
  }
  return statistics
}
