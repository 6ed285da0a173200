import { readFileSync } from 'node:fs'
import { randomLcg } from 'd3-random'
import { expect, test } from 'vitest'
import { valuesAt } from '@shared/auction/bids'
import { replayerFor } from '@shared/auction/expected'
import { roundTotaller } from '@shared/auction/round'
import { scoreOn } from '@shared/auction/cross-scoring'
import { drawnIn, placesDiffer, reordered } from '@shared/auction/draw'
import { nearestPoint, profileProbability } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { certainly } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import { familyOfTerms, SIMPLE_FAMILIES, simpleRule } from '@shared/auction/simple'
import { statisticsOf } from '@shared/explain/statistics'
import { nest } from '@shared/formats/nested'
import { readInstance } from '@shared/formats/read-instance'
import { forEachProfile } from '@shared/grids/profiles'
import { readFraction, toNumber } from '@shared/numbers/exact'
import { ask, solve } from '../../src-main/solver'
import { market } from '../support/markets'
import { simpleTotals } from '../support/simple-oracle'
import { UNEQUAL_PAIRS } from '../support/simple-targets'
import { roundAt } from '../support/rounds'

const random = randomLcg(0.16)
const whole = (below) => Math.floor(random() * below)
const caseOf = (name) => readInstance(JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8')))
const numbers = (list) => list.map((each) => toNumber(readFraction(each)))

/** `kinds` gives each bidder's kind. */
function randomMarket(kinds, terms, isJoint) {
  const tables = [0, 1, 2].map(() => {
    const values = [...new Set([0, 1, 2].map(() => whole(13)))]
    return { values, weights: isJoint ? undefined : values.map(() => 1 + whole(4)) }
  })
  const bidders = kinds.map((kind) => tables[kind])
  const joint = isJoint
    ? nest(
        bidders.map(({ values }) => values.length),
        (at) => (at ? whole(4) : 1),
      )
    : undefined
  return readInstance({ ...market(bidders, joint), version: 2, ...terms })
}

const MARKETS = [
  [[0, 1], {}, false],
  [[0, 1], { ownValue: 3 }, true],
  [[0, 1], { side: 'buy', ownValue: 11 }, true],
  [[0, 1, 1], { side: 'buy', ownValue: 14 }, false],
  [[0, 0, 1, 1], { units: 2 }, false],
  [[1, 0, 1], { slots: [1, 0.5], side: 'buy', ownValue: 12 }, false],
  [[0, 1], { slots: [1, 0.3] }, true],
  [[0, 1, 2], {}, true],
  [[0, 1, 2], { ownValue: 1 }, false],
]

test.each(MARKETS)('any terms for kinds %j with %j (joint: %s) score as defined', (kinds, terms, isJoint) => {
  for (let run = 0; run < 25; run++) {
    const instance = randomMarket(kinds, terms, isJoint)
    const reserves = kinds.map(() => whole(25) / 2)
    const credits = kinds.map(() => [0, 0, 0.25, 0.5, 1][whole(5)])
    const mechanism = certainly(simpleRule({ reserves: reserves.map(String), credits: credits.map(String) }))
    const [played, awarded] = [0, 1].map(() => ({ welfare: 0, revenue: 0 }))
    forEachProfile(instance.shape, (profile) => {
      const add = (sum, point) =>
        Object.keys(sum).forEach((axis) => (sum[axis] += profileProbability(instance, profile) * point[axis]))
      add(
        played,
        replayerFor(instance, mechanism)(profile.map((at, bidder) => instance.bidders[bidder].values[at])),
      )
      add(
        awarded,
        roundTotaller(instance)(roundAt(instance, mechanism[0].rule, profile), valuesAt(instance, profile)),
      )
    })
    const right = simpleTotals(instance, reserves, credits)
    for (const found of [nearestPoint(scoreMechanism(instance, mechanism)), played, awarded])
      for (const axis of ['welfare', 'revenue']) expect(found[axis]).toBeCloseTo(right[axis], 9)
  }
})

function bruteForce(instance, family) {
  const kinds = kindsOf(instance)
  const kindOf = instance.bidders.map((_, bidder) => kinds.findIndex((kind) => kind.includes(bidder)))
  const amounts = [...new Set(instance.bidders.flatMap(({ values }) => values)), 0, 6.5, 99]
  const credits =
    family !== 'credits' ? [0] : kinds.length > 2 ? [0, 0.5] : [0, 0.1, 0.25, 0.37, 0.5, 1, 1.6, 3]
  const points = []
  forEachProfile([...kinds.map(() => amounts.length), ...kinds.map(() => credits.length)], (choice) => {
    const own = choice.slice(kinds.length)
    if (!own.includes(0) || (family === 'reserve' && new Set(choice.slice(0, kinds.length)).size > 1)) return
    points.push(
      simpleTotals(
        instance,
        kindOf.map((kind) => amounts[choice[kind]]),
        kindOf.map((kind) => credits[own[kind]]),
      ),
    )
  })
  return points
}

test.each(MARKETS)(
  'the best terms for kinds %j with %j (joint: %s) cover brute force',
  async (kinds, terms, isJoint) => {
    for (let run = 0; run < 3; run++) {
      const instance = randomMarket(kinds, terms, isJoint)
      const all = await solve(instance, { precision: 0.01 }, { timeLimit: 0.3 })
      for (const [rank, simple] of SIMPLE_FAMILIES.entries()) {
        const { points, complete, epsilon } = await solve(
          instance,
          { precision: 0.001, simple },
          { timeLimit: 2 },
        )
        const isCovered = (other, factor) =>
          points.some(
            ({ welfare, revenue }) =>
              welfare * factor + 1e-9 >= other.welfare && revenue * factor + 1e-9 >= other.revenue,
          )
        for (const { rule, welfare, revenue } of points) {
          const right = simpleTotals(instance, numbers(rule.reserves), numbers(rule.credits))
          expect([welfare, revenue]).toEqual([
            expect.closeTo(right.welfare, 8),
            expect.closeTo(right.revenue, 8),
          ])
          expect(SIMPLE_FAMILIES.indexOf(familyOfTerms(rule))).toBeLessThanOrEqual(rank)
          expect(Math.min(...numbers(rule.credits))).toBe(0)
          expect(drawnIn(instance).some((kind) => placesDiffer(instance, rule, kind))).toBe(false)
        }
        if (simple !== 'credits' || kinds.length === 2) expect(complete).toBe(true)
        if (simple === 'credits' && kindsOf(instance).length > 2) expect(complete).toBe(false)
        expect(
          bruteForce(instance, simple).filter((other) => !isCovered(other, complete ? 1.001 : 1.03)),
        ).toEqual([])
        expect(all.points.every((other) => isCovered(other, 1 + epsilon))).toBe(true)
      }
    }
  },
)

test.each(Object.entries(UNEQUAL_PAIRS))(
  '%s: reserves and credits are near the frontier',
  async (_, file) => {
    expect((await solve(readInstance(file), { precision: 0.0005, simple: 'credits' })).epsilon).toBeLessThan(
      0.01,
    )
  },
)

test('a floor is a share of the best of all auctions, which a family may miss', async () => {
  const town = caseOf('town')
  const query = { kind: 'floors', epsilon: 0.001, simple: 'credits' }
  const most = await ask(town, { kind: 'floors', welfare: '100%', epsilon: 0 })
  const all = await ask(town, { ...query, welfare: '97%', simple: undefined })
  const found = await ask(town, { ...query, welfare: '97%' })
  const [top, best, own] = [most, all, found].map(({ mechanism }) =>
    nearestPoint(scoreMechanism(town, mechanism)),
  )
  expect(own.welfare).toBeGreaterThanOrEqual(0.97 * top.welfare)
  expect(own.revenue * (1 + found.epsilon)).toBeGreaterThanOrEqual(best.revenue)
  expect((await ask(town, { ...query, revenue: '100%', simple: 'reserve' })).reason).toMatch(
    /^No auction with one reserve has/,
  )
})

test('five like bidders get like chances, though only one place can pay the low price', async () => {
  const instance = caseOf('five-alike')
  const { mechanism } = await ask(instance, { kind: 'knee', epsilon: 0 })
  const [fixed, drawn] = [[], drawnIn(instance)].map(
    (groups) => statisticsOf(instance, mechanism, groups).bidders,
  )
  expect(Math.max(...fixed.map(({ winChance }) => winChance))).toBeGreaterThan(0.6)
  for (const { winChance } of drawn) expect(winChance).toBeCloseTo(0.2, 12)
  const dearOnly = { kind: 'scores', scores: instance.bidders.map(() => Int32Array.of(-1, 0)) }
  expect([mechanism[0].rule, dearOnly].map((rule) => placesDiffer(instance, rule, [0, 1, 2, 3, 4]))).toEqual([
    true,
    false,
  ])
})

test('a drawn auction on unlike bidders scores as the mean of all deals', async () => {
  const home = randomMarket([0, 0, 0], {}, false)
  const other = randomMarket([0, 1, 1], {}, false)
  const { mechanism } = await ask(home, { kind: 'floors', epsilon: 0 })
  const deals = ['012', '021', '102', '120', '201', '210'].map((order) =>
    scoreOn(home, mechanism, reordered(other, [...order].map(Number))),
  )
  expect(scoreOn(home, mechanism, other, [[0, 1, 2]]).revenue).toEqual(
    deals
      .map(({ revenue }) => revenue)
      .reduce((a, b) => a.add(b))
      .div(6),
  )
})
