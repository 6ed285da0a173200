// The checker. It works from the file and the definitions alone, and shares no code with the solver
// or with the scoring that wrote the file: only the reading of numbers and instances.
import { exactValue, type Instance } from '../auction/instance'
import type { Profile } from '../grids/profiles'
import { within } from '../input-error'
import { Fraction, readFraction, toNumber, toNumeral } from '../numbers/exact'
import type { Figures } from './sums'

export interface Fault {
  kind: 'not-truthful' | 'payment' | 'threshold' | 'total' | 'lottery' | 'scores' | 'lots' | 'terms' | 'draw'
  message: string
  /** Each bidder's value where the fault shows. */
  profile?: number[]
  /** With `not-truthful`: who gains at that profile, numbered from 1, and by what bid. */
  lie?: { bidder: number; bid: number }
}

export interface Checked {
  faults: Fault[]
  /** At the prices that the thresholds imply. Absent if no payments could make the rule truthful, or it is too odd to score. */
  totals?: Figures
  /** No profitable lie was found, and none was ruled out. */
  isUndecided?: boolean
}

export const MAX_FAULTS = 20
/** A price may be written as the double nearest to it. */
export const PRICE_TOLERANCE = 2 ** -51

/** A charge may also have been summed in doubles, over as many as a hundred steps. */
export const CHARGE_TOLERANCE = 2 ** -45

export function wordsOf({ organiser }: Instance): Record<'value' | 'least' | 'pays', string> {
  return organiser.side === 'sell'
    ? { value: 'value', least: 'least', pays: 'pays' }
    : { value: 'cost', least: 'highest', pays: 'is paid' }
}

/** The size of the lots at a level, from 1. */
export function sizeText({ lots }: Instance, level: number): string {
  return String(toNumeral(new Fraction(lots.steps[level - 1].size, lots.scale)))
}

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
  const found = toNumber(number)
  const nearest = toNumber(right)
  return (
    tolerance > 0 &&
    !String(stated).includes('/') &&
    Math.abs(found - nearest) <= tolerance * Math.abs(nearest)
  )
}
