// Second price at every reserve at once, and its forms for lots: the uniform price for units and VCG for slots. A
// step that k lots reach goes to the k highest gains, and each pays the next gain for it. So if N bidders have a gain
// of t or more, min(N, k) winners have such a gain, and a rival sets their price at t or more just if N > k. Welfare
// and revenue are the integrals of these two counts over t.
import { compareIntegers, sumOf } from '../numbers/exact'
import { tailSums, type Instance } from './instance'
import { sizesByRank } from './lots'
import { forEachRanking, RivalsAbove } from './rank-scoring'
import { NEVER_WINS } from './rule'

/** The weight times the size of the trades in which the gain at the winner's value, or at a rival's price, is `level` or more. */
export interface Level {
  level: bigint
  sale: bigint
  price: bigint
}

function levelsOfJoint({ bidders, lots, shape }: Instance, joint: bigint[], levels: bigint[]): Level[] {
  const rankOf = new Map(levels.map((level, rank) => [level, rank]))
  const ranks = bidders.map(({ gains }) => Int32Array.from(gains, (gain) => rankOf.get(gain) ?? NEVER_WINS))
  const sales = levels.map(() => 0n)
  const prices = levels.map(() => 0n)
  forEachRanking(shape, ranks, (ranking, count, profile, index) => {
    const rankAt = (place: number): number => ranks[ranking[place]][profile[ranking[place]]]
    for (const { height, reach } of lots.steps) {
      const weight = height === 1n ? joint[index] : height * joint[index]
      for (let place = 0; place < reach && place < count; place++) {
        sales[rankAt(place)] += weight
        if (reach < count) prices[rankAt(reach)] += weight
      }
    }
  })
  const saleTails = tailSums(sales)
  const priceTails = tailSums(prices)
  return levels.map((level, at) => ({ level, sale: saleTails[at], price: priceTails[at] }))
}

/** The level falls past one value at a time, and each changes one factor of the weights of the counts above it. */
function levelsOfIndependent({ bidders, lots, totalWeight }: Instance, levels: bigint[]): Level[] {
  const sizes = sizesByRank(lots, bidders.length)
  const whole = sumOf(sizes)
  // With more bidders than lots, all is sold and rivals set every price. These are what each smaller count lacks.
  const counts = [...sizes.keys(), sizes.length]
  const unsold = counts.map((count) => sumOf(sizes.slice(count)))
  const uncontested = counts.map(
    (count) =>
      whole - sumOf(lots.steps.map(({ height, reach }) => (count > reach ? height * BigInt(reach) : 0n))),
  )
  const turnout = new RivalsAbove(counts.length, totalWeight)
  const above = bidders.map(() => 0n)
  const arrivals = new Map(levels.map((level): [bigint, { bidder: number; weight: bigint }[]] => [level, []]))
  bidders.forEach(({ gains, weights }, bidder) =>
    gains.forEach((gain, at) => arrivals.get(gain)?.push({ bidder, weight: weights[at] })),
  )
  const falling = [...arrivals].reverse().map(([level, arriving]) => {
    for (const { bidder, weight } of arriving) {
      const all = bidders[bidder].totalWeight
      turnout.divide(all - above[bidder], above[bidder])
      above[bidder] += weight
      turnout.multiply(all - above[bidder], above[bidder])
    }
    return {
      level,
      sale: whole * totalWeight - turnout.weigh(unsold),
      price: whole * totalWeight - turnout.weigh(uncontested),
    }
  })
  return falling.reverse()
}

/** One for each gain that is not negative, rising. */
export function secondPriceLevels(instance: Instance): Level[] {
  const gains = new Set(instance.bidders.flatMap((bidder) => bidder.gains))
  const levels = [...gains].filter((gain) => gain >= 0n).sort(compareIntegers)
  return instance.joint
    ? levelsOfJoint(instance, instance.joint, levels)
    : levelsOfIndependent(instance, levels)
}
