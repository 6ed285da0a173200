import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { certainly } from '@shared/auction/rule'
import { nest } from '@shared/formats/nested'
import { readInstance } from '@shared/formats/read-instance'
import { mechanismFile } from '@shared/formats/write-mechanism'
import { verifyMechanism } from '@shared/verify/verify'
import { forAll, MANY_BIDDER_SHAPES, market, markets, TWO_BIDDER_SHAPES } from '../support/markets'
import { asText, caseFile, profilesOf, scorerOf } from '../support/oracle'

const header = { format: 'auction-frontier/mechanism', version: 1 }
const alwaysFirst = {
  ...header,
  instance: caseFile('figure-2'),
  welfare: 17,
  revenue: 11,
  exact: { welfare: '17', revenue: '11' },
  allocation: [
    [1, 1],
    [1, 1],
  ],
  payments: [
    [11, 11],
    [11, 11],
  ],
  thresholds: [
    [11, 11],
    [null, null],
  ],
}
const messagesOf = (file) => verifyMechanism(file).faults.map(({ message }) => message)

test('a mechanism is written as the format shows it', () => {
  const rule = { kind: 'thresholds', thresholds: Uint16Array.of(0, 0, 2, 2) }
  expect(
    JSON.parse(JSON.stringify(mechanismFile(readInstance(alwaysFirst.instance), certainly(rule)))),
  ).toEqual(alwaysFirst)
  expect(messagesOf(alwaysFirst)).toEqual([])
})

test.each([
  [
    {
      allocation: [
        [1, 1],
        [1, 2],
      ],
    },
    'At the profile (20, 5), Bidder 1 loses with the true value 20 but wins by bidding 11.',
  ],
  [
    {
      payments: [
        [11, 11],
        [20, 11],
      ],
    },
    [
      'At the profile (20, 2), Bidder 1 pays 20 with the true value 20 but only 11 by bidding 11.',
      "At the profile (20, 2), the payment is given as 20, but Bidder 1's least winning value is 11.",
    ],
  ],
  [
    {
      thresholds: [
        [11, 11],
        [5, null],
      ],
    },
    "At the profile (11, 5), Bidder 2's threshold is given as 5, but no bid wins.",
  ],
  [{ revenue: 11.001 }, 'The total revenue is given as 11.001, but it is 11.'],
  [
    { exact: { welfare: '17.00000000000000000001' } },
    'The total exact.welfare is given as "17.00000000000000000001", but it is 17.',
  ],
  [
    {
      scores: [
        [null, 1],
        [null, null],
      ],
    },
    'At the profile (11, 2), the scores and the allocation name different winners.',
  ],
])('a false claim is named (%#)', (change, message) =>
  expect(messagesOf({ ...alwaysFirst, ...change })).toEqual([message].flat()),
)

test.each([
  [
    {
      allocation: [
        [1, 3],
        [1, 1],
      ],
    },
    'allocation[0][1]: expected a bidder',
  ],
  [{ allocation: [[1, 1]] }, 'allocation: expected a list of 2 entries'],
  [{ allocation: undefined }, 'allocation: this field is missing'],
  [{ instance: market([{ values: [2, 1], weights: [1, 1] }]) }, 'the values must rise'],
])('a file that cannot be read is bad input (%#)', (change, message) =>
  expect(() => verifyMechanism({ ...alwaysFirst, ...change })).toThrow(message),
)

test('any allocation is accepted exactly when it is monotone, with the right totals', () =>
  forAll(
    fc.tuple(markets([...TWO_BIDDER_SHAPES, ...MANY_BIDDER_SHAPES]), fc.array(fc.nat(), { minLength: 9 })),
    400,
    async ([file, draws]) => {
      const winners = profilesOf(file).map(
        (_, at) => (draws[at] % 3 ? draws[0] : draws[at]) % (file.bidders.length + 1),
      )
      const allocation = nest(
        file.bidders.map(({ values }) => values.length),
        (at) => winners[at],
      )
      const { faults, totals } = verifyMechanism({ ...header, instance: file, allocation })
      if (faults.length > 0) expect(() => scorerOf(file)(winners)).toThrow('not monotone')
      else expect(asText([totals])).toEqual(asText([scorerOf(file)(winners)]))
    },
  ))

describe('scores', () => {
  const instance = market(Array(3).fill({ values: [1, 2], weights: [1, 1] }))
  const scores = [
    [0, 3],
    [1, 4],
    [null, 5],
  ]

  test('are checked without a matrix as they are with one', () =>
    forAll(
      fc.tuple(markets(MANY_BIDDER_SHAPES, fc.constant(false)), fc.array(fc.nat(4), { minLength: 12 })),
      200,
      async ([file, draws]) => {
        const tables = file.bidders.map(({ values }, bidder) =>
          Int32Array.from(values, (_, at) => draws[3 * bidder + at] - 1).sort(),
        )
        const written = mechanismFile(readInstance(file), certainly({ kind: 'scores', scores: tables }))
        const { faults, totals } = verifyMechanism({
          ...header,
          instance: file,
          scores: written.scores,
          exact: { ...written.exact, thresholds: undefined },
        })
        expect([faults, asText([totals])]).toEqual([
          [],
          asText([scorerOf(file)(written.allocation.flat(Infinity))]),
        ])
      },
    ))

  test('may not fall as the value rises', () => {
    expect(
      messagesOf({
        ...header,
        instance,
        scores: [
          [3, 0],
          [1, 4],
          [2, 5],
        ],
      }),
    ).toEqual([
      'At the profile (2, 1, 1), Bidder 1 loses with the true value 2 but wins by bidding 1.',
      "Bidder 1's score falls as the value rises from 1 to 2.",
    ])
  })

  test('may not let the referee gain', () => {
    const withReferee = (other) =>
      messagesOf({
        ...header,
        instance,
        scores,
        second: { referees: [{ bidder: 3, mark: 2 }], scores: other },
      })
    expect(
      withReferee([
        [1, 4],
        [0, 3],
        [null, 5],
      ]),
    ).toEqual([])
    expect(
      withReferee([
        [0, 6],
        [1, 4],
        [null, 5],
      ]),
    ).toEqual(['The two tables do not treat the referee, Bidder 3, alike.'])
  })
})

test("a lottery's probabilities must add up to one", () => {
  const { instance, allocation } = alwaysFirst
  const lottery = [
    { probability: 0.5, allocation },
    { probability: '1/4', allocation },
  ]
  expect(messagesOf({ ...header, instance, lottery })).toEqual(['The probabilities add up to 0.75, not 1.'])
})
