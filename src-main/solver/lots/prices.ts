// Bounds by prices, for lots. Charge any non-negative price for each level at each profile, and let every line
// choose its rising levels alone, by a dynamic program over positions. The price of all the lots plus the lines'
// profits bounds every mechanism (Lagrangian relaxation). `boundAt` is the only proof here, and holds for any
// prices, wherever they came from.
import type { Limits } from '../core/limits'
import type { Direction } from '../core/mechanisms'
import { NO_CELL, type Grid, type Levels } from './grid'

/** By profile, then level. "No lot" is free. */
export type Prices = Float64Array

/** A direction, with what a size of 1 in each cell adds in it, and the levels that may be used. */
export interface Subproblem {
  direction: Direction
  worth: Float64Array
  limits: Limits<Levels>
}

/** Writes, by cell and then level, the most that a line makes from that cell down with no higher level. */
export function writeProfits(
  { width, sizes, bidders }: Grid,
  { worth, limits }: Subproblem,
  line: Int32Array,
  prices: Prices,
  profits: Float64Array,
): void {
  for (let at = 0; at < line.length; at++) {
    const cell = line[at]
    const priced = Math.floor(cell / bidders) * width
    for (let level = 0, best = -Infinity; level < width; level++) {
      if (level >= limits.least[cell] && level <= limits.greatest[cell]) {
        const below = at > 0 ? profits[line[at - 1] * width + level] : 0
        const profit = below + sizes[level] * worth[cell] - prices[priced + level]
        if (profit > best) best = profit
      }
      profits[cell * width + level] = best
    }
  }
}

/** No mechanism within the limits scores more than `bound`, of which `margin` is for rounding. */
export function boundAt(
  grid: Grid,
  subproblem: Subproblem,
  prices: Prices,
  profits: Float64Array,
): { bound: number; margin: number } {
  const { width, room, sizes, bidders } = grid
  const { welfare, revenue } = subproblem.direction
  let bound = 0
  let magnitude = 0
  for (let at = 0; at < prices.length; at++) {
    bound += prices[at] * room[at % width]
    magnitude += prices[at] * (room[at % width] + bidders)
  }
  for (let cell = 0; cell < grid.cells; cell++)
    magnitude += sizes[width - 1] * (welfare * grid.welfare[cell] + revenue * Math.abs(grid.revenue[cell]))
  for (const line of grid.cellsOf) {
    writeProfits(grid, subproblem, line, prices, profits)
    bound += profits[line[line.length - 1] * width + width - 1]
  }
  const margin = magnitude * grid.rounding
  return { bound: bound + margin, margin }
}

/**
 * The worth of each cell, pooled with its neighbours on the line until it rises for each unit of chance
 * (ironing). Only a guide, so it needs no care for rounding.
 */
export function ironedWorth(grid: Grid, { worth, limits }: Subproblem): Float64Array {
  const ironed = new Float64Array(grid.cells)
  for (const line of grid.cellsOf) {
    const pools: { cells: number; chance: number; worth: number }[] = []
    for (let at = line.length - 1; at >= 0 && limits.greatest[line[at]] > 0; at--) {
      const pool = { cells: 1, chance: grid.chances[grid.profileOf(line[at])], worth: worth[line[at]] }
      for (let above = pools.at(-1); above; above = pools.at(-1)) {
        if (pool.chance > 0 && above.chance > 0 && pool.worth / pool.chance <= above.worth / above.chance)
          break
        if (pool.chance === 0 && pool.worth < 0) break
        pools.pop()
        pool.cells += above.cells
        pool.chance += above.chance
        pool.worth += above.worth
      }
      pools.push(pool)
    }
    let cell = line[line.length - 1]
    for (const pool of pools) {
      const score = pool.chance > 0 ? Math.max(0, pool.worth / pool.chance) : 0
      for (let left = pool.cells; left > 0 && cell !== NO_CELL; left--) {
        ironed[cell] = score * grid.chances[grid.profileOf(cell)]
        cell = grid.down[cell]
      }
    }
  }
  return ironed
}

/**
 * The least prices that clear each profile if its cells bid these amounts for a size of 1, as in the VCG auction.
 * For ironed worths no prices do better where the bidders are independent, or only welfare counts.
 */
export function clearingPrices({ lines, width, bidders, sizes, room }: Grid, bids: Float64Array): Prices {
  const prices = new Float64Array(lines.profiles * width)
  const reach = room.map((_, level) => room.slice(level).reduce((sum, lots) => sum + lots))
  for (let profile = 0; profile < lines.profiles; profile++) {
    const rising = bids.slice(profile * bidders, (profile + 1) * bidders).sort()
    for (let level = 1; level < width; level++) {
      const at = profile * width + level
      const firstLeftOut = reach[level] < bidders ? rising[bidders - 1 - reach[level]] : 0
      prices[at] = prices[at - 1] + Math.max(0, (sizes[level] - sizes[level - 1]) * firstLeftOut)
    }
  }
  return prices
}
