// The plain Theorem 4.1: each claim of its proof, against reference sets and the untrimmed lists.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readInstance } from '@shared/formats/read-instance'
import { finalList, recurrence, undominated } from '@shared/paper/recurrence'
import { trimming, welfareSlack } from '@shared/paper/trimming'
import { forAll, market } from '../support/markets'
import { asText, caseFile, fraction } from '../support/oracle'
import {
  exactPoints,
  KINDS_OF_MARKET,
  largeMarkets,
  plainParetoSet,
  scoreRules,
  TWO_BIDDER_CASES,
} from './plain'

function expectTheorem(file, pareto, epsilon) {
  const instance = readInstance(file)
  const steps = [...recurrence(instance, trimming(instance, fraction(epsilon)))]
  const { list } = steps.at(-1)
  const points = scoreRules(file, list)
  expect(asText(points)).toEqual(asText(exactPoints(instance, list)))
  // More than a cover within 1 + ε: no revenue is lost.
  const factor = fraction(epsilon).add(1)
  const isCovered = (target) =>
    points.some(
      ({ welfare, revenue }) => revenue.gte(target.revenue) && welfare.mul(factor).gte(target.welfare),
    )
  expect(asText(pareto.filter((target) => !isCovered(target)))).toEqual([])

  // The proof's bound, 1 + h²(1 + ε)/ε, with this market's ratio of welfares in place of one h.
  const h = instance.shape[0] + instance.shape[1]
  const ratio = pareto[0].welfare.equals(0) ? fraction(0) : pareto.at(-1).welfare.div(pareto[0].welfare)
  expect(ratio.lte(h)).toBe(true)
  const longest = Math.max(...steps.map((step) => step.list.length))
  expect(longest).toBeLessThanOrEqual(ratio.mul(h).mul(factor).div(fraction(epsilon)).add(1).valueOf())
}

test.each(TWO_BIDDER_CASES)('$name is covered by short lists', ({ file, pareto }) => {
  for (const epsilon of [0.5, 0.02]) expectTheorem(file, pareto, epsilon)
})

test.each(KINDS_OF_MARKET)('$name, short lists cover the untrimmed set', (kind) =>
  forAll(fc.tuple(largeMarkets(kind), fc.constantFrom(3, 0.3, 0.03, 0.003)), 6, async ([file, epsilon]) =>
    expectTheorem(file, plainParetoSet(readInstance(file)), epsilon),
  ),
)

test('the slack is ε/(1 + ε) of the welfare at the most revenue, shared among all values', () => {
  // Figure 2 has four values, and that welfare is 130 ninths.
  const instance = readInstance(caseFile('figure-2'))
  expect(['0', '1/4', '1'].map((epsilon) => welfareSlack(instance, fraction(epsilon)))).toEqual([0n, 6n, 16n])
  expect(() => welfareSlack(instance, fraction(-0.5))).toThrow('zero or more')
})

test('a list drops an auction exactly when it is within the slack of the last one kept', () => {
  const keep = trimming(readInstance(caseFile('figure-2')), fraction('1/4'))
  const auctions = [100n, 106n, 107n, 110n, 113n, 114n].map((welfare) => ({
    welfare,
    revenue: 200n - welfare,
  }))
  expect(keep(auctions).map(({ welfare }) => welfare)).toEqual([100n, 107n, 114n])
})

test('with ε = 0 nothing is trimmed', () => {
  const instance = readInstance(caseFile('heavytail-5'))
  expect(finalList(instance, trimming(instance, fraction(0)))).toEqual(finalList(instance, undominated))
})

test('a market in which nothing can be gained has one point', () => {
  const worthless = { values: [0], weights: [1] }
  const instance = readInstance(market([worthless, worthless]))
  expect(finalList(instance, trimming(instance, fraction(0.1)))).toMatchObject([{ welfare: 0n, revenue: 0n }])
})
