import { integersOf } from '@shared/design/compile'
import { Fraction, toNumber } from '@shared/numbers/exact'
import { decimalMarkOf } from '@shared/numbers/typed'
import { locale } from './appearance'

/** A number from zero up, as the user's locale writes it; undefined for anything else. */
export function readTypedFraction(text: string): Fraction | undefined {
  const scaled = integersOf([text], decimalMarkOf(locale))
  return scaled && new Fraction(scaled.integers[0], scaled.denominator)
}

/** A share is typed in per cent, with or without the sign. */
export function readTypedAmount(text: string, isShare: boolean = false): number | undefined {
  const fraction = readTypedFraction(isShare && /^[^%]*\d[^%]*$/.test(text) ? `${text.trim()}%` : text)
  const amount = fraction && toNumber(fraction)
  return Number.isFinite(amount) ? amount : undefined
}
