// What a bid means. Bids come as doubles, and the market's values are exact.
import type { Profile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { quotient, readRatio, type Ratio } from '../numbers/exact'
import type { Instance } from './instance'
import { surplusOf } from './payoffs'

/** Null is no bid. */
export type Bid = number | null

/** A bid for each bidder; or their listed values at a profile, which doubles may be too coarse to tell apart. */
export type Bids = readonly Bid[] | { profile: Profile }

const NO_POSITION = -1

export function valuesAt({ bidders }: Instance, profile: Profile): number[] {
  return bidders.map(({ values }, bidder) => values[profile[bidder]])
}

/** The best listed value that a bid reaches: it is rounded down when selling, and up when buying. */
export function positionReached({ bidders, organiser }: Instance, bidder: number, bid: Bid): number {
  if (bid === null) return NO_POSITION
  const { values } = bidders[bidder]
  return firstPosition(values.length, (at) => surplusOf(organiser, bid, values[at]) < 0) - 1
}

export function positionsReached(instance: Instance, bids: Bids): Profile {
  return 'profile' in bids ? bids.profile : bids.map((bid, bidder) => positionReached(instance, bidder, bid))
}

/**
 * Reads doubles exactly. The double nearest to a listed value, the own value or one of `others` stands for that
 * amount, such as a third. Any other is the decimal that it is written as.
 */
export function exactReader(
  { bidders, organiser, valueScale }: Instance,
  others: Ratio[] = [],
): (amount: number) => Ratio {
  const known = new Map(others.map((exact) => [quotient(exact.numerator, exact.denominator), exact]))
  known.set(quotient(organiser.ownValue, valueScale), {
    numerator: organiser.ownValue,
    denominator: valueScale,
  })
  for (const { values, scaledValues } of bidders)
    values.forEach((value, at) => known.set(value, { numerator: scaledValues[at], denominator: valueScale }))
  return (amount) => {
    if (!known.has(amount)) known.set(amount, readRatio(amount))
    return known.get(amount)!
  }
}
