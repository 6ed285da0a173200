import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ironedRule, REVENUE_ONLY } from '@shared/auction/ironing'
import { isEvenProfile, matchingEdges, thresholdsOfMatching } from '@shared/auction/matching-graph'
import { certainly } from '@shared/auction/rule'
import { thresholdsOf } from '@shared/auction/thresholds'
import { LineScorer } from '@shared/auction/scoring'
import { statisticsOf } from '@shared/explain/statistics'
import { readInstance } from '@shared/formats/read-instance'
import { mechanismFile } from '@shared/formats/write-mechanism'
import { Lines } from '@shared/grids/lines'
import { verifyMechanism } from '@shared/verify/verify'
import { ask, solve } from '../../src-main/solver'
import { Clock, runTask } from '../../src-main/solver/core/task'
import { Formulation } from '../../src-main/solver/correlated/formulation'
import { bestMatching } from '../../src-main/solver/correlated/matching'
import { bestPath, profileGraph } from '../../src-main/solver/correlated/profile-graph'
import { RankTable } from '../../src-main/solver/independent/rank-table'
import { walkScores } from '../../src-main/solver/independent/score-walk'
import { crossOver } from '../../src-main/solver/lines/crossover'
import { LineTable } from '../../src-main/solver/lines/line-table'
import { manyBidderEngine } from '../../src-main/solver/many-bidders/engine'
import { FrontierTask } from '../../src-main/solver/queries/frontier-task'
import { queryTask } from '../../src-main/solver/queries/query-task'
import { correlatedMarket, independentMarket, TWO_BIDDER_FAMILIES } from '../bench/families'
import { allocationOfThresholds } from '../support/allocations'
import {
  expectCertified,
  expectCover,
  expectLotteriesCover,
  pointOfAnswer,
  rescore,
} from '../support/expectations'
import { forAll, MANY_BIDDER_SHAPES, market, markets } from '../support/markets'
import { allPoints, asText, CASES, monotoneAllocations, paretoOf, scorerOf } from '../support/oracle'

/** Solves with the methods for large markets, whatever the size. */
async function byPrograms(file, taskOf) {
  const clock = new Clock()
  const engine = manyBidderEngine(readInstance(file), clock, false)
  try {
    return await runTask(taskOf(engine, clock), clock, {})
  } finally {
    engine.dispose()
  }
}
const frontierByPrograms = (file, request) =>
  byPrograms(file, (engine, clock) => new FrontierTask(engine, request, clock))

const NAMES = ['three-correlated-2x2x2', 'three-correlated-3x3x3', 'three-independent-3', 'five-binary']
const TWO_BIDDER_NAMES = ['figure-2', 'ebay-cartier', 'zero-value-and-empty-cells', 'known-rival']

describe.each(CASES.filter(({ name }) => [...NAMES, ...TWO_BIDDER_NAMES].includes(name)))(
  'prices and branching on $name',
  ({ file, pareto, hull }) => {
    test('cover the expected set', async () => {
      const frontier = await frontierByPrograms(file, { precision: 0.002 })
      expect(frontier.epsilon).toBeLessThanOrEqual(0.002)
      expectCertified(file, frontier, pareto)
      const lotteries = await frontierByPrograms(file, { precision: 0.002, randomized: true })
      expectLotteriesCover(rescore(file, lotteries), hull, lotteries.epsilon)
    })

    test('find the exact set', async () => {
      expect(asText(rescore(file, await frontierByPrograms(file, { precision: 'exact' })))).toEqual(
        asText(pareto),
      )
    })

    test('meet a floor', async () => {
      const target = pareto[pareto.length >> 1]
      const welfare = target.welfare.sub('1/1000').toFraction()
      const query = { kind: 'floors', welfare, epsilon: 0.002 }
      const answer = await byPrograms(file, (engine, clock) => queryTask(engine, query, clock))
      const point = pointOfAnswer(file, answer)
      expect([
        answer.complete,
        point.welfare.gte(welfare),
        point.revenue.mul('1.002').gte(target.revenue),
      ]).toEqual([true, true, true])
    })
  },
)

