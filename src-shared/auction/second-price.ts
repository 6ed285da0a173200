// Second price, and its forms for lots: the uniform price for units and VCG for slots. A step that k lots reach
// goes to the k highest gains among the bidders who meet their reserves. Each pays for it the larger of their
// reserve and the next gain. So if N bidders are in with a gain of t or more, min(N, k) winners have such a gain.
// Their price is t or more for all k of them if N > k, and otherwise for those whose reserve is. Welfare and
// revenue are the integrals of these two counts over t.
import { forEachProfile } from '../grids/profiles'
import { compareIntegers, sumOf } from '../numbers/exact'
import { tailSums, type Instance } from './instance'
import { sizesByRank } from './lots'

/** The weight times the size of the trades in which the gain at the winner's value, or at the price, is `level` or more. */
export interface Level {
  level: bigint
  sale: bigint
  price: bigint
}

function distinctLevels({ bidders }: Instance): bigint[] {
  return [...new Set(bidders.flatMap(({ gains }) => gains))]
    .filter((gain) => gain >= 0n)
    .sort(compareIntegers)
}

function levelsOfJoint(instance: Instance, joint: bigint[], reserves: bigint[]): Level[] {
  const levels = distinctLevels(instance)
  const rankOf = new Map(levels.map((level, rank) => [level, rank]))
  const ranks = instance.bidders.map(({ gains }, at) =>
    gains.map((value) => (value < reserves[at] ? -1 : rankOf.get(value)!)),
  )
  const reserveRanks = reserves.map((reserve) => rankOf.get(reserve) ?? -1)
  const sales = levels.map(() => 0n)
  const prices = levels.map(() => 0n)
  // The bidders who are in and their ranks, highest first.
  const order = new Int32Array(ranks.length)
  const sorted = new Int32Array(ranks.length)
  forEachProfile(instance.shape, (profile, index) => {
    let count = 0
    for (let bidder = 0; bidder < profile.length; bidder++) {
      const rank = ranks[bidder][profile[bidder]]
      if (rank < 0) continue
      let place = count++
      for (; place > 0 && sorted[place - 1] < rank; place--) {
        order[place] = order[place - 1]
        sorted[place] = sorted[place - 1]
      }
      order[place] = bidder
      sorted[place] = rank
    }
    for (const { height, reach } of instance.lots.steps) {
      const weight = height === 1n ? joint[index] : height * joint[index]
      for (let place = 0; place < reach && place < count; place++) {
        sales[sorted[place]] += weight
        const price = Math.max(reach < count ? sorted[reach] : -1, reserveRanks[order[place]])
        if (price >= 0) prices[price] += weight
      }
    }
  })
  const saleTails = tailSums(sales)
  const priceTails = tailSums(prices)
  return levels.map((level, at) => ({ level, sale: saleTails[at], price: priceTails[at] }))
}

/** One bidder at a level: the weights with which they are in and out, and whether their reserve is that high. */
interface Entry {
  inside: bigint
  outside: bigint
  isAtReserve: boolean
}

/**
 * The weight of each number of bidders who are in, up to `most`: the coefficients of the product of
 * (outside + inside × x). `atReserve` is the same, times how many of them are at their reserves. A bidder who is
 * surely in is counted apart, since that factor could not be divided out.
 */
class Turnout {
  private readonly weights: bigint[]
  private readonly atReserve: bigint[]
  private sure: number = 0
  private sureAtReserve: number = 0

  constructor(most: number, totalWeight: bigint) {
    this.weights = new Array<bigint>(most + 1).fill(0n).fill(totalWeight, 0, 1)
    this.atReserve = new Array<bigint>(most + 1).fill(0n)
  }

  replace(before: Entry, after: Entry): void {
    this.remove(before)
    this.add(after)
  }

  weightOf(count: number): bigint {
    return this.weights[count - this.sure] ?? 0n
  }

  atReserveOf(count: number): bigint {
    return (this.atReserve[count - this.sure] ?? 0n) + BigInt(this.sureAtReserve) * this.weightOf(count)
  }

  /** Nobody is removed once they are at their reserve: lower levels bring them no more values. */
  private remove({ inside, outside }: Entry): void {
    if (outside === 0n) this.sure--
    for (const terms of [this.weights, this.atReserve]) {
      for (let at = 0; at < terms.length; at++)
        terms[at] =
          outside === 0n ? terms[at] / inside : (terms[at] - (terms[at - 1] ?? 0n) * inside) / outside
    }
  }

  private add({ inside, outside, isAtReserve }: Entry): void {
    const { weights, atReserve } = this
    if (outside === 0n) this.sure++
    if (outside === 0n && isAtReserve) this.sureAtReserve++
    for (let at = weights.length - 1; at >= 0; at--) {
      if (outside === 0n) {
        weights[at] *= inside
        atReserve[at] *= inside
        continue
      }
      const joining = at > 0 ? weights[at - 1] * inside : 0n
      atReserve[at] =
        atReserve[at] * outside + (atReserve[at - 1] ?? 0n) * inside + (isAtReserve ? joining : 0n)
      weights[at] = weights[at] * outside + joining
    }
  }
}

/** The level falls past one value at a time, and each changes one factor of the turnout. */
function levelsOfIndependent(instance: Instance, reserves: bigint[]): Level[] {
  const { bidders, lots, totalWeight } = instance
  const sizes = sizesByRank(lots, bidders.length)
  // For each number of bidders who are in: the size that they get, the part that those who are left out
  // put a price on, and the size at which each of them pays only their reserve.
  const cases = Array.from({ length: sizes.length + 1 }, (_, count) => ({
    sold: sumOf(sizes.slice(0, count)),
    contested: sumOf(lots.steps.map(({ height, reach }) => (count > reach ? height * BigInt(reach) : 0n))),
    uncontested: sizes[count - 1] ?? 0n,
  }))
  const whole = sumOf(sizes)
  const turnout = new Turnout(sizes.length, totalWeight)
  const entries = bidders.map((bidder): Entry => ({
    inside: 0n,
    outside: bidder.totalWeight,
    isAtReserve: false,
  }))
  const arrivals = new Map<bigint, { bidder: number; weight: bigint }[]>(
    distinctLevels(instance)
      .reverse()
      .map((level) => [level, []]),
  )
  bidders.forEach(({ gains, weights }, bidder) =>
    gains.forEach(
      (gain, at) => gain >= reserves[bidder] && arrivals.get(gain)!.push({ bidder, weight: weights[at] }),
    ),
  )
  return Array.from(arrivals, ([level, arriving]) => {
    for (const { bidder, weight } of arriving) {
      const { inside, outside } = entries[bidder]
      const after = {
        inside: inside + weight,
        outside: outside - weight,
        isAtReserve: level === reserves[bidder],
      }
      turnout.replace(entries[bidder], after)
      entries[bidder] = after
    }
    // With more bidders than lots, all is sold and all is contested.
    let sale = whole * totalWeight
    let price = whole * totalWeight
    cases.forEach(({ sold, contested, uncontested }, count) => {
      sale -= (whole - sold) * turnout.weightOf(count)
      price += (contested - whole) * turnout.weightOf(count) + uncontested * turnout.atReserveOf(count)
    })
    return { level, sale, price }
  }).reverse()
}

/** Each reserve is zero or one of its bidder's gains, and not negative. A bidder under their reserve is out. */
export function secondPriceLevels(instance: Instance, reserves: bigint[]): Level[] {
  return instance.joint
    ? levelsOfJoint(instance, instance.joint, reserves)
    : levelsOfIndependent(instance, reserves)
}
