import fc from 'fast-check'
import Fraction from 'fraction.js'
import { describe, expect, test } from 'vitest'
import { ask, solve } from '../../src-main/solver'
import { RankTable } from '../../src-main/solver/independent/rank-table'
import { rankRounding } from '../../src-main/solver/core/rounding'
import { feasiblePoints } from '../../src-main/solver/queries/enumerate'
import { inFileOrder, pointOf } from '@shared/auction/instance'
import { totalsOf } from '@shared/auction/scoring'
import { readInstance } from '@shared/formats/read-instance'
import { isRuleFor } from '@shared/verify/check-rule'
import { independentMarket } from '../bench/families'
import { expectCover, expectLotteriesCover } from '../support/expectations'
import { forAll, market } from '../support/markets'
import { asText, fraction, paretoOf, profilesOf } from '../support/oracle'
import {
  allAwardPoints,
  awardScorerOf,
  SOME_LOTS,
  SUPPLY_CASES,
  supplyMarkets,
} from '../support/award-oracle'
import { exactSize, roundAt } from '../support/rounds'

const WITH_LOTS = SUPPLY_CASES.filter(({ file }) => file.units || file.slots)
const tiny = supplyMarkets([[1], [4], [2, 2], [1, 3], [2, 1, 1], [1, 1, 2, 1]], SOME_LOTS)

/** Scores a rule by the definitions, from its awards; that throws unless it is a truthful auction. */
function ruleScorerOf(file) {
  const instance = readInstance(file)
  const score = awardScorerOf(file)
  const lots = instance.lots.steps.map((step) => step.lots)
  return (rule) => {
    expect(isRuleFor(instance.shape, rule, lots)).toBe(true)
    const table = inFileOrder(
      instance,
      profilesOf(file).map((profile) => roundAt(instance, rule, profile)),
    )
    return score(
      file.bidders.map((_, bidder) => table.map(({ steps }) => exactSize(instance, steps[bidder]))),
    )
  }
}

function rescore(file, points) {
  const score = ruleScorerOf(file)
  return points.map((point) => {
    const exact = score(point.rule)
    for (const axis of ['welfare', 'revenue'])
      expect(Math.abs(point[axis] - exact[axis].valueOf())).toBeLessThanOrEqual(1e-11 * point[axis])
    return exact
  })
}

function pointOfAnswer(file, answer) {
  expect(answer).toMatchObject({ status: 'found', complete: true })
  const parts = answer.mechanism.map(({ probability, rule }) => ({
    probability,
    ...ruleScorerOf(file)(rule),
  }))
  const mean = (axis) =>
    parts.reduce((sum, part) => sum.add(part[axis].mul(part.probability)), new Fraction(0))
  return { welfare: mean('welfare'), revenue: mean('revenue') }
}

async function expectCertified(file, pareto, precision) {
  const frontier = await solve(readInstance(file), { precision })
  expect(frontier.epsilon).toBeLessThanOrEqual(precision)
  expectCover(rescore(file, frontier.points), pareto, frontier.epsilon)
  expectLotteriesCover(rescore(file, frontier.hull), pareto, frontier.hullEpsilon)
}

/** Bidders with uneven values and weights, some under an own value of 12. */
function unevenMarket(bidders, values, lots) {
  const scatter = (bidder, at, modulus) => (7919 * (bidder + 1) * (at + 3) ** 2 + 31 * at) % modulus
  return {
    format: 'auction-frontier/instance',
    version: 2,
    ownValue: 12,
    bidders: Array.from({ length: bidders }, (_, bidder) => ({
      values: Array.from({ length: values }, (_, at) => 5 + 11 * at + scatter(bidder, at, 11)),
      weights: Array.from({ length: values }, (_, at) => 1 + scatter(bidder, at, 13)),
    })),
    ...lots,
  }
}

