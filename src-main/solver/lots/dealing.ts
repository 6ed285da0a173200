// Makes mechanisms from a relaxed solution, within limits. Profiles are dealt from the top down, the largest
// lot to the strongest claim. Then each line in turn takes its best levels among the lots that the others
// leave. It may stop at a local optimum, or find nothing within tight limits, and proves nothing.
import type { Limits } from '../core/limits'
import { NO_CELL, type Grid, type Levels } from './grid'
import { writeProfits, type Subproblem } from './prices'

/** Late passes gain little. */
const MAX_PASSES = 3

/** No cell gets more than it `wishes`, unless the limits make it. Undefined if they could not be kept. */
export function deal(
  grid: Grid,
  limits: Limits<Levels>,
  claims: Float64Array,
  wishes: Levels,
): Levels | undefined {
  const { bidders, up } = grid
  const { least, greatest } = limits
  const levels = new Uint8Array(grid.cells)
  for (let start = grid.cells - bidders; start >= 0; start -= bidders) {
    const room = [...grid.room]
    const queue = Array.from({ length: bidders }, (_, bidder) => start + bidder)
    for (const cell of queue.sort((a, b) => least[b] - least[a] || claims[b] - claims[a])) {
      const cap = up[cell] === NO_CELL ? greatest[cell] : Math.min(greatest[cell], levels[up[cell]])
      let level = Math.min(cap, wishes[cell])
      while (level >= least[cell] && room[level] === 0) level--
      if (level < least[cell]) for (level = least[cell]; level <= cap && room[level] === 0;) level++
      if (level > cap) return undefined
      levels[cell] = level
      room[level]--
    }
  }
  return levels
}

/** Improves a mechanism in place, a line at a time. `profits` is scratch space. */
export function improve(grid: Grid, subproblem: Subproblem, levels: Levels, profits: Float64Array): Levels {
  const { width, room } = grid
  const taken = new Uint8Array(grid.lines.profiles * width)
  // A lot that is left is free, and one that is not cannot be had.
  const prices = new Float64Array(taken.length)
  const count = (cell: number, change: number): void => {
    const at = grid.profileOf(cell) * width + levels[cell]
    taken[at] += change
    prices[at] = taken[at] < room[levels[cell]] ? 0 : Infinity
  }
  for (let cell = 0; cell < grid.cells; cell++) count(cell, 1)
  for (let pass = 0, moved = true; moved && pass < MAX_PASSES; pass++) {
    moved = false
    for (const line of grid.cellsOf) {
      for (let at = 0; at < line.length; at++) count(line[at], -1)
      writeProfits(grid, subproblem, line, prices, profits)
      for (let at = line.length - 1, level = width - 1; at >= 0; at--) {
        const cell = line[at]
        while (level > 0 && profits[cell * width + level - 1] === profits[cell * width + level]) level--
        moved ||= level !== levels[cell]
        levels[cell] = level
        count(cell, 1)
      }
    }
  }
  return levels
}
