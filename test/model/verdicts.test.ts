import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { ironedRule, REVENUE_ONLY } from '@shared/auction/ironing'
import { certainly } from '@shared/auction/rule'
import { formatJson, parseJson } from '@shared/formats/json'
import { nest } from '@shared/formats/nested'
import { readInstance } from '@shared/formats/read-instance'
import { parseWith } from '@shared/formats/schema'
import { mechanismFile } from '@shared/formats/write-mechanism'
import { readScoreTables } from '@shared/verify/check-scores'
import { findScoreLie } from '@shared/verify/score-lies'
import { verifyMechanism } from '@shared/verify/verify'
import { forAll, MANY_BIDDER_SHAPES, market, markets, TWO_BIDDER_SHAPES } from '../support/markets'
import { at, caseFile, fraction, profilesOf } from '../support/oracle'

const header = { format: 'auction-frontier/mechanism', version: 1 }
const claim = (name) => parseJson(readFileSync(`test/cases/claims/${name}.json`, 'utf8'))
const kindsOf = (file) => [...new Set(verifyMechanism(file).faults.map(({ kind }) => kind))]
const shapeOf = (file) => file.bidders.map(({ values }) => values.length)

test.each([
  ['long-epsilon', [], ['epsilon']],
  ['unchecked-epsilon', [], ['epsilon']],
  ['unchecked-thresholds', ['threshold'], ['epsilon']],
  ['second-price', ['payment'], []],
  ['odd-referee', ['scores'], []],
])('%s is truthful, with faults %j', (name, kinds, notChecked) => {
  expect(kindsOf(claim(name))).toEqual(kinds)
  expect(verifyMechanism(claim(name))).toMatchObject({ truthful: true, notChecked })
})

describe('numbers', () => {
  const text = JSON.stringify({ ...claim('odd-referee'), epsilon: 1 })

  test.each(['$&.0', '$&.00000000000000000000', '$&e0', '$&000000000000000000E-18'])(
    'may be spelled %s',
    (spelling) => {
      const respelled = text.replace(/(?<=[:,[])[1-9]\d*(?=[,\]}])/g, spelling).replaceAll(',0', ',0.00000')
      expect(parseJson(respelled)).toEqual(JSON.parse(text))
    },
  )

  test('with more digits than a double are rounded only where a double is wanted', () => {
    const schema = z.object({
      exact: z.string(),
      list: z.array(z.number()),
      either: z.union([z.number(), z.null()]),
    })
    const long = '0.10000000000000001'
    expect(
      parseWith(schema, parseJson(`{"exact": ${long}, "list": [1, ${long}], "either": ${long}}`)),
    ).toEqual({
      exact: long,
      list: [1, 0.1],
      either: 0.1,
    })
    expect(() => parseWith(z.object({ a: z.number() }), parseJson('{"a": "0.1"}'))).toThrow(
      'expected a number',
    )
  })
})

