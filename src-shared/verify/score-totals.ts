// The totals of scores that keep the format's rules, over independent bidders, without listing the profiles.
import type { Instance } from '../auction/instance'
import { sumOf } from '../numbers/exact'
import { standings, tableAt, type ScoreTables, type ScoresByBidder } from './check-scores'
import { levelsByRank, sizesByLevel, Sums, type Figures } from './sums'

/**
 * For each value, the size that it gets, summed over the rivals' profiles with their weights. `ways[k]` weighs
 * the profiles in which just k bidders are ahead, of those who may yet be behind. The others are `surelyAhead`.
 */
function weightedSizes(table: ScoresByBidder, weights: bigint[][], sizes: bigint[]): bigint[][] {
  const weighted = table.map((scores) => scores.map(() => 0n))
  const totals = weights.map(sumOf)
  if (totals.includes(0n)) return weighted
  const behind = [...totals]
  let ways = sizes.map((_, ahead) => (ahead === 0 ? totals.reduce((all, own) => all * own) : 0n))
  let surelyAhead = 0
  for (const { bidder, position } of standings(table)) {
    const wasSure = behind[bidder] === 0n
    const rivals: bigint[] = []
    const ahead: bigint = totals[bidder] - behind[bidder]
    for (const [count, weight] of ways.entries())
      rivals.push(wasSure ? weight / ahead : (weight - ahead * (rivals[count - 1] ?? 0n)) / behind[bidder])
    const first = surelyAhead - Number(wasSure)
    weighted[bidder][position] = sumOf(rivals.map((weight, count) => weight * (sizes[first + count] ?? 0n)))
    if (weights[bidder][position] === 0n) continue
    const left = (behind[bidder] -= weights[bidder][position])
    if (left === 0n) surelyAhead++
    ways = rivals.map((weight, count) =>
      left === 0n
        ? weight * totals[bidder]
        : weight * left + (rivals[count - 1] ?? 0n) * (totals[bidder] - left),
    )
  }
  return weighted
}

/** Each table with the weights of a part of the market where it applies. The parts make up the whole. */
function partsOf({ bidders }: Instance, tables: ScoreTables): [ScoresByBidder, bigint[][]][] {
  const { scores, second } = tables
  const parts: [ScoresByBidder, bigint[][]][] = []
  let undecided = bidders.map(({ weights }) => weights)
  for (const { bidder, mark } of second?.referees ?? []) {
    const [under, atMark, over] = [-1, 0, 1].map((side) =>
      undecided.map((own, whose) =>
        own.map((weight, at) => (whose !== bidder || Math.sign(at - mark) === side ? weight : 0n)),
      ),
    )
    parts.push([scores, under], [second!.scores, over])
    undecided = atMark
  }
  const markOf = (referee: number): number => second!.referees.find(({ bidder }) => bidder === referee)!.mark
  return [...parts, [tableAt(tables, markOf), undecided]]
}

export function scoreTotals(instance: Instance, tables: ScoreTables): Figures {
  const sums = new Sums()
  const sizes = sizesByLevel(instance)
  const byRank = levelsByRank(instance).map((level) => sizes[level])
  for (const [table, weights] of partsOf(instance, tables)) {
    weightedSizes(table, weights, byRank).forEach((weighted, bidder) => {
      // Each value is the price of the size that it is the first to get.
      let paid = 0n
      instance.bidders[bidder].scaledValues.forEach((value, position) => {
        const weight = weights[bidder][position]
        paid += value * (weighted[position] - (weighted[position - 1] ?? 0n))
        sums.traded += weight * weighted[position]
        sums.valued += weight * weighted[position] * value
        sums.paid += weight * paid
      })
    })
  }
  return sums.figures(instance)
}
