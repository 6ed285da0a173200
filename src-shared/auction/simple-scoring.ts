// What each bidder gets and pays in a simple auction, exactly. For independent bidders, go down the counted bids.
// A winner pays their bid for what they get, less the integral of what each lower bid would have got (Myerson).
// Between two of a bidder's own values their factor in `RivalsAbove` is constant, so one running integral of
// the whole product serves every bidder: each divides their factor out of the stretch since their last value.
import { compareIntegers, Fraction } from '../numbers/exact'
import type { Instance } from './instance'
import { sizesByRank } from './lots'
import { directionOf } from './payoffs'
import { forEachRanking, RivalsAbove, weighWithout } from './rank-scoring'
import type { SimpleTerms } from './rule'
import { keysOf, listedIn, scoresOfKeys, type Keys } from './simple'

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

/** One of a bidder's values, or with no position their reserve. */
interface Stop {
  key: bigint
  bidder: number
  position?: number
}

function stopsOf({ bidders }: Instance, { values, reserves }: Keys): Stop[] {
  const ofValues = values
    .flatMap((own, bidder) => own.map((key, position) => ({ key, bidder, position })))
    .filter(({ key, bidder, position }) => key >= reserves[bidder] && bidders[bidder].weights[position] > 0n)
  // The sort is stable: ties stay in the bidders' order, and a reserve comes after a value that equals it.
  return [...ofValues, ...reserves.map((key, bidder) => ({ key, bidder }))].sort((a, b) =>
    compareIntegers(b.key, a.key),
  )
}

function sumIndependent(instance: Instance, keys: Keys, sums: Sums[]): void {
  const { bidders, lots, totalWeight } = instance
  const sizes = sizesByRank(lots, bidders.length)
  const rivals = new RivalsAbove(sizes.length, totalWeight)
  const above = bidders.map(() => 0n)
  let integral = new Array<bigint>(sizes.length + 1).fill(0n)
  const integralAtLastStop = bidders.map(() => integral)
  const stops = stopsOf(instance, keys)
  stops.forEach(({ key, bidder, position }, at) => {
    const { weights, gains, totalWeight: all } = bidders[bidder]
    const sum = sums[bidder]
    if (at > 0 && key < stops[at - 1].key) integral = rivals.addedTo(integral, stops[at - 1].key - key)
    if (above[bidder] > 0n) {
      const stretch = integral.map((total, count) => total - integralAtLastStop[bidder][count])
      sum.paid -= above[bidder] * weighWithout(stretch, all - above[bidder], above[bidder], sizes)
    }
    integralAtLastStop[bidder] = integral
    if (position === undefined) return
    rivals.divide(all - above[bidder], above[bidder])
    const won = weights[position] * rivals.weigh(sizes)
    above[bidder] += weights[position]
    rivals.multiply(all - above[bidder], above[bidder])
    sum.wins += won
    sum.welfare += won * gains[position]
    sum.paid += won * key
  })
}

function sumJoint({ bidders, lots, shape, joint }: Instance, keys: Keys, sums: Sums[]): void {
  const { values, reserves } = keys
  forEachRanking(shape, scoresOfKeys(keys).scores, (ranking, count, profile, index) => {
    for (const { height, reach } of lots.steps) {
      const weight = height * joint![index]
      const rival = reach < count ? values[ranking[reach]][profile[ranking[reach]]] : undefined
      for (let place = 0; place < reach && place < count; place++) {
        const bidder = ranking[place]
        sums[bidder].wins += weight
        sums[bidder].welfare += weight * bidders[bidder].gains[profile[bidder]]
        sums[bidder].paid +=
          weight * (rival !== undefined && rival > reserves[bidder] ? rival : reserves[bidder])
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
    return { wins, welfare, revenue: over.mul(directionOf(organiser)) }
  })
}
