// The solver against the plain algorithms, on markets too large to enumerate.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { totalsOf } from '@shared/auction/scoring'
import { readInstance } from '@shared/formats/read-instance'
import { finalList } from '@shared/paper/recurrence'
import { ask, solve } from '../../src-main/solver'
import { expectCover } from '../support/expectations'
import { forAll, markets } from '../support/markets'
import { asText, fraction } from '../support/oracle'
import { everyTotal, exactPoints, KINDS_OF_MARKET, largeMarkets, plainParetoSet, scoreRules } from './plain'

const MARKETS_OF_EACH_KIND = 10

async function expectExactSet(instance, pareto) {
  const { points } = await solve(instance, { precision: 'exact' })
  expect(points.map(({ exact }) => [exact.welfare, exact.revenue])).toEqual(asText(pareto))
  const ofRules = points.map(({ rule }) => totalsOf(instance, rule))
  expect(asText(exactPoints(instance, ofRules))).toEqual(asText(pareto))
}

async function expectBestInDirections(file, instance, pareto) {
  // Beside fixed weights, the one at which the two ends tie.
  const gained = pareto.at(-1).welfare.sub(pareto[0].welfare)
  const tying = gained.equals(0) ? [] : [pareto[0].revenue.sub(pareto.at(-1).revenue).div(gained)]
  for (const lambda of [...[0, '1/3', 2, 1000].map(fraction), ...tying]) {
    const merit = ({ welfare, revenue }) => revenue.add(welfare.mul(lambda))
    const best = pareto.map(merit).reduce((a, b) => (b.gt(a) ? b : a))
    const answer = await ask(instance, { kind: 'weighted', lambda: lambda.toFraction(), epsilon: 0 })
    expect(scoreRules(file, answer.mechanism).map((point) => merit(point).toFraction())).toEqual([
      best.toFraction(),
    ])
  }
}

async function expectCovers(file, instance, pareto, epsilon) {
  for (const method of ['fptas', 'auto']) {
    const frontier = await solve(instance, { precision: epsilon, method })
    // The FPTAS must not have handed over to the search.
    if (method === 'fptas' && pareto.length > 1) expect(frontier.method).toBe('fptas')
    expect(frontier.epsilon).toBeLessThanOrEqual(epsilon)
    expectCover(scoreRules(file, frontier.points), pareto, frontier.epsilon)
    const bounds = frontier.upperBounds.map(({ welfare, revenue }) => ({
      welfare: fraction(welfare),
      revenue: fraction(revenue),
    }))
    if (frontier.epsilon > 0) expectCover(bounds, pareto, 0)
  }
}

describe.each(KINDS_OF_MARKET)('$name', (kind) => {
  // The three tests draw the same markets, and the plain code is the slow part.
  const paretoSets = new Map()
  const forMarkets = (check) =>
    forAll(
      fc.tuple(largeMarkets(kind), fc.constantFrom(0.2, 0.02, 0.002)),
      MARKETS_OF_EACH_KIND,
      ([file, epsilon]) => {
        const instance = readInstance(file)
        const key = JSON.stringify(file)
        if (!paretoSets.has(key)) paretoSets.set(key, plainParetoSet(instance))
        return check({ file, instance, pareto: paretoSets.get(key), epsilon })
      },
    )

  test('the exact set is the plain one', () =>
    forMarkets(({ instance, pareto }) => expectExactSet(instance, pareto)))

  test('the weighted sweep finds the best plain point in its direction', () =>
    forMarkets(({ file, instance, pareto }) => expectBestInDirections(file, instance, pareto)))

  test('the FPTAS and the search cover the plain set within the ε that they state', () =>
    forMarkets(({ file, instance, pareto, epsilon }) => expectCovers(file, instance, pareto, epsilon)))
})

test('an exact value is found just when the plain table has it', () =>
  forAll(
    fc.tuple(
      markets([
        [3, 4],
        [4, 3],
      ]),
      fc.constantFrom('welfare', 'revenue'),
      fc.nat(),
    ),
    15,
    async ([file, objective, draw]) => {
      const instance = readInstance(file)
      const auctions = finalList(instance, everyTotal)
      const drawn = auctions[draw % auctions.length]
      for (const total of [drawn[objective], drawn[objective] + 1n]) {
        const amount = exactPoints(instance, [{ ...drawn, [objective]: total }])[0][objective].toFraction()
        const { status } = await ask(instance, { kind: 'exact-value', objective, amount })
        expect(status).toBe(auctions.some((auction) => auction[objective] === total) ? 'found' : 'none')
      }
    },
  ))
