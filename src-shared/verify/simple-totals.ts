import type { Instance } from '../auction/instance'
import { forEachProfile } from '../grids/profiles'
import { compareIntegers, Fraction, sumOf } from '../numbers/exact'
import type { CountedBids } from './simple-terms'
import { levelsByRank, sizesByLevel, Sums, type Figures } from './sums'

/** Adds to `sums` all but the payments, and gives each bidder's as a counted amount. */
type Summing = (instance: Instance, counted: CountedBids, sums: Sums) => bigint[]

const overProfiles: Summing = (instance, counted, sums) => {
  const { shape, joint, bidders } = instance
  const sizes = sizesByLevel(instance)
  const paid = shape.map(() => 0n)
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

/** Weights for each count of bidders ahead, less one bidder who is ahead and behind with these weights. */
function withoutBidder(ways: bigint[], ahead: bigint, behind: bigint): bigint[] {
  if (behind === 0n) return ways.slice(1).map((weight) => weight / ahead)
  let fewer = 0n
  return ways.map((weight) => (fewer = (weight - ahead * fewer) / behind))
}

/**
 * Lowers a bid past everybody's bids, one by one. The size that a bidder loses in passing a rival's is paid for at
 * that bid by each of their values above it, and the size that is left at the reserve is paid for at the reserve.
 * The losses are kept in one account for all bidders, and a bidder settles up at each own value and at the reserve.
 */
const downTheBids: Summing = (instance, { bids, reserves }, sums) => {
  const { bidders, totalWeight } = instance
  const sizes = sizesByLevel(instance)
  const byRank = levelsByRank(instance).map((level) => sizes[level])
  const ranked = bids
    .flatMap((own, whose) => own.map((bid, at) => ({ bid, whose, at, weight: bidders[whose].weights[at] })))
    .filter(({ bid, whose, weight }) => weight > 0n && bid >= reserves[whose])
    .concat(reserves.map((bid, whose) => ({ bid, whose, at: -1, weight: 0n })))
    .sort((a, b) => compareIntegers(b.bid, a.bid))
  // `ways[k]` is the weight with which just k bidders are ahead, and `account[k]` its falls times their bids.
  let ways = [totalWeight, ...byRank.map(() => 0n)]
  let account = ways.map(() => 0n)
  const settled = bidders.map(() => account)
  const passed = bidders.map(() => 0n)
  const paid = bidders.map(() => 0n)
  const sizeIn = (rivals: bigint[]): bigint => sumOf(byRank.map((size, rank) => size * rivals[rank]))
  for (const { bid, whose, at, weight } of ranked) {
    const behind = bidders[whose].totalWeight - passed[whose]
    const due = account.map((sum, count) => sum - settled[whose][count])
    paid[whose] += passed[whose] * sizeIn(withoutBidder(due, passed[whose], behind))
    const rivals = withoutBidder(ways, passed[whose], behind)
    const size = sizeIn(rivals)
    if (at < 0) {
      paid[whose] += passed[whose] * size * bid
      continue
    }
    sums.traded += weight * size
    sums.valued += weight * size * bidders[whose].scaledValues[at]
    const falls = rivals.map((others, count) => weight * (others - (rivals[count - 1] ?? 0n)))
    ways = ways.map((all, count) => all - falls[count])
    account = account.map((sum, count) => sum + bid * falls[count])
    settled[whose] = account
    passed[whose] += weight
  }
  return paid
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
