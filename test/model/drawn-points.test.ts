import { expect, test } from 'vitest'
import { drawnPoints } from '../../src-renderer/chart/drawn-points'

const line = (count, from = 0) =>
  Array.from({ length: count }, (_, at) => ({ welfare: from + at, revenue: 100_000 - from - at }))

test('a short frontier is drawn whole', () => {
  expect(drawnPoints(line(400))).toEqual(line(400))
})

test('a long one keeps its ends and both sides of a gap, and little else', () => {
  const points = [...line(10_000), ...line(10_000, 50_000)]
  const drawn = drawnPoints(points)
  expect(drawn.length).toBeLessThan(400)
  expect(drawn).toEqual(expect.arrayContaining([0, 9999, 10_000, 19_999].map((at) => points[at])))
})

test('zooming in brings back every point in view', () => {
  const points = line(20_000)
  const drawn = drawnPoints(points, { welfare: [5000, 5200], revenue: [94_800, 95_000] })
  expect(drawn).toEqual(expect.arrayContaining(points.slice(5000, 5201)))
  expect(drawn.length).toBeLessThan(700)
})
