// How often one item is traded although another bidder has a higher value, or a lower cost.
import { cumsum } from 'd3-array'
import { Lines } from '../grids/lines'
import { forEachProfile } from '../grids/profiles'
import { quotient, quotients } from '../numbers/exact'
import type { Instance } from './instance'
import { surplusOf } from './payoffs'
import { boxesOf, rankValues, type ListedRule, type ScoreRule, type TruthfulRule } from './rule'
import { winnersOf } from './thresholds'
import { listedForm } from './simple'

function soldToLowerByProfile(instance: Instance, rule: ListedRule): number {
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

export function chanceSoldToLower(instance: Instance, rule: TruthfulRule): number {
  const listed = listedForm(instance, rule)
  return listed.kind === 'scores' && !instance.joint
    ? soldToLowerByBox(instance, listed)
    : soldToLowerByProfile(instance, listed)
}
