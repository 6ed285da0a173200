// One item with an own value, sold or bought: every engine and query against brute force.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ask, solve } from '../../src-main/solver'
import { Clock, runTask } from '../../src-main/solver/core/task'
import { independentEngine } from '../../src-main/solver/independent/engine'
import { manyBidderEngine } from '../../src-main/solver/many-bidders/engine'
import { feasiblePoints } from '../../src-main/solver/queries/enumerate'
import { FrontierTask } from '../../src-main/solver/queries/frontier-task'
import { covers, expectLotteriesCover } from '../support/expectations'
import { forAll, MANY_BIDDER_SHAPES, market, TWO_BIDDER_SHAPES } from '../support/markets'
import { judgeOf, tradesAtALoss } from '../support/one-item'
import { asText, fraction, hullOf, lotteryRevenue, paretoOf } from '../support/oracle'
import { padded, spreadMarkets } from '../support/padding'
import {
  allAwards,
  allAwardPoints,
  awardScorerOf,
  SUPPLY_CASES,
  supplyMarkets,
} from '../support/award-oracle'

const most = (amounts) => amounts.reduce((a, b) => (b.gt(a) ? b : a))
const expectWithin = (found, best, epsilon) =>
  expect(found.mul(fraction(epsilon).add(1)).gte(best), `${found} against ${best}`).toBe(true)

test.each(SUPPLY_CASES.filter(({ file }) => !file.slots && (file.units ?? 1) === 1))(
  '$name has its reference sets',
  async ({ file, pareto, hull }) => {
    const { instance, ofPoints, expectProved } = judgeOf(file)
    const frontier = await solve(instance, { precision: 'exact' })
    expect(asText(ofPoints(frontier.points))).toEqual(asText(pareto))
    expect(asText(ofPoints(frontier.hull))).toEqual(asText(hull))
    expectProved(await solve(instance, { precision: 0.01 }), pareto)
  },
)

async function expectQueriesAnswered({ instance, ofAnswer }, pareto, epsilon, draw, control = {}) {
  const target = pareto[draw % pareto.length]
  const [axis, objective] = draw % 2 ? ['welfare', 'revenue'] : ['revenue', 'welfare']
  const top = most(pareto.map((point) => point[axis]))
  for (const [text, floor] of [
    [target[axis].toFraction(), target[axis]],
    ['95%', top.mul(0.95)],
  ]) {
    for (const randomized of axis === 'welfare' ? [false, true] : [false]) {
      const answer = await ask(instance, { kind: 'floors', [axis]: text, epsilon, randomized }, control)
      if (answer.status === 'undecided' && control.timeLimit) continue
      const point = ofAnswer(answer)
      const best = randomized
        ? lotteryRevenue(pareto, floor)
        : most(pareto.filter((each) => each[axis].gte(floor)).map((each) => each[objective]))
      expect(point[axis].gte(floor)).toBe(true)
      expect(point[axis].gte(answer.floors[axis]) && floor.lte(answer.floors[axis])).toBe(true)
      expectWithin(point[objective], best, answer.epsilon)
      if (!control.timeLimit) expect(answer.epsilon).toBeLessThanOrEqual(epsilon)
    }
  }
  const beyond = { kind: 'floors', welfare: pareto.at(-1).welfare.add('1/1000').toFraction(), epsilon }
  expect((await ask(instance, beyond, control)).status).toBe('none')

  const lambda = fraction(draw % 10).div(4)
  const merit = ({ welfare, revenue }) => revenue.add(welfare.mul(lambda))
  const answer = await ask(instance, { kind: 'weighted', lambda: lambda.toFraction(), epsilon }, control)
  expectWithin(merit(ofAnswer(answer)), most(pareto.map(merit)), answer.epsilon)

  const delta = epsilon || 0.01
  const lower = (total) => total.div(fraction(delta).add(1))
  const lowered = { welfare: lower(target.welfare), revenue: lower(target.revenue) }
  const [[welfare, revenue]] = asText([lowered])
  const gap = await ask(instance, { kind: 'gap', welfare, revenue, delta }, control)
  if (gap.status !== 'undecided' || !control.timeLimit) expect(covers(ofAnswer(gap), lowered, 1)).toBe(true)
}

