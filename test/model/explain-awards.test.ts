import fc from 'fast-check'
import { expect, test } from 'vitest'
import { thresholdsBySteps } from '@shared/auction/thresholds'
import { inFileOrder } from '@shared/auction/instance'
import { ironedRule, REVENUE_ONLY } from '@shared/auction/ironing'
import { certainly } from '@shared/auction/rule'
import { auctioneerFor } from '@shared/auction/run'
import { lossInWords, totalInWords } from '@shared/explain/loss-words'
import { chargeInWords } from '@shared/explain/lot-words'
import { gainByBid, honestGain, simulate } from '@shared/explain/play'
import { noSaleInWords, roundingInWords, unforeseenBidInWords } from '@shared/explain/play-words'
import { firstAxes, profileAt, Slice } from '@shared/explain/slice'
import { statisticsOf } from '@shared/explain/statistics'
import { outcomeInWords, ruleInWords } from '@shared/explain/words'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { NumberStyle } from '@shared/numbers/display'
import { forAll } from '../support/markets'
import { fraction, probabilitiesOf, profilesOf } from '../support/oracle'
import { awardScorerOf, SOME_LOTS, SUPPLY_CASES, supplyMarkets } from '../support/award-oracle'
import { roundAt, runAuction } from '../support/rounds'

const style = new NumberStyle('en')
const SHAPES = [[3], [3, 4], [2, 3, 2], [2, 2, 2, 2]]
const sizesOf = (file) =>
  (file.slots ?? Array(file.units ?? 1).fill(1)).map(fraction).sort((a, b) => b.compare(a))
const scoresOf = (instance, draws) => ({
  kind: 'scores',
  scores: instance.shape.map((size, bidder) =>
    Int32Array.from({ length: size }, (_, at) => (draws[4 * bidder + at] % 5) - 1).sort(),
  ),
})

/** Each profile of the file, with the sizes that ranking by the scores gives and the oracle's charges for them. */
function entriesOf(file, instance, { scores }) {
  const profiles = profilesOf(file)
  const tables = scores.map((table) => inFileOrder(instance, [...table]))
  const awards = file.bidders.map(() => profiles.map(() => 0))
  profiles.forEach((profile, index) =>
    [...profile.keys()]
      .filter((bidder) => tables[bidder][profile[bidder]] >= 0)
      .sort((a, b) => tables[b][profile[b]] - tables[a][profile[a]])
      .forEach((bidder, rank) => (awards[bidder][index] = sizesOf(file)[rank] ?? 0)),
  )
  const { charges } = awardScorerOf(file)(awards)
  const chances = probabilitiesOf(file)
  return profiles.map((profile, index) => ({
    positions: profile.map((at, bidder) => (file.side === 'buy' ? instance.shape[bidder] - 1 - at : at)),
    chance: chances[index].valueOf(),
    bids: profile.map((at, bidder) => fraction(file.bidders[bidder].values[at]).valueOf()),
    sizes: awards.map((list) => list[index].valueOf()),
    charges: charges.map((list) => list[index].valueOf()),
  }))
}

/** Runs a check on seeded markets of every kind with a random rule, as scores and as thresholds. */
const forRules = (check) =>
  forAll(
    fc.tuple(supplyMarkets(SHAPES, [{}, {}, ...SOME_LOTS]), fc.array(fc.nat(50), { minLength: 20 })),
    100,
    async ([file, draws]) => {
      const instance = readInstance(file)
      const lines = new Lines(instance.shape)
      const scores = scoresOf(instance, draws)
      const entries = entriesOf(file, instance, scores)
      const sign = file.side === 'buy' ? -1 : 1
      for (const rule of [
        scores,
        { kind: 'thresholds', thresholds: thresholdsBySteps(instance, lines, scores) },
      ])
        check({ file, instance, lines, rule, draws, entries, sign })
    },
  )

/** Equal to eleven digits of the largest amount that went into it: values run from millionths to trillions. */
const closeTo = (amount, scale = amount) => expect.closeTo(amount, 11 - Math.log10(1 + Math.abs(scale)))
const near = (amounts, scale = undefined) => amounts.map((amount) => closeTo(amount, scale))
const sizeAt = ({ lots }, step) => (step < 0 ? 0 : Number(lots.steps[step].size) / Number(lots.scale))

