import { expect, test } from 'vitest'
import { MapScale } from '../../src-renderer/matrix/map-scale'

const unequal = Array.from({ length: 75 }, (_, at) => (at < 50 ? at : 2 * at - 50))

test('a long grid is drawn to scale, rising or falling', () => {
  const scale = new MapScale(unequal)
  expect([scale.shareOf(50, 0, 75), scale.cellAt(0.8, 0, 75), scale.shareOf(50, 40, 15)]).toEqual([
    0.5, 65, 0.5,
  ])
  expect(new MapScale(unequal.map((value) => 100 - value)).shareOf(50, 0, 75)).toBe(0.5)
})

test('a short list, or one with an outlier, gets equal cells', () => {
  expect(new MapScale([1, 2, 10, 50]).shareOf(1, 0, 4)).toBe(0.25)
  expect(new MapScale([...unequal, 1e6]).shareOf(38, 0, 76)).toBe(0.5)
})
