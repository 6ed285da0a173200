import { InputError } from '../input-error'
import { LIMITS } from '../limits'
import { gcd, readRatio } from './exact'

export interface ScaledIntegers {
  integers: bigint[]
  denominator: bigint
}

/**
 * Reads non-negative numerals as integers over one denominator, with no fraction made for any of them.
 * A bad numeral is passed to `reject` and counts as zero.
 */
export function overCommonDenominator(
  numerals: readonly unknown[],
  reject: (index: number, cause: string) => void,
): ScaledIntegers {
  const integers = new Array<bigint>(numerals.length)
  const denominators = new Array<bigint | undefined>(numerals.length)
  const maxDigits = Math.min(LIMITS.denominatorDigits, Math.floor(LIMITS.tableDigits / numerals.length))
  const tooLarge = 10n ** BigInt(maxDigits)
  let common = 1n
  for (let at = 0; at < numerals.length; at++) {
    const numeral = numerals[at]
    if (typeof numeral === 'number' && numeral >= 0 && Number.isSafeInteger(numeral)) {
      integers[at] = BigInt(numeral)
      continue
    }
    integers[at] = 0n
    try {
      const { numerator, denominator } = readRatio(numeral)
      if (numerator < 0n) throw new InputError(`${numeral} is negative; it must be zero or more`)
      const next = common % denominator === 0n ? common : common * (denominator / gcd(common, denominator))
      if (next > tooLarge) {
        throw new InputError(
          `the common denominator passes the limit of ${maxDigits} digits; round to decimals`,
        )
      }
      common = next
      integers[at] = numerator
      denominators[at] = denominator
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      reject(at, error.message)
    }
  }
  if (common !== 1n) {
    for (let at = 0; at < integers.length; at++) integers[at] *= common / (denominators[at] ?? 1n)
  }
  return { integers, denominator: common }
}