function dealt(instance, rule, bids) {
  const { awards } = runAuction(instance, rule, bids)
  const own = bids.map((_, at) => awards.find(({ bidder }) => bidder === at) ?? { step: -1, charge: 0 })
  return { sizes: own.map(({ step }) => sizeAt(instance, step)), charges: own.map(({ charge }) => charge) }
}

test('each bidder’s figures add up profile by profile', () =>
  forRules(({ file, instance, rule, entries, sign }) => {
    const mean = (of) => entries.reduce((sum, entry) => sum + entry.chance * of(entry), 0)
    const statistics = statisticsOf(instance, certainly(rule))
    statistics.bidders.forEach(({ winChance, size, payment, surplus }, at) =>
      expect([winChance, size, payment, surplus]).toEqual([
        ...near([
          mean(({ sizes }) => sizes[at] > 0),
          mean(({ sizes }) => sizes[at]),
          mean(({ charges }) => charges[at]),
        ]),
        closeTo(
          mean(({ sizes, bids, charges }) => sign * (sizes[at] * bids[at] - charges[at])),
          mean(({ sizes, bids, charges }) => sizes[at] * bids[at] + charges[at]),
        ),
      ]),
    )
    const { length } = sizesOf(file)
    expect(statistics.noSale).toBeCloseTo(length - mean(({ sizes }) => sizes.filter(Boolean).length), 9)
    const passedOver = mean(({ sizes, bids }) =>
      bids.some((bid) => sign * (bid - bids[sizes.findIndex(Boolean)]) > 0),
    )
    expect(statistics.soldToLower).toEqual(length > 1 ? undefined : expect.closeTo(passedOver, 9))
  }))

test('a round gives the oracle’s lots and charges, also on bids halfway to the next keener ones', () =>
  forRules(({ instance, lines, rule, entries, sign }) => {
    for (const { bids, sizes, charges, positions } of entries) {
      const between = bids.map(
        (bid, at) => (bid + (instance.bidders[at].values[positions[at] + 1] ?? bid + sign)) / 2,
      )
      for (const each of [bids, between])
        expect(dealt(instance, rule, each)).toEqual({ sizes: near(sizes), charges: near(charges) })
      const listed = { kind: 'thresholds', thresholds: thresholdsBySteps(instance, lines, rule) }
      const [prices, listedPrices] = [rule, listed].map((each) =>
        bids.map((_, bidder) => roundAt(instance, each, positions).prices(bidder)),
      )
      expect(prices).toEqual(listedPrices)
    }
  }))

test('with any bids no lot is given twice, no lie gains, and the chart shows each bid’s gain', () =>
  forRules(({ file, instance, rule, draws, sign }) => {
    const values = instance.bidders.map((_, at) => draws[at] / 4)
    const gainWith = (bid) => {
      const { sizes, charges } = dealt(instance, rule, values.with(0, bid))
      const lots = sizesOf(file).map(Number)
      for (const size of sizes.filter(Boolean))
        expect(sizes.filter((other) => other === size).length).toBeLessThanOrEqual(
          lots.filter((lot) => lot === size).length,
        )
      return sign * (sizes[0] * values[0] - charges[0])
    }
    const honest = honestGain(instance, certainly(rule), values, 0)
    const stretches = gainByBid(instance, certainly(rule), values, 0)
    expect(honest).toEqual(closeTo(gainWith(values[0])))
    for (const bid of [0, ...draws.slice(0, 6).map((draw) => draw / 3), ...instance.bidders[0].values]) {
      const shown = stretches.findLast(
        (each, at) => at === 0 || each.bid < bid || (sign > 0 && each.bid === bid),
      )
      expect(shown.gain).toEqual(closeTo(gainWith(bid)))
      expect(shown.gain).toBeLessThanOrEqual(honest)
    }
  }))