test('prices and branching never claim more than enumeration allows', () =>
  forAll(markets(MANY_BIDDER_SHAPES), 40, async (file) => {
    const frontier = await frontierByPrograms(file, { precision: 0.01 })
    expect(frontier.epsilon).toBeLessThanOrEqual(0.01)
    expectCover(rescore(file, frontier), paretoOf(allPoints(file)), frontier.epsilon)
  }))

test('a bidder with many values, whose columns are cumulative, agrees with the two-bidder solver', async () => {
  const file = correlatedMarket([40, 2])
  const formulation = new Formulation(new LineTable(readInstance(file)))
  expect(new Set(formulation.columns.map(({ isCumulative }) => isCumulative)).size).toBe(2)
  const exact = rescore(file, await solve(readInstance(file), { precision: 'exact' }))
  const frontier = await frontierByPrograms(file, { precision: 0.05 })
  expect(frontier.complete).toBe(true)
  expectCertified(file, frontier, exact)
})

describe('two-valued bidders', () => {
  test.each([1, 2, 3])('the matchings for %i bidders are exactly the monotone allocations', (bidders) => {
    const edges = matchingEdges(bidders)
    const matchings = edges.reduce(
      (found, edge) => {
        const isFree = (matching) =>
          matching.every(({ high, low }) =>
            [edge.high, edge.low ?? -1].every((node) => node !== high && node !== low),
          )
        return [...found, ...found.filter(isFree).map((matching) => [...matching, edge])]
      },
      [[]],
    )
    const lines = new Lines(Array(bidders).fill(2))
    const allocations = matchings.map((matching) =>
      allocationOfThresholds(lines, thresholdsOfMatching(lines, matching)).join(''),
    )
    const expected = monotoneAllocations(market(Array(bidders).fill({ values: [1, 2] })))
    expect(allocations.sort()).toEqual(expected.map((winners) => winners.join('')).sort())
    expect(
      edges.filter(({ low, high }) => low !== undefined && isEvenProfile(low) === isEvenProfile(high)),
    ).toEqual([])
  })

  test('the heaviest matching is as good as the best path', () =>
    forAll(
      fc.tuple(markets([[2, 2, 2, 2]], fc.constant(true)), fc.bigInt(0n, 9n)),
      60,
      async ([file, welfare]) => {
        const instance = readInstance(file)
        const scorer = new LineScorer(instance)
        const [matching, path] = [
          bestMatching(scorer),
          bestPath(profileGraph(new LineTable(instance), scorer)),
        ].map((best) => {
          const point = scorerOf(file)(
            allocationOfThresholds(scorer.lines, best({ welfare, revenue: 3n }).rule.thresholds),
          )
          return point.welfare.mul(welfare).add(point.revenue.mul(3))
        })
        expect(matching).toEqual(path)
      },
    ))
})

