import { cumsum } from 'd3-array'
import type { Drawn } from '../auction/draw'
import { totalsDenominator, type Instance } from '../auction/instance'
import { lotsOf } from '../auction/lots'
import { surplusOf } from '../auction/payoffs'
import {
  boxesOf,
  chanceOf,
  rankValues,
  winnersOf,
  type Mechanism,
  type Rule,
  type ScoreRule,
} from '../auction/rule'
import { pricedSharesOf } from '../auction/scoring'
import { Lines } from '../grids/lines'
import { forEachProfile } from '../grids/profiles'
import { quotient, quotients, sumOf } from '../numbers/exact'

export interface Statistics {
  /** Averages. A payment is money that changes hands, whichever way it goes. */
  bidders: { winChance: number; size: number; payment: number; surplus: number }[]
  /** How many lots stay empty on average: for one item, the chance that it does. */
  noSale: number
  /** The chance that the item is traded, but another bidder has a higher value or a lower cost. Not for several lots. */
  soldToLower?: number
}

function soldToLowerByProfile(instance: Instance, rule: Rule): number {
  const { bidders, shape, joint, totalWeight, organiser } = instance
  const lines = new Lines(shape)
  const winners = winnersOf(lines, rule)
  const own = bidders.map((bidder) => quotients(bidder.weights, bidder.totalWeight))
  let weight = 0n
  let chance = 0
  forEachProfile(shape, (profile, index) => {
    const winner = winners[index]
    if (winner < 0) return
    const value = bidders[winner].values[profile[winner]]
    if (!profile.some((position, rival) => surplusOf(organiser, bidders[rival].values[position], value) > 0))
      return
    if (joint) weight += joint[index]
    else chance += profile.reduce((product, position, at) => product * own[at][position], 1)
  })
  return chance + quotient(weight, totalWeight)
}

/** A value wins when all rivals rank lower, and wins rightly when none of them would gain more from it. */
function soldToLowerByScore(
  { bidders, organiser }: Instance,
  scores: Int32Array[],
  probabilities: Float64Array[],
): number {
  const below = probabilities.map((own) => [0, ...cumsum(own)])
  const ranksLower = bidders.map(() => 0)
  const valuesLower = bidders.map(() => bidders.map(() => 0))
  let chance = 0
  for (const { bidder, position } of rankValues(scores)) {
    ranksLower[bidder]++
    if (scores[bidder][position] < 0) continue
    const value = bidders[bidder].values[position]
    let wins = 1
    let winsRightly = 1
    for (let rival = 0; rival < bidders.length; rival++) {
      if (rival === bidder) continue
      while (surplusOf(organiser, bidders[rival].values[valuesLower[bidder][rival]], value) <= 0)
        valuesLower[bidder][rival]++
      wins *= below[rival][ranksLower[rival]]
      winsRightly *= below[rival][Math.min(ranksLower[rival], valuesLower[bidder][rival])]
    }
    chance += probabilities[bidder][position] * (wins - winsRightly)
  }
  return chance
}

function soldToLowerByBox(instance: Instance, rule: ScoreRule): number {
  const own = instance.bidders.map(({ weights, totalWeight }) => quotients(weights, totalWeight))
  return boxesOf(rule).reduce((sum, { scores, holds }) => {
    const inside = own.map((chances, bidder) => chances.map((chance, at) => (holds(bidder, at) ? chance : 0)))
    return sum + soldToLowerByScore(instance, scores, inside)
  }, 0)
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
      const paid = (organiser.side === 'sell' ? revenue : revenue.neg()).add(organiser.ownValue * wins)
      bidders[at].winChance += chance * quotient(held[at], totalWeight)
      bidders[at].size += chance * quotient(wins, totalWeight * lots.scale)
      bidders[at].payment += chance * quotient(paid.s * paid.n, paid.d * denominator)
      bidders[at].surplus +=
        chance * quotient(welfare * revenue.d - revenue.s * revenue.n, revenue.d * denominator)
    })
    statistics.noSale += chance * quotient(BigInt(lots.count) * totalWeight - sumOf(held), totalWeight)
    if (lots.count > 1) continue
    const byScore = rule.kind === 'scores' && !instance.joint
    const toLower = byScore ? soldToLowerByBox(instance, rule) : soldToLowerByProfile(instance, rule)
    statistics.soldToLower = (statistics.soldToLower ?? 0) + chance * toLower
  }
  for (const group of drawn) {
    for (const figure of ['winChance', 'size', 'payment', 'surplus'] as const) {
      const mean = group.reduce((sum, at) => sum + bidders[at][figure], 0) / group.length
      for (const at of group) bidders[at][figure] = mean
    }
  }
  return statistics
}
