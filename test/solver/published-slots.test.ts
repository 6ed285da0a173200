// Ostrovsky and Schwarz, "Reserve Prices in Internet Advertising Auctions": revenue from slots of 1, 0.7, 0.49…,
// one for each bidder. With no reserve that is the welfare end, and with the best reserve the revenue end.
import { expect, test } from 'vitest'
import { solve } from '../../src-main/solver'
import { readInstance } from '@shared/formats/read-instance'

const GRID = 1000
const middles = Array.from({ length: GRID }, (_, at) => (at + 0.5) / GRID)
const scores = middles.map((share) => 12 * share - 6)
/** Of the logarithm, for a mean of 0.5 and a deviation of 0.5. */
const deviation = Math.sqrt(Math.LN2)

const BIDDERS = {
  uniform: { values: middles, weights: middles.map(() => 1) },
  lognormal: {
    // The grid must start very low, or its lowest value acts as a reserve.
    values: [1e-6, ...scores.map((z) => (0.5 * Math.exp(deviation * z - Math.LN2 / 2)).toFixed(6))],
    weights: [1, ...scores.map((z) => Math.round(1e9 * Math.exp(-(z ** 2) / 2)))],
  },
}

test.each([
  ['uniform', 2, 0.1, 0.475],
  ['uniform', 6, 0.8123, 1.1764],
  ['lognormal', 2, 0.08, 0.34],
  ['lognormal', 6, 0.68, 0.91],
  ['lognormal', 10, 1.24, 1.36],
])('%s values of %d bidders earn %d, and %d with the best reserve', async (family, count, plain, best) => {
  const instance = readInstance({
    format: 'auction-frontier/instance',
    version: 2,
    bidders: Array(count).fill(BIDDERS[family]),
    slots: Array.from({ length: count }, (_, rank) => `${7 ** rank}/${10 ** rank}`),
  })
  const { points } = await solve(instance, { precision: 0.5, randomized: true })
  // To 1%, or to the two decimals that are printed for the lognormal.
  const allowed = (figure) => Math.max(figure / 100, family === 'lognormal' ? 0.005 : 0)
  expect(Math.abs(points.at(-1).revenue - plain)).toBeLessThanOrEqual(allowed(plain))
  expect(Math.abs(points[0].revenue - best)).toBeLessThanOrEqual(allowed(best))
})
