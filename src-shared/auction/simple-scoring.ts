// What each bidder gets and pays in a simple auction, exactly. For independent bidders, go down the counted bids.
// Of the size that a bidder has won by some level, the part that they would win even with a bid just under it
// costs less than that level, and the rest costs that or more. So each fall in the first part is paid for at
// the level where it happens, or at the reserve if that is higher.
import { forEachProfile } from '../grids/profiles'
import { compareIntegers, Fraction } from '../numbers/exact'
import type { Instance } from './instance'
import { sizesByRank } from './lots'
import { RivalsAbove } from './rank-scoring'
import type { SimpleTerms } from './rule'
import { keysOf, listedIn, type Keys } from './simple'

/** As `Share`, though prices that are not listed leave `revenue` a fraction. */
export interface PricedShare {
  wins: bigint
  welfare: bigint
  revenue: Fraction
}

/** `paid` is in keys. */
interface Sums {
  wins: bigint
  welfare: bigint
  paid: bigint
}

const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b)

function sumIndependent(
  { bidders, lots, totalWeight }: Instance,
  { values, reserves }: Keys,
  sums: Sums[],
): void {
  const sizes = sizesByRank(lots, bidders.length)
  const entries = values
    .flatMap((own, bidder) => own.map((key, position) => ({ key, bidder, position })))
    .filter(({ key, bidder, position }) => key >= reserves[bidder] && bidders[bidder].weights[position] > 0n)
    .sort((a, b) => compareIntegers(b.key, a.key) || a.bidder - b.bidder)
  const rivals = new RivalsAbove(sizes.length, totalWeight)
  const [above, priced] = [bidders.map(() => 0n), bidders.map(() => 0n)]
  /** The size that the bidder gets just under all bids so far. They are then counted in with `joining` more. */
  const sizeFor = (bidder: number, joining: bigint): bigint => {
    const { totalWeight: all } = bidders[bidder]
    rivals.divide(all - above[bidder], above[bidder])
    const size = rivals.weigh(sizes)
    above[bidder] += joining
    rivals.multiply(all - above[bidder], above[bidder])
    return size
  }
  entries.forEach(({ key, bidder, position }, at) => {
    const { weights, gains } = bidders[bidder]
    const won = weights[position] * sizeFor(bidder, weights[position])
    sums[bidder].wins += won
    sums[bidder].welfare += won * gains[position]
    if (entries[at + 1]?.key === key) return
    sums.forEach((sum, each) => {
      if (above[each] === 0n || key <= reserves[each]) return
      const dear = sum.wins - above[each] * sizeFor(each, 0n)
      sum.paid += (dear - priced[each]) * key
      priced[each] = dear
    })
  })
  sums.forEach((sum, bidder) => (sum.paid += (sum.wins - priced[bidder]) * reserves[bidder]))
}

function sumJoint({ bidders, lots, shape, joint }: Instance, { values, reserves }: Keys, sums: Sums[]): void {
  forEachProfile(shape, (profile, index) => {
    if (joint![index] === 0n) return
    const keyOf = (bidder: number): bigint => values[bidder][profile[bidder]]
    const ranking = [...profile.keys()]
      .filter((bidder) => keyOf(bidder) >= reserves[bidder])
      .sort((a, b) => compareIntegers(keyOf(b), keyOf(a)) || a - b)
    for (const { height, reach } of lots.steps) {
      const weight = height * joint![index]
      for (const bidder of ranking.slice(0, reach)) {
        sums[bidder].wins += weight
        sums[bidder].welfare += weight * bidders[bidder].gains[profile[bidder]]
        sums[bidder].paid +=
          weight *
          (reach < ranking.length ? larger(keyOf(ranking[reach]), reserves[bidder]) : reserves[bidder])
      }
    }
  })
}

export function simpleShares(instance: Instance, terms: SimpleTerms): PricedShare[] {
  const { organiser, valueScale } = instance
  const keys = keysOf(listedIn(instance), terms)
  const sums = instance.bidders.map((): Sums => ({ wins: 0n, welfare: 0n, paid: 0n }))
  ;(instance.joint ? sumJoint : sumIndependent)(instance, keys, sums)
  return sums.map(({ wins, welfare, paid }, bidder) => {
    const over = new Fraction(paid * valueScale, keys.factors[bidder] * keys.scale).sub(
      organiser.ownValue * wins,
    )
    return { wins, welfare, revenue: organiser.side === 'sell' ? over : over.neg() }
  })
}
