// Cuts for lots, on whether one cell reaches one level. A part may be empty, which a negative bound proves.
import type { Limits } from '../core/limits'
import type { Cut } from '../priced/priced-set'
import { NO_CELL, type Grid, type Levels } from './grid'

export function cutAt({ up, down }: Grid, cell: number, level: number): Cut<Levels> {
  return () => [
    ({ least }) => {
      for (let at = cell; at !== NO_CELL && least[at] < level; at = up[at]) least[at] = level
    },
    ({ greatest }) => {
      for (let at = cell; at !== NO_CELL && greatest[at] >= level; at = down[at]) greatest[at] = level - 1
    },
  ]
}

/** Cuts the line that changes most, where half of its change has come. */
export function cutBetween(grid: Grid, first: Levels, second: Levels): Cut<Levels> | undefined {
  const change = (cell: number): number =>
    Math.abs(grid.sizes[first[cell]] - grid.sizes[second[cell]]) * grid.stakeAt(cell)
  const changes = grid.cellsOf.map((line) => line.reduce((sum, cell) => sum + change(cell), 0))
  const most = changes.reduce((a, b) => Math.max(a, b))
  if (most === 0) return undefined
  let sum = 0
  const cell = grid.cellsOf[changes.indexOf(most)].find((each) => 2 * (sum += change(each)) >= most)!
  return cutAt(grid, cell, (first[cell] + second[cell] + 1) >> 1)
}

/** Cuts the highest cell whose level is not settled. Dealing starts there. */
export function highestOpenCut(grid: Grid, { least, greatest }: Limits<Levels>): Cut<Levels> | undefined {
  for (let cell = least.length - 1; cell >= 0; cell--)
    if (least[cell] < greatest[cell]) return cutAt(grid, cell, greatest[cell])
  return undefined
}
