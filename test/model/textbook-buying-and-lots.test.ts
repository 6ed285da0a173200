// The classic auctions with an own value, for a buyer, and on units and slots.
import fc from 'fast-check'
import Fraction from 'fraction.js'
import { expect, test } from 'vitest'
import { textbookAuctions } from '@shared/auction/textbook'
import { insightOf } from '@shared/explain/insight'
import { readInstance } from '@shared/formats/read-instance'
import { forAll, MANY_BIDDER_SHAPES, market, TWO_BIDDER_SHAPES } from '../support/markets'
import { fraction, paretoOf, probabilitiesOf, profilesOf } from '../support/oracle'
import { allAwardPoints, SOME_LOTS, supplyMarkets } from '../support/award-oracle'

const ZERO = new Fraction(0)
const larger = (a, b) => (b.gt(a) ? b : a)
const sum = (amounts) => amounts.reduce((a, b) => a.add(b), ZERO)
const gainIn = (file, amount) =>
  fraction(amount)
    .sub(fraction(file.ownValue))
    .mul(file.side === 'buy' ? -1 : 1)

/** Runs an auction on every profile. From gains and sizes, it gives each winner's [gain, organiser's part]. */
function expectation(file, run) {
  const probabilities = probabilitiesOf(file)
  const sizes = (file.slots ?? Array(file.units ?? 1).fill(1)).map(fraction).sort((a, b) => b.compare(a))
  const outcomes = profilesOf(file).map((profile) =>
    run(
      profile.map((at, bidder) => gainIn(file, file.bidders[bidder].values[at])),
      sizes,
    ),
  )
  const [welfare, revenue] = [0, 1].map((part) =>
    sum(outcomes.map((trades, at) => probabilities[at].mul(sum(trades.map((trade) => trade[part]))))),
  )
  return { welfare: welfare.toFraction(), revenue: revenue.toFraction() }
}

/** A winner pays what the others would gain without them, with their own reserve in place of any lower gain. */
const vcg = (reserves) => (gains, sizes) => {
  const bids = gains
    .map((gain, bidder) => ({ gain, reserve: reserves[bidder] }))
    .filter(({ gain, reserve }) => gain.gte(reserve))
    .sort((a, b) => b.gain.compare(a.gain))
  return bids
    .slice(0, sizes.length)
    .map(({ gain, reserve }, rank) => [
      gain.mul(sizes[rank]),
      sum(
        sizes.map((size, at) =>
          at < rank ? ZERO : size.sub(sizes[at + 1] ?? 0).mul(larger(reserve, bids[at + 1]?.gain ?? ZERO)),
        ),
      ),
    ])
}

const posted = (price) => (gains, sizes) =>
  gains
    .filter((gain) => gain.gte(price))
    .slice(0, sizes.length)
    .map((gain, turn) => [gain.mul(sizes[turn]), price.mul(sizes[turn])])

/** The gains of these values that lose nothing, and that of the own value, rising. */
const pricesAmong = (file, values) =>
  values
    .map((value) => gainIn(file, value))
    .filter((gain) => gain.gte(0))
    .sort((a, b) => a.compare(b))
const mostRevenue = (file, prices, auctionAt) =>
  prices.map((price) => fraction(expectation(file, auctionAt(price)).revenue)).reduce(larger, ZERO)

/** The least and the greatest of the gains that earn most. */
function monopolyGains(file, bidder) {
  const prices = pricesAmong(file, file.bidders[bidder].values)
  const alone = (price) => (gains) => (gains[bidder].gte(price) ? [[ZERO, price]] : [])
  const most = mostRevenue(file, prices, alone)
  const best = prices.filter((price) => mostRevenue(file, [price], alone).equals(most))
  return [best[0] ?? ZERO, (most.equals(0) ? best[0] : best.at(-1)) ?? ZERO]
}

test('each auction scores as running it on every profile does', () =>
  forAll(
    fc.tuple(
      supplyMarkets([...TWO_BIDDER_SHAPES, ...MANY_BIDDER_SHAPES, [2, 3, 2, 2]], [{}, ...SOME_LOTS]),
      fc.nat(30),
    ),
    200,
    async ([file, halves]) => {
      const exactOf = (given) =>
        Object.fromEntries(
          textbookAuctions(readInstance(file), given).auctions.map(({ id, exact }) => [id, exact]),
        )
      const common = (gain) => vcg(file.bidders.map(() => gain))
      const amount = new Fraction(halves, 2)
      const gain = larger(ZERO, gainIn(file, halves / 2))
      const [least, greatest] = [0, 1].map((end) =>
        expectation(file, vcg(file.bidders.map((_, bidder) => monopolyGains(file, bidder)[end]))),
      )
      expect(exactOf({ reserve: amount, price: amount })).toMatchObject({
        vickrey: expectation(file, common(ZERO)),
        'common-reserve': expectation(file, common(gain)),
        'monopoly-reserves': fraction(greatest.revenue).gt(least.revenue) ? greatest : least,
        'posted-price': expectation(file, posted(gain)),
      })
      const prices = pricesAmong(
        file,
        file.bidders.flatMap(({ values }) => values),
      )
      expect(exactOf({})).toMatchObject({
        'common-reserve': { revenue: mostRevenue(file, prices, common).toFraction() },
        'posted-price': { revenue: mostRevenue(file, prices, posted).toFraction() },
      })
    },
  ))

