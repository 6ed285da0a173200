import { powerOfTen } from './exact'

/** Short enough to be within every limit on one number. */
const LONGEST_TEXT = 100
/** Doubles are spelt this many at a time, which is several times as fast as one by one. */
const BATCH = 2048
const WORD = 2 ** 32
const [QUOTE, POINT, ZERO] = [...'".0'].map((character) => character.charCodeAt(0))
/** Numbers recur in a large table; this many different ones are read once and then shared. */
export const MOST_REMEMBERED = 1 << 16

export interface ScaledIntegers {
  integers: bigint[]
  denominator: bigint
}

function readWholeNumbers(numerals: readonly unknown[]): ScaledIntegers | undefined {
  const integers = new Array<bigint>(numerals.length)
  const small = new Array<bigint | undefined>(Math.min(numerals.length, MOST_REMEMBERED))
  for (let at = 0; at < numerals.length; at++) {
    const whole = numerals[at] as number
    if (!Number.isSafeInteger(whole) || whole < 0) return undefined
    integers[at] = whole < small.length ? (small[whole] ??= BigInt(whole)) : BigInt(whole)
  }
  return { integers, denominator: 1n }
}

/** Decimals as 64-bit digits and a number of decimal places, so that each becomes a big integer only once. */
class Decimals {
  mostPlaces: number = 0
  private count: number = 0
  private readonly digits: DataView
  private readonly places: Int16Array

  constructor(size: number) {
    this.digits = new DataView(new ArrayBuffer(8 * size))
    this.places = new Int16Array(size)
  }

  /** Takes a list as JSON text. False if an entry is not a plain decimal whose digits fit. */
  addList(text: string): boolean {
    for (let at = 1; at < text.length; at++) {
      const start = at
      const quotes = text.charCodeAt(at) === QUOTE ? 1 : 0
      let high = 0
      let low = 0
      let mark = -1
      for (at += quotes; ; at++) {
        const code = text.charCodeAt(at)
        if (code >= ZERO && code <= ZERO + 9) {
          low = 10 * low + code - ZERO
          const carry = Math.floor(low / WORD)
          low -= carry * WORD
          high = 10 * high + carry
        } else if (code === POINT && mark < 0) mark = at
        else break
      }
      if (high >= WORD || at - start - quotes === (mark < 0 ? 0 : 1)) return false
      let places = mark < 0 ? 0 : at - mark - 1
      if (text[at] === 'e') {
        const exponent = /^e([+-]?\d\d?)[",\]]/.exec(text.slice(at, at + 5))?.[1]
        if (!exponent) return false
        places -= Number(exponent)
        at += 1 + exponent.length
      }
      if (quotes && text.charCodeAt(at++) !== QUOTE) return false
      if (text[at] !== ',' && at !== text.length - 1) return false
      this.digits.setUint32(8 * this.count, high)
      this.digits.setUint32(8 * this.count + 4, low)
      this.places[this.count++] = places
      if (places > this.mostPlaces) this.mostPlaces = places
    }
    return true
  }

  /** In units of the last place that any of them has. */
  scaled(at: number): bigint {
    const digits = this.digits.getBigUint64(8 * at)
    const shift = this.mostPlaces - this.places[at]
    return shift === 0 ? digits : digits * powerOfTen(shift)
  }
}

function isShortNumeral(numeral: unknown): boolean {
  return typeof numeral === 'number' || (typeof numeral === 'string' && numeral.length <= LONGEST_TEXT)
}

/**
 * Reads a table of plain decimals, whose common denominator is a power of ten and needs no gcd.
 * Undefined if an entry is anything else, is negative or has over `maxPlaces` decimal places.
 */
export function readDecimalTable(
  numerals: readonly unknown[],
  maxPlaces: number,
): ScaledIntegers | undefined {
  const wholeNumbers = readWholeNumbers(numerals)
  if (wholeNumbers) return wholeNumbers
  const decimals = new Decimals(numerals.length)
  for (let start = 0; start < numerals.length; start += BATCH) {
    const batch = numerals.slice(start, start + BATCH)
    if (batch.findIndex((numeral) => !isShortNumeral(numeral)) >= 0) return undefined
    if (!decimals.addList(JSON.stringify(batch)) || decimals.mostPlaces > maxPlaces) return undefined
  }
  const integers = new Array<bigint>(numerals.length)
  const remembered = new Map<unknown, bigint>()
  for (let at = 0; at < integers.length; at++) {
    // A table that fills the map has few repeats, and looking for them costs more than it saves.
    if (remembered.size >= MOST_REMEMBERED) integers[at] = decimals.scaled(at)
    else {
      const known = remembered.get(numerals[at])
      integers[at] = known ?? decimals.scaled(at)
      if (known === undefined) remembered.set(numerals[at], integers[at])
    }
  }
  return { integers, denominator: powerOfTen(decimals.mostPlaces) }
}
