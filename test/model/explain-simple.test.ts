import { randomLcg } from 'd3-random'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { dealPlaces, drawnIn } from '@shared/auction/draw'
import { profileProbability } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { certainly } from '@shared/auction/rule'
import { auctioneerFor } from '@shared/auction/run'
import { listedForm, simpleRule } from '@shared/auction/simple'
import { gainByBid, honestGain, simulate } from '@shared/explain/play'
import { noSaleInWords, roundingInWords } from '@shared/explain/play-words'
import { firstAxes, profileAt, Slice } from '@shared/explain/slice'
import { chargeText } from '@shared/explain/thresholds'
import { outcomeInWords, ruleInWords } from '@shared/explain/words'
import { readInstance } from '@shared/formats/read-instance'
import { forEachProfile } from '@shared/grids/profiles'
import { NumberStyle } from '@shared/numbers/display'
import { forAll } from '../support/markets'
import { simpleTotals } from '../support/simple-oracle'
import { SOME_LOTS, supplyMarkets } from '../support/award-oracle'
import { runAuction } from '../support/rounds'

const marketOf = (fields) => readInstance({ format: 'auction-frontier/instance', version: 2, ...fields })
const ruleOf = (reserves, credits) =>
  simpleRule({ reserves: reserves.map(String), credits: credits.map(String) })
const local = { values: [200_000, 400_000], weights: [1, 1] }
const bidders = [
  { name: 'Big', values: [460_000, 800_000], weights: [1, 1] },
  { name: 'North', ...local },
  { name: 'South', ...local },
]
const sale = marketOf({ bidders })
const credited = ruleOf([450_000, 300_000, 300_000], [0, 0.15, 0.15])

test('a simple auction takes bids as they are, and finds ties that doubles miss', () => {
  const run = (...bids) => runAuction(sale, credited, bids)
  expect(run(460_000, 400_000, 0)).toMatchObject({ winner: 0, price: 460_000 })
  expect(run(460_000, 400_000.01, 0)).toMatchObject({ winner: 1, price: 400_000 })
  expect(run(449_999.99, 299_999, 300_000)).toMatchObject({ winner: 2, price: 300_000 })
  expect(run(449_999.99, 299_999, 1).awards).toEqual([])
  expect(run(450_000, 1, 2e6).price).toBeCloseTo(391_304.3478, 4)
  const localFirst = marketOf({ bidders: bidders.toReversed() })
  const rule = ruleOf([0, 0, 0], [0.15, 0.15, 0])
  expect(runAuction(localFirst, rule, [400_000, 0, 460_000])).toMatchObject({ winner: 0, price: 400_000 })
})

test('a deal swaps like bidders only, evenly, and the earlier place takes a tie', () => {
  const random = randomLcg(1)
  const deals = Array.from({ length: 1000 }, () => dealPlaces(sale, drawnIn(sale), random).join())
  expect(new Set(deals)).toEqual(new Set(['0,1,2', '0,2,1']))
  expect(Math.abs(deals.filter((deal) => deal === '0,1,2').length - 500)).toBeLessThan(50)
  expect(runAuction(sale, credited, [0, 350_000, 350_000], [0, 2, 1]).winner).toBe(2)
  expect(runAuction(sale, credited, [0, 350_000, 310_000], [0, 2, 1])).toMatchObject({
    winner: 1,
    thresholds: [450_000, 310_000, 350_000],
  })
})

const euros = new NumberStyle('en', 'EUR')
const SHAPES = [[3], [3, 4], [2, 3, 2], [2, 2, 2, 2]]
const bidsAt = (instance, profile) => profile.map((at, bidder) => instance.bidders[bidder].values[at])
const awardOf = ({ awards }, bidder) =>
  awards.find((each) => each.bidder === bidder) ?? { step: -1, charge: 0 }
const sizeOf = ({ lots }, step) => (step < 0 ? 0 : Number(lots.steps[step].size) / Number(lots.scale))