describe.each(WITH_LOTS)('$name', ({ file, pareto, hull }) => {
  const instance = readInstance(file)

  test('the exact set and hull are the reference', async () => {
    for (const precision of ['exact', 'auto'] as const) {
      const frontier = await solve(instance, { precision })
      expect(asText(rescore(file, frontier.points))).toEqual(asText(pareto))
      expect(asText(rescore(file, frontier.hull))).toEqual(asText(hull))
    }
    const lotteries = await solve(instance, { precision: 'exact', randomized: true })
    expect(asText(rescore(file, lotteries.points))).toEqual(asText(hull))
  })

  test.each([0.02, 1e-3, 1e-6])('a set for ε = %d covers the reference', (epsilon) =>
    expectCertified(file, pareto, epsilon),
  )

  test('a floor on a reference point finds it', async () => {
    for (const point of pareto.filter((_, at) => at % 4 === 1)) {
      const revenue = point.revenue.toFraction()
      const exact = await ask(instance, { kind: 'floors', revenue, epsilon: 0 })
      expect(asText([pointOfAnswer(file, exact)])).toEqual(asText([point]))
      const close = pointOfAnswer(file, await ask(instance, { kind: 'floors', revenue, epsilon: 1e-3 }))
      expect(close.revenue.gte(point.revenue) && close.welfare.mul('1.001').gte(point.welfare)).toBe(true)
    }
  })

  test('methods for one item refuse', async () => {
    await expect(solve(instance, { precision: 0.1, method: 'fptas' })).rejects.toThrow('is for one item')
    const query = { kind: 'exact-value', objective: 'welfare', amount: '3' } as const
    await expect(ask(instance, query)).rejects.toThrow('is for one item')
  })
})

test('the exact set and every ε-set agree with brute force', () =>
  forAll(tiny, 40, async (file) => {
    const pareto = paretoOf(allAwardPoints(file))
    const exact = await solve(readInstance(file), { precision: 'exact' })
    expect(asText(rescore(file, exact.points))).toEqual(asText(pareto))
    for (const epsilon of [0.05, 1e-5]) await expectCertified(file, pareto, epsilon)
  }))

test('weights, floors, lotteries, the knee and GAP agree with brute force', () =>
  forAll(fc.tuple(tiny, fc.nat()), 30, async ([file, draw]) => {
    const instance = readInstance(file)
    const pareto = paretoOf(allAwardPoints(file))
    const target = pareto[draw % pareto.length]
    const welfare = target.welfare.toFraction()
    const revenue = target.revenue.toFraction()
    const answered = async (query) => pointOfAnswer(file, await ask(instance, query))
    const merit = (point) => point.welfare.mul('2/3').add(point.revenue)
    for (const epsilon of [0, 1e-3]) {
      const factor = fraction(epsilon).add(1)
      const weighted = await answered({ kind: 'weighted', lambda: '2/3', epsilon })
      expect(pareto.every((point) => merit(weighted).mul(factor).gte(merit(point)))).toBe(true)
      for (const randomized of [false, true]) {
        const found = await answered({ kind: 'floors', welfare, epsilon, randomized })
        expect(found.welfare.gte(welfare) && found.revenue.mul(factor).gte(revenue)).toBe(true)
      }
      const share = await answered({ kind: 'floors', revenue: '90%', epsilon })
      expect(share.revenue.gte(pareto[0].revenue.mul('0.9'))).toBe(true)
    }
    expect(asText(pareto)).toContainEqual(asText([await answered({ kind: 'knee', epsilon: 0 })])[0])
    const under = (amount) => fraction(amount).div('1.01').toFraction()
    const witness = await answered({
      kind: 'gap',
      welfare: under(welfare),
      revenue: under(revenue),
      delta: 0.01,
    })
    expectCover([witness], [target], 0.01)
    const beyond = { welfare: target.welfare.add('1/1000').toFraction(), revenue }
    expect((await ask(instance, { kind: 'gap', ...beyond, delta: 0.01 })).status).toBe('none')
  }))

test('branching and the lists prove the same set where brute force cannot', () =>
  forAll(
    supplyMarkets(
      [
        [3, 2, 2],
        [3, 4],
        [2, 2, 2],
      ],
      SOME_LOTS,
    ),
    6,
    async (file) => {
      const exact = await solve(readInstance(file), { precision: 'exact' })
      const pareto = rescore(file, exact.points)
      await expectCertified(file, pareto, 1e-3)
      const rough = await solve(readInstance(file), { precision: 1e-3 })
      expectCover(pareto, rescore(file, rough.points), 0)
    },
  ))

