// A buyer who must buy gives a very high own value. Once every cost trades, raising it changes no advice.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { exactPointOf } from '@shared/auction/instance'
import { certainly } from '@shared/auction/rule'
import { expectedPayments, scoreMechanism, sharesOf, totalsOf } from '@shared/auction/scoring'
import { readInstance } from '@shared/formats/read-instance'
import { ask, solve } from '../../src-main/solver'
import { FullTrade } from '../../src-main/solver/buying/full-trade'
import { expectCover } from '../support/expectations'
import { forAll, market, markets } from '../support/markets'
import { asText, fraction, paretoOf } from '../support/oracle'
import { allAwardPoints, SOME_LOTS } from '../support/award-oracle'

const buying = (file, ownValue) => ({ ...file, version: 2, side: 'buy', ownValue })
const range = (length) => [...Array(length).keys()]
const supplier = (length, from, step) => ({
  values: range(length).map((at) => from + step * at),
  weights: range(length).map((at) => 3 + ((at * 7 + from) % 5)),
})
const correlated = (suppliers, weightAt) => {
  const table = (profile) =>
    profile.length === suppliers.length
      ? weightAt(profile)
      : suppliers[profile.length].values.map((_, at) => table([...profile, at]))
  return market(
    suppliers.map(({ values }) => ({ values })),
    table([]),
  )
}
const MARKETS = {
  'two suppliers': market([supplier(30, 40, 2), supplier(25, 70, 1)]),
  'two correlated suppliers': correlated([supplier(20, 40, 3), supplier(20, 70, 1)], ([i, j]) =>
    Math.max(0, 14 - Math.abs(i - j)),
  ),
  'four suppliers': market([supplier(12, 40, 5), ...Array(3).fill(supplier(10, 70, 3))]),
  'three correlated suppliers': correlated(
    [supplier(4, 40, 20), supplier(4, 60, 7), supplier(4, 70, 4)],
    ([i, j, k]) => 2 + ((i + 2 * j + 3 * k) % 4),
  ),
  'a split award': {
    ...market([supplier(12, 40, 5), ...Array(3).fill(supplier(10, 70, 3))]),
    slots: [0.7, 0.3],
  },
}
const OWN_VALUES = [1e8, 1e11, 1e14]
const pointsOf = (instance, { points }) =>
  points.map(({ rule }) => exactPointOf(instance, totalsOf(instance, rule)))
const spendingOf = (instance, { points }) => expectedPayments(instance, certainly(points[0].rule)).valueOf()

describe.each(Object.entries(MARKETS))('%s', { timeout: 120_000 }, (_, file) => {
  const instances = OWN_VALUES.map((ownValue) => readInstance(buying(file, ownValue)))
  const expectSame = ([first, ...others]) => others.forEach((other) => expect(other).toEqual(first))

  test('the frontier has the same rules, and its gap is the share of spending asked for', async () => {
    const rules = []
    for (const instance of instances) {
      const frontier = await solve(instance, { precision: 0.002, ofSpending: true })
      expect([frontier.complete, frontier.points.length > 2]).toEqual([true, true])
      expect(frontier.epsilon * frontier.points.at(-1).welfare).toBeLessThanOrEqual(
        0.002 * spendingOf(instance, frontier),
      )
      rules.push(frontier.points.map(({ rule }) => rule))
    }
    expectSame(rules)
  })

  test('the knee, a λ and a floor under the most pick the same auction', async () => {
    const picks = []
    for (const instance of instances) {
      const ends = pointsOf(instance, await solve(instance, { precision: 1 }))
      const floor = ends.at(-1).welfare.sub('1/4')
      expect(ends[0].welfare.lt(floor)).toBe(true)
      const welfare = floor.toFraction()
      const answers = []
      for (const query of [
        { kind: 'knee' },
        { kind: 'weighted', lambda: '2' },
        { kind: 'floors', welfare },
        { kind: 'floors', welfare, randomized: true },
      ])
        answers.push(await ask(instance, { ...query, epsilon: 0.002, ofSpending: true }))
      expect(answers.map(({ complete }) => complete)).toEqual([true, true, true, true])
      expect(answers[2].floors).toEqual({ welfare, revenue: '0' })
      expect(scoreMechanism(instance, answers[2].mechanism).welfare.gte(floor)).toBe(true)
      expect(scoreMechanism(instance, answers[3].mechanism).welfare).toEqual(floor)
      picks.push(answers.map(({ mechanism }) => mechanism))
    }
    expectSame(picks)
  })
})

