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
import { asText, CASES, fraction } from '../support/oracle'

/** The greedy cover is the smallest in two dimensions. */
function smallestCover(pareto, epsilon) {
  const factor = fraction(epsilon).add(1)
  let count = 0
  for (let open = pareto; open.length > 0; count++) {
    const chosen = pareto.findLast((point) => covers(point, open[0], factor))
    open = open.filter((point) => !covers(chosen, point, factor))
  }
  return count
}

describe.each(CASES)('$name', ({ file, pareto, hull }) => {
  const instance = readInstance(file)
  const twoBidders = file.bidders.length <= 2

  test.each([0.05, 0.01, 0.001])('is covered within ε = %f by few points', async (epsilon) => {
    const frontier = await solve(instance, { precision: epsilon })
    expect(frontier.complete).toBe(true)
    expect(frontier.epsilon).toBeLessThanOrEqual(epsilon)
    expectCertified(file, frontier, pareto)
    expect(frontier.points.length - 2).toBeLessThanOrEqual(1.5 * smallestCover(pareto, epsilon))
    expectLotteriesCover(rescore(file, { ...frontier, points: frontier.hull }), hull, frontier.hullEpsilon)
  })

  test.each([0.05, 0.01, 0.001])('has lotteries within ε = %f', async (epsilon) => {
    const frontier = await solve(instance, { precision: epsilon, randomized: true })
    expect(frontier.epsilon).toBeLessThanOrEqual(epsilon)
    expectLotteriesCover(rescore(file, frontier), hull, frontier.epsilon)
  })

  if (twoBidders) {
    test.each([0.05, 0.001])('is covered by the FPTAS within ε = %f', async (epsilon) => {
      const frontier = await solve(instance, { precision: epsilon, method: 'fptas' })
      expect(frontier.epsilon).toBeLessThanOrEqual(epsilon)
      expectCertified(file, frontier, pareto)
    })
  }

  test.each([
    ['Pareto set', false, pareto],
    ['hull', true, hull],
  ])('has the expected exact %s', async (_name, randomized, expected) => {
    const frontier = await solve(instance, { precision: 'exact', randomized })
    expect(frontier.points.map(({ exact }) => [exact.welfare, exact.revenue])).toEqual(asText(expected))
    expect(asText(rescore(file, frontier))).toEqual(asText(expected))
    expect([frontier.epsilon, frontier.complete]).toEqual([0, true])
  })

  const sample = pareto.filter((_, at) => at % Math.ceil(pareto.length / 6) === 0)

  test('meets floors that sit exactly on Pareto points', async () => {
    for (const target of sample) {
      const [welfare, revenue] = asText([target])[0]
      const byWelfare = pointOfAnswer(file, await ask(instance, { kind: 'floors', welfare, epsilon: 0.001 }))
      expect(byWelfare.welfare.gte(welfare) && byWelfare.revenue.mul('1.001').gte(revenue)).toBe(true)
      const byRevenue = pointOfAnswer(file, await ask(instance, { kind: 'floors', revenue, epsilon: 0 }))
      const byBoth = pointOfAnswer(
        file,
        await ask(instance, { kind: 'floors', welfare, revenue, epsilon: 0.01 }),
      )
      expect(asText([byRevenue, byBoth])).toEqual(asText([target, target]))
      const tooMuch = target.revenue.add('1/1000000000000000000000').toFraction()
      expect((await ask(instance, { kind: 'floors', welfare, revenue: tooMuch, epsilon: 0.01 })).status).toBe(
        'none',
      )
    }
  })

  test('finds the exact welfare and revenue of a Pareto point', async () => {
    const target = pareto[pareto.length >> 1]
    for (const objective of ['welfare', 'revenue']) {
      const answer = await ask(instance, {
        kind: 'exact-value',
        objective,
        amount: target[objective].toFraction(),
      })
      expect(pointOfAnswer(file, answer)[objective]).toEqual(target[objective])
    }
  })
})