describe('every field is checked', () => {
  const instance = market(Array(3).fill({ values: ['1/3', 2], weights: [1, 1] }))
  const scores = [
    [0, 3],
    [1, 4],
    [-1, 5],
  ].map((own) => Int32Array.from(own))
  const full = mechanismFile(readInstance(instance), certainly({ kind: 'scores', scores }))
  const second = { referees: [{ bidder: 3, mark: 2 }], scores: full.scores }
  const { format, version, ...auction } = { ...full, instance: undefined }
  const forms = {
    matrix: { ...auction, scores: undefined },
    'scores and matrix': auction,
    scores: { ...auction, allocation: undefined },
    'two tables': { ...auction, allocation: undefined, second },
  }
  const wrong = (table) => (Array.isArray(table) ? [wrong(table[0]), ...table.slice(1)] : 7)

  test.each(Object.entries(forms))('in a rule of %s, alone and in a lottery', (_, fields) => {
    const { exact } = fields
    const changes = [
      [{}, undefined],
      [{ payments: wrong(fields.payments) }, 'payment'],
      [{ thresholds: wrong(fields.thresholds) }, 'threshold'],
      [
        { payments: undefined, thresholds: undefined, exact: { thresholds: wrong(exact.thresholds) } },
        'threshold',
      ],
      [{ welfare: 7 }, 'total'],
      [{ exact: { revenue: 7 } }, 'total'],
      [{ exact: { probability: '1/2' } }, 'lottery'],
    ]
    for (const [change, kind] of changes) {
      const part = { ...fields, ...change }
      for (const rule of [part, { lottery: [{ ...part, probability: 1 }] }])
        expect(kindsOf({ ...rule, format, version, instance }).at(-1)).toBe(kind)
    }
  })

  const lottery = [{ ...auction, probability: 1 }]
  test.each([
    [{ lottery, second }, 'either a lottery or one auction'],
    [{ lottery, exact: full.exact }, 'either a lottery or one auction'],
    [{ lottery: [{ ...lottery[0], lottery }] }, 'cannot hold another'],
    [{ allocation: full.allocation, second }, 'scores: this field is needed'],
  ])('or refused where it has no meaning (%#)', (fields, message) =>
    expect(() => verifyMechanism({ ...header, instance, ...fields })).toThrow(message),
  )

  test('or named as unchecked', () => {
    const file = { ...header, instance, lottery: [{ ...lottery[0], exact: { payments: [] } }], reserve: 3 }
    expect(verifyMechanism(file).notChecked).toEqual(['lottery[0].exact.payments', 'reserve'])
    const lying = { ...full, scores: undefined, allocation: nest([2, 2, 2], (index) => (index ? 0 : 1)) }
    expect(verifyMechanism(lying).checked).toEqual(['truthfulness', 'allocation'])
  })
})

/** Whether a bidder gains at a profile by a bid, from the definition. */
function gainOf(file, winnerAt, priceAt) {
  return (profile, bidder, bid) => {
    const value = fraction(file.bidders[bidder].values[profile[bidder]])
    const utility = (bids) =>
      winnerAt(bids) === bidder + 1 ? value.sub(fraction(priceAt(bids, bidder))) : fraction(0)
    return utility(profile.map((position, whose) => (whose === bidder ? bid : position))).gt(utility(profile))
  }
}

function expectLiesAsEnumerated(file, gains, faults) {
  const hasLie = profilesOf(file).some((profile) =>
    file.bidders.some(({ values }, bidder) => values.some((_, bid) => gains(profile, bidder, bid))),
  )
  const lies = faults.filter(({ kind }) => kind === 'not-truthful')
  expect(lies.length > 0).toBe(hasLie)
  const listed = readInstance(file).bidders.map(({ values }) => values)
  for (const { profile, lie } of lies) {
    const positions = profile.map((value, bidder) => listed[bidder].indexOf(value))
    expect(gains(positions, lie.bidder - 1, listed[lie.bidder - 1].indexOf(lie.bid))).toBe(true)
  }
  return hasLie
}

