import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { certainly } from '@shared/auction/rule'
import { readInstance } from '@shared/formats/read-instance'
import { frontierFile, mechanismFile } from '@shared/formats/write-mechanism'
import { solve } from '../../src-main/solver'
import { weigh } from '../../src-main/solver/core/mechanisms'
import { Clock, runTask } from '../../src-main/solver/core/task'
import { Cells } from '../../src-main/solver/correlated/cells'
import { swapsOf } from '../../src-main/solver/correlated/cuts'
import { boundAt } from '../../src-main/solver/correlated/prices'
import { LineTable } from '../../src-main/solver/lines/line-table'
import { manyBidderEngine } from '../../src-main/solver/many-bidders/engine'
import { FallbackTask } from '../../src-main/solver/queries/fallback-task'
import { frontierQuestion } from '../../src-main/solver/queries/frontier-question'
import { FrontierTask } from '../../src-main/solver/queries/frontier-task'
import { queryQuestion } from '../../src-main/solver/queries/query-question'
import { queryTask } from '../../src-main/solver/queries/query-task'
import { correlatedMarket } from '../bench/families'
import { expectCover, pointOfAnswer, rescore } from '../support/expectations'
import { forAll, MANY_BIDDER_SHAPES, market, markets } from '../support/markets'
import { allPoints, asText, caseFile, CASES, paretoOf } from '../support/oracle'

async function run(file, taskOf) {
  const clock = new Clock()
  const engine = manyBidderEngine(readInstance(file), clock, false)
  try {
    return await runTask(taskOf(engine, clock), clock, {})
  } finally {
    engine.dispose()
  }
}
const byBranching = (file, request) => run(file, (engine, clock) => new FrontierTask(engine, request, clock))
const byGraph = async (file) => rescore(file, await solve(readInstance(file), { precision: 'exact' }))
const cube = (values, weightAt) =>
  market(
    Array(3).fill({ values }),
    values.map((_, i) => values.map((_, j) => values.map((_, k) => weightAt([i, j, k])))),
  )

test('any prices bound every auction', () =>
  forAll(fc.tuple(markets(MANY_BIDDER_SHAPES), fc.infiniteStream(fc.nat(20))), 40, async ([file, draws]) => {
    const table = new LineTable(readInstance(file))
    const cells = new Cells(table)
    const direction = { welfare: 0.25, revenue: 0.75 }
    const most = Math.max(...allPoints(file).map((point) => weigh(direction, point)))
    cells.aim(direction, cells.unlimited)
    const prices = table.probabilities.map((chance) => (chance * most * draws.next().value) / 10)
    expect(boundAt(cells, prices) * (1 + table.rounding)).toBeGreaterThanOrEqual(most)
  }))

test('1% on a thousand profiles needs no HiGHS', async () => {
  const clock = new Clock()
  const engine = manyBidderEngine(readInstance(correlatedMarket([10, 10, 10])), clock)
  const task = new FrontierTask(engine, { precision: 0.01 }, clock)
  Array.from(task.steps())
  expect([task.answer().complete, clock.awaited]).toEqual([true, undefined])
})

test('branching alone finds the exact set of enumerated markets', () =>
  forAll(fc.array(fc.nat(9), { minLength: 8, maxLength: 8 }), 20, async (weights) => {
    const file = cube([2, 5], ([i, j, k]) => weights[4 * i + 2 * j + k] + i * j * k)
    fc.pre(weights.some((weight) => weight > 0))
    const frontier = await byBranching(file, { precision: 'exact' })
    expect(asText(rescore(file, frontier))).toEqual(asText(paretoOf(allPoints(file))))
  }))

describe('like bidders', () => {
  test('are those whose swap leaves every weight as it is', () => {
    const swaps = (weightAt) => {
      const instance = readInstance(cube([1, 2, 4], weightAt))
      return swapsOf(instance, new LineTable(instance)).length
    }
    expect(swaps(([i, j, k]) => 1 + i + j + k)).toBe(3)
    expect(swaps(([i, j, k]) => 1 + i + 2 * j + k)).toBe(1)
    // The marginals are alike, but a swap reverses the cycle.
    expect(swaps((profile) => (['012', '120', '201'].includes(profile.join('')) ? 5 : 1))).toBe(0)
  })

  test('lose no point of the exact set', () =>
    forAll(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 27, maxLength: 27 }), 4, async (weights) => {
      const file = cube([2, 3, 7], (profile) => weights[parseInt(profile.sort().join(''), 3)])
      const frontier = await byBranching(file, { precision: 'exact' })
      expect(asText(rescore(file, frontier))).toEqual(asText(await byGraph(file)))
    }))
})

