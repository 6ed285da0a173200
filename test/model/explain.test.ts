import fc from 'fast-check'
import { expect, test } from 'vitest'
import { withThreshold } from '@shared/auction/painting'
import { certainly } from '@shared/auction/rule'
import { thresholdAt, thresholdsOf } from '@shared/auction/thresholds'
import { pageMatrix } from '@shared/explain/pages'
import { gainByBid, simulate } from '@shared/explain/play'
import { firstAxes, profileAt, Slice } from '@shared/explain/slice'
import { statisticsOf } from '@shared/explain/statistics'
import { tradeInWords } from '@shared/explain/trade-words'
import { ruleInWords } from '@shared/explain/words'
import { allocationOf, winnersOfAllocation } from '@shared/formats/allocation'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { NumberStyle } from '@shared/numbers/display'
import { isRuleFor } from '@shared/verify/check-rule'
import { feasiblePoints } from '../../src-main/solver/queries/enumerate'
import { allocationOfThresholds } from '../support/allocations'
import { forAll, MANY_BIDDER_SHAPES, markets, TWO_BIDDER_SHAPES } from '../support/markets'
import { caseFile, monotoneAllocations, probabilitiesOf, profilesOf, scorerOf } from '../support/oracle'
import { runAuction } from '../support/rounds'

const style = new NumberStyle('en')
const figure2 = readInstance(caseFile('figure-2'))
const knee = { kind: 'thresholds', thresholds: Uint16Array.of(0, 1, 1, 2) }

/** Runs a check on seeded markets with a random rule, as scores and as thresholds. */
const forRules = (check) =>
  forAll(
    fc.tuple(markets([...TWO_BIDDER_SHAPES, ...MANY_BIDDER_SHAPES]), fc.array(fc.nat(50), { minLength: 20 })),
    120,
    async ([file, draws]) => {
      const instance = readInstance(file)
      const lines = new Lines(instance.shape)
      const scores = {
        kind: 'scores',
        scores: instance.shape.map((size, bidder) =>
          Int32Array.from({ length: size }, (_, at) => (draws[4 * bidder + at] % 5) - 1).sort(),
        ),
      }
      const thresholds = thresholdsOf(lines, scores)
      for (const rule of [scores, { kind: 'thresholds', thresholds }])
        check({ file, instance, lines, rule, draws, winners: allocationOfThresholds(lines, thresholds) })
    },
  )

test('every plane of the matrix agrees with the whole', () =>
  forRules(({ file, instance, lines, rule, draws }) => {
    const count = instance.shape.length
    const axes = {
      rowBidder: draws[0] % count,
      columnBidder: count > 1 ? (draws[0] + 1) % count : undefined,
      profile: profilesOf(file)[draws[1] % lines.profiles],
    }
    const slice = new Slice(instance, rule, axes)
    for (let cell = 0; cell < slice.rows * slice.columns; cell++) {
      const row = cell % slice.rows
      const column = Math.floor(cell / slice.rows)
      const profile = profileAt(axes, row, column)
      const thresholds = profile.map((_, bidder) => thresholdAt(lines, rule, bidder, profile))
      const winner = profile.findIndex((position, bidder) => position >= thresholds[bidder])
      expect([slice.winner(row, column), slice.price(row, column)?.amount ?? 0]).toEqual([
        winner,
        instance.bidders[winner]?.values[thresholds[winner]] ?? 0,
      ])
    }
  }))

test('the chances of winning, of no sale and of a sale to a lower value add up profile by profile', () =>
  forRules(({ file, instance, rule, winners }) => {
    const chanceThat = (holds) =>
      profilesOf(file).reduce(
        (sum, profile, at) =>
          sum + (holds(profile, winners[at] - 1) ? probabilitiesOf(file)[at].valueOf() : 0),
        0,
      )
    const valuesAt = (profile) => profile.map((position, bidder) => instance.bidders[bidder].values[position])
    const statistics = statisticsOf(instance, certainly(rule))
    expect(statistics.noSale).toBeCloseTo(
      chanceThat((_, winner) => winner < 0),
      12,
    )
    expect(statistics.bidders[0].winChance).toBeCloseTo(
      chanceThat((_, winner) => winner === 0),
      12,
    )
    expect(statistics.soldToLower).toBeCloseTo(
      chanceThat((profile, winner) => valuesAt(profile)[winner] < Math.max(...valuesAt(profile))),
      12,
    )
  }))

