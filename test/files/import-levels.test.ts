import { expect, test } from 'vitest'
import { levelsOf, tally } from '../../src-main/import/levels'
import { Reading } from '../../src-main/import/table'
import { Fraction } from '@shared/numbers/exact'

const quantiles = (count, of) => Array.from({ length: count }, (_, at) => Math.round(of((at + 0.5) / count)))
const exactly = (amounts) => amounts.map((amount) => new Fraction(amount))

/** The mean higher and lower of two independent draws, over every pair. */
function topTwo([first, second]) {
  let high = 0
  let low = 0
  for (const a of first) {
    for (const b of second) {
      high += Math.max(a, b)
      low += Math.min(a, b)
    }
  }
  return [high, low]
}

test('values that fit the limits stay as they are', () => {
  const amounts = [...quantiles(1999, (share) => 1e5 * share), 2e7]
  const reading = new Reading({})
  expect(levelsOf([amounts, [...amounts]], reading)).toEqual([amounts, amounts])
  expect(reading.notes).toEqual([])
})

test.each([
  [
    'an outlier',
    [[...quantiles(3000, (share) => 1e4 + 1e4 * share), 1e11], quantiles(3000, (share) => 2e4 * share)],
  ],
  [
    'a far richer rival',
    [quantiles(3000, (share) => 1e4 * share), quantiles(3000, (share) => 1e9 * (1 + share))],
  ],
  ['heavy tails', [0.7, 1.5].map((power) => quantiles(3000, (share) => 1e4 * share ** -power))],
])('grouping loses little with %s, and says so', (_, amounts) => {
  const reading = new Reading({})
  const levels = levelsOf(amounts, reading)
  expect(new Set(levels[0]).size * new Set(levels[1]).size).toBeLessThanOrEqual(4e6)
  levels.forEach((own, bidder) => expect(own.every((level, at) => level <= amounts[bidder][at])).toBe(true))
  const [whole, left] = [amounts, levels].map(topTwo)
  const said = [...reading.notes[0].matchAll(/([\d.]+)%/g)].map(([, percent]) => percent / 100)
  whole.forEach((total, axis) => {
    const lost = 1 - left[axis] / total
    expect(lost).toBeLessThan(0.002)
    expect(said[axis]).toBeGreaterThanOrEqual(lost * (1 - 1e-6))
    expect(said[axis]).toBeLessThanOrEqual(lost * 1.11 + 1e-12)
  })
})

test('where a limit forces a greater loss, both losses are a warning', () => {
  const reading = new Reading({})
  const columns = [1, 2, 3].map((scale) => quantiles(500, (share) => 1e4 * scale * share))
  expect(levelsOf(columns, reading, true).map((own) => new Set(own).size <= 21)).toEqual([true, true, true])
  expect(reading.warnings[0]).toMatch(
    /loses [\d.]+% of the most welfare and [\d.]+% of second price’s revenue/,
  )
})

test('a step rounds values down and costs up', () => {
  const amounts = [[149, 150, 151]]
  expect(levelsOf(amounts, new Reading({ step: '50' }))).toEqual([[100, 150, 150]])
  expect(levelsOf(amounts, new Reading({ step: '50', side: 'buy', ownValue: '500' }))).toEqual([
    [150, 150, 200],
  ])
})

test('weights are summed exactly', () => {
  expect(tally([2, 1, 2], exactly([0.1, 0.7, 0.2]))).toEqual({ values: [1, 2], weights: [0.7, 0.3] })
})

test('what a step loses is said, and kept for the market', () => {
  const amounts = [
    [149, 260, 30],
    [75, 220],
  ]
  const reading = new Reading({ step: '100' })
  const [whole, left] = [amounts, levelsOf(amounts, reading)].map(topTwo)
  const [welfare, revenue] = whole.map((total, axis) => expect.closeTo(1 - left[axis] / total, 12))
  expect(reading.rounding).toEqual({ moved: { welfare, revenue }, step: 100 })
  expect(reading.notes).toEqual([
    'Values were rounded down to steps of 100. That loses 24% of the most welfare and 49% of second price’s revenue.',
  ])
})
