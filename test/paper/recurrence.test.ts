// The plain Lemma 3 against enumeration and the reference cases.
import { expect, test } from 'vitest'
import { winnersOf } from '@shared/auction/thresholds'
import { readInstance } from '@shared/formats/read-instance'
import { Lines } from '@shared/grids/lines'
import { finalList, recurrence, undominated } from '@shared/paper/recurrence'
import { allAwardPoints, supplyMarkets } from '../support/award-oracle'
import { forAll, market, markets, TWO_BIDDER_SHAPES } from '../support/markets'
import { allPoints, asText, caseFile, paretoOf } from '../support/oracle'
import { everyTotal, exactPoints, plainParetoSet, scoreRules, TWO_BIDDER_CASES } from './plain'

const SHAPES = TWO_BIDDER_SHAPES.filter((shape) => shape.length === 2)
const asSet = (points) => new Set(asText(points).map(String))

test.each(TWO_BIDDER_CASES)('$name has its reference Pareto set', ({ file, pareto }) => {
  expect(asText(plainParetoSet(readInstance(file)))).toEqual(asText(pareto))
})

test('with nothing dropped, the last list has the totals of all truthful auctions and no others', () =>
  forAll(markets(SHAPES), 40, async (file) => {
    const instance = readInstance(file)
    expect(asSet(exactPoints(instance, finalList(instance, everyTotal)))).toEqual(asSet(allPoints(file)))
  }))

test('with an own value, sold or bought, the Pareto set is the enumerated one', () =>
  forAll(supplyMarkets(SHAPES), 40, async (file) => {
    expect(asText(plainParetoSet(readInstance(file)))).toEqual(asText(paretoOf(allAwardPoints(file))))
  }))

test('every auction that is tried is truthful, has the totals that it states, and sells only in its sub-grid', () =>
  forAll(supplyMarkets(SHAPES), 40, async (file) => {
    const instance = readInstance(file)
    const columns = instance.shape[1]
    for (const { i, j, trials } of recurrence(instance, undominated)) {
      const auctions = trials.flatMap((trial) => trial.auctions)
      expect(asText(scoreRules(file, auctions))).toEqual(asText(exactPoints(instance, auctions)))
      for (const { rule } of auctions) {
        const sold = [...winnersOf(new Lines(instance.shape), rule).entries()].filter(
          ([, winner]) => winner >= 0,
        )
        expect(sold.filter(([cell]) => cell < i * columns || cell % columns < j)).toEqual([])
      }
    }
  }))

test('the steps of Figure 2 show each sub-grid, its prices and its list', () => {
  const steps = [...recurrence(readInstance(caseFile('figure-2')), undominated)]
  expect(steps.map(({ i, j }) => `${i},${j}`)).toEqual(['1,1', '1,0', '0,1', '0,0'])
  // In ninths. Bidder 1 has 20, and bidder 2 has 2 or 5, with weights 2 and 4.
  const { trials, list } = steps[1]
  expect(trials.map(({ pricing }) => pricing)).toEqual([
    { bidder: 1, rival: 1, price: 0, welfare: 24n, revenue: 12n },
    { bidder: 1, rival: 1, price: 1, welfare: 20n, revenue: 20n },
    { bidder: 1, rival: 1, price: 2, welfare: 0n, revenue: 0n },
    { bidder: 0, rival: 0, price: 1, welfare: 40n, revenue: 40n },
    { bidder: 0, rival: 0, price: 2, welfare: 0n, revenue: 0n },
  ])
  expect(list).toMatchObject([{ welfare: 120n, revenue: 120n }])
})

const bidder = { values: [1, 2], weights: [1, 1] }
test.each([
  ['one bidder', market([bidder])],
  ['three bidders', market([bidder, bidder, bidder])],
  ['two units', { ...market([bidder, bidder]), version: 2, units: 2 }],
])('a market with %s is refused', (_name, file) => {
  const instance = readInstance(file)
  expect(() => finalList(instance, undominated)).toThrow('two bidders and one item')
})
