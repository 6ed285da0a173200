// Scores a table of scores over independent bidders and any lots, exactly and with no matrix. A value's
// lot is settled by how many rivals rank above it. The weights of those counts are the coefficients of the
// product, over the rivals, of (weight below + weight above × x). Going down the ranking changes one
// factor at a time, and only as many coefficients as there are lots matter.
import { forEachProfile, type Profile } from '../grids/profiles'
import { sumOf } from '../numbers/exact'
import type { Bidder } from './instance'
import { sharesByThreshold, type Share } from './payoffs'
import { rankValues } from './rule'

/** The product. A factor with no weight below is x times a constant, and is kept as a shift. */
export class RivalsAbove {
  private readonly coefficients: bigint[]
  private shift: number = 0

  constructor(ranks: number, weight: bigint) {
    this.coefficients = new Array<bigint>(ranks).fill(0n).fill(weight, 0, 1)
  }

  multiply(below: bigint, above: bigint): void {
    const { coefficients } = this
    if (below === 0n) this.shift++
    for (let at = coefficients.length - 1; at >= 0; at--) {
      if (below === 0n) coefficients[at] *= above
      else coefficients[at] = coefficients[at] * below + (at > 0 ? coefficients[at - 1] * above : 0n)
    }
  }

  divide(below: bigint, above: bigint): void {
    const { coefficients } = this
    if (below === 0n) this.shift--
    for (let at = 0; at < coefficients.length; at++) {
      if (below === 0n) coefficients[at] /= above
      else coefficients[at] = (coefficients[at] - (at > 0 ? coefficients[at - 1] * above : 0n)) / below
    }
  }

  weigh(sizes: readonly bigint[]): bigint {
    let sum = 0n
    for (let rank = this.shift; rank < sizes.length; rank++)
      sum += sizes[rank] * this.coefficients[rank - this.shift]
    return sum
  }

  /** `totals`, one for each count of bidders above, plus so many times the product. */
  addedTo(totals: readonly bigint[], times: bigint): bigint[] {
    return totals.map((total, count) => total + times * (this.coefficients[count - this.shift] ?? 0n))
  }
}

/** What `weigh` gives for a sum of products, with one factor that they all share divided out. */
export function weighWithout(
  totals: readonly bigint[],
  below: bigint,
  above: bigint,
  sizes: readonly bigint[],
): bigint {
  let sum = 0n
  let coefficient = 0n
  sizes.forEach((size, rank) => {
    coefficient = below === 0n ? totals[rank + 1] / above : (totals[rank] - coefficient * above) / below
    sum += size * coefficient
  })
  return sum
}

/**
 * Each bidder's share when the r-th highest score gets `sizes[r]`. Revenue is virtual surplus (Myerson's
 * lemma). `worth` is what each bidder yields at each threshold, where that is not their own listed values.
 */
export function scoreRanks(
  bidders: Pick<Bidder, 'weights' | 'gains'>[],
  scores: Int32Array[],
  sizes: readonly bigint[],
  worth?: Share[][],
): Share[] {
  const shares = bidders.map((): Share => ({ wins: 0n, welfare: 0n, revenue: 0n }))
  const totals = bidders.map(({ weights }) => sumOf(weights))
  if (totals.includes(0n)) return shares
  const alone = bidders.map(sharesByThreshold)
  const rivals = new RivalsAbove(
    sizes.length,
    totals.reduce((product, total) => product * total),
  )
  for (const { bidder, position } of rankValues(scores).reverse()) {
    if (scores[bidder][position] < 0) break
    const here = alone[bidder][position]
    const above = alone[bidder][position + 1]
    rivals.divide(totals[bidder] - above.wins, above.wins)
    const size = rivals.weigh(sizes)
    rivals.multiply(totals[bidder] - here.wins, here.wins)
    const { [position]: from, [position + 1]: to } = (worth ?? alone)[bidder]
    shares[bidder].wins += size * (from.wins - to.wins)
    shares[bidder].welfare += size * (from.welfare - to.welfare)
    shares[bidder].revenue += size * (from.revenue - to.revenue)
  }
  return shares
}

/** For a joint table, which has no shorter way: at each profile, the first `count` of `ranking` are in, the best first. */
export function forEachRanking(
  shape: readonly number[],
  scores: Int32Array[],
  visit: (ranking: Int32Array, count: number, profile: Profile, index: number) => void,
): void {
  const ranking = new Int32Array(shape.length)
  forEachProfile(shape, (profile, index) => {
    let count = 0
    for (let bidder = 0; bidder < profile.length; bidder++) {
      const score = scores[bidder][profile[bidder]]
      if (score < 0) continue
      let place = count++
      for (; place > 0 && scores[ranking[place - 1]][profile[ranking[place - 1]]] < score; place--)
        ranking[place] = ranking[place - 1]
      ranking[place] = bidder
    }
    visit(ranking, count, profile, index)
  })
}