test('automatic precision gives the same rules', async () => {
  const file = market([supplier(7, 40, 9), supplier(6, 70, 4)])
  const frontiers = []
  for (const ownValue of OWN_VALUES)
    frontiers.push(await solve(readInstance(buying(file, ownValue)), { precision: 'auto' }))
  const [first, ...others] = frontiers.map(({ points }) => points.map(({ rule }) => rule))
  expect(first.length).toBeGreaterThan(5)
  expect(others).toEqual([first, first])
})

test('automatic precision is a share of spending', async () => {
  const instance = readInstance(buying(market([supplier(60, 40, 1), supplier(50, 70, 0.5)]), 1e14))
  const frontier = await solve(instance, { precision: 'auto' })
  expect(frontier.epsilon * 1e14).toBeLessThanOrEqual(0.01 * spendingOf(instance, frontier))
})

test('a floor out of reach is refused in the amounts and the words of the buyer', async () => {
  const instance = readInstance(buying(market([{ values: [10, 20], weights: [1, 1] }]), 1e9))
  expect((await ask(instance, { kind: 'floors', revenue: '999999981', epsilon: 0.01 })).reason).toBe(
    'No deterministic truthful auction has savings of at least 999999981. The most savings possible is 999999980.',
  )
})

const tinyTenders = fc
  .tuple(
    markets([[3], [2, 2], [3, 2], [2, 1, 1]]),
    fc.constantFrom({}, {}, ...SOME_LOTS),
    fc.constantFrom(1e3, 1e8, 1e20),
  )
  .map(([file, lots, ownValue]) => ({ ...buying(file, ownValue), ...lots }))

test('what is proved at a stand-in holds for every auction of the market', () =>
  forAll(tinyTenders, 80, async (file) => {
    const instance = readInstance(file)
    const pareto = paretoOf(allAwardPoints(file))
    const frontier = await solve(instance, { precision: 0.05, ofSpending: true }, { timeLimit: 2 })
    expectCover(pointsOf(instance, frontier), pareto, frontier.epsilon)
    const floor = pareto[pareto.length >> 1]
    const answer = await ask(
      instance,
      { kind: 'floors', welfare: floor.welfare.toFraction(), epsilon: 0.01, ofSpending: true },
      { timeLimit: 2 },
    )
    const point = scoreMechanism(instance, answer.mechanism)
    expect(point.welfare.gte(floor.welfare)).toBe(true)
    expect(point.revenue.mul(fraction(answer.epsilon).add(1)).gte(floor.revenue)).toBe(true)
    if (file.slots || file.units) return
    expect(asText(pointsOf(instance, await solve(instance, { precision: 'exact' })))).toEqual(asText(pareto))
  }))

test('a rule trades in full just when its expected size is the whole', async () => {
  const verdicts = new Set()
  await forAll(tinyTenders, 60, async (file) => {
    const instance = readInstance({ ...file, ownValue: 6 })
    const fullTrade = new FullTrade(instance)
    for (const { rule } of (await solve(instance, { precision: 0.01 }, { timeLimit: 1 })).points) {
      const traded = sharesOf(instance, rule).reduce((sum, { wins }) => sum + wins, 0n)
      verdicts.add(fullTrade.holdsFor(rule))
      expect(fullTrade.holdsFor(rule)).toBe(traded === fullTrade.size * instance.totalWeight)
    }
  })
  expect(verdicts.size).toBe(2)
})
