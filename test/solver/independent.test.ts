import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { certainly } from '@shared/auction/rule'
import { readInstance } from '@shared/formats/read-instance'
import { mechanismFile } from '@shared/formats/write-mechanism'
import { verifyMechanism } from '@shared/verify/verify'
import { ask, solve } from '../../src-main/solver'
import { Clock, runTask } from '../../src-main/solver/core/task'
import { CoreBound } from '../../src-main/solver/independent/core-bound'
import { independentEngine } from '../../src-main/solver/independent/engine'
import { HeavyCore } from '../../src-main/solver/independent/heavy-core'
import { marginalsOf } from '../../src-main/solver/independent/marginals'
import {
  decide,
  divide,
  GRANTED,
  unconstrained,
  OPEN,
  rangeOf,
} from '../../src-main/solver/independent/constraints'
import { FrontierTask } from '../../src-main/solver/queries/frontier-task'
import { queryTask } from '../../src-main/solver/queries/query-task'
import { expectCertified, expectCover, pointOfAnswer, rescore } from '../support/expectations'
import { forAll, market, markets } from '../support/markets'
import {
  allPoints,
  asText,
  caseFile,
  fraction,
  monotoneAllocations,
  paretoOf,
  profilesOf,
  scorerOf,
} from '../support/oracle'

const independent = (shapes) => markets(shapes, fc.constant(false))
const copies = (shapes, picks) =>
  independent(shapes).map(({ bidders }) => market(picks.map((bidder) => bidders[bidder])))
/** Markets that can be enumerated, most of them with like bidders. */
const SMALL = fc.oneof(
  independent([
    [2, 2, 2],
    [3, 2, 1],
    [2, 1, 2, 1],
  ]),
  copies([[2]], [0, 0, 0]),
  copies(
    [
      [2, 2],
      [2, 1],
    ],
    [0, 1, 0],
  ),
  copies([[3, 1]], [1, 0, 0]),
)
const CORE_SIZES = fc.constantFrom(1, 3, 5, 64)

/** Branches with no graph to fall back on. */
function byBranching(file, coreSize, taskOf) {
  const clock = new Clock()
  return runTask(
    taskOf(
      independentEngine(readInstance(file), () => undefined, coreSize),
      clock,
    ),
    clock,
    {},
  )
}
const frontierOf = (file, precision, coreSize?) =>
  byBranching(file, coreSize, (engine, clock) => new FrontierTask(engine, { precision }, clock))

test('down any path of splits, the parts reach every total, and each bound holds for its part', () =>
  forAll(
    fc.tuple(
      SMALL,
      CORE_SIZES,
      fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(10)), { minLength: 5, maxLength: 5 }),
    ),
    25,
    async ([file, coreSize, path]) => {
      const instance = readInstance(file)
      const marginals = marginalsOf(instance)
      const core = new HeavyCore(instance, marginals, coreSize)
      const bounds = new CoreBound(core, marginals, 1e-12)
      const score = scorerOf(file)
      const profiles = profilesOf(file).map(String)
      const indices = core.profiles.map((profile) => profiles.indexOf(String(profile)))
      let members = monotoneAllocations(file).map((winners) => {
        const point = score(winners)
        const has = (win) => winners[indices[core.rowOf(win)]] === (win % core.bidders) + 1
        return { ...point, key: String(asText([point])), has }
      })
      const keeps = ({ verdicts, ranges }, { has }) =>
        verdicts.every((verdict, win) => verdict === OPEN || has(win) === (verdict === GRANTED)) &&
        ranges.every(
          ({ tally, least, most }) => tally.filter(has).length >= least && tally.filter(has).length <= most,
        )
      const totals = (points) => [...new Set(points.map(({ key }) => key))].sort()
      let constraints = unconstrained(core)
      for (const [pick, side, tenths] of path) {
        const win = pick % core.wins
        if (constraints.verdicts[win] !== OPEN) continue
        const tally = core.tallies.find((each) => each.includes(win))
        const { least, most } = rangeOf(constraints, tally)
        const isCounted = side % 4 < 2 && least < most
        if (isCounted) bounds.packing.track(tally)
        const parts = isCounted
          ? divide(constraints, tally, (least + most) >> 1)
          : decide(core, constraints, win)
        const inParts = parts.map((part) => members.filter((member) => keeps(part, member)))
        expect(totals(inParts.flat())).toEqual(totals(members))
        ;[constraints, members] = [parts[side % 2], inParts[side % 2]]
        const direction = { welfare: tenths / 10, revenue: 1 - tenths / 10 }
        const bound = fraction(bounds.solve(direction, constraints).bound * (1 + 1e-12))
        const [onWelfare, onRevenue] = [direction.welfare, direction.revenue].map(fraction)
        const distinct = [...new Map(members.map((member) => [member.key, member])).values()]
        const beyond = distinct.filter(({ welfare, revenue }) =>
          welfare.mul(onWelfare).add(revenue.mul(onRevenue)).gt(bound),
        )
        expect(asText(beyond)).toEqual([])
      }
    },
  ))

