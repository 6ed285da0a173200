// A simple auction at the listed values, with its prices as the nearest doubles, quickly enough for whole tables.
import type { Instance } from '../auction/instance'
import type { SimpleTerms } from '../auction/rule'
import { keysOf, listedIn } from '../auction/simple'
import type { Profile } from '../grids/profiles'
import { compareIntegers, quotient } from '../numbers/exact'

export interface PricedOutcome {
  /** The highest step that the bidder reaches; -1 for none. */
  step: number
  charge: number
  /** For each step, the bid that it costs. */
  prices(): number[]
}

export function simpleOutcomes(
  instance: Instance,
  terms: SimpleTerms,
): (profile: Profile) => PricedOutcome[] {
  const { steps, scale: lotScale } = instance.lots
  const { scale, factors, reserves, values } = keysOf(listedIn(instance), terms)
  const known = factors.map(() => new Map<bigint, number>())
  /** `sized` is a key times a size. Both it and the factor are negative when buying. */
  const amountOf = (bidder: number, sized: bigint): number => {
    const sign = factors[bidder] < 0n ? -1n : 1n
    const own = known[bidder]
    if (!own.has(sized)) own.set(sized, quotient(sign * sized, sign * factors[bidder] * scale * lotScale))
    return own.get(sized)!
  }
  return (profile) => {
    const keys = profile.map((position, bidder) => values[bidder][position])
    const ranking = [...keys.keys()]
      .filter((bidder) => keys[bidder] >= reserves[bidder])
      .sort((a, b) => compareIntegers(keys[b], keys[a]) || a - b)
    return keys.map((_, bidder) => {
      const rank = ranking.includes(bidder) ? ranking.indexOf(bidder) : Infinity
      const toPass = (reach: number): bigint => {
        const rival = keys[ranking[rank < reach ? reach : reach - 1]] ?? reserves[bidder]
        return rival > reserves[bidder] ? rival : reserves[bidder]
      }
      const reached = steps.filter(({ reach }) => rank < reach)
      const sized = reached.reduce((sum, { height, reach }) => sum + height * toPass(reach), 0n)
      return {
        step: reached.length - 1,
        charge: amountOf(bidder, sized),
        prices: () => steps.map(({ reach }) => amountOf(bidder, toPass(reach) * lotScale)),
      }
    })
  }
}