test("Myerson's auction has the most revenue of all, for independent bidders", () =>
  forAll(
    supplyMarkets([[3], [2, 2], [3, 2], [2, 1, 1]], [{}, ...SOME_LOTS], fc.constant(false)),
    40,
    async (file) => {
      const { exact } = textbookAuctions(readInstance(file)).auctions.find(({ id }) => id === 'myerson')
      expect(exact.revenue).toBe(paretoOf(allAwardPoints(file))[0].revenue.toFraction())
    },
  ))

const tender = {
  ...market(Array(3).fill({ values: [10, 20, 40], weights: [1, 1, 2] })),
  version: 2,
  side: 'buy',
  ownValue: 35,
}

test('a buyer reads of ceilings and suppliers, and lots have their own names', () => {
  const of = (terms) => textbookAuctions(readInstance({ ...tender, ...terms }))
  expect([{}, { units: 2 }, { slots: [0.7, 0.3] }].map((terms) => of(terms).auctions[2].name)).toEqual([
    'Second price, best ceiling',
    'Uniform price, best ceiling',
    'VCG, best ceiling',
  ])
  for (const { name, description } of [{}, { units: 2 }, { slots: [0.7, 0.3] }].flatMap(
    (terms) => of(terms).auctions,
  ))
    expect(`${name} ${description}`).not.toMatch(/reserve|revenue|bidder|highest|pays|earn/)
  expect(of({}).reserveCurve.map(({ reserve }) => reserve)).toEqual([10, 20])
})

test("a supplier's virtual cost is their cost plus their rent, whatever the own value", () => {
  const [low, high] = [35, 5].map((ownValue) => insightOf(readInstance({ ...tender, ownValue }), 0))
  const points = [
    { value: 10, virtual: 10, ironed: 10 },
    { value: 20, virtual: 30, ironed: 30 },
    { value: 40, virtual: 60, ironed: 60 },
  ]
  expect(low).toMatchObject({ points, isRegular: true, monopolyPrice: 20, monopolyRevenue: 7.5 })
  expect(high).toMatchObject({ points, monopolyPrice: 5, monopolyRevenue: 0 })
})

const uniform = {
  values: Array.from({ length: 1000 }, (_, at) => (2 * at + 1) / 2000),
  weights: Array(1000).fill(1),
}
// A mean and a deviation of 0.5, on an even grid of the logarithm.
const normals = Array.from({ length: 1201 }, (_, at) => (at - 600) / 100)
const lognormal = {
  values: normals.map((z) => Math.exp(Math.log(0.5) - Math.LN2 / 2 + Math.sqrt(Math.LN2) * z).toPrecision(6)),
  weights: normals.map((z) => Math.round(1e9 * Math.exp((-z * z) / 2))),
}

// Ostrovsky and Schwarz, "Reserve Prices in Internet Advertising Auctions": slots of 1, 0.7, 0.49…, one a bidder.
test.each([
  ['uniform', 2, uniform, ['0.1', '0.475', '0.5']],
  ['uniform', 6, uniform, ['0.8123', '1.1764', '0.5']],
  ['lognormal', 2, lognormal, ['0.08', '0.34', '0.37']],
  ['lognormal', 6, lognormal, ['0.68', '0.91', '0.37']],
  ['lognormal', 10, lognormal, ['1.24', '1.36', '0.37']],
])('%s values and %i bidders give the published revenues and reserve', (_, count, bidder, published) => {
  const slots = Array.from({ length: count }, (_, rank) => `${7 ** rank}/${10 ** rank}`)
  const [plain, , best] = textbookAuctions(
    readInstance({ ...market(Array(count).fill(bidder)), version: 2, slots }),
  ).auctions
  ;[plain.revenue, best.revenue, best.prices[0]].forEach((found, at) => {
    // To 1%, or to two printed decimals.
    expect(Math.abs(found - Number(published[at])), `${found}`).toBeLessThanOrEqual(
      Math.max(0.01 * Number(published[at]), published[at].length === 4 ? 0.005 : 0),
    )
  })
})
