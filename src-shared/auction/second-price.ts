import { forEachProfile } from '../grids/profiles'
import { compareIntegers } from '../numbers/exact'
import { tailSums, type Instance } from './instance'

/** In a second-price auction, the weights of the gains at the winner's value, and at the price, being `level` or more. */
export interface Level {
  level: bigint
  sale: bigint
  price: bigint
}

function distinctLevels({ bidders }: Instance): bigint[] {
  return [...new Set(bidders.flatMap(({ gains }) => gains))].sort(compareIntegers)
}

function levelsOfJoint(instance: Instance, joint: bigint[], reserves: bigint[]): Level[] {
  const levels = distinctLevels(instance)
  const rankOf = new Map(levels.map((level, rank) => [level, rank]))
  const ranks = instance.bidders.map(({ gains }, at) =>
    gains.map((value) => (value < reserves[at] ? -1 : rankOf.get(value)!)),
  )
  const reserveRanks = reserves.map((reserve) => rankOf.get(reserve) ?? -1)
  const [sales, prices] = [levels.map(() => 0n), levels.map(() => 0n)]
  forEachProfile(instance.shape, (profile, index) => {
    let winner = -1
    let highest = -1
    let second = -1
    for (let bidder = 0; bidder < profile.length; bidder++) {
      const rank = ranks[bidder][profile[bidder]]
      second = Math.max(second, Math.min(rank, highest))
      if (rank > highest) winner = bidder
      highest = Math.max(highest, rank)
    }
    if (winner < 0) return
    sales[highest] += joint[index]
    const price = Math.max(second, reserveRanks[winner])
    if (price >= 0) prices[price] += joint[index]
  })
  const [saleTails, priceTails] = [tailSums(sales), tailSums(prices)]
  return levels.map((level, at) => ({ level, sale: saleTails[at], price: priceTails[at] }))
}

/**
 * The price stays under a level when nobody reaches it, or when only one bidder does and their reserve
 * is lower. A tree over the bidders keeps both weights as the level rises past one value at a time.
 */
function levelsOfIndependent(instance: Instance, reserves: bigint[]): Level[] {
  const { bidders, totalWeight } = instance
  const count = bidders.length
  const nobody = new Array<bigint>(2 * count).fill(1n)
  const alone = new Array<bigint>(2 * count).fill(0n)
  const update = (bidder: number, reaching: bigint, isPastReserve: boolean): void => {
    nobody[count + bidder] = bidders[bidder].totalWeight - reaching
    alone[count + bidder] = isPastReserve ? reaching : 0n
    for (let node = (count + bidder) >> 1; node >= 1; node >>= 1) {
      nobody[node] = nobody[2 * node] * nobody[2 * node + 1]
      alone[node] = alone[2 * node] * nobody[2 * node + 1] + nobody[2 * node] * alone[2 * node + 1]
    }
  }
  const passing = new Map<bigint, { bidder: number; above: bigint }[]>(
    distinctLevels(instance).map((level) => [level, []]),
  )
  bidders.forEach(({ gains, weights }, bidder) => {
    const tails = tailSums(weights)
    const first = gains.findIndex((value) => value >= reserves[bidder])
    update(bidder, tails[first], reserves[bidder] === 0n)
    for (let at = first; at < gains.length; at++)
      passing.get(gains[at])!.push({ bidder, above: tails[at + 1] })
  })
  return [...passing].map(([level, passed]) => {
    const sale = totalWeight - nobody[1]
    const result = { level, sale, price: sale - alone[1] }
    for (const { bidder, above } of passed) update(bidder, above, true)
    return result
  })
}

/** Each reserve is zero or one of its bidder's gains. A bidder under their reserve is out. */
export function secondPriceLevels(instance: Instance, reserves: bigint[]): Level[] {
  return instance.joint
    ? levelsOfJoint(instance, instance.joint, reserves)
    : levelsOfIndependent(instance, reserves)
}
