// The checker. It works from the file and the definitions alone, and shares no code with the solver
// or with the scoring that wrote the file: only the reading of numbers and instances.
import { exactValue, type ExactPoint, type Instance } from '../auction/instance'
import type { Profile } from '../grids/profiles'
import { within } from '../input-error'
import { readFraction, toNumber, toNumeral, type Fraction } from '../numbers/exact'

export interface Fault {
  kind: 'not-truthful' | 'payment' | 'threshold' | 'total' | 'lottery' | 'scores'
  message: string
  /** Each bidder's value where the fault shows. */
  profile?: number[]
  /** With `not-truthful`: who gains at that profile, numbered from 1, and by what bid. */
  lie?: { bidder: number; bid: number }
}

export interface Checked {
  faults: Fault[]
  /** With each winner paying their least winning value. Absent if no payments could make the rule truthful, or it is too odd to score. */
  totals?: ExactPoint
  /** No profitable lie was found, and none was ruled out. */
  isUndecided?: boolean
}

export const MAX_FAULTS = 20
/** A price may be written as the double nearest to it. */
export const PRICE_TOLERANCE = 2 ** -51

export function valueText(instance: Instance, bidder: number, position: number): string {
  return String(toNumeral(exactValue(instance, bidder, position)))
}

export function faultAt(instance: Instance, kind: Fault['kind'], profile: Profile, what: string): Fault {
  const values = profile.map((position, bidder) => valueText(instance, bidder, position))
  return {
    kind,
    message: `At the profile (${values.join(', ')}), ${what}.`,
    profile: profile.map((position, bidder) => instance.bidders[bidder].values[position]),
  }
}

/** A stated number is right if it is the exact one, or a decimal within `tolerance` of it. */
export function agrees(stated: unknown, right: Fraction, tolerance: number, place: string): boolean {
  const number = within(place, () => readFraction(stated))
  if (number.equals(right)) return true
  const [found, nearest] = [toNumber(number), toNumber(right)]
  return tolerance > 0 && !String(stated).includes('/') && Math.abs(found - nearest) <= tolerance * nearest
}
