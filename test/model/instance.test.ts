import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatJson, parseJson } from '@shared/formats/json'
import { readInstance } from '@shared/formats/read-instance'
import { decodeJsonText } from '@shared/formats/text'
import { InputError } from '@shared/input-error'
import { epsilonText } from '@shared/numbers/display'
import { quotient, readFraction } from '@shared/numbers/exact'
import { forAll, market } from '../support/markets'

const coin = { values: [1, 2], weights: [1, 1] }
const many = (count) => Array.from({ length: count }, (_, at) => at)

describe('numbers', () => {
  test.each([
    [0.1, '1/10'],
    [1e-7, '1/10000000'],
    [1.5e21, '1500000000000000000000'],
    [' 2.50 ', '5/2'],
    ['.5', '1/2'],
    ['1.5/4.5', '1/3'],
  ])('%s is read as %s', (numeral, exact) => expect(readFraction(numeral).toFraction()).toBe(exact))

  test('a quotient of long integers is the nearest double', () =>
    forAll(
      fc.tuple(fc.integer({ min: 1 }), fc.integer({ min: 1 }), fc.nat(900)),
      300,
      async ([a, b, digits]) => {
        const scale = 7n ** BigInt(digits)
        expect(quotient(BigInt(a) * scale, BigInt(b) * scale)).toBe(a / b)
      },
    ))

  test('an ε is never shown smaller than it is', () => {
    expect([0.01, 0.00871, 0.00991, 1.01e-5].map((epsilon) => epsilonText(epsilon))).toEqual([
      '1%',
      '0.88%',
      '1%',
      '0.0011%',
    ])
  })
})

describe('JSON', () => {
  test('keeps numbers that a double would round', () => {
    expect(parseJson('[9007199254740993, 0.10000000000000000001, 1e-400, 0.25]')).toEqual([
      '9007199254740993',
      '0.10000000000000000001',
      '1e-400',
      0.25,
    ])
  })

  test('reads back whatever it writes', () =>
    forAll(fc.jsonValue({ maxDepth: 5 }), 200, async (value) => {
      fc.pre(!JSON.stringify(value).includes('__proto__'))
      expect(JSON.stringify(parseJson(formatJson(value)))).toBe(JSON.stringify(value))
    }))

  test.each([
    ['{\n "a": [1 2]}', /line 2, column 10: expected a comma/],
    ['{"a": 1, "a": 2}', /"a" is given twice/],
    ['{"a": NaN}', /line 1, column 7/],
    ['['.repeat(1e6), /nesting is past the limit of 32/],
    [' ', /empty/],
  ])('names the place of a mistake (%#)', (text, message) => expect(() => parseJson(text)).toThrow(message))

  test('is read from UTF-8 and UTF-16, with or without a byte-order mark', () => {
    const text = '{"name": "Zoë 王"}'
    for (const marked of [text, `\uFEFF${text}`]) {
      const encodings = [
        Buffer.from(marked),
        Buffer.from(marked, 'utf16le'),
        Buffer.from(marked, 'utf16le').swap16(),
      ]
      expect(encodings.map((bytes) => decodeJsonText(bytes))).toEqual([text, text, text])
    }
    expect(() => decodeJsonText(Buffer.from('{\n"name": "Zoë"}', 'latin1'))).toThrow(/line 2.*UTF-8/)
  })
})

describe('instances', () => {
  test('values are sorted with their weights, and equal ones merged', () => {
    const { file } = readInstance(
      market([{ values: [5, '1/2', 0.5, '2.10'], weights: [1, '1/3', '1/6', '0.70'] }]),
    )
    expect(file.bidders[0]).toEqual({ values: ['1/2', '2.10', 5], weights: [0.5, '0.70', 1] })
  })

  test('a joint table follows its values', () => {
    const { file, bidders } = readInstance(
      market(
        [{ values: [2, 1] }, { values: [3, 1, 3] }],
        [
          [1, 2, 3],
          [4, 5, 6],
        ],
      ),
    )
    expect(file.joint).toEqual([
      [5, 10],
      [2, 4],
    ])
    expect(bidders.map(({ weights }) => weights)).toEqual([
      [15n, 6n],
      [7n, 14n],
    ])
  })

  test.each([
    [
      market([coin, { name: 'B', values: [1, -2], weights: [1, 1] }]),
      'bidders[1].values[1] ("B", value 2): -2 is negative',
    ],
    [
      market([{ values: [1], weights: ['1,5'] }]),
      'bidders[0].weights[0] ("Bidder 1", weight 1): "1,5" is not a number',
    ],
    [market([{ values: [1], weights: ['1/0'] }]), 'divides by zero'],
    [market([{ values: [null], weights: [1] }]), 'expected a number, found null'],
    [market([{ values: [1, 2], weights: [1] }]), '1 weight for 2 values'],
    [market([{ values: [1, 2], weights: [0, 0] }]), 'the weights are all zero'],
    [market([{ values: [], weights: [] }]), 'at least one value'],
    [market([{ weights: [1] }]), 'bidders[0].values: this field is missing'],
    [market([{ values: [1] }]), 'give "weights" for each bidder'],
    [market([coin], [1, 1]), 'not both'],
    [
      market([{ values: [1, 2] }, { values: [1, 2] }], [[1, 1], [1]]),
      'joint[1]: expected a list of 2 entries',
    ],
    [market([{ values: [1] }, { values: [1, 2] }], [[1, 'x']]), 'joint[0][1]: "x" is not a number'],
    [market([]), 'at least one bidder'],
    [{ ...market([coin]), version: 3 }, 'newer Auction Frontier'],
    [{ ...market([coin]), format: 'other' }, 'format: expected "auction-frontier/instance"'],
    [market([{ values: ['1e999999999'], weights: [1] }]), 'exponent'],
    [market([{ values: ['9'.repeat(1e6)], weights: [1] }]), 'characters is past the limit'],
    [market([{ values: [1e30], weights: [1] }]), 'out of range'],
    [market([{ values: many(3000), weights: many(3000).map((at) => `1/${at + 1}`) }]), 'common denominator'],
    [market(Array(101).fill(coin)), '101 bidders are past the limit of 100'],
    [
      market(Array(2).fill({ values: many(2001), weights: many(2001) })),
      '2,000 values for each bidder would fit',
    ],
    [
      market(Array(3).fill({ values: many(30) }), []),
      '21 values for each bidder would fit, or make them independent',
    ],
  ])('bad input is named with its place (%#)', (file, message) =>
    expect(() => readInstance(file)).toThrow(message),
  )

  test('any damage gives an input error or an instance, never a crash', () =>
    forAll(
      fc.tuple(fc.nat(200), fc.nat(6), fc.oneof(fc.json(), fc.string())),
      500,
      async ([at, length, insert]) => {
        const text = JSON.stringify(
          market(
            [{ values: [1, '2/3'] }, { values: [0.5, 4] }],
            [
              [1, 0],
              [2, 3],
            ],
          ),
        )
        try {
          expect(
            readInstance(parseJson(text.slice(0, at) + insert + text.slice(at + length))).totalWeight,
          ).toBeGreaterThan(0n)
        } catch (error) {
          expect(error).toBeInstanceOf(InputError)
        }
      },
    ))
})
