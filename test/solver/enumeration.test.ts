import fc from 'fast-check'
import Fraction from 'fraction.js'
import { describe, expect, test } from 'vitest'
import { readInstance } from '@shared/formats/read-instance'
import { ask, solve } from '../../src-main/solver'
import {
  covers,
  expectCertified,
  expectLotteriesCover,
  pointOfAnswer,
  rescore,
} from '../support/expectations'
import { forAll, MANY_BIDDER_SHAPES, markets, TWO_BIDDER_SHAPES } from '../support/markets'
import { allPoints, asText, caseFile, fraction, hullOf, lotteryRevenue, paretoOf } from '../support/oracle'

const epsilons = fc.constantFrom(0.3, 0.01, 1e-5)
const most = (amounts) => amounts.reduce((a, b) => (b.gt(a) ? b : a))

test('the enumeration finds the 30 mechanisms of Figure 2', () => {
  expect(allPoints(caseFile('figure-2'))).toHaveLength(30)
})

describe.each([
  { name: 'one or two bidders', shapes: TWO_BIDDER_SHAPES, runs: 100 },
  { name: 'three or more bidders', shapes: MANY_BIDDER_SHAPES, runs: 30 },
])('$name', ({ shapes, runs }) => {
  /** Runs a check on seeded markets, with a precision and a random share to place floors by. */
  const forMarkets = (check) =>
    forAll(fc.tuple(markets(shapes), epsilons, fc.nat(1000)), runs, async ([file, epsilon, draw]) => {
      const points = allPoints(file)
      await check({ file, instance: readInstance(file), points, pareto: paretoOf(points), epsilon, draw })
    })
  /** A floor on a Pareto point, just past one, or between two. */
  const floorNear = (pareto, axis, draw) => {
    const [here, next] = [draw, draw + 1].map((at) => pareto[at % pareto.length][axis])
    return [here, here.add('1/100000000000000000000000000'), here.add(next).div(2)][draw % 3]
  }

  test('every mechanism is covered within the ε reported', () =>
    forMarkets(async ({ file, instance, pareto, epsilon }) => {
      for (const method of file.bidders.length <= 2 ? ['auto', 'fptas'] : ['auto']) {
        const frontier = await solve(instance, { precision: epsilon, method })
        expect(frontier.epsilon).toBeLessThanOrEqual(epsilon)
        expectCertified(file, frontier, pareto)
      }
      const lotteries = await solve(instance, { precision: epsilon, randomized: true })
      expect(lotteries.epsilon).toBeLessThanOrEqual(epsilon)
      expectLotteriesCover(rescore(file, lotteries), pareto, lotteries.epsilon)
    }))

  test('the exact sets are the enumerated ones', () =>
    forMarkets(async ({ file, instance, pareto }) => {
      const frontier = await solve(instance, { precision: 'exact' })
      expect(asText(rescore(file, frontier))).toEqual(asText(pareto))
      expect(frontier.points.map(({ exact }) => [exact.welfare, exact.revenue])).toEqual(asText(pareto))
      const hull = await solve(instance, { precision: 'exact', randomized: true })
      expect(asText(rescore(file, hull))).toEqual(asText(hullOf(pareto)))
    }))

  test('a floor is never missed, and ε applies to the optimum', () =>
    forMarkets(async ({ file, instance, pareto, epsilon, draw }) => {
      for (const [axis, objective] of [
        ['welfare', 'revenue'],
        ['revenue', 'welfare'],
      ]) {
        const floor = floorNear(pareto, axis, draw)
        const feasible = pareto.filter((point) => point[axis].gte(floor))
        for (const asked of [epsilon, 0]) {
          const answer = await ask(instance, { kind: 'floors', [axis]: floor.toFraction(), epsilon: asked })
          expect(answer.status).toBe(feasible.length > 0 ? 'found' : 'none')
          if (feasible.length === 0) continue
          const point = pointOfAnswer(file, answer)
          expect(answer.epsilon).toBeLessThanOrEqual(asked)
          expect(point[axis].gte(floor)).toBe(true)
          const best = most(feasible.map((each) => each[objective]))
          expect(point[objective].mul(fraction(answer.epsilon).add(1)).gte(best)).toBe(true)
        }
      }
    }))

  test('two floors are met whenever they can be, and GAP is answered', () =>
    forMarkets(async ({ file, instance, pareto, epsilon, draw }) => {
      const floors = {
        welfare: floorNear(pareto, 'welfare', draw),
        revenue: floorNear(pareto, 'revenue', draw >> 2),
      }
      const [welfare, revenue] = asText([floors])[0]
      const answer = await ask(instance, { kind: 'floors', welfare, revenue, epsilon })
      if (pareto.some((point) => covers(point, floors, 1)))
        expect(covers(pointOfAnswer(file, answer), floors, 1)).toBe(true)
      else expect(answer.status).toBe('none')

      const gap = await ask(instance, { kind: 'gap', welfare, revenue, delta: epsilon })
      if (gap.status !== 'none') expect(covers(pointOfAnswer(file, gap), floors, 1)).toBe(true)
      else
        expect(pareto.some((point) => covers(point, floors, fraction(epsilon).add(1).inverse()))).toBe(false)
    }))

  test('the best lottery meets its floor exactly', () =>
    forMarkets(async ({ file, instance, pareto, draw }) => {
      const floor = floorNear(pareto, 'welfare', draw)
      const best = lotteryRevenue(pareto, floor)
      const answer = await ask(instance, {
        kind: 'floors',
        welfare: floor.toFraction(),
        epsilon: 0,
        randomized: true,
      })
      if (best === null) return expect(answer.status).toBe('none')
      const point = pointOfAnswer(file, answer)
      const expected = { welfare: most([floor, pareto[0].welfare]), revenue: best }
      expect(asText([point])).toEqual(asText([expected]))
      const reverse = await ask(instance, {
        kind: 'floors',
        revenue: best.toFraction(),
        epsilon: 0,
        randomized: true,
      })
      expect(asText([pointOfAnswer(file, reverse)])).toEqual(asText([expected]))
    }))

  test('λ and the knee give the best in their direction', () =>
    forMarkets(async ({ file, instance, pareto, draw }) => {
      const lambda = new Fraction(draw % 10, 4)
      const first = pareto[0]
      const last = pareto.at(-1)
      for (const [query, a, b] of [
        [{ kind: 'weighted', lambda: lambda.toFraction() }, lambda, 1],
        [{ kind: 'knee' }, first.revenue.sub(last.revenue), last.welfare.sub(first.welfare)],
      ]) {
        const merit = ({ welfare, revenue }) => welfare.mul(a).add(revenue.mul(b))
        const point = pointOfAnswer(file, await ask(instance, { ...query, epsilon: 0 }))
        expect(merit(point)).toEqual(most(pareto.map(merit)))
        expect(asText(pareto)).toContainEqual(asText([point])[0])
      }
    }))

  test('an exact value is found if and only if some mechanism has it', () =>
    forMarkets(async ({ file, instance, points, draw }) => {
      const objective = draw % 2 ? 'welfare' : 'revenue'
      const [a, b] = [draw, draw * 7 + 3].map((at) => points[at % points.length][objective])
      for (const amount of [a, a.add(b), a.sub(b).abs()]) {
        const answer = await ask(instance, { kind: 'exact-value', objective, amount: amount.toFraction() })
        if (!points.some((point) => point[objective].equals(amount))) expect(answer.status).toBe('none')
        else expect(pointOfAnswer(file, answer)[objective]).toEqual(amount)
      }
    }))
})
