import { InputError } from '../input-error'
import { LIMITS } from '../limits'
import { MOST_REMEMBERED, readDecimalTable, type ScaledIntegers } from './decimal-table'
import { gcd, readRatio } from './exact'

export type { ScaledIntegers }

/**
 * Reads non-negative numerals as integers over one denominator, with no fraction made for any of them.
 * A bad numeral is passed to `reject` and counts as zero. `allowed` is what its cause asks of a negative one.
 */
export function overCommonDenominator(
  numerals: readonly unknown[],
  reject: (index: number, cause: string) => void,
  allowed: string = 'zero or more',
): ScaledIntegers {
  const maxDigits = Math.min(LIMITS.denominatorDigits, Math.floor(LIMITS.tableDigits / numerals.length))
  const decimals = readDecimalTable(numerals, maxDigits)
  if (decimals) return decimals
  const numerators: bigint[] = []
  const denominators: bigint[] = []
  const remembered = new Map<unknown, number>()
  const places = new Int32Array(numerals.length)
  const tooLarge = 10n ** BigInt(maxDigits)
  let common = 1n
  for (let at = 0; at < numerals.length; at++) {
    const numeral = numerals[at]
    places[at] = remembered.get(numeral) ?? -1
    if (places[at] >= 0) continue
    try {
      const { numerator, denominator } = readRatio(numeral)
      if (numerator < 0n) throw new InputError(`${numeral} is negative; it must be ${allowed}`)
      const next = common % denominator === 0n ? common : common * (denominator / gcd(common, denominator))
      if (next > tooLarge) {
        throw new InputError(
          `the common denominator passes the limit of ${maxDigits} digits; round to decimals`,
        )
      }
      common = next
      places[at] = numerators.push(numerator) - 1
      denominators.push(denominator)
      if (remembered.size < MOST_REMEMBERED) remembered.set(numeral, places[at])
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      reject(at, error.message)
    }
  }
  const scaled = common === 1n ? numerators : numerators.map((each, at) => each * (common / denominators[at]))
  const integers = new Array<bigint>(numerals.length)
  for (let at = 0; at < integers.length; at++) integers[at] = places[at] < 0 ? 0n : scaled[places[at]]
  return { integers, denominator: common }
}
