import { randomLcg } from 'd3-random'
import { describe, expect, test } from 'vitest'
import { parseJson, roundLongNumber } from '@shared/formats/json'
import { overCommonDenominator } from '@shared/numbers/common-denominator'
import { readRatio } from '@shared/numbers/exact'

const random = randomLcg(0.4)
const PADDING = ', 1'.repeat(40)

describe('a long list of numbers', () => {
  test.each([
    '0.1',
    '1.50',
    '-0',
    '1e400',
    '1E-400',
    '9007199254740993',
    '0.10000000000000001',
    '0.30000000000000004',
  ])('holds %s as a short list does', (literal) =>
    expect(parseJson(`[${literal}${PADDING}]`)[0]).toBe(parseJson(`[${literal}]`)[0]),
  )

  test('keeps as text a number that a double would round, until asked', () => {
    const list = parseJson(`[9007199254740993${PADDING}]`)
    expect(list[0]).toBe('9007199254740993')
    expect(roundLongNumber(list, [0])).toBe(true)
    expect(list[0]).toBe(2 ** 53)
  })

  test('is left alone in text and comments, and may end in a comma', () => {
    const list = `[2${PADDING}]`
    expect(parseJson(`{"a": "${list}", /* ${list} */ "b": [2${PADDING}, ], "c": ${list}}`)).toEqual({
      a: list,
      b: JSON.parse(list),
      c: JSON.parse(list),
    })
  })

  test('leaves a mistake in its true place', () => {
    expect(() => parseJson(`{"a": [1${PADDING}], "a": 2}`)).toThrow(
      'column 132: the field "a" is given twice',
    )
    expect(() => parseJson(`[1${PADDING},\n1 2]`)).toThrow('line 2, column 3: expected a comma')
  })
})

describe('a table of decimals', () => {
  const doubles = Array.from({ length: 5000 }, () => random() * 10 ** Math.floor(60 * random() - 30))

  test.each([
    ['doubles', doubles],
    ['text', ['0.25', '.5', '7.', '1e3', '2.5e-7', '18446744073709551615', 0, 0.1, 0.1]],
    ['digits past 64 bits', [0.5, '18446744073709551616']],
    ['long exponents', [1e-200, 1e200]],
    ['fractions', [0.5, '1/3']],
  ])('is read exactly: %s', (_, numerals) => {
    const { integers, denominator } = overCommonDenominator(numerals, (_at, cause) => expect.fail(cause))
    const wrong = numerals.filter((numeral, at) => {
      const ratio = readRatio(numeral)
      return integers[at] * ratio.denominator !== ratio.numerator * denominator
    })
    expect(wrong).toEqual([])
  })

  test.each([-1, -0.5, NaN, '', '.', '1,2', '1","2', '1.2.3', '1e', '1e5,', 'e5', null, [[1]]])(
    'refuses %j',
    (bad) => {
      const rejected = []
      overCommonDenominator([0.5, bad, 2], (at) => rejected.push(at))
      expect(rejected).toEqual([1])
    },
  )
})