describe('independent bidders with no matrix', () => {
  test('tables of scores, referees included, score and verify as their matrices do', async () => {
    let mostReferees = 0
    await forAll(
      markets(
        [
          [3, 3, 2, 2],
          [2, 3, 3],
          [2, 2, 2, 2, 2],
        ],
        fc.constant(false),
      ),
      25,
      async (file) => {
        const instance = readInstance(file)
        const [from, to] = [REVENUE_ONLY, { welfare: 1n, revenue: 0n }].map((direction) =>
          ironedRule(instance.bidders, direction),
        )
        const offered = []
        walkScores(new RankTable(instance), from, to, {
          wants: () => true,
          offer: (candidate) => offered.push(candidate),
        })
        const points = offered
          .filter((_, at) => at % Math.ceil(offered.length / 12) === 0)
          .map((each) => ({ ...each, rule: each.rule() }))
        const exact = rescore(file, { points })
        points.forEach(({ rule }, at) => {
          mostReferees = Math.max(mostReferees, rule.second?.referees.length ?? 0)
          const {
            allocation,
            payments,
            thresholds,
            exact: fractions,
            ...scoresOnly
          } = mechanismFile(instance, certainly(rule))
          for (const written of [
            scoresOnly,
            { ...scoresOnly, allocation, payments, thresholds, exact: fractions },
          ]) {
            const { faults, totals } = verifyMechanism(written)
            expect([faults, asText([totals])]).toEqual([[], asText([exact[at]])])
          }
          const asMatrix = { kind: 'thresholds', thresholds: thresholdsOf(new Lines(instance.shape), rule) }
          expect(statisticsOf(instance, certainly(rule)).soldToLower).toBeCloseTo(
            statisticsOf(instance, certainly(asMatrix)).soldToLower,
            12,
          )
        })
      },
    )
    expect(mostReferees).toBeGreaterThanOrEqual(3)
  })

  test('several referees fill the edges that a few likely values leave open', async () => {
    const bell = (at, centre) => Math.exp(-(((at - centre) / 0.8) ** 2) / 2)
    const values = Array.from({ length: 20 }, (_, at) => Math.round(100 * 100 ** (at / 20)))
    const bidder = {
      values,
      weights: values.map((_, at) => 1 + Math.round(1e4 * (bell(at, 4) + 0.2 * bell(at, 16)))),
    }
    const instance = readInstance(market(Array(5).fill(bidder)))
    const { points, complete } = await solve(instance, { precision: 0.01 })
    const refereed = points.filter(({ rule }) => rule.second?.referees.length > 1)
    expect([complete, refereed.length > 0]).toEqual([true, true])
    for (const { rule, welfare, revenue } of refereed) {
      const { faults, totals } = verifyMechanism(mechanismFile(instance, certainly(rule)))
      expect(faults).toEqual([])
      expect([totals.welfare.valueOf(), totals.revenue.valueOf()]).toEqual([
        expect.closeTo(welfare, 8),
        expect.closeTo(revenue, 8),
      ])
    }
  })

  test('a third bidder who never matters leaves the two-bidder frontier covered', async () => {
    const two = TWO_BIDDER_FAMILIES.bimodal(12)
    const idle = { values: Array.from({ length: 1000 }, (_, at) => at), weights: [1, ...Array(999).fill(0)] }
    const frontier = await solve(readInstance(market([...two.bidders, idle])), { precision: 0.01 })
    const exact = await solve(readInstance(two), { precision: 0.0001 })
    expect(frontier.method).toBe('virtual values')
    for (const { welfare, revenue } of exact.points) {
      const factor = 1 + frontier.epsilon
      expect(
        frontier.points.some(
          (point) => point.welfare * factor >= welfare && point.revenue * factor >= revenue,
        ),
      ).toBe(true)
    }
  })

  test('fifty bidders get a frontier, a floor and a lottery that verify', async () => {
    const instance = readInstance(independentMarket(50, 40))
    const { points, complete } = await solve(instance, { precision: 0.001 })
    const welfare = ((points[0].welfare + points.at(-1).welfare) / 2).toFixed(6)
    expect(complete).toBe(true)
    for (const randomized of [false, true]) {
      const answer = await ask(instance, { kind: 'floors', welfare, epsilon: 0.001, randomized })
      const { faults, totals } = verifyMechanism(mechanismFile(instance, answer.mechanism))
      expect([faults, answer.complete, totals.welfare.gte(welfare)]).toEqual([[], true, true])
      expect(totals.welfare.equals(welfare)).toBe(randomized)
    }
  })
})

test('a crossover among more than 32,768 lines offers the auctions that it scored', () => {
  const instance = readInstance(correlatedMarket(Array(13).fill(2)))
  const table = new LineTable(instance)
  const lastBuysAlways = table.lines.noSale().fill(0, table.lines.offsets[12])
  const [p, q] = [table.lines.noSale(), lastBuysAlways].map((thresholds) => table.candidate(thresholds))
  const offered = []
  crossOver(table, p, q, { wants: () => true, offer: (candidate) => offered.push(candidate) })
  expect(offered.length).toBeGreaterThan(1000)
  for (const { rule, revenue } of offered.filter((_, at) => at % 200 === 199))
    expect(table.score(rule().thresholds).revenue).toBeCloseTo(revenue, 9)
})