test('a ranking scored in doubles is within its rounding of the integers', () =>
  forAll(
    fc.tuple(
      supplyMarkets([[4], [3, 4], [3, 3, 3, 3, 3]], [{}, ...SOME_LOTS], fc.constant(false)),
      fc.infiniteStream(fc.nat(7)),
    ),
    120,
    async ([file, draws]) => {
      const instance = readInstance(file)
      const scores = instance.bidders.map(({ gains }) =>
        Int32Array.from(gains, (gain) => (gain < 0n ? -1 : draws.next().value - 1)).sort(),
      )
      const truth = pointOf(instance, totalsOf(instance, { kind: 'scores', scores }))
      const point = new RankTable(instance).score(scores)
      for (const axis of ['welfare', 'revenue'])
        expect(Math.abs(point[axis] - truth[axis])).toBeLessThanOrEqual(
          rankRounding(instance.shape) * truth[axis],
        )
    },
  ))

test.each([{ units: 3 }, { slots: [1, 0.7, 0.7, 0.2] }])(
  'referees close the dents of %j with no matrix',
  async (lots) => {
    const instance = readInstance(unevenMarket(8, 5, lots))
    const { points, epsilon } = await solve(instance, { precision: 1e-4 })
    expect(epsilon).toBeLessThanOrEqual(1e-4)
    expect(points.some(({ rule }) => rule.kind === 'scores' && rule.second)).toBe(true)
    for (const point of points) {
      expect(isRuleFor(instance.shape, point.rule)).toBe(true)
      const truth = pointOf(instance, totalsOf(instance, point.rule))
      for (const axis of ['welfare', 'revenue']) expect(point[axis] / truth[axis]).toBeCloseTo(1, 12)
    }
  },
)

test('rules with referees are truthful auctions, entry by entry', async () => {
  const file = unevenMarket(4, 3, { slots: [1, 0.5] })
  const { points } = await solve(readInstance(file), { precision: 0.004 })
  const refereed = points.filter(({ rule }) => rule.kind === 'scores' && rule.second)
  expect(rescore(file, refereed).length).toBeGreaterThan(0)
})

test.each(SOME_LOTS)('every auction with %j is drawn', (lots) => {
  const file = { ...unevenMarket(2, 2, lots), ownValue: 0 }
  const truth = allAwardPoints(file)
  const { points, count } = feasiblePoints(readInstance(file))!
  const keys = (list) =>
    new Set(list.map(({ welfare, revenue }) => `${(+welfare).toFixed(7)} ${(+revenue).toFixed(7)}`))
  expect(count).toBe(truth.length)
  expect(keys(points)).toEqual(keys(truth))
})

test('a lottery at the most welfare is proved, however steep the last edge', async () => {
  const file = {
    ...market([{ values: [0, 1, 2] }], [2, 1, 1e-9]),
    version: 2,
    side: 'buy',
    ownValue: 2.5,
    units: 2,
  }
  const query = { kind: 'floors', welfare: '100%', epsilon: 1e-4, randomized: true } as const
  const point = pointOfAnswer(file, await ask(readInstance(file), query))
  expect(asText([point])).toEqual(asText(paretoOf(allAwardPoints(file)).slice(-1)))
})

test('a heavy bystander leaves no gap, in a market too large to branch on', async () => {
  const instance = readInstance({ ...independentMarket(3, 30), version: 2, slots: [1, 0.7, 0.49] })
  const { points, epsilon } = await solve(instance, { precision: 1e-3 })
  expect(epsilon).toBeLessThanOrEqual(1e-3)
  const listed = points.filter(({ rule }) => rule.kind === 'thresholds')
  expect(listed.length).toBeGreaterThan(0)
  for (const point of listed) {
    expect(isRuleFor(instance.shape, point.rule, [1, 1, 1])).toBe(true)
    const truth = pointOf(instance, totalsOf(instance, point.rule))
    for (const axis of ['welfare', 'revenue']) expect(point[axis] / truth[axis]).toBeCloseTo(1, 11)
  }
})
