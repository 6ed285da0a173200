// Scores a table of scores over independent bidders, in doubles. A value's expected size is
// settled by how many rivals rank above it, and the chances of those counts are the coefficients of the
// product, over the rivals, of (chance below + chance above × x). Dividing a factor out again, as
// rank-scoring.ts does in integers, is unstable in doubles. So the ranking is halved again and again, and a
// bidder's factor is multiplied in once a stretch holds none of their values. At a single value, all but its
// own bidder's are in.
//
// Invariant: welfare and the bidders' rent are sums of products of non-negative numbers. Revenue is their
// difference, and where that could lose too many digits the table is scored in integers (`rankRounding`).
import { pointOf, tailSums, type Instance, type Point } from '@shared/auction/instance'
import { sizesByRank } from '@shared/auction/lots'
import { totalsOf } from '@shared/auction/scoring'
import { quotient, quotients } from '@shared/numbers/exact'
import { RANK_SCORING } from '../core/rounding'

/** One bidder alone, by position. `below` and `above` are one longer: under the position, and from it up. */
export interface Standing {
  chances: Float64Array
  below: Float64Array
  above: Float64Array
  /** What a size of 1 at this value adds to welfare, and to what the bidder keeps at higher values. */
  welfare: Float64Array
  rent: Float64Array
}

function standingsOf({ bidders, valueScale }: Instance): Standing[] {
  return bidders.map(({ weights, totalWeight, gains }) => {
    const tails = tailSums(weights)
    const scaled = (amount: (gain: bigint, at: number) => bigint): Float64Array =>
      quotients(gains.map(amount), totalWeight * valueScale)
    return {
      chances: quotients(weights, totalWeight),
      below: quotients(
        tails.map((tail) => totalWeight - tail),
        totalWeight,
      ),
      above: quotients(tails, totalWeight),
      welfare: scaled((gain, at) => (gain > 0n ? gain * weights[at] : 0n)),
      rent: scaled((gain, at) => ((gains[at + 1] ?? gain) - gain) * tails[at + 1]),
    }
  })
}

/** The bidder of each value that can win, from the highest rank down. */
function turnsOf(scores: Int32Array[]): Uint8Array {
  const keys: number[] = []
  const count = scores.length
  scores.forEach((table, bidder) => {
    for (let at = table.length - 1; at >= 0 && table[at] >= 0; at--)
      keys.push(table[at] * count + count - 1 - bidder)
  })
  const sorted = Float64Array.from(keys).sort()
  const turns = new Uint8Array(sorted.length)
  for (let at = 0; at < sorted.length; at++) turns[sorted.length - 1 - at] = count - 1 - (sorted[at] % count)
  return turns
}

export class RankTable {
  private madeStandings?: Standing[]
  private readonly sizes: Float64Array

  constructor(readonly instance: Instance) {
    const { lots, bidders } = instance
    this.sizes = Float64Array.from(sizesByRank(lots, bidders.length), (size) => quotient(size, lots.scale))
  }

  /** The two ends often settle a large market, and then no table is scored. */
  get standings(): Standing[] {
    return (this.madeStandings ??= standingsOf(this.instance))
  }

  /** No value that trades at a loss may have a score that wins. */
  score(scores: Int32Array[]): Point {
    const { welfare, rent } = this.sum(turnsOf(scores))
    const revenue = welfare - rent
    return revenue * RANK_SCORING.mostWelfarePerRevenue >= welfare && revenue >= RANK_SCORING.leastTotal
      ? { welfare, revenue }
      : pointOf(this.instance, totalsOf(this.instance, { kind: 'scores', scores }))
  }

  private sum(turns: Uint8Array): { welfare: number; rent: number } {
    const { standings, sizes } = this
    const count = standings.length
    const ranks = sizes.length
    // For each bidder: their lowest value that has had its turn, and the turn of the next.
    const reached = Int32Array.from(this.instance.shape)
    const nextTurn = new Int32Array(count).fill(turns.length)
    const following = new Int32Array(turns.length)
    for (let turn = turns.length - 1; turn >= 0; turn--) {
      following[turn] = nextTurn[turns[turn]]
      nextTurn[turns[turn]] = turn
    }
    // For each depth of halving: the product so far, and the bidders who are not in it.
    const depths = Math.ceil(Math.log2(turns.length + 1)) + 2
    const products = new Float64Array(depths * ranks).fill(1, 0, 1)
    const left = new Uint8Array(depths * count).map((_, at) => at % count)
    const welfare = new Float64Array(count)
    const rent = new Float64Array(count)

    const visit = (start: number, end: number, depth: number, leftBefore: number): void => {
      const first = depth * ranks
      for (let at = first; at < first + ranks; at++) products[at] = products[at - ranks]
      let leftNow = 0
      for (let place = 0; place < leftBefore; place++) {
        const bidder = left[(depth - 1) * count + place]
        if (nextTurn[bidder] < end) {
          left[depth * count + leftNow++] = bidder
          continue
        }
        const below = standings[bidder].below[reached[bidder]]
        const above = standings[bidder].above[reached[bidder]]
        for (let at = first + ranks - 1; at > first; at--)
          products[at] = products[at] * below + products[at - 1] * above
        products[first] *= below
      }
      if (end - start > 1) {
        visit(start, (start + end) >> 1, depth + 1, leftNow)
        return visit((start + end) >> 1, end, depth + 1, leftNow)
      }
      let size = 0
      for (let rank = 0; rank < ranks; rank++) size += sizes[rank] * products[first + rank]
      const bidder = turns[start]
      const position = --reached[bidder]
      nextTurn[bidder] = following[start]
      welfare[bidder] += size * standings[bidder].welfare[position]
      rent[bidder] += size * standings[bidder].rent[position]
    }
    if (turns.length > 0) visit(0, turns.length, 1, count)
    return { welfare: welfare.reduce((a, b) => a + b), rent: rent.reduce((a, b) => a + b) }
  }
}