/** Runs a check on seeded markets of every kind, with random terms. */
const forTerms = (count, check) =>
  forAll(
    fc.tuple(supplyMarkets(SHAPES, [{}, {}, ...SOME_LOTS]), fc.array(fc.nat(50), { minLength: 12 })),
    count,
    async ([file, draws]) => {
      // Small whole values make ties, and stay within what the oracle's doubles hold.
      const small = file.bidders.map((bidder, at) => ({
        ...bidder,
        values: bidder.values.map((_, position) => 2 * position + 1 + (draws[11 - at] % 3)),
      }))
      const instance = readInstance({ ...file, bidders: small, ownValue: file.side === 'buy' ? 8 : 2 })
      const reserves = instance.bidders.map(({ values }, at) => values[draws[at] % 2] - (draws[at] % 3) / 2)
      const credits = reserves.map((_, at) => [0, 0, 0.25, 0.5, 1][draws[4 + at] % 5])
      const rule = ruleOf(reserves, credits)
      const sign = file.side === 'buy' ? -1 : 1
      check({ instance, rule, sign, draws, totals: simpleTotals(instance, reserves, credits) })
    },
  )

test('the rounds add up to the totals of the definition', () =>
  forTerms(100, ({ instance, rule, sign, totals }) => {
    const own = Number(instance.organiser.ownValue) / Number(instance.valueScale)
    let welfare = 0
    let revenue = 0
    forEachProfile(instance.shape, (profile) => {
      const bids = bidsAt(instance, profile)
      const chance = profileProbability(instance, profile)
      for (const { bidder, step, charge } of runAuction(instance, rule, bids).awards) {
        welfare += chance * sign * sizeOf(instance, step) * (bids[bidder] - own)
        revenue += chance * sign * (charge - sizeOf(instance, step) * own)
      }
    })
    expect(welfare).toBeCloseTo(totals.welfare, 8)
    expect(revenue).toBeCloseTo(totals.revenue, 8)
  }))

test('a simulation nears those totals', () =>
  forTerms(12, ({ instance, rule, totals }) => {
    const rounds = simulate(instance, certainly(rule), 1)
    let now = rounds.next().value
    while (now.rounds < 3000) now = rounds.next().value
    const largest = Math.max(...instance.bidders.flatMap(({ values }) => values))
    expect(Math.abs(now.welfare - totals.welfare)).toBeLessThanOrEqual(0.03 * largest)
    expect(Math.abs(now.revenue - totals.revenue)).toBeLessThanOrEqual(0.03 * largest)
  }))

test('the gain by bid is what that bid brings, and none beats the truth', () =>
  forTerms(60, ({ instance, rule, sign, draws }) => {
    const values = instance.bidders.map((bidder, at) => bidder.values[draws[8 + at] % 2] + 0.37)
    const stretches = gainByBid(instance, certainly(rule), values, 0)
    stretches.forEach(({ bid, gain }, at) => {
      const next = stretches[at + 1]?.bid ?? bid + 1
      if (next === bid) return
      const { step, charge } = awardOf(runAuction(instance, rule, values.with(0, (bid + next) / 2)), 0)
      expect(gain).toBeCloseTo(sign * (sizeOf(instance, step) * values[0] - charge), 8)
      expect(gain).toBeLessThanOrEqual(honestGain(instance, certainly(rule), values, 0) + 1e-9)
    })
  }))

