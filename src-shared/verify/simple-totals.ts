import type { Instance } from '../auction/instance'
import { forEachProfile } from '../grids/profiles'
import { compareIntegers, Fraction } from '../numbers/exact'
import type { CountedBids } from './simple-terms'
import { levelsByRank, sizesByLevel, Sums, type Figures } from './sums'

/** Adds to `sums` all but the payments, and gives each bidder's as a counted amount. */
type Summing = (instance: Instance, counted: CountedBids, sums: Sums) => bigint[]

const overProfiles: Summing = (instance, counted, sums) => {
  const { shape, joint, bidders } = instance
  const [sizes, paid] = [sizesByLevel(instance), shape.map(() => 0n)]
  forEachProfile(shape, (profile, index) => {
    const weight = joint![index]
    if (weight === 0n) return
    counted.roundAt(profile).forEach(({ level, due }, bidder) => {
      if (level === 0) return
      sums.traded += weight * sizes[level]
      sums.valued += weight * sizes[level] * bidders[bidder].scaledValues[profile[bidder]]
      paid[bidder] += weight * due
    })
  })
  return paid
}

/**
 * For each bidder, lowers a bid past the rivals' bids one by one. The size lost in passing one is paid for at
 * that bid by every value above it, and the size that is left at the reserve is paid for at the reserve.
 */
const downTheBids: Summing = (instance, { bids, reserves }, sums) => {
  const { bidders, totalWeight } = instance
  const sizes = sizesByLevel(instance)
  const byRank = levelsByRank(instance).map((level) => sizes[level])
  const ranked = bids
    .flatMap((own, whose) => own.map((bid, at) => ({ bid, whose, at, weight: bidders[whose].weights[at] })))
    .filter(({ bid, whose, weight }) => weight > 0n && bid >= reserves[whose])
    .sort((a, b) => compareIntegers(b.bid, a.bid) || a.whose - b.whose)
  return bidders.map(({ scaledValues, totalWeight: own }, bidder) => {
    // `ahead[k]` is the weight with which just k rivals are ahead.
    const ahead = byRank.map((_, rank) => (rank === 0 ? totalWeight / own : 0n))
    const passed = bidders.map(() => 0n)
    let [size, paid] = [ahead[0] * byRank[0], 0n]
    for (const { bid, whose, at, weight } of ranked) {
      if (bid < reserves[bidder] || size === 0n) break
      if (whose === bidder) {
        sums.traded += weight * size
        sums.valued += weight * size * scaledValues[at]
      } else {
        const behind = bidders[whose].totalWeight - passed[whose]
        let [fewer, left] = [0n, 0n]
        ahead.forEach((all, rank) => {
          // The same count among the other rivals alone.
          const others = (all - passed[whose] * fewer) / behind
          ahead[rank] += weight * (fewer - others)
          left += ahead[rank] * byRank[rank]
          fewer = others
        })
        paid += passed[bidder] * (size - left) * bid
        size = left
      }
      passed[whose] += weight
    }
    return paid + passed[bidder] * size * reserves[bidder]
  })
}

export function simpleTotals(instance: Instance, counted: CountedBids): Figures {
  const { joint, totalWeight, lots, organiser } = instance
  const sums = new Sums()
  const paid = (joint ? overProfiles : downTheBids)(instance, counted, sums)
    .reduce((sum, own, bidder) => sum.add(counted.amountOf(bidder, own)), new Fraction(0))
    .div(totalWeight * lots.scale)
  const unpaid = sums.figures(instance)
  const revenue = organiser.side === 'sell' ? unpaid.revenue.add(paid) : unpaid.revenue.sub(paid)
  return { welfare: unpaid.welfare, revenue, paid }
}