describe.each([
  { name: 'one or two bidders', shapes: TWO_BIDDER_SHAPES, runs: 80 },
  { name: 'three or more bidders', shapes: MANY_BIDDER_SHAPES, runs: 40 },
])('$name', ({ shapes, runs }) => {
  const forMarkets = (check) =>
    forAll(
      fc.tuple(supplyMarkets(shapes), fc.constantFrom(0.3, 0.01, 1e-5), fc.nat(1000)),
      runs,
      ([file, epsilon, draw]) =>
        check({ file, judge: judgeOf(file), pareto: paretoOf(allAwardPoints(file)), epsilon, draw }),
    )

  test('exact sets are the enumerated ones, and ε-sets cover them', () =>
    forMarkets(async ({ file, judge: { instance, ofPoints, expectProved }, pareto, epsilon }) => {
      const exact = await solve(instance, { precision: 'exact' })
      expect(asText(ofPoints(exact.points))).toEqual(asText(pareto))
      expect(exact.points.map(({ exact }) => [exact.welfare, exact.revenue])).toEqual(asText(pareto))
      const hull = await solve(instance, { precision: 'exact', randomized: true })
      expect(asText(ofPoints(hull.points))).toEqual(asText(hullOf(pareto)))
      for (const method of file.bidders.length <= 2 ? ['auto', 'fptas'] : ['auto']) {
        const frontier = await solve(instance, { precision: epsilon, method })
        expect(frontier.epsilon).toBeLessThanOrEqual(epsilon)
        expectProved(frontier, pareto)
      }
      const lotteries = await solve(instance, { precision: epsilon, randomized: true })
      expectLotteriesCover(ofPoints(lotteries.points), pareto, lotteries.epsilon)
    }))

  test('floors, lotteries, λ and gap are answered', () =>
    forMarkets(({ judge, pareto, epsilon, draw }) =>
      expectQueriesAnswered(judge, pareto, draw % 3 ? epsilon : 0, draw),
    ))

  test('exact values and the list of all auctions are those that never trade at a loss', () =>
    forMarkets(async ({ file, judge: { instance, ofAnswer }, draw }) => {
      const all = allAwards(file)
      const points = all.filter((awards) => !tradesAtALoss(file, awards)).map(awardScorerOf(file))
      expect(feasiblePoints(instance).count).toBe(points.length)
      const objective = draw % 2 ? 'welfare' : 'revenue'
      for (const point of [points[draw % points.length], awardScorerOf(file)(all[draw % all.length])]) {
        const amount = point[objective]
        const answer = await ask(instance, { kind: 'exact-value', objective, amount: amount.toFraction() })
        if (points.some((other) => other[objective].equals(amount)))
          expect(ofAnswer(answer)[objective]).toEqual(amount)
        else expect(answer.reason).toContain('never trades at a loss')
      }
    }))
})

/** On either side, with the own value at or just beside one of the values. */
const withOwnValue = (markets) =>
  fc.tuple(markets, fc.constantFrom('sell', 'buy'), fc.nat(), fc.nat(2)).map(([file, side, draw, half]) => {
    const values = file.bidders.flatMap((bidder) => bidder.values)
    return { ...file, version: 2, side, ownValue: values[draw % values.length] + (half - 1) / 2 }
  })

describe('the engines of large markets', { timeout: 600_000 }, () => {
  const BRIEFLY = { timeLimit: 2 }
  const SMALL = [
    [2, 2, 2],
    [3, 2, 1],
    [1, 3, 2],
  ]

  test('cover a small market that is padded with weightless values', () =>
    forAll(
      fc.tuple(
        withOwnValue(spreadMarkets(SMALL)).filter((file) => paretoOf(allAwardPoints(file)).length >= 2),
        fc.constantFrom(0.02, 1e-4),
        fc.nat(1000),
      ),
      10,
      async ([small, epsilon, draw]) => {
        const judge = judgeOf({ ...small, ...padded(small, 4), version: 2 })
        const pareto = paretoOf(allAwardPoints(small))
        judge.expectProved(await solve(judge.instance, { precision: epsilon }, BRIEFLY), pareto)
        await expectQueriesAnswered(judge, pareto, epsilon, draw, BRIEFLY)
      },
    ))

  test('agree with the graph of profiles: branching, a part core, and HiGHS', () =>
    forAll(
      withOwnValue(
        spreadMarkets([
          [3, 3, 3],
          [4, 3, 2],
        ]),
      ),
      20,
      async (file) => {
        const { instance, ofPoints, expectProved } = judgeOf(file)
        const pareto = ofPoints((await solve(instance, { precision: 'exact' })).points)
        const run = (engine, clock) =>
          runTask(new FrontierTask(engine, { precision: 1e-4 }, clock), clock, {})
        const clock = new Clock(4)
        const branching = manyBidderEngine(instance, clock, false)
        const frontier = await run(branching, clock)
        expect(frontier.complete).toBe(true)
        expectProved(frontier, pareto)

        const loading = branching.trusting()
        loading.next()
        await clock.awaited
        expectProved(await run(loading.next().value, clock), pareto)
        branching.dispose()
        if (file.joint) return
        for (const coreSize of [6, 256]) {
          const engine = independentEngine(instance, () => undefined, coreSize)
          expectProved(await run(engine, new Clock(2)), pareto)
        }
      },
    ))
})

describe.each([
  { name: 'independent', joint: undefined },
  { name: 'correlated', joint: Array(5).fill(Array(5).fill([1, 2, 3, 4, 5])) },
])('125 profiles of $name bidders', ({ joint }) => {
  const bidderOf = (values) => ({ values, ...(joint ? {} : { weights: [1, 2, 3, 4, 5] }) })
  const fileOf = (ownValue) => ({
    ...market(
      [
        [1, 2, 3, 4, 5],
        [1, 2, 3, 4, 6],
        [1, 2, 11, 13, 20],
      ].map(bidderOf),
      joint,
    ),
    version: 2,
    ownValue,
  })

  test('have one point, of no trade, where nobody can trade', async () => {
    const judge = judgeOf(fileOf(21))
    const frontier = await solve(judge.instance, { precision: 'auto' })
    expect([asText(judge.ofPoints(frontier.points)), frontier.epsilon]).toEqual([[['0', '0']], 0])
    await expectQueriesAnswered(judge, judge.ofPoints(frontier.points), 0.01, 1)
  })

  test("have the lone bidder's ends where only one can", async () => {
    const { instance, ofPoints } = judgeOf(fileOf(10))
    const frontier = await solve(instance, { precision: 1e-3 })
    expect(frontier.complete).toBe(true)
    const points = ofPoints(frontier.points)
    expect(asText([points[0], points.at(-1)])).toEqual([
      ['10/3', '10/3'],
      ['13/3', '4/5'],
    ])
  })
})
