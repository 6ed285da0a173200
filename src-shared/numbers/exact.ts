import Fraction from 'fraction.js'
import { InputError, quote } from '../input-error'
import { LIMITS } from '../limits'

export { Fraction }

/** A number as files hold it: a JSON number, or a decimal or a fraction in a string. */
export type Numeral = number | string

/** A fraction that is not reduced, which is far cheaper to make than a `Fraction`. */
export interface Ratio {
  numerator: bigint
  denominator: bigint
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i
const EXACT_IN_A_DOUBLE = 2n ** 53n
const powersOfTen: bigint[] = []

export function powerOfTen(exponent: number): bigint {
  return (powersOfTen[exponent] ??= 10n ** BigInt(exponent))
}

function readDecimal(text: string, whole: Numeral): Ratio {
  const match = DECIMAL.exec(text.trim())
  if (!match) {
    throw new InputError(`${quote(whole)} is not a number; write it like 1200, 0.25 or 1/3`)
  }
  const [, sign, integer, decimals = '', exponent = '0'] = match
  if (Math.abs(Number(exponent)) > LIMITS.exponent) {
    throw new InputError(`the exponent of ${quote(whole)} is past the limit of ±${LIMITS.exponent}`)
  }
  const digits = BigInt(sign + integer + decimals)
  const shift = Number(exponent) - decimals.length
  return shift >= 0
    ? { numerator: digits * powerOfTen(shift), denominator: 1n }
    : { numerator: digits, denominator: powerOfTen(-shift) }
}

/** Reads a numeral exactly: 0.1 is 1/10. The denominator is positive. */
export function readRatio(numeral: unknown, maxLength: number = LIMITS.numberLength): Ratio {
  if (Number.isSafeInteger(numeral)) return { numerator: BigInt(numeral as number), denominator: 1n }
  if (typeof numeral !== 'number' && typeof numeral !== 'string') {
    throw new InputError(`expected a number, found ${quote(numeral)}`)
  }
  const text = String(numeral)
  if (text.length > maxLength) {
    throw new InputError(`a number of ${text.length} characters is past the limit of ${maxLength}`)
  }
  if (text.trim() === '') throw new InputError('a number is missing')
  const slash = text.indexOf('/')
  if (slash < 0) return readDecimal(text, numeral)
  const top = readDecimal(text.slice(0, slash), numeral)
  const bottom = readDecimal(text.slice(slash + 1), numeral)
  if (bottom.numerator === 0n) throw new InputError(`${quote(numeral)} divides by zero`)
  const sign = bottom.numerator < 0n ? -1n : 1n
  return {
    numerator: sign * top.numerator * bottom.denominator,
    denominator: sign * top.denominator * bottom.numerator,
  }
}

export function readFraction(numeral: unknown): Fraction {
  const { numerator, denominator } = readRatio(numeral, LIMITS.totalLength)
  return new Fraction(numerator, denominator)
}

export function productOf(a: Ratio, b: Ratio): Ratio {
  return { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator }
}

export function sumOfRatios(a: Ratio, b: Ratio): Ratio {
  if (a.denominator === b.denominator)
    return { numerator: a.numerator + b.numerator, denominator: a.denominator }
  return {
    numerator: a.numerator * b.denominator + b.numerator * a.denominator,
    denominator: a.denominator * b.denominator,
  }
}

/** For positive denominators. */
export function compareRatios(a: Ratio, b: Ratio): number {
  return compareIntegers(a.numerator * b.denominator, b.numerator * a.denominator)
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b]
  return a < 0n ? -a : a
}

export function sumOf(integers: readonly bigint[]): bigint {
  let sum = 0n
  for (const integer of integers) sum += integer
  return sum
}

export function compareIntegers(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0
}

export function bitLength(integer: bigint): number {
  const hex = (integer < 0n ? -integer : integer).toString(16)
  return hex.length * 4 + 28 - Math.clz32(parseInt(hex[0], 16))
}

/** The double nearest to a quotient, however long its two parts are. */
export function quotient(numerator: bigint, denominator: bigint): number {
  if (numerator <= 0n) return numerator === 0n ? 0 : -quotient(-numerator, denominator)
  if (numerator <= EXACT_IN_A_DOUBLE && denominator <= EXACT_IN_A_DOUBLE)
    return Number(numerator) / Number(denominator)
  const shift = 66 - bitLength(numerator) + bitLength(denominator)
  const top = shift > 0 ? numerator << BigInt(shift) : numerator
  const bottom = shift < 0 ? denominator << BigInt(-shift) : denominator
  const scaled = top / bottom
  // A set last bit stands for the remainder, so that the one rounding goes the right way.
  const rounded = Number(scaled * bottom === top ? scaled : scaled | 1n)
  return rounded * 2 ** -Math.ceil(shift / 2) * 2 ** -Math.floor(shift / 2)
}

/** Each integer divided by `denominator`, to within three roundings. */
export function quotients(integers: readonly bigint[], denominator: bigint): Float64Array {
  const result = new Float64Array(integers.length)
  const divisor = Number(denominator)
  for (let at = 0; at < integers.length; at++) {
    const top = Number(integers[at])
    result[at] = top + divisor < Infinity ? top / divisor : quotient(integers[at], denominator)
  }
  return result
}

export function numeratorOf(fraction: Fraction): bigint {
  return fraction.s * fraction.n
}

export function toNumber(fraction: Fraction): number {
  return quotient(numeratorOf(fraction), fraction.d)
}

/** A JSON number where one means exactly this fraction, else the fraction as text. */
export function toNumeral(fraction: Fraction): Numeral {
  const nearest = toNumber(fraction)
  return Number.isFinite(nearest) && readFraction(nearest).equals(fraction) ? nearest : fraction.toFraction()
}
