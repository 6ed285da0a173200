import { totalsDenominator, type Instance } from '../auction/instance'
import {
  boxesOf,
  chanceOf,
  rankValues,
  winnersOf,
  type Mechanism,
  type Rule,
  type ScoreRule,
} from '../auction/rule'
import { sharesOf } from '../auction/scoring'
import { Lines } from '../grids/lines'
import { forEachProfile } from '../grids/profiles'
import { quotient, quotients, sumOf } from '../numbers/exact'

export interface Statistics {
  bidders: { winChance: number; payment: number; surplus: number }[]
  noSale: number
  /** The chance that the item is sold, but another bidder values it more. */
  soldToLower: number
}

function soldToLowerByProfile(instance: Instance, rule: Rule): number {
  const { bidders, shape, joint, totalWeight } = instance
  const lines = new Lines(shape)
  const winners = winnersOf(lines, rule)
  const own = bidders.map((bidder) => quotients(bidder.weights, bidder.totalWeight))
  let [weight, chance] = [0n, 0]
  forEachProfile(shape, (profile, index) => {
    const winner = winners[index]
    if (winner < 0) return
    const value = bidders[winner].values[profile[winner]]
    if (!profile.some((position, rival) => bidders[rival].values[position] > value)) return
    if (joint) weight += joint[index]
    else chance += profile.reduce((product, position, at) => product * own[at][position], 1)
  })
  return chance + quotient(weight, totalWeight)
}

/** A value wins when all rivals rank lower, and wins rightly when they also value the item no more. */
function soldToLowerByScore(
  { bidders }: Instance,
  scores: Int32Array[],
  probabilities: Float64Array[],
): number {
  const below = probabilities.map((own) =>
    own.reduce((sums, chance) => (sums.push(sums[sums.length - 1] + chance), sums), [0]),
  )
  const ranksLower = bidders.map(() => 0)
  const valuesLower = bidders.map(() => bidders.map(() => 0))
  let chance = 0
  for (const { bidder, position } of rankValues(scores)) {
    ranksLower[bidder]++
    if (scores[bidder][position] < 0) continue
    let [wins, winsRightly] = [1, 1]
    for (let rival = 0; rival < bidders.length; rival++) {
      if (rival === bidder) continue
      while (bidders[rival].values[valuesLower[bidder][rival]] <= bidders[bidder].values[position])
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

export function statisticsOf(instance: Instance, mechanism: Mechanism): Statistics {
  const bidders = instance.bidders.map(() => ({ winChance: 0, payment: 0, surplus: 0 }))
  const statistics: Statistics = { bidders, noSale: 0, soldToLower: 0 }
  const { totalWeight } = instance
  for (const { probability, rule } of mechanism) {
    const chance = chanceOf(probability)
    const shares = sharesOf(instance, rule)
    shares.forEach(({ wins, welfare, revenue }, at) => {
      bidders[at].winChance += chance * quotient(wins, totalWeight)
      bidders[at].payment += chance * quotient(revenue, totalsDenominator(instance))
      bidders[at].surplus += chance * quotient(welfare - revenue, totalsDenominator(instance))
    })
    statistics.noSale += chance * quotient(totalWeight - sumOf(shares.map(({ wins }) => wins)), totalWeight)
    const byScore = rule.kind === 'scores' && !instance.joint
    statistics.soldToLower +=
      chance * (byScore ? soldToLowerByBox(instance, rule) : soldToLowerByProfile(instance, rule))
  }
  return statistics
}
