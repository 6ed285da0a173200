// Every ε that is stated, as a number or in words, is held in fractions against all auctions of a tiny market.
import fc from 'fast-check'
import Fraction from 'fraction.js'
import { expect, test } from 'vitest'
import { scoreMechanism } from '@shared/auction/scoring'
import { certainly } from '@shared/auction/rule'
import { SIMPLE_FAMILIES } from '@shared/auction/simple'
import { readInstance } from '@shared/formats/read-instance'
import { epsilonText } from '@shared/numbers/display'
import { boundText } from '../../src-main/cli/spending'
import { ask, solve } from '../../src-main/solver'
import { expectCover, expectLotteriesCover } from '../support/expectations'
import { forAll, market } from '../support/markets'
import { caseFile, fraction, lotteryRevenue, paretoOf } from '../support/oracle'
import { simpleTotals } from '../support/simple-oracle'
import { allAwardPoints, supplyMarkets } from '../support/award-oracle'

const LOTS = [{}, { slots: [2, 1] }, { units: 2 }]

/** Small whole numbers make totals coarse, so that a search can stop a whole unit short of the best. */
const coarseMarkets = fc
  .tuple(
    fc.array(fc.subarray([0, 1, 2, 3, 4, 5, 6, 7, 8], { minLength: 3, maxLength: 3 }), {
      minLength: 2,
      maxLength: 2,
    }),
    fc.array(fc.array(fc.constantFrom(1, 1, 2, 9), { minLength: 3, maxLength: 3 }), {
      minLength: 2,
      maxLength: 2,
    }),
    fc.constantFrom(...LOTS),
    fc.constantFrom({}, { side: 'buy', ownValue: 9 }),
  )
  .map(([[first, second], joint, lots, side]) => ({
    ...market([{ values: first.slice(1) }, { values: second }], joint),
    version: 2,
    ...lots,
    ...side,
  }))

const questions = fc.record({
  file: fc.oneof(
    coarseMarkets,
    supplyMarkets(
      [
        [2, 2],
        [2, 3],
        [2, 1, 2],
      ],
      LOTS,
    ),
  ),
  epsilon: fc.constantFrom(0.2, 0.01, 1e-4),
  simple: fc.constantFrom(undefined, undefined, ...SIMPLE_FAMILIES),
  steps: fc.constantFrom(0, 2, Infinity),
})

function stoppedAfter(steps) {
  let asked = 0
  return { isCancelled: () => asked++ >= steps }
}

const most = (amounts) => amounts.reduce((a, b) => (a.gt(b) ? a : b))

/** The ε, and each way in which it is shown, leaves room for `best`. */
function expectWithin(epsilon, reached, best) {
  if (epsilon === Infinity) return
  const percent = fraction(epsilonText(epsilon).replace(/[%,]/g, '')).div(100)
  for (const stated of [fraction(epsilon), fraction(boundText(epsilon)), percent])
    expect(reached.mul(stated.add(1)).gte(best), `${reached} × (1 + ${epsilon}) is under ${best}`).toBe(true)
}

test('the gap of a λ is not that of the direction which breaks its ties', async () => {
  const instance = readInstance(caseFile('claims/lambda-epsilon'))
  const answer = await ask(instance, { kind: 'weighted', lambda: '1', epsilon: 0.01 })
  const { welfare, revenue } = scoreMechanism(instance, answer.mechanism)
  expectWithin(answer.epsilon, welfare.add(revenue), new Fraction(859, 27))
  expect(answer.complete).toBe(true)
})

test('no pick states an ε under its true gap, wherever it is stopped', () =>
  forAll(fc.tuple(questions, fc.constantFrom('0', '1/3', '1', '7'), fc.nat(100)), 60, async (drawn) => {
    const [{ file, epsilon, simple, steps }, lambda, percent] = drawn
    const instance = readInstance(file)
    const pareto = paretoOf(allAwardPoints(file))
    const check = async (query, merit, best) => {
      const answer = await ask(instance, { epsilon, simple, ...query }, stoppedAfter(steps))
      if (answer.status !== 'found') return
      expectWithin(answer.epsilon, merit(scoreMechanism(instance, answer.mechanism)), best)
    }
    const weighted = ({ welfare, revenue }) => revenue.add(welfare.mul(lambda))
    await check({ kind: 'weighted', lambda }, weighted, most(pareto.map(weighted)))
    for (const [axis, objective] of [
      ['welfare', 'revenue'],
      ['revenue', 'welfare'],
    ]) {
      const floor = most(pareto.map((point) => point[axis]))
        .mul(percent)
        .div(100)
      const best = most(pareto.filter((point) => point[axis].gte(floor)).map((point) => point[objective]))
      for (const given of [floor.toFraction(), `${percent}%`])
        await check({ kind: 'floors', [axis]: given }, (point) => point[objective], best)
      if (axis === 'revenue') continue
      const lottery = { kind: 'floors', welfare: `${percent}%`, randomized: true, simple: undefined }
      await check(lottery, ({ revenue }) => revenue, lotteryRevenue(pareto, floor))
    }
    // The knee's direction is known here only where its ends are the true ones.
    const first = pareto[0]
    const last = pareto.at(-1)
    if (steps < Infinity || first === last || file.ownValue > 1e9) return
    const atKnee = ({ welfare, revenue }) =>
      welfare.mul(first.revenue.sub(last.revenue)).add(revenue.mul(last.welfare.sub(first.welfare)))
    await check({ kind: 'knee', simple: undefined }, atKnee, most(pareto.map(atKnee)))
  }))

test('no frontier states an ε under its true gap, wherever it is stopped', () =>
  forAll(questions, 60, async ({ file, epsilon, simple, steps }) => {
    const instance = readInstance(file)
    const pareto = paretoOf(allAwardPoints(file))
    const exactly = ({ points }) => points.map(({ rule }) => scoreMechanism(instance, certainly(rule)))
    const frontier = await solve(instance, { precision: epsilon, simple }, stoppedAfter(steps))
    if (frontier.epsilon < Infinity) expectCover(exactly(frontier), pareto, frontier.epsilon)
    const hull = await solve(instance, { precision: epsilon, randomized: true }, stoppedAfter(steps))
    if (hull.epsilon < Infinity) expectLotteriesCover(exactly(hull), pareto, hull.epsilon)
  }))

test('credits are not called complete where a larger one always saves more', async () => {
  const instance = readInstance(caseFile('claims/credit-not-searched'))
  const frontier = await solve(instance, { precision: 0.002, simple: 'credits' })
  expect(simpleTotals(instance, [2, 3], [1000, 0]).revenue).toBeGreaterThan(
    1.002 * frontier.points[0].revenue,
  )
  expect(frontier.complete).toBe(false)
})

test('where credits are called complete, no terms on a wide grid do better', () =>
  forAll(coarseMarkets, 60, async (file) => {
    const instance = readInstance(file)
    const { points, complete } = await solve(instance, { precision: 0.002, simple: 'credits' })
    if (!complete) return
    const [own, other] = file.bidders.map(({ values }) => [0, ...values, 9])
    for (const reserves of own.flatMap((reserve) => other.map((second) => [reserve, second]))) {
      for (const credit of [0, 0.1, 0.45, 1.3, 2.9, 6.5, 1000]) {
        for (const credits of [
          [credit, 0],
          [0, credit],
        ]) {
          const { welfare, revenue } = simpleTotals(instance, reserves, credits)
          const isMatched = (point) => point.welfare * 1.002 >= welfare && point.revenue * 1.002 >= revenue
          expect(points.some(isMatched), `${reserves}; ${credits}`).toBe(true)
        }
      }
    }
  }))
