import { randomLcg } from 'd3-random'
import { expect, test } from 'vitest'
import { drawnIn } from '@shared/auction/draw'
import { listedIn, simpleRule } from '@shared/auction/simple'
import { dealByLot, runAuction } from '@shared/explain/play'
import { readInstance } from '@shared/formats/read-instance'

const marketOf = (fields) => readInstance({ format: 'auction-frontier/instance', version: 2, ...fields })
const ruleOf = (instance, reserves, credits) =>
  simpleRule(listedIn(instance), { reserves: reserves.map(String), credits: credits.map(String) })
const local = { values: [200_000, 400_000], weights: [1, 1] }
const bidders = [
  { name: 'Big', values: [460_000, 800_000], weights: [1, 1] },
  { name: 'North', ...local },
  { name: 'South', ...local },
]
const sale = marketOf({ bidders })
const credited = ruleOf(sale, [450_000, 300_000, 300_000], [0, 0.15, 0.15])

test('a simple auction takes bids as they are, and finds ties that doubles miss', () => {
  const run = (...bids) => runAuction(sale, credited, bids)
  expect(run(460_000, 400_000, 0)).toMatchObject({ winner: 0, price: 460_000 })
  expect(run(460_000, 400_000.01, 0)).toMatchObject({ winner: 1, price: 400_000 })
  expect(run(449_999.99, 299_999, 300_000)).toMatchObject({ winner: 2, price: 300_000 })
  expect(run(449_999.99, 299_999, 1).awards).toEqual([])
  expect(run(450_000, 1, 2e6).price).toBeCloseTo(391_304.3478, 4)
  const localFirst = marketOf({ bidders: bidders.toReversed() })
  const rule = ruleOf(localFirst, [0, 0, 0], [0.15, 0.15, 0])
  expect(runAuction(localFirst, rule, [400_000, 0, 460_000])).toMatchObject({ winner: 0, price: 400_000 })
})

test('a deal swaps like bidders only, evenly, and the earlier place takes a tie', () => {
  const random = randomLcg(1)
  const deals = Array.from({ length: 1000 }, () => dealByLot(sale, drawnIn(sale), random).join())
  expect(new Set(deals)).toEqual(new Set(['0,1,2', '0,2,1']))
  expect(Math.abs(deals.filter((deal) => deal === '0,1,2').length - 500)).toBeLessThan(50)
  expect(runAuction(sale, credited, [0, 350_000, 350_000], [0, 2, 1]).winner).toBe(2)
  expect(runAuction(sale, credited, [0, 350_000, 310_000], [0, 2, 1])).toMatchObject({
    winner: 1,
    thresholds: [450_000, 310_000, 350_000],
  })
})