test('a plane has the oracle’s lots, and differs from another just where they or the charges do', () =>
  forRules(({ file, instance, rule, draws, entries }) => {
    const axes = { ...firstAxes(instance.shape), profile: entries[draws[0] % entries.length].positions }
    const rival = scoresOf(instance, draws.toReversed())
    const others = entriesOf(file, instance, rival)
    const [slice, other] = [rule, rival].map((each) => new Slice(instance, each, axes))
    entries.forEach(({ positions, sizes, charges }, index) => {
      const [row, column = 0] = positions
      if (String(profileAt(axes, row, column)) !== String(positions)) return
      const steps = [slice.rowBidderLines.step(column, row), slice.columnBidderLines.step(row, column)]
      expect(steps.map((step) => sizeAt(instance, step))).toEqual(near([sizes[0], sizes[1] ?? 0]))
      const changed = sizes.map(
        (size, at) => size !== others[index].sizes[at] || charges[at] !== others[index].charges[at],
      )
      expect(slice.differsFrom(other, row, column)).toBe(changed.includes(true))
      expect(slice.pairDiffersFrom(other, row, column)).toBe(changed.slice(0, 2).includes(true))
    })
  }))

test.each(SUPPLY_CASES.filter(({ file }) => !file.joint))(
  'the simulation of $name nears its most revenue',
  ({ file, pareto }) => {
    const instance = readInstance(file)
    const most = Math.max(...pareto.map(({ revenue }) => revenue.valueOf()))
    const rule = ironedRule(instance.bidders, REVENUE_ONLY)
    const paid = entriesOf(file, instance, rule).reduce(
      (sum, { chance, charges }) => sum + chance * charges.reduce((a, b) => a + b),
      0,
    )
    const rounds = simulate(instance, certainly(rule), 3)
    for (let round = 0; round < 20_000; round++) rounds.next()
    const { revenue, payments } = rounds.next().value
    expect([revenue / most, payments / paid]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)])
  },
)

test('a buyer reads of no sale, value, revenue or least bid', () =>
  forRules(({ file, instance, rule, entries }) => {
    if (file.side !== 'buy') return
    const bids = instance.bidders.map(({ values }) => values[0] + 1)
    const texts = [
      ...ruleInWords(instance, rule, style).map(({ text }) => text),
      roundingInWords('buy', [rule]),
      noSaleInWords(instance, bids, auctioneerFor(instance, rule)(bids), style),
      unforeseenBidInWords(instance, [rule], bids, style),
      ...entries.map(({ positions }) =>
        instance.lots.count === 1
          ? outcomeInWords(instance, positions, roundAt(instance, rule, positions), style)
          : chargeInWords(instance, 0, roundAt(instance, rule, positions), style),
      ),
    ]
    expect(texts.join(' ')).not.toMatch(/sale|sell|sold|value|revenue|least|pays|\bbidder|undefined|NaN/)
  }))

const market = (terms) =>
  readInstance({
    format: 'auction-frontier/instance',
    version: 2,
    bidders: ['A', 'B'].map((name) => ({ name, values: [10, 20, 30], weights: [1, 1, 1] })),
    ...terms,
  })

test('a tender’s rule, a charge and a loss in words', () => {
  const tender = market({ side: 'buy', ownValue: 40 })
  const lowest = { kind: 'thresholds', thresholds: Uint16Array.of(0, 1, 2, 1, 2, 3) }
  expect(ruleInWords(tender, lowest, style)[1].text).toBe(
    'B must bid 20 or less if A bids over 20; must bid 10 or less if A bids over 10 and up to 20; cannot win if A bids 10 or less.',
  )
  const slots = market({ slots: [1, 0.7, 0.5] })
  const stepped = {
    kind: 'thresholds',
    thresholds: Uint16Array.from([0, 0, 2].flatMap((own) => [own, own, own, 3, 3, 3])),
  }
  expect(chargeInWords(slots, 0, roundAt(slots, stepped, [2, 0]), style)).toBe('A pays 0.7 × 10 + 0.3 × 30.')
  expect(lossInWords('buy', { welfare: 2, revenue: -3 }, style)).toBe(
    'This auction trades at a loss: on average the buyer pays 3 more than their own value of what they buy. Its welfare is 2.',
  )
  expect(totalInWords('sell', 'revenue', -3, style)).toBe('a loss to the seller of 3')
})
