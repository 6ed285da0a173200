import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compileDraft } from '@shared/design/compile'
import { gaussianCopula } from '@shared/design/copula'
import { draftOf } from '@shared/design/draft'
import {
  addAlike,
  addValue,
  removeBidder,
  removeValue,
  setCells,
  setFamily,
  toIndependent,
  toJointTable,
} from '@shared/design/edits'
import { discretise, FAMILIES, familyOf } from '@shared/design/families'
import { newDraft } from '@shared/design/starts'
import { insightOf } from '@shared/explain/insight'
import { readInstance } from '@shared/formats/read-instance'
import { NumberStyle } from '@shared/numbers/display'
import { readFraction } from '@shared/numbers/exact'
import { plainNumeral, typedNumeral } from '@shared/numbers/typed'
import { forAll, market } from '../support/markets'

const insightFor = (family) => insightOf(compileDraft(setFamily(newDraft('.'), 0, family)), 0)
const sum = (list) => list.reduce((a, b) => a + b, 0)

describe('typed numbers', () => {
  test.each([
    ['1/3', '.', '1/3'],
    ['25%', '.', '1/4'],
    ['12,5 %', ',', '1/8'],
    ['0,25', '.', '1/4'],
    ['0.25', ',', '1/4'],
    ['1,234', '.', '1234'],
    ['1,234', ',', '617/500'],
    ['1.234,5 €', ',', '2469/2'],
    ['US$ 12,34,567.5', '.', '2469135/2'],
    ["CHF 1'000", '.', '1000'],
    ['1\u202f000', ',', '1000'],
    ['(5)', '.', '-5'],
    ['−$5', '.', '-5'],
    ['½', '.', '1/2'],
    ['１２', '.', '12'],
    ['12345678901234567890.5', '.', '24691357802469135781/2'],
  ])('%s with the mark %s is %s', (text, mark, exact) =>
    expect(readFraction(typedNumeral(text, mark)).toFraction()).toBe(exact),
  )

  test.each(['', '1/2/3', '1 2', '1½', '1 1/2', '12.03.2024', '5k', '0x10', 'Infinity', '1,2,3'])(
    '"%s" is no number',
    (text) => expect(typedNumeral(text, '.')).toBeUndefined(),
  )

  test('whatever a locale writes is read back', () =>
    forAll(
      fc.tuple(
        fc.nat(1e9),
        fc.constantFrom(
          ['en-US', '.'],
          ['de-DE', ','],
          ['fr-FR', ','],
          ['de-CH', '.'],
          ['en-IN', '.'],
          ['pt-BR', ','],
        ),
      ),
      300,
      async ([cents, [locale, mark]]) => {
        const text = (cents / 100).toLocaleString(locale, { style: 'currency', currency: 'EUR' })
        expect(readFraction(plainNumeral(text, mark)).mul(100).toFraction()).toBe(String(cents))
      },
    ))

  test('amounts are shown in the locale and currency', () => {
    const dollars = new NumberStyle('en-US', 'USD')
    const euros = new NumberStyle('de-DE', 'EUR')
    expect([
      dollars.money(17.5),
      dollars.money(1234567.8),
      dollars.price(1234.567),
      euros.money(15.6667),
    ]).toEqual(['$17.50', '$1,234,568', '$1,234.567', '15,67\u00a0€'])
    expect([0.99996, 1, 1e-9].map((share) => dollars.percent(share))).toEqual(['99.996%', '100%', '<0.0001%'])
  })
})

