// What the verifier adds up, from the definitions: sizes, values and payments. It never reads `gains`.
import type { ExactPoint, Instance } from '../auction/instance'
import type { Profile } from '../grids/profiles'
import { Fraction } from '../numbers/exact'

export interface Figures extends ExactPoint {
  /** The expected payments: a buyer's spending. */
  paid: Fraction
}

/** Weighted sums over the profiles, as integers. */
export class Sums {
  traded: bigint = 0n
  /** Of size × value. */
  valued: bigint = 0n
  paid: bigint = 0n

  figures({ organiser, totalWeight, valueScale, lots }: Instance): Figures {
    const over = (sum: bigint): Fraction => new Fraction(sum, totalWeight * valueScale * lots.scale)
    const own = organiser.ownValue * this.traded
    const gain = (sum: bigint): Fraction => over(organiser.side === 'sell' ? sum - own : own - sum)
    return { welfare: gain(this.valued), revenue: gain(this.paid), paid: over(this.paid) }
  }
}

/** The weight of a profile. Bidders with one value are the same factor in all, and there may be many. */
export function weigher({ joint, bidders }: Instance): (profile: Profile, index: number) => bigint {
  if (joint) return (_, index) => joint[index]
  const varying = bidders.flatMap(({ weights }, bidder) => (weights.length > 1 ? [bidder] : []))
  const fixed = bidders.reduce((all, { weights }) => (weights.length > 1 ? all : all * weights[0]), 1n)
  return (profile) => varying.reduce((all, bidder) => all * bidders[bidder].weights[profile[bidder]], fixed)
}

/** A lot's level counts the different sizes up to its own; 0 is no lot. These are the sizes of the levels. */
export function sizesByLevel({ lots }: Instance): bigint[] {
  return [0n, ...lots.steps.map(({ size }) => size)]
}

/** The level of the lot that goes with each rank, from the top, as far as there are lots and bidders. */
export function levelsByRank({ lots, shape }: Instance): number[] {
  return lots.steps
    .flatMap((step, at) => new Array<number>(step.lots).fill(at + 1))
    .reverse()
    .slice(0, shape.length)
}