test('where the LP beats every auction, branching still proves a direction and the hull', async () => {
  const weights = { '000': 18, '001': 4, '002': 1, '003': 3, '012': 4, 123: 1, 333: 1 }
  const file = cube(
    [3, 4, 5, 6],
    ([i, j, k]) => weights[`${i}${j}${k}`] ?? weights[`${j}${k}${i}`] ?? weights[`${k}${i}${j}`] ?? 0,
  )
  const direction = { welfare: 0, revenue: 1 }
  const [relaxed, byMilp] = await run(file, (engine) => {
    const found = []
    return {
      *steps() {
        const trusting = yield* engine.trusting()
        found.push(engine.mechanisms.best(direction, 0), trusting.mechanisms.best(direction, 0))
      },
      answer: () => found,
    }
  })
  expect(relaxed.bound).toBeGreaterThan(byMilp.bound * 1.002)
  const query = { kind: 'weighted', lambda: '0', epsilon: 1e-6 }
  const answer = await run(file, (engine, clock) => queryTask(engine, query, clock))
  const lotteries = await byBranching(file, { precision: 1e-6, randomized: true })
  expect([answer.complete, lotteries.complete]).toEqual([true, true])
  for (const { revenue } of [pointOfAnswer(file, answer), rescore(file, lotteries)[0]])
    expect(revenue.valueOf()).toBeCloseTo(byMilp.candidate.revenue, 9)
})

test('the market on which HiGHS gives a false bound has its exact set by branching alone', async () => {
  const file = caseFile('claims/false-bound')
  const twoBidders = market(
    file.bidders.slice(0, 2),
    file.joint.map((row) => row.flat()),
  )
  const frontier = await byBranching(file, { precision: 'exact' })
  expect(asText(rescore(file, frontier))).toEqual(asText(await byGraph(twoBidders)))
})

describe('where only HiGHS finishes', () => {
  const { file, pareto } = CASES.find(({ name }) => name === 'three-correlated-3x3x3')
  const instance = readInstance(file)
  /** An engine that bounds 5% too high, and cannot branch. */
  const weakened = (engine) => ({
    ...engine,
    improveEnd: function* (objective) {
      yield
      return engine.end(objective)
    },
    mechanisms: {
      best(direction) {
        const { candidate, bound } = engine.mechanisms.best(direction, 0.01)
        return { candidate, bound: bound * 1.05, isFinal: true }
      },
      blend: () => {},
      split: () => undefined,
    },
  })
  const answerOf = (question, asked, change = weakened) =>
    run(file, (engine, clock) => new FallbackTask(change(engine), question(asked, clock), clock, 0))

  test.each([0.001, 'exact'])('a frontier keeps the two figures apart: %s', async (precision) => {
    const frontier = await answerOf(frontierQuestion, { precision })
    const written = frontierFile(instance, frontier, false)
    expect(written).toMatchObject({ complete: true, restsOn: 'highs' })
    expect(written.epsilon).toBeGreaterThan(0.01)
    expect(written.solverEpsilon).toBeLessThanOrEqual(precision === 'exact' ? 0 : precision)
    expectCover(rescore(file, frontier), pareto, written.solverEpsilon)
  })

  test.each([
    { kind: 'floors', welfare: '97%', epsilon: 0.001 },
    { kind: 'floors', revenue: '99%', epsilon: 0.001, randomized: true },
    { kind: 'weighted', lambda: '1', epsilon: 0 },
    { kind: 'knee', epsilon: 0.001 },
  ])('so does a pick: %j', async (query) => {
    const answer = await answerOf(queryQuestion, query)
    expect(answer.complete).toBe(true)
    expect(answer.solverEpsilon).toBeLessThanOrEqual(query.epsilon)
    expect(answer.epsilon).toBeGreaterThan(0.001)
    const { epsilon, solverEpsilon } = answer
    const written = mechanismFile(instance, certainly(answer.mechanism[0].rule), { epsilon, solverEpsilon })
    expect(written).toMatchObject({ epsilon, solverEpsilon, restsOn: 'highs' })
  })

  test('a "no" says whose word it is', async () => {
    const [welfare, revenue] = [pareto[1].welfare, pareto[0].revenue].map((amount) => amount.toFraction())
    const answer = await answerOf(queryQuestion, { kind: 'gap', welfare, revenue, delta: 0.001 })
    expect(answer).toMatchObject({
      status: 'none',
      restsOn: 'highs',
      reason: expect.stringContaining('HiGHS'),
    })
  })

  test('an alternative of our own comes first, and needs no such note', async () => {
    const frontier = await answerOf(frontierQuestion, { precision: 0.001 }, (engine) => ({
      ...weakened(engine),
      alternative: () => ({ ...engine, trusting: undefined, dispose: undefined }),
    }))
    expect([frontier.complete, frontier.solverEpsilon]).toEqual([true, undefined])
    expectCover(rescore(file, frontier), pareto, frontier.epsilon)
  })

  test('a claim that an auction in hand refutes is dropped', async () => {
    const lying = (engine) => ({
      ...weakened(engine),
      *trusting() {
        const trusting = yield* engine.trusting()
        const only = engine.end('welfare')
        return { ...trusting, end: () => ({ ...only, bound: undefined }) }
      },
    })
    const frontier = await answerOf(frontierQuestion, { precision: 0.001 }, lying)
    expect([frontier.complete, frontier.solverEpsilon]).toEqual([false, undefined])
  })
})