test('a frontier never claims more than enumeration allows, and is complete if the core is the market', () =>
  forAll(fc.tuple(SMALL, CORE_SIZES), 30, async ([file, coreSize]) => {
    const frontier = await frontierOf(file, 1e-4, coreSize)
    expectCover(rescore(file, frontier), paretoOf(allPoints(file)), frontier.epsilon)
    if (coreSize === 64) expect(frontier.epsilon).toBeLessThanOrEqual(1e-4)
  }))

test('a floor is met, and nothing above it is better by more than ε', () =>
  forAll(fc.tuple(SMALL, CORE_SIZES, fc.nat()), 20, async ([file, coreSize, pick]) => {
    const pareto = paretoOf(allPoints(file))
    const at = pick % pareto.length
    const welfare = pareto[at].welfare.add(pareto[at - 1]?.welfare ?? 0).div(2)
    const query = { kind: 'floors', welfare: welfare.toFraction(), epsilon: 1e-3 }
    const answer = await byBranching(file, coreSize, (engine, clock) => queryTask(engine, query, clock))
    const point = pointOfAnswer(file, answer)
    expect(point.welfare.gte(welfare)).toBe(true)
    expect(point.revenue.mul(fraction(answer.epsilon).add(1)).gte(pareto[at].revenue)).toBe(true)
  }))

test('branching covers the exact set of markets with more lines than enumeration can take', () =>
  forAll(
    fc.oneof(copies([[3]], [0, 0, 0]), copies([[2]], [0, 0, 0, 0]), copies([[3, 2]], [0, 1, 1, 1])),
    20,
    async (file) => {
      const pareto = rescore(file, await solve(readInstance(file), { precision: 'exact' }))
      for (const coreSize of [10, undefined]) {
        const frontier = await frontierOf(file, 1e-3, coreSize)
        expectCover(rescore(file, frontier), pareto, frontier.epsilon)
      }
    },
  ))

test('weightless values, too many for a matrix, leave the upper bound over the known frontier', () =>
  forAll(SMALL, 15, async (file) => {
    const above = Array.from({ length: 60 }, (_, at) => 2e13 + at)
    const padded = market(
      file.bidders.map(({ values, weights }) => ({
        values: [...values, ...above],
        weights: [...weights, ...above.map(() => 0)],
      })),
    )
    const { points, epsilon } = await solve(readInstance(padded), { precision: 1e-3 })
    const found = points.map(({ welfare, revenue }) => ({
      welfare: fraction(welfare),
      revenue: fraction(revenue),
    }))
    expectCover(found, paretoOf(allPoints(file)), epsilon + 1e-12)
  }))

test('one strong bidder against five weak ones has a point for each line on which the price falls', async () => {
  const file = caseFile('hard/strong2+5weak2')
  // From the revenue end, each of 31 lines gains 20/64 of welfare and loses 30/64 of revenue.
  const pareto = Array.from({ length: 32 }, (_, lines) => ({
    welfare: fraction(4180 + 20 * lines).div(64),
    revenue: fraction(4130 - 30 * lines).div(64),
  }))
  const frontier = await solve(readInstance(file), { precision: 1e-3 })
  expect(frontier.complete).toBe(true)
  expectCertified(file, frontier, pareto)
})

describe.each([
  ['logn3x10', 1e-3],
  ['sym4x3-dent', 1e-3],
  ['sym4x4', 1e-3],
  ['sym8x5-tail', 1e-3],
  ['few-heavy', 1e-2],
])('%s', (name, epsilon) => {
  const instance = readInstance(caseFile(`hard/${name}`))

  test('has a complete frontier and a complete floor, whose auctions verify', async () => {
    const { points, complete } = await solve(instance, { precision: epsilon })
    const middle = points[points.length >> 1]
    const { faults, totals } = verifyMechanism(mechanismFile(instance, certainly(middle.rule)))
    expect([complete, faults]).toEqual([true, []])
    expect(totals.revenue.valueOf()).toBeCloseTo(middle.revenue, 8)
    const welfare = ((points[0].welfare + points.at(-1).welfare) / 2).toFixed(6)
    const answer = await ask(instance, { kind: 'floors', welfare, epsilon })
    const checked = verifyMechanism(mechanismFile(instance, answer.mechanism))
    expect([answer.complete, checked.faults, checked.totals.welfare.gte(welfare)]).toEqual([true, [], true])
  })
})
