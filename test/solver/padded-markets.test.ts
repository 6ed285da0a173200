// The engines for large markets, held against frontiers that are known by other means.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readInstance } from '@shared/formats/read-instance'
import { ask, BudgetError, solve } from '../../src-main/solver'
import { covers, expectCover, expectLotteriesCover, pointOfAnswer, rescore } from '../support/expectations'
import { forAll } from '../support/markets'
import { allPoints, asText, caseFile, fraction, lotteryRevenue, paretoOf } from '../support/oracle'
import { padded, spreadMarkets, twoBidderPareto, withWorthlessBidder } from '../support/padding'

const most = (amounts) => amounts.reduce((a, b) => (b.gt(a) ? b : a))
/** What is proved must hold whenever the solver stops, so a slow case is cut short and checked all the same. */
const BRIEFLY = { timeLimit: 2 }
const expectWithin = (found, best, epsilon) =>
  expect(found.mul(fraction(epsilon).add(1)).gte(best), `${found} against ${best}`).toBe(true)

test('the recursion for two bidders gives the enumerated set', () =>
  forAll(
    spreadMarkets([
      [3, 3],
      [2, 4],
    ]),
    15,
    async (file) => {
      expect(asText(twoBidderPareto(file))).toEqual(asText(paretoOf(allPoints(file))))
    },
  ))

describe('a market on which HiGHS calls its warm start optimal', () => {
  const file = caseFile('claims/false-bound')
  const pareto = twoBidderPareto({
    bidders: file.bidders.slice(0, 2),
    joint: file.joint.map((row) => row.flat()),
  })

  test('has a true ε, and it is our own', async () => {
    const frontier = await solve(readInstance(file), { precision: 1e-4 })
    expect([frontier.epsilon <= 1e-4, frontier.solverEpsilon]).toEqual([true, undefined])
    expectCover(rescore(file, frontier), pareto, frontier.epsilon)
  })

  test('gives the auction that gap once denied', async () => {
    const answer = await ask(readInstance(file), {
      kind: 'gap',
      welfare: '102.9',
      revenue: '98.6',
      delta: 0.0002,
    })
    expect(
      covers(pointOfAnswer(file, answer), { welfare: fraction('102.9'), revenue: fraction('98.6') }, 1),
    ).toBe(true)
  })
})

const hasTradeOffs = (file) => paretoOf(allPoints(file)).length >= 3

describe.each([
  {
    name: 'three bidders padded with weightless values',
    cases: spreadMarkets([
      [2, 2, 2],
      [3, 2, 1],
      [1, 3, 2],
    ])
      .filter(hasTradeOffs)
      .map((small) => ({ file: padded(small, 4), pareto: () => paretoOf(allPoints(small)) })),
  },
  {
    name: 'two bidders and a third who is worth nothing',
    cases: spreadMarkets([
      [7, 7],
      [9, 6],
    ]).map((small) => ({ file: withWorthlessBidder(small), pareto: () => twoBidderPareto(small) })),
  },
])('$name', { timeout: 600_000 }, ({ cases }) => {
  const known = new Map()
  const forMarkets = (check) =>
    forAll(
      fc.tuple(cases, fc.constantFrom(0.02, 1e-3, 1e-4), fc.nat(1000)),
      10,
      async ([{ file, pareto }, epsilon, draw]) => {
        const key = JSON.stringify(file)
        if (!known.has(key)) known.set(key, pareto())
        const set = known.get(key)
        await check({
          file,
          instance: readInstance(file),
          pareto: set,
          epsilon,
          target: set[draw % set.length],
          draw,
        })
      },
    )

  test('solve covers every auction, by points and by lotteries', () =>
    forMarkets(async ({ file, instance, pareto, epsilon }) => {
      const frontier = await solve(instance, { precision: epsilon }, BRIEFLY)
      expectCover(rescore(file, frontier), pareto, frontier.epsilon)
      const upperBounds = frontier.upperBounds.map(({ welfare, revenue }) => ({
        welfare: fraction(welfare),
        revenue: fraction(revenue),
      }))
      if (frontier.epsilon > 0) expectCover(upperBounds, pareto, 0)
      const lotteries = await solve(instance, { precision: epsilon, randomized: true }, BRIEFLY)
      expectLotteriesCover(rescore(file, lotteries), pareto, lotteries.epsilon)
    }))

  test('an exact set is the known one', async () => {
    let exactSets = 0
    await forMarkets(async ({ file, instance, pareto }) => {
      const frontier = await solve(instance, { precision: 'exact' }, BRIEFLY).catch((error) => {
        if (!(error instanceof BudgetError)) throw error
      })
      if (!frontier) return
      const points = rescore(file, frontier)
      expectCover(points, pareto, frontier.epsilon)
      if (frontier.epsilon > 0) return
      expect(asText(points)).toEqual(asText(pareto))
      exactSets++
    })
    expect(exactSets).toBeGreaterThan(0)
  })

  test('pick meets a floor, as an amount or a share, and is within its ε of the best', () =>
    forMarkets(async ({ file, instance, pareto, epsilon, target, draw }) => {
      const [axis, objective] = draw % 2 ? ['welfare', 'revenue'] : ['revenue', 'welfare']
      const top = most(pareto.map((point) => point[axis]))
      for (const [text, floor] of [
        [target[axis].mul(0.999).toFraction(), target[axis].mul(0.999)],
        ['95%', top.mul(0.95)],
      ]) {
        for (const randomized of axis === 'welfare' ? [false, true] : [false]) {
          const answer = await ask(instance, { kind: 'floors', [axis]: text, epsilon, randomized }, BRIEFLY)
          const point = pointOfAnswer(file, answer)
          const best = randomized
            ? lotteryRevenue(pareto, floor)
            : most(pareto.filter((each) => each[axis].gte(floor)).map((each) => each[objective]))
          expect(point[axis].gte(floor)).toBe(true)
          expectWithin(point[objective], best, answer.epsilon)
        }
      }
    }))

  test('pick is within its ε of the best for a λ, and its knee is a real auction', () =>
    forMarkets(async ({ file, instance, pareto, epsilon, draw }) => {
      const lambda = fraction(draw).div(200)
      const merit = ({ welfare, revenue }) => revenue.add(welfare.mul(lambda))
      const answer = await ask(instance, { kind: 'weighted', lambda: lambda.toFraction(), epsilon }, BRIEFLY)
      expectWithin(merit(pointOfAnswer(file, answer)), most(pareto.map(merit)), answer.epsilon)
      expectCover(pareto, [pointOfAnswer(file, await ask(instance, { kind: 'knee', epsilon }, BRIEFLY))], 0)
    }))

  test('gap and exact-value never deny an auction that exists', () =>
    forMarkets(async ({ file, instance, epsilon, target }) => {
      const lowered = {
        welfare: target.welfare.div(fraction(epsilon).add(1)),
        revenue: target.revenue.div(fraction(epsilon).add(1)),
      }
      const [welfare, revenue] = asText([lowered])[0]
      const answer = await ask(instance, { kind: 'gap', welfare, revenue, delta: epsilon }, BRIEFLY)
      if (answer.status !== 'undecided') expect(covers(pointOfAnswer(file, answer), lowered, 1)).toBe(true)
      const query = {
        kind: 'exact-value',
        objective: 'welfare',
        amount: target.welfare.toFraction(),
      } as const
      const exact = await ask(instance, query, BRIEFLY).catch((error) => {
        if (!(error instanceof BudgetError)) throw error
      })
      expect(exact?.status).not.toBe('none')
    }))
})