describe('"not truthful" comes with a profitable lie, whenever there is one', () => {
  test('at any payments', () =>
    forAll(
      fc.tuple(markets([...TWO_BIDDER_SHAPES, ...MANY_BIDDER_SHAPES]), fc.array(fc.nat(), { minLength: 20 })),
      400,
      async ([instance, draws]) => {
        const draw = (index, first) => (draws[first + index] % 4 ? draws[first] : draws[first + index] >> 2)
        const values = instance.bidders.flatMap((bidder) => bidder.values)
        const allocation = nest(shapeOf(instance), (index) => draw(index, 0) % (instance.bidders.length + 1))
        const payments = nest(shapeOf(instance), (index) => values[draw(index, 10) % values.length])
        const { faults, truthful } = verifyMechanism({ ...header, instance, allocation, payments })
        const gains = gainOf(
          instance,
          (bids) => at(allocation, bids),
          (bids) => at(payments, bids),
        )
        expect(truthful).toBe(!expectLiesAsEnumerated(instance, gains, faults))
      },
    ))

  test('under any two tables of scores, with or without listing the profiles', () =>
    forAll(
      fc.tuple(
        markets(
          [
            [2, 2, 2],
            [3, 2, 3],
            [1, 3, 2],
          ],
          fc.constant(false),
        ),
        fc.array(fc.nat(4), { minLength: 24 }),
      ),
      400,
      async ([instance, draws]) => {
        const tableFrom = (first) =>
          shapeOf(instance).map((size, bidder) => {
            const own = draws.slice(first + 3 * bidder, first + 3 * bidder + size)
            return (draws[18] ? own.sort() : own).map((score) => (score ? score : null))
          })
        const panel = [[1], [2, 0], [0, 1, 2], [2], [1, 2]][draws[19]].map((bidder) => [
          bidder,
          draws[20 + bidder] % shapeOf(instance)[bidder],
        ])
        const referees = panel.map(([bidder, mark]) => ({
          bidder: bidder + 1,
          mark: instance.bidders[bidder].values[mark],
        }))
        const fields = { scores: tableFrom(0), second: { referees, scores: tableFrom(9) } }
        const winnerAt = (bids) => {
          const decider = panel.find(([bidder, mark]) => bids[bidder] !== mark)
          const table = decider && bids[decider[0]] < decider[1] ? fields.scores : fields.second.scores
          const scored = bids.map((position, bidder) => table[bidder][position] ?? -1)
          return Math.max(...scored) < 0 ? 0 : scored.indexOf(Math.max(...scored)) + 1
        }
        const gains = gainOf(instance, winnerAt, (bids, bidder) =>
          instance.bidders[bidder].values.find(
            (_, bid) =>
              winnerAt(bids.map((position, whose) => (whose === bidder ? bid : position))) === bidder + 1,
          ),
        )
        expectLiesAsEnumerated(instance, gains, verifyMechanism({ ...header, instance, ...fields }).faults)
        const lie = findScoreLie(readInstance(instance), readScoreTables(readInstance(instance), fields))
        expectLiesAsEnumerated(instance, gains, lie === 'none' ? [] : [lie])
      },
    ))

  test('and is left open when the search for one runs out', () => {
    const values = Array.from({ length: 5000 }, (_, position) => position + 1)
    const instance = market(Array(6).fill({ values, weights: values }))
    // The first bidder always wins, so the others' falling scores never matter.
    const scores = instance.bidders.map((_, bidder) => values.map((value) => (bidder ? 5000 - value : 5000)))
    const { truthful, faults, notChecked } = verifyMechanism({ ...header, instance, scores })
    expect([truthful, faults.map(({ kind }) => kind), notChecked]).toEqual([
      null,
      ['scores'],
      ['truthfulness'],
    ])
  })
})

describe('bidders with one value', () => {
  const written = (file) => {
    const instance = readInstance(file)
    return formatJson(mechanismFile(instance, certainly(ironedRule(instance.bidders, REVENUE_ONLY))))
  }
  const known = { values: ['4/3'], weights: [1] }
  const coin = { values: [1, 2], weights: [1, 1] }

  test.each([0, 1, 2])('may stand anywhere among a hundred (%d)', (place) => {
    const bidders = [coin, coin]
    bidders.splice(place, 0, ...Array(98).fill(known))
    const text = written(market(bidders))
    expect(parseJson(text)).toEqual(JSON.parse(text))
    expect(verifyMechanism(parseJson(text))).toMatchObject({
      faults: [],
      checked: expect.arrayContaining(['exact.thresholds']),
    })
  })

  test('leave a large matrix its allocation and payments', () =>
    expect(verifyMechanism(parseJson(written(caseFile('claims/mostly-known-100'))))).toMatchObject({
      faults: [],
      checked: expect.arrayContaining(['allocation', 'payments', 'scores']),
    }))

  test('do not disturb text, or the column of a mistake', () => {
    const wrapped = '[[[[[[[1]]]]]]]'
    expect(parseJson(`["${wrapped}", /* " */ ${wrapped}]`)).toEqual([wrapped, JSON.parse(wrapped)])
    expect(() => parseJson(`[${wrapped} 2]`)).toThrow('line 1, column 18: expected a comma')
  })
})