describe('families', () => {
  const range = { low: 10, high: 110, levels: 200 }

  test.each(Object.keys(FAMILIES))('%s accounts for all its probability', (kind) => {
    const { values, weights, truncated, step } = discretise(familyOf(kind, range))
    expect([values.length, values[0], values[1], step]).toEqual([200, 10, 10.5, 0.5])
    expect(sum(weights) + truncated).toBeCloseTo(1, 6)
  })

  test.each([
    ['uniform', 60],
    ['normal', 60],
    ['beta', 50],
  ])('rounding %s down understates its mean by under a step', (kind, mean) => {
    const shortfall = mean - insightFor(familyOf(kind, range)).mean
    expect(shortfall > 0 && shortfall < 0.5).toBe(true)
  })

  test.each([
    ['uniform', true, true],
    ['exponential', true, true],
    ['normal', true, true],
    ['equal-revenue', true, false],
    ['two-peaks', false, false],
  ])('%s: regular %s, monotone hazard %s', (kind, isRegular, hasMonotoneHazard) =>
    expect(insightFor(familyOf(kind, range))).toMatchObject({ isRegular, hasMonotoneHazard }),
  )

  test('virtual values and their ironing', () => {
    const insight = insightOf(readInstance(market([{ values: [1, 2, 3], weights: [4, 1, 5] }])), 0)
    expect(insight).toMatchObject({ mean: 2.1, monopolyPrice: 3, monopolyRevenue: 1.5, isRegular: false })
    expect(insight.points.map(({ virtual, ironed }) => [virtual, ironed])).toEqual([
      [-0.5, -1],
      [-3, -1],
      [3, 3],
    ])
  })
})

describe('the copula', () => {
  test.each([-0.95, -0.3, 0.5, 0.95])(
    'at %f matches the orthant formula and keeps the marginals',
    (correlation) => {
      const [bothLow] = gaussianCopula(
        [
          [0.5, 0.5],
          [0.5, 0.5],
        ],
        correlation,
      )
      expect(bothLow / 1e13).toBeCloseTo(0.25 + Math.asin(correlation) / (2 * Math.PI), 9)
      const joint = gaussianCopula(
        [
          [0.1, 0, 0.9],
          [0.7, 0.3],
        ],
        correlation,
      ).map((weight) => weight / 1e13)
      ;[
        [joint[0] + joint[1], 0.1],
        [joint[2] + joint[3], 0],
        [joint[0] + joint[2] + joint[4], 0.7],
      ].forEach(([found, kept]) => expect(found).toBeCloseTo(kept, 9))
    },
  )

  test('for three bidders matches the orthant formula', () => {
    expect(gaussianCopula(Array(3).fill([0.5, 0.5]), 0.5)[0] / 1e13).toBeCloseTo(0.25, 9)
  })
})

describe('edits', () => {
  const start = draftOf(
    market([
      { values: [1, 2], weights: ['1/3', '2/3'] },
      { values: [5, 7], weights: [1, 3] },
    ]),
    '.',
  )

  test('a joint table follows added and removed values and bidders', () => {
    const joint = toJointTable(start, compileDraft(start))
    expect(joint.joint).toEqual([1, 3, 2, 6])
    expect(addValue(joint, 1)).toMatchObject({
      joint: [1, 3, 0, 2, 6, 0],
      bidders: [{}, { values: [5, 7, 9] }],
    })
    expect(removeValue(joint, 0, 0).joint).toEqual([2, 6])
    expect(removeValue(joint, 0, 0, 2)).toBe(joint)
    const three = addAlike(joint, compileDraft(joint), 0, 1)
    expect(three.joint).toEqual([1, 2, 3, 6, 2, 4, 6, 12])
    expect(removeBidder(three, 1).joint).toEqual([1, 2, 2, 4])
    expect(toIndependent(three, compileDraft(three)).bidders.map(({ weights }) => weights)).toEqual([
      [1, 2],
      [1, 3],
      [1, 2],
    ])
  })

  test('every bad cell is reported in its place', () => {
    const draft = setCells(start, 1, 1, 0, [
      ['x', '-1'],
      ['9', ''],
    ])
    expect(() => compileDraft(draft)).toThrow(
      expect.objectContaining({
        problems: [
          ['values', 1],
          ['weights', 1],
          ['weights', 2],
        ].map((path) => expect.objectContaining({ path: ['bidders', 1, ...path] })),
      }),
    )
  })

  test('a file keeps its numbers in a locale with a decimal comma', () => {
    const file = market([{ values: ['1.234', 2.5], weights: ['0.500', '1/2'] }])
    expect(compileDraft(draftOf(file, ',')).bidders[0].values).toEqual([1.234, 2.5])
  })
})
