import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readInstance } from '@shared/formats/read-instance'
import { ask } from '../../src-main/solver'
import { Clock } from '../../src-main/solver/core/task'
import { manyBidderEngine } from '../../src-main/solver/many-bidders/engine'
import { queryTask } from '../../src-main/solver/queries/query-task'
import { covers, pointOfAnswer } from '../support/expectations'
import { forAll, markets } from '../support/markets'
import { allPoints, caseFile, CASES, fraction, lotteryRevenue, paretoOf } from '../support/oracle'

/** The answer at every pause, by the methods for large markets, whose ends start as guesses. */
async function answersOf(file, query) {
  const clock = new Clock()
  const engine = manyBidderEngine(readInstance(file), clock, false)
  try {
    const task = queryTask(engine, query, clock)
    const answers = [task.answer()]
    for (const steps = task.steps(); !steps.next().done; await clock.awaited) answers.push(task.answer())
    return [...answers, task.answer()]
  } finally {
    engine.dispose()
  }
}

const factorOf = ({ epsilon }) => fraction(epsilon).add(1)
const sharesOf = (pareto, welfare, revenue) => ({
  welfare: pareto.at(-1).welfare.mul(welfare).div(100),
  revenue: pareto[0].revenue.mul(revenue).div(100),
})

/** Whether some lottery meets the floors with more than `amount` of the objective. */
function lotteryBeats(pareto, floors, objective, amount) {
  if (objective === 'revenue') return lotteryRevenue(pareto, floors.welfare)?.gt(amount) ?? false
  const swapped = pareto.map(({ welfare, revenue }) => ({ welfare: revenue, revenue: welfare }))
  return lotteryRevenue(swapped, floors.revenue)?.gt(amount) ?? false
}

/** Holds every answer on the way to the true Pareto set, and returns the last. */
async function expectTrueShares(file, pareto, [welfare, revenue], options) {
  const floors = sharesOf(pareto, welfare, revenue)
  const objective = welfare ? 'revenue' : 'welfare'
  const query = {
    kind: 'floors',
    welfare: welfare ? `${welfare}%` : undefined,
    revenue: `${revenue}%`,
    ...options,
  }
  const answers = await answersOf(file, query)
  const feasible = pareto.filter((point) => covers(point, floors, 1))
  for (const answer of answers) {
    if (answer.status === 'none') {
      expect(feasible).toEqual([])
      if (options.randomized) expect(lotteryRevenue(pareto, floors.welfare).lt(floors.revenue)).toBe(true)
    }
    if (answer.status !== 'found') continue
    const point = pointOfAnswer(file, answer)
    const applied = { welfare: fraction(answer.floors.welfare), revenue: fraction(answer.floors.revenue) }
    expect([covers(point, applied, 1), covers(applied, floors, 1)]).toEqual([true, true])
    const reach = point[objective].mul(factorOf(answer))
    expect(feasible.filter((rival) => rival[objective].gt(reach))).toEqual([])
    if (options.randomized) expect(lotteryBeats(pareto, floors, objective, reach)).toBe(false)
  }
  return answers.at(-1)
}

describe('a share is of the true most', () => {
  test.each([
    ['95%', { epsilon: 0.01 }, '1843/220'],
    ['95%', { epsilon: 0 }, '1843/220'],
    ['95%', { epsilon: 0.01, randomized: true }, '1843/220'],
    ['100%', { epsilon: 0.01 }, '97/11'],
    ['100%', { epsilon: 0, randomized: true }, '97/11'],
  ])('where the first guess at the most revenue is poor: %s, %j', async (revenue, options, floor) => {
    const file = caseFile('claims/percent-floor')
    const answer = await ask(readInstance(file), { kind: 'floors', revenue, ...options })
    expect(answer).toMatchObject({ complete: true, floors: { welfare: '0', revenue: floor } })
    expect(pointOfAnswer(file, answer).revenue.gte(floor)).toBe(true)
  })

  test('in GAP too', async () => {
    const file = caseFile('claims/percent-floor')
    const answer = await ask(readInstance(file), { kind: 'gap', welfare: '0', revenue: '95%', delta: 0.01 })
    expect(pointOfAnswer(file, answer).revenue.gte('1843/220')).toBe(true)
  })

  const { file, pareto } = CASES.find(({ name }) => name === 'three-correlated-3x3x3')
  test.each([{ epsilon: 0.001 }, { epsilon: 0 }, { epsilon: 0.001, randomized: true }])(
    'on a reference case, with %j',
    async (options) => {
      for (const shares of [
        [0, 95],
        [0, 100],
        [95, 90],
      ])
        expect(await expectTrueShares(file, pareto, shares, options)).toMatchObject({ complete: true })
    },
  )

  const correlated = markets(
    [
      [3, 2, 1],
      [1, 3, 2],
    ],
    fc.constant(true),
  )
  const shares = fc.tuple(fc.constantFrom(0, 0, 90, 100), fc.constantFrom(50, 95, 99, 100))

  test('at every pause, on enumerated markets', () =>
    forAll(fc.tuple(correlated, shares, fc.boolean()), 20, async ([file, shares, randomized]) => {
      const pareto = paretoOf(allPoints(file))
      const last = await expectTrueShares(file, pareto, shares, { epsilon: 0.01, randomized })
      if (shares[0] === 0 && shares[1] < 100) expect(last.status).toBe('found')
      const floors = sharesOf(pareto, ...shares)
      const [welfare, revenue] = shares.map((share) => `${share}%`)
      const answers = await answersOf(file, { kind: 'gap', welfare, revenue, delta: 0.01 })
      for (const answer of answers) {
        if (answer.status === 'found') expect(covers(pointOfAnswer(file, answer), floors, 1)).toBe(true)
        if (answer.status === 'none')
          expect(pareto.some((point) => covers(point, floors, '100/101'))).toBe(false)
      }
    }))
})

describe('the best so far', () => {
  const { file, pareto } = CASES.find(({ name }) => name === 'three-correlated-3x3x3')

  test.each([0.001, 0])('for a λ has a true ε at every pause (ε = %d)', async (epsilon) => {
    const merit = ({ welfare, revenue }) => welfare.mul(2).add(revenue)
    const answers = await answersOf(file, { kind: 'weighted', lambda: '2', epsilon })
    for (const answer of answers) {
      const reach = merit(pointOfAnswer(file, answer)).mul(factorOf(answer))
      expect(pareto.filter((rival) => merit(rival).gt(reach))).toEqual([])
    }
    expect([answers[0].complete, answers.at(-1).complete]).toEqual([false, true])
  })

  test.each([
    { kind: 'knee', epsilon: 0.001 },
    { kind: 'weighted', lambda: '1', epsilon: 0.001 },
    { kind: 'floors', welfare: '99%', epsilon: 0.001 },
    { kind: 'floors', revenue: '50%', epsilon: 0.001, randomized: true },
  ])('comes back from a hard market with no time at all: %j', async (query) => {
    const answer = await ask(readInstance(caseFile('hard/corr3x20-asym')), query, { timeLimit: 1e-6 })
    expect(answer.status).toBe('found')
    expect(answer.epsilon).toBeLessThan(1)
  })
})
