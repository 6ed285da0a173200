import type { Instance, Point } from '@shared/auction/instance'
import { Grid, NO_CELL } from './grid'

/** The point of every mechanism that never trades at a loss, as long as the caller asks for more. */
export function* everyPoint(instance: Instance): Generator<Point> {
  const grid = new Grid(instance)
  const { bidders, up, room, unlimited } = grid
  const levels = new Uint8Array(grid.cells)
  const isLeft = (cell: number, level: number): boolean =>
    levels.subarray(cell, (grid.profileOf(cell) + 1) * bidders).filter((other) => other === level).length <
    room[level]
  // Counts like an odometer. A cell depends only on later ones, and "no lot" always suits it.
  for (let cell = 0; cell < grid.cells;) {
    yield grid.score(levels)
    for (cell = 0; cell < grid.cells; levels[cell++] = 0) {
      const cap = Math.min(unlimited.greatest[cell], up[cell] === NO_CELL ? Infinity : levels[up[cell]])
      let level = levels[cell] + 1
      while (level <= cap && !isLeft(cell, level)) level++
      if (level > cap) continue
      levels[cell] = level
      break
    }
  }
}
