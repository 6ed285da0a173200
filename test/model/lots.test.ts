import fc from 'fast-check'
import { expect, test } from 'vitest'
import { thresholdsBySteps } from '@shared/auction/thresholds'
import { inFileOrder } from '@shared/auction/instance'
import { certainly } from '@shared/auction/rule'
import { expectedPayments, scoreMechanism } from '@shared/auction/scoring'
import { compileDraft } from '@shared/design/compile'
import { draftOf } from '@shared/design/draft'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { isRuleFor } from '@shared/verify/check-rule'
import { forAll } from '../support/markets'
import { asText, caseFile, CASES, paretoOf, probabilitiesOf, profilesOf } from '../support/oracle'
import {
  allAwards,
  allAwardPoints,
  awardScorerOf,
  SOME_LOTS,
  SUPPLY_CASES,
  supplyMarkets,
} from '../support/award-oracle'
import { exactCharge, exactSize, roundAt } from '../support/rounds'

const figure2 = caseFile('figure-2')

test('the brute force gives a reference set, also in its mirror image', () => {
  const { file, pareto } = CASES.find(({ name }) => name === 'figure-2')
  const mirrored = file.bidders.map(({ values, weights }) => ({
    values: values.map((value) => 30 - value).reverse(),
    weights: weights.toReversed(),
  }))
  for (const market of [file, { ...file, side: 'buy', ownValue: 30, bidders: mirrored }])
    expect(asText(paretoOf(allAwardPoints(market)))).toEqual(asText(pareto))
})

test('a rule has the awards, charges and totals that the definitions give', () =>
  forAll(
    fc.tuple(
      supplyMarkets([[3], [2, 3], [3, 2, 2], [2, 1, 2, 2]], [{}, ...SOME_LOTS]),
      fc.array(fc.nat(50), { minLength: 20 }),
    ),
    150,
    async ([file, draws]) => {
      const instance = readInstance(file)
      const lines = new Lines(instance.shape)
      const scores = instance.shape.map((size, bidder) =>
        Int32Array.from({ length: size }, (_, at) => (draws[4 * bidder + at] % 5) - 1).sort(),
      )
      const byScores = { kind: 'scores', scores } as const
      for (const rule of [
        byScores,
        { kind: 'thresholds', thresholds: thresholdsBySteps(instance, lines, byScores) } as const,
      ]) {
        const table = inFileOrder(
          instance,
          profilesOf(file).map((profile) => roundAt(instance, rule, profile)),
        )
        const truth = awardScorerOf(file)(
          file.bidders.map((_, bidder) => table.map(({ steps }) => exactSize(instance, steps[bidder]))),
        )
        expect(asText([scoreMechanism(instance, certainly(rule))])).toEqual(asText([truth]))
        expect(
          file.bidders.map((_, bidder) => table.map((round) => exactCharge(instance, round, bidder))),
        ).toEqual(truth.charges)
        const paid = truth.charges.flatMap((own) =>
          probabilitiesOf(file).map((chance, at) => chance.mul(own[at])),
        )
        expect(expectedPayments(instance, certainly(rule))).toEqual(paid.reduce((a, b) => a.add(b)))
      }
    },
  ))

test.each([{ units: 2 }, { slots: [1, 0.5] }])(
  'with %j, just the truthful auctions pass as rules',
  (supply) => {
    const file = { ...figure2, version: 2, ...supply }
    const { shape, lots } = readInstance(file)
    const all = Array.from({ length: 4 * lots.steps.length }).reduce(
      (lists: number[][]) => lists.flatMap((list) => [0, 1, 2].map((next) => [...list, next])),
      [[]],
    )
    const counts = lots.steps.map((step) => step.lots)
    const accepted = all.filter((list) =>
      isRuleFor(shape, { kind: 'thresholds', thresholds: Uint16Array.from(list) }, counts),
    )
    expect(accepted).toHaveLength(allAwards(file).length)
  },
)

test.each([
  [{ side: 'buy' }, /^ownValue: a buyer must say/],
  [{ side: 'rent' }, /^side: expected "sell" or "buy"/],
  [{ ownValue: -1 }, /^ownValue: -1 is negative/],
  [{ units: 2, slots: [1] }, /^slots: give either "units" or "slots"/],
  [{ units: 0 }, /^units: expected a whole number from 1/],
  [{ units: 1.5 }, /^units: expected a whole number from 1/],
  [{ slots: [] }, /^slots: expected a list of sizes/],
  [{ slots: [1, 0] }, /^slots\[1\]: a size must be more than zero/],
  [{ slots: [1, -2] }, /^slots\[1\]: -2 is negative; it must be more than zero/],
])('%j is refused by the name of its field', (terms, message) => {
  expect(() => readInstance({ ...figure2, version: 2, ...terms })).toThrow(message)
})

test('version 1 ignores the new fields with a warning, and is written unless one is used', () => {
  const old = readInstance({ ...figure2, units: 'three', side: 'buy' })
  expect([old.warnings, old.file]).toEqual([
    [expect.stringMatching(/^"side", "units" are ignored/)],
    readInstance(figure2).file,
  ])
  expect(readInstance({ ...figure2, version: 2, side: 'sell', ownValue: 0, units: 1 }).file).toEqual(old.file)
})

test.each(SUPPLY_CASES)('$name comes back from the designer as it was', ({ file }) => {
  expect(compileDraft(draftOf(readInstance(file).file, ',')).file).toEqual(file)
})
