import { randomLcg } from 'd3-random'
import { describe, expect, test } from 'vitest'
import { scenariosOf } from '@shared/advice/scenarios'
import { certainly } from '@shared/auction/rule'
import { secondPriceAt } from '@shared/auction/simple'
import { readInstance } from '@shared/formats/read-instance'
import { assess } from '../../src-main/assess'
import { todayInScenarios, todaysReplayer } from '../../src-main/assess/today'
import { imported } from '../support/logs'

const LEVELS = 200
const UNIFORM = {
  values: Array.from({ length: LEVELS }, (_, at) => (100 * (at + 0.5)) / LEVELS),
  weights: new Array(LEVELS).fill(1),
}
const SALE = { format: 'auction-frontier/instance', version: 1, bidders: [UNIFORM, UNIFORM] }
const TENDER = { ...SALE, version: 2, side: 'buy', ownValue: 100 }

const todaysRule = (instance, { isFirstPrice, reserve }) =>
  isFirstPrice ? { kind: 'first-price', reserve } : secondPriceAt(instance, reserve)

/** Of first and second price alike, among n values uniform up to `top`. */
function uniformRevenue(n, top, reserve) {
  const r = reserve / top
  return top * ((n - 1) / (n + 1) + r ** n - ((2 * n) / (n + 1)) * r ** (n + 1))
}

describe.each([false, true])('today in other markets, first price %s', (isFirstPrice) => {
  async function revenues(file, reserve) {
    const instance = readInstance(file)
    const outcomes = await todayInScenarios(instance, todaysRule(instance, { isFirstPrice, reserve }), {})
    return scenariosOf(instance).map((scenario, at) => [scenario, outcomes[at].point.revenue])
  }
  const countIn = ({ kind }) => ({ away: 1, newcomer: 3 })[kind] ?? 2

  test('a sale keeps its reserve, and earns the closed form', async () => {
    const found = await revenues(SALE, 40)
    expect(found).toHaveLength(7)
    for (const [scenario, revenue] of found)
      expect(revenue / uniformRevenue(countIn(scenario), 100 + (scenario.percent ?? 0), 40)).toBeCloseTo(
        1,
        1.7,
      )
  })

  test('a tender saves what the mirrored sale earns', async () => {
    const found = (await revenues(TENDER, 60)).filter(([{ kind }]) => kind !== 'shift')
    expect(found).toHaveLength(3)
    for (const [scenario, savings] of found)
      expect(savings / uniformRevenue(countIn(scenario), 100, 40)).toBeCloseTo(1, 1.7)
  })
})

describe('the forecast’s gain over today', () => {
  const random = randomLcg(0.37)
  const pairs = Array.from({ length: 600 }, () => [0, 1].map(() => Math.floor(100 * random()) + 0.5))
  const log = [
    'auction,bidder,bid',
    ...pairs.flatMap((pair, at) => pair.map((bid, who) => `${at},b${who},${bid}`)),
  ]
  const mean = (revenue) =>
    pairs.reduce((sum, pair) => sum + revenue(Math.max(...pair), Math.min(...pair)), 0) / pairs.length
  const withReserve = (reserve) => mean((high, low) => (high >= reserve ? Math.max(low, reserve) : 0))

  async function forecastBeside(held) {
    const { instance, past } = await imported(log.join('\n'), { copies: 2 })
    const today = held && (await todaysReplayer(instance, todaysRule(instance, held), {}))
    const mechanism = certainly(secondPriceAt(instance, 50))
    const query = { kind: 'floors', simple: 'reserve', epsilon: 0.01 }
    return assess({ instance, past, mechanism, query, today, seed: 1 })
  }

  test('is replayed exactly against second price with a reserve', async () => {
    const { expected, replayed, overToday } = await forecastBeside({ isFirstPrice: false, reserve: 80 })
    expect(replayed.revenue).toBeCloseTo(withReserve(50), 9)
    expect(overToday.expected.revenue).toBeCloseTo(expected.revenue - withReserve(80), 9)
    expect(overToday.range.revenue[0]).toBeGreaterThan(0)
  })

  test('takes first-price bids to be about half of uniform values', async () => {
    const { expected, overToday } = await forecastBeside({ isFirstPrice: true, reserve: 0 })
    const paidToday = expected.revenue - overToday.expected.revenue
    expect(Math.abs(paidToday - mean((high) => high / 2))).toBeLessThan(1.5)
  })

  test('is absent where today is plain second price', async () => {
    expect((await forecastBeside(undefined)).overToday).toBeUndefined()
  })
})