test('a plane has the prices of the rounds, and differs from the listed rule where they do', () =>
  forTerms(100, ({ instance, rule, sign }) => {
    const axes = { ...firstAxes(instance.shape), profile: instance.shape.map(() => 1) }
    const listed = listedForm(instance, rule)
    const [slice, other] = [rule, listed].map((each) => new Slice(instance, each, axes))
    forEachProfile([slice.rows, slice.columns], ([row, column]) => {
      const bids = bidsAt(instance, profileAt(axes, row, column))
      const [round, rounded] = [rule, listed].map((each) => runAuction(instance, each, bids))
      const differs = bids.map((_, at) => awardOf(round, at).charge !== awardOf(rounded, at).charge)
      expect(slice.differsFrom(other, row, column)).toBe(differs.includes(true))
      expect(slice.pairDiffersFrom(other, row, column)).toBe(differs.slice(0, 2).includes(true))
      if (isOneItem(instance.lots))
        expect([slice.winner(row, column), slice.price(row, column)?.amount ?? 0]).toEqual([
          round.winner,
          round.price,
        ])
      const last = bids.length - 1
      instance.lots.steps.forEach((_, step) => {
        const { amount, losesTie } = slice.round(row, column).price(last, step)
        const reaches = (bid) => awardOf(runAuction(instance, rule, bids.with(last, bid)), last).step >= step
        expect([reaches(amount - sign * 1e-6), reaches(amount + sign * 1e-6)]).toEqual([false, true])
        if (Number.isInteger(amount * 64)) expect(reaches(amount)).toBe(!losesTie)
      })
    })
  }))

test('the words give the terms, real prices and lost ties', () => {
  const wordsOf = (instance, rule) => ruleInWords(instance, rule, euros).map(({ text }) => text)
  expect(wordsOf(sale, credited).slice(0, 3)).toEqual([
    'A bid under its reserve is out. Any other counts as bid × (1 + credit). The highest counted bid wins; a tie goes to the bidder listed first.',
    'Big: reserve €450,000, no credit.',
    'North: reserve €300,000, credit 15%.',
  ])
  const tender = marketOf({ bidders, side: 'buy', ownValue: 1e6, units: 2 })
  const ceiling = ruleOf([5e5, 5e5, 5e5], [0, 0, 0])
  expect(wordsOf(tender, ceiling)).toEqual([
    'A bid over the ceiling of €500,000 is out. The 2 lowest bids get a unit each; a tie goes to the supplier listed first.',
    'Each winner is paid the lower of their ceiling and the lowest bid that is in but loses. With no such bid, the ceiling applies. So no supplier, acting alone, gains by bidding other than their cost.',
  ])
  const high = [6e5, 500_001, 7e5]
  expect(noSaleInWords(tender, high, auctioneerFor(tender, ceiling)(high), euros)).toBe(
    'North came nearest, and needed €500,000 or less.',
  )
  expect(roundingInWords('buy', [ceiling])).not.toContain('listed')
  const slice = new Slice(sale, credited, firstAxes(sale.shape))
  expect(outcomeInWords(sale, [0, 1, 0], slice.round(0, 1), euros)).toContain(
    'and pays that threshold. North would have needed over €400,000, as just that loses the tie.',
  )
})

test('a threshold that is rounded, or that loses the tie, is not called a bid that wins', () => {
  const costs = [400_000, 428_000].map((cost, at) => ({ name: 'AB'[at], values: [cost], weights: [1] }))
  const tender = marketOf({ bidders: costs, side: 'buy', ownValue: 1e6 })
  const rule = ruleOf([5e5, 5e5], [0, 0.1])
  const words = outcomeInWords(tender, [0, 0], auctioneerFor(tender, rule)({ profile: [0, 0] }), euros)
  // 428,000 ÷ 1.1 is 389,090.909…, so a bid of 389,090.91 loses.
  expect(words).toContain('B wins, as €428,000 is under the threshold of €440,000')
  expect(words).toContain('A would have needed about €389,090.91 or less.')
})

test('a price whose digits never end is given to the cent or finer', () => {
  expect([450_000 / 1.15, 1e8 / 3, 10 / 3, 17.5].map((price) => chargeText(price, euros))).toEqual([
    '€391,304.35',
    '€33,333,333.33',
    '€3.33333',
    '€17.50',
  ])
})