test('with any bids at all, at most one wins and no lie gains', () =>
  forRules(({ instance, rule, draws }) => {
    const values = instance.bidders.map((_, at) => draws[at] / 4)
    const gainWith = (bid) => {
      const { winner, price, thresholds } = runAuction(instance, rule, values.with(0, bid))
      expect(
        thresholds.filter((threshold, at) => threshold !== null && values.with(0, bid)[at] >= threshold)
          .length,
      ).toBeLessThanOrEqual(1)
      return winner === 0 ? values[0] - price : 0
    }
    const steps = gainByBid(instance, certainly(rule), values, 0)
    for (const bid of [0, ...draws.map((draw) => draw / 3), ...instance.bidders[0].values]) {
      expect(gainWith(bid)).toBeLessThanOrEqual(gainWith(values[0]))
      expect(steps.findLast((step) => step.bid <= bid).gain).toBeCloseTo(gainWith(bid), 9)
    }
  }))

test('moving a threshold keeps an allocation truthful', () =>
  forRules(({ file, instance, lines, draws, winners }) => {
    const bidder = draws[0] % instance.shape.length
    const profile = draws[1] % lines.profiles
    const threshold = draws[2] % (instance.shape[bidder] + 1)
    const next = allocationOf(withThreshold(lines, winnersOfAllocation(winners), bidder, profile, threshold))
    expect(() => scorerOf(file)(next)).not.toThrow()
    expect(next[profile] === bidder + 1).toBe(lines.position(bidder, profile) >= threshold)
  }))

test('every auction of a small market is listed, and only those pass as rules', () =>
  forAll(markets([[3], [2, 2], [2, 3], [2, 1, 2]]), 20, async (file) => {
    const instance = readInstance(file)
    const noSale = new Lines(instance.shape).noSale()
    const candidates = [...noSale].reduce(
      (all, never) =>
        all.flatMap((start) => Array.from({ length: never + 1 }, (_, threshold) => [...start, threshold])),
      [[]],
    )
    const accepted = candidates.filter((thresholds) =>
      isRuleFor(instance.shape, { kind: 'thresholds', thresholds: Uint16Array.from(thresholds) }),
    )
    expect([feasiblePoints(instance).count, accepted.length]).toEqual(
      Array(2).fill(monotoneAllocations(file).length),
    )
  }))

test('a seeded simulation repeats, and approaches the promised point', () => {
  const after = (seed, count) => {
    for (const step of simulate(figure2, certainly(knee), seed)) if (step.rounds === count) return step
  }
  expect(after(7, 100)).toEqual(after(7, 100))
  expect(after(7, 100)).not.toEqual(after(8, 100))
  expect(after(7, 100_000)).toMatchObject({
    welfare: expect.closeTo(47 / 3, 1),
    revenue: expect.closeTo(41 / 3, 1),
  })
})

test('the rule and the trade in words', () => {
  expect(
    ruleInWords(figure2, knee, style)
      .slice(0, 2)
      .map(({ text }) => text),
  ).toEqual([
    'Bidder 1 must bid 11 if Bidder 2 bids under 5; must bid 20 if Bidder 2 bids 5 or more.',
    'Bidder 2 must bid 5 if Bidder 1 bids under 20; cannot win if Bidder 1 bids 20 or more.',
  ])
  expect(
    tradeInWords(
      { welfare: 98, revenue: 55.5 },
      { welfare: 80, revenue: 60 },
      { welfare: 100, revenue: 50 },
      style,
    ),
  ).toBe('2% less welfare buys 11% more revenue than the auction with the most welfare.')
})

test('pages hold every cell once, or say what they omit', () => {
  const { pages, omits } = pageMatrix([30, 17, 2], firstAxes([30, 17, 2]), 12, 6)
  const cells = pages.flatMap(({ axes, rows, columns }) =>
    rows.flatMap((row) => columns.map((column) => String(profileAt(axes, row, column)))),
  )
  expect([cells.length, new Set(cells).size, omits]).toEqual([1020, 1020, { planes: false, values: false }])
  expect(pageMatrix([300, 300, 5], firstAxes([300, 300, 5]), 12, 6).omits).toEqual({
    planes: true,
    values: true,
  })
})
