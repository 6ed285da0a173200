import { describe, expect, test } from 'vitest'
import { scoreMechanism } from '@shared/auction/scoring'
import { readInstance } from '@shared/formats/read-instance'
import { ask, BudgetError, solve } from '../../src-main/solver'
import { Clock, runTask } from '../../src-main/solver/core/task'
import { FrontierTask } from '../../src-main/solver/queries/frontier-task'
import { twoBidderEngine } from '../../src-main/solver/two-bidders/engine'
import { independentMarket, TWO_BIDDER_FAMILIES } from '../bench/families'
import { expectCertified, expectCover, pointOfAnswer, rescore } from '../support/expectations'
import { market } from '../support/markets'
import { caseFile, CASES } from '../support/oracle'

const reference = (name) => CASES.find((each) => each.name === name)

test.each(Object.keys(TWO_BIDDER_FAMILIES))(
  'the sweeps and the FPTAS cover each other on %s',
  async (family) => {
    const file = TWO_BIDDER_FAMILIES[family](24)
    const instance = readInstance(file)
    const sweeps = await solve(instance, { precision: 0.01 })
    const fptas = await solve(instance, { precision: 0.01, method: 'fptas' })
    expect([sweeps.method, sweeps.complete, fptas.method, fptas.complete]).toEqual([
      'sweeps',
      true,
      'fptas',
      true,
    ])
    const bySweeps = rescore(file, sweeps)
    const byFptas = rescore(file, fptas)
    expectCover(bySweeps, byFptas, sweeps.epsilon)
    expectCover(byFptas, bySweeps, fptas.epsilon)
  },
)

test('the FPTAS takes over when branching exceeds its budget', async () => {
  const { file, pareto } = reference('bimodal-10')
  const clock = new Clock()
  const task = new FrontierTask(twoBidderEngine(readInstance(file)), { precision: 0.001 }, clock, 2)
  const frontier = await runTask(task, clock, {})
  expect([frontier.method, frontier.complete]).toEqual(['fptas', true])
  expectCertified(file, frontier, pareto)
})

test.each([1, 3, 10, 40])('a cancel after %i steps leaves a set with its ε proved', async (steps) => {
  const { file, pareto } = reference('heavytail-5')
  let left = steps
  const frontier = await solve(readInstance(file), { precision: 1e-6 }, { isCancelled: () => --left <= 0 })
  expect(frontier.complete).toBe(false)
  expect(frontier.epsilon).toBeGreaterThan(1e-6)
  expectCertified(file, frontier, pareto)
})

test('a time limit on an exact solve gives the approximate set so far', async () => {
  const { file, pareto } = reference('bimodal-10')
  const frontier = await solve(readInstance(file), { precision: 'exact' }, { timeLimit: 1e-9 })
  expect(frontier.complete).toBe(false)
  expectCertified(file, frontier, pareto)
})

test('an exact set past its budget ends with advice', async () => {
  const attempt = solve(readInstance(caseFile('large/heavytail-50')), { precision: 'exact' })
  await expect(attempt).rejects.toThrow(BudgetError)
  await expect(attempt).rejects.toThrow(/ε = 0.001/)
})

test('a floor on a large market is met, within ε of what a finer frontier offers', async () => {
  const file = caseFile('large/bimodal-50')
  const instance = readInstance(file)
  const { points } = await solve(instance, { precision: 0.0005 })
  for (const { welfare, revenue } of points.filter((_, at) => at % 20 === 5)) {
    const floor = (welfare - 1e-6).toFixed(7)
    const point = pointOfAnswer(file, await ask(instance, { kind: 'floors', welfare: floor, epsilon: 0.001 }))
    expect(point.welfare.gte(floor)).toBe(true)
    expect(point.revenue.valueOf() * 1.001).toBeGreaterThanOrEqual(revenue)
  }
})

test('two uniform bidders approach the continuous ends', async () => {
  const values = Array.from({ length: 400 }, (_, at) => at / 400)
  const bidder = { values, weights: values.map(() => 1) }
  const { points } = await solve(readInstance(market([bidder, bidder])), { precision: 0.01 })
  const ends = [points[0], points.at(-1)].flatMap(({ welfare, revenue }) => [welfare, revenue])
  ;[7 / 12, 5 / 12, 2 / 3, 1 / 3].forEach((limit, at) =>
    expect(Math.abs(ends[at] - limit)).toBeLessThan(2 / 400),
  )
})

test('the sweeps finish for an FPTAS whose lists outgrow their memory', async () => {
  const frontier = await solve(readInstance(caseFile('large/heavytail-50')), {
    precision: 0.05,
    method: 'fptas',
  })
  expect([frontier.method, frontier.complete]).toEqual(['sweeps', true])
})

describe('independent bidders with too many profiles for a matrix', () => {
  const instance = readInstance(independentMarket(7, 400))

  test('answer with a proved ε when the search outlasts its head start', async () => {
    const frontier = await solve(instance, { precision: 1e-9 }, { timeLimit: 0.5 })
    expect(frontier.complete).toBe(false)
    expect(frontier.epsilon).toBeGreaterThan(1e-9)
    expect(frontier.points.map(({ rule }) => rule.kind)).toEqual(frontier.points.map(() => 'scores'))
  })

  test('meet a floor that thousands of mixes come within rounding of', async () => {
    const answer = await ask(instance, { kind: 'floors', welfare: '99.9%', epsilon: 1e-9 })
    expect(answer).toMatchObject({ status: 'found', complete: true })
    expect(scoreMechanism(instance, answer.mechanism).welfare.gte(answer.floors.welfare)).toBe(true)
  })

  test('are refused an exact set with advice', async () => {
    await expect(solve(instance, { precision: 'exact' }, { timeLimit: 0.5 })).rejects.toThrow(BudgetError)
  })
})
