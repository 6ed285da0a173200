import { inFileOrder, ownAmount, tailSums, type Instance } from '../auction/instance'
import { iron, monopolyPositions, REVENUE_ONLY } from '../auction/ironing'
import { directionOf, sharesByThreshold } from '../auction/payoffs'
import { quotient, sumOf } from '../numbers/exact'

// Families are stored to eight digits, so a smaller wobble says nothing about the distribution.
const WOBBLE = 1e-6

export interface Insight {
  mean: number
  /** The best price for a size of 1 against this bidder alone; the own value, if they cannot trade. */
  monopolyPrice: number
  /** Other prices that do just as well, and trade less often. */
  tiedPrices: number[]
  /** What the organiser gains at that price, beyond their own value. */
  monopolyRevenue: number
  /** For each value or cost that can occur, rising. A virtual cost is the cost plus its rent. */
  points: { value: number; virtual: number; ironed: number }[]
  /** Virtual values never fall. */
  isRegular: boolean
  /** The rent that a value earns, value less virtual value, never rises. */
  hasMonotoneHazard: boolean
}

export function insightOf(instance: Instance, bidder: number): Insight {
  const { bidders, organiser, valueScale } = instance
  const sign = directionOf(organiser)
  const own = bidders[bidder]
  const { values, scaledValues, gains, weights, totalWeight } = own
  const tails = tailSums(weights)
  const support = values.map((_, at) => at).filter((at) => weights[at] > 0n)
  const ironed = new Array<number>(values.length)
  for (const { start, end, gain, weight } of iron(own, REVENUE_ONLY))
    ironed.fill(quotient(organiser.ownValue * weight + BigInt(sign) * gain, weight * valueScale), start, end)
  const rents = support.map((at, place) => {
    const gap = gains[support[place + 1] ?? at] - gains[at]
    return quotient(gap * tails[at + 1], weights[at] * valueScale)
  })
  const points = support.map((at, place) => ({
    value: values[at],
    virtual: values[at] - sign * rents[place],
    ironed: ironed[at],
  }))
  const neverFalls = (amounts: number[]): boolean =>
    amounts.every(
      (amount, at) => at === 0 || amount >= amounts[at - 1] - WOBBLE * (rents[at] + rents[at - 1]),
    )
  const [monopoly, ...tied] = monopolyPositions(own)
  return {
    mean: quotient(sumOf(scaledValues.map((value, at) => value * weights[at])), totalWeight * valueScale),
    monopolyPrice: values[monopoly] ?? ownAmount(instance),
    tiedPrices: tied.map((at) => values[at]),
    monopolyRevenue: quotient(sharesByThreshold(own)[monopoly].revenue, totalWeight * valueScale),
    points: inFileOrder(instance, points),
    isRegular: neverFalls(points.map(({ virtual }) => sign * virtual)),
    hasMonotoneHazard: neverFalls(rents.map((rent) => -rent)),
  }
}
