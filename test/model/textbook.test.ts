import fc from 'fast-check'
import Fraction from 'fraction.js'
import { expect, test } from 'vitest'
import { textbookAuctions } from '@shared/auction/textbook'
import { readInstance } from '@shared/formats/read-instance'
import { forAll, MANY_BIDDER_SHAPES, market, markets, TWO_BIDDER_SHAPES } from '../support/markets'
import { allPoints, fraction, paretoOf, probabilitiesOf, profilesOf } from '../support/oracle'

const ZERO = new Fraction(0)
const larger = (a, b) => (b.gt(a) ? b : a)

/** Runs an auction, given as a function from values to [winner's value, price], on every profile. */
function expectation(file, run) {
  const probabilities = probabilitiesOf(file)
  const outcomes = profilesOf(file).map((profile) =>
    run(profile.map((at, bidder) => fraction(file.bidders[bidder].values[at]))),
  )
  const [welfare, revenue] = [0, 1].map((part) =>
    outcomes.reduce((sum, each, at) => sum.add(probabilities[at].mul(each?.[part] ?? 0)), ZERO),
  )
  return { welfare: welfare.toFraction(), revenue: revenue.toFraction() }
}

const secondPrice = (reserves) => (values) => {
  const [first, second] = values
    .map((value, bidder) => ({ value, reserve: reserves[bidder] }))
    .filter(({ value, reserve }) => value.gte(reserve))
    .sort((a, b) => b.value.compare(a.value))
  return first && [first.value, larger(first.reserve, second?.value ?? ZERO)]
}

function monopolyPrice(file, bidder) {
  const prices = file.bidders[bidder].values.map(fraction)
  const earned = prices.map((price) =>
    fraction(expectation(file, (values) => (values[bidder].gte(price) ? [0, price] : undefined)).revenue),
  )
  return prices[earned.findIndex((amount) => amount.equals(earned.reduce(larger)))]
}

test('each textbook auction scores as running it on every profile does', () =>
  forAll(
    fc.tuple(markets([...TWO_BIDDER_SHAPES, ...MANY_BIDDER_SHAPES]), fc.nat(30)),
    150,
    async ([file, halves]) => {
      const amount = new Fraction(halves, 2)
      const { auctions } = textbookAuctions(readInstance(file), { reserve: amount, price: amount })
      const byId = Object.fromEntries(auctions.map(({ id, exact }) => [id, exact]))
      const posted = (values) =>
        values.filter((value) => value.gte(amount)).map((value) => [value, amount])[0]
      expect(byId).toMatchObject({
        vickrey: expectation(file, secondPrice(file.bidders.map(() => ZERO))),
        'common-reserve': expectation(file, secondPrice(file.bidders.map(() => amount))),
        'monopoly-reserves': expectation(
          file,
          secondPrice(file.bidders.map((_, bidder) => monopolyPrice(file, bidder))),
        ),
        'posted-price': expectation(file, posted),
      })
      if (!file.joint) expect(byId.myerson.revenue).toBe(paretoOf(allPoints(file))[0].revenue.toFraction())
    },
  ))

test('reserves on two uniform bidders follow the continuous formulas', () => {
  const values = Array.from({ length: 500 }, (_, at) => at / 500)
  const bidder = { values, weights: values.map(() => 1) }
  const { reserveCurve, auctions } = textbookAuctions(readInstance(market([bidder, bidder])))
  expect(reserveCurve).toHaveLength(500)
  for (const { reserve, welfare, revenue } of reserveCurve) {
    expect(Math.abs(welfare - (2 / 3) * (1 - reserve ** 3))).toBeLessThan(0.002)
    expect(Math.abs(revenue - (1 / 3 + reserve ** 2 - (4 * reserve ** 3) / 3))).toBeLessThan(0.002)
  }
  expect(auctions.find(({ id }) => id === 'common-reserve').prices[0]).toBeCloseTo(0.5, 2)
})
