import { expect, test } from 'vitest'
import { Measures } from '@shared/explain/measures'
import { termsInWords } from '@shared/explain/terms'
import { readInstance } from '@shared/formats/read-instance'
import { NumberStyle } from '@shared/numbers/display'

const style = new NumberStyle('en', 'EUR')
const market = (terms) =>
  readInstance({
    format: 'auction-frontier/instance',
    version: 2,
    bidders: [
      { values: [100, 200], weights: [1, 1] },
      { values: [150, 250], weights: [1, 1] },
    ],
    ...terms,
  })

/** Ends at which the work costs 150 and 140, and the buyer spends 200 and 204. */
function buyer(ownValue, epsilon = 0) {
  const points = [
    { welfare: ownValue - 150, revenue: ownValue - 200 },
    { welfare: ownValue - 140, revenue: ownValue - 204 },
  ]
  const measures = new Measures(
    market({ side: 'buy', ownValue }),
    { points, upperBounds: points, epsilon },
    style,
    200,
  )
  return { measures, points }
}

test.each([300, 1e5, 1e9])('a buyer with own value %d reads the same gaps', (ownValue) => {
  const { measures, points } = buyer(ownValue)
  expect(measures.shortStanding(points[0], 'welfare')).toBe('€10 (5% of spending)')
  expect(measures.shortStanding(points[1], 'revenue')).toBe('€4 (2% of spending)')
  expect(measures.standing(points[0], 'revenue')).toMatch(/^the (most|least) possible$/)
})

test('a buyer reads savings, and one who must buy reads what is spent', () => {
  const free = buyer(300)
  const bound = buyer(1e9)
  expect([free.measures.name('revenue'), free.measures.amount(100, 4)]).toEqual(['Savings', '€100'])
  expect(bound.measures.name('revenue')).toBe('Spending')
  expect(bound.measures.amount(bound.points[1].revenue, 4)).toBe('€204')
  expect(bound.measures.amount(bound.points[1].welfare, 4)).toBe('€140')
  expect(bound.measures.trade(bound.points[0])).toBe(
    'Against “Least cost”, this has €4 (2% of spending) less spending, for €10 (5% of spending) more cost.',
  )
})

test('the precision for a buyer is in money, rounded up', () => {
  // A millionth of the larger total, which is 999,860.
  expect(buyer(1e6, 1e-6).measures.proof()).toMatch(/within €1 \(0\.5% of spending\)$/)
  expect(buyer(1e6, 1.01e-6).measures.proof()).toMatch(/within €1\.10? \(0\.51% of spending\)$/)
})

test.each([
  [{}, 'One item is for sale.'],
  [{ ownValue: 120 }, 'One item is for sale. It is worth €120 to the seller.'],
  [
    { side: 'buy', ownValue: 300, units: 2 },
    '2 identical units are to be bought. A supplier takes one at most. Each is worth €300 to the buyer.',
  ],
  [{ side: 'buy', ownValue: 25_000 }, 'One item is to be bought. The buyer cannot do without.'],
  [
    { slots: [1, 0.5] },
    'Lots of these sizes are for sale: 1; 0.5. A bidder takes one at most. All values are for a size of 1.',
  ],
])('the terms %j are put in words', (terms, sentence) => {
  expect(termsInWords(market(terms), style)).toBe(sentence)
})

test('a share names its base where the auction with the most savings seldom buys', () => {
  const points = [
    { welfare: 30, revenue: 30 },
    { welfare: 50, revenue: 20 },
  ]
  const gap = (spending) =>
    new Measures(
      market({ side: 'buy', ownValue: 220 }),
      { points, upperBounds: points, epsilon: 0 },
      style,
      spending,
    ).gap(10)
  expect([gap(25), gap(100)]).toEqual(['€10 (40% of what “Most savings” spends)', '€10 (10% of spending)'])
})
