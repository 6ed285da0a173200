// Prices for every profile of an independent market, in closed form: its chance times the highest ironed
// score there, or nothing. No line can profit at these, and they add up to the best total in the direction
// (Proposition 2), so they are optimal for the Lagrangian that lets a profile be sold twice.
//
// Invariant: the scores are ironed in doubles, but nothing rests on that being right. Whatever profit they
// leave a line is measured, and added to `bound`.
import type { Point } from '@shared/auction/instance'
import { NEVER_WINS } from '@shared/auction/rule'
import type { Direction } from '../core/mechanisms'
import { profitAtMost } from '../core/rounding'
import type { Marginal } from './marginals'

/** Values that share a score, with what a sale to one of them adds on average. */
export interface Level extends Point {
  bidder: number
  start: number
  end: number
  chance: number
  score: number
  /** Its place among all levels that can win, or `NEVER_WINS`. No two share one. */
  rank: number
}

export const UNSOLD: Level = {
  welfare: 0,
  revenue: 0,
  bidder: -1,
  start: 0,
  end: 0,
  chance: 0,
  score: 0,
  rank: NEVER_WINS,
}

export interface ScorePrices {
  /** By bidder and position; `UNSOLD` for a value that never wins. */
  levels: Level[][]
  /** The sum of all prices and of all the profit that they leave. */
  bound: number
  /** The totals of selling to the highest rank. */
  totals: Point
}

/** Pools neighbours until scores rise. A value of no weight joins the level below it. */
function winningLevels(own: Marginal, bidder: number, direction: Direction): Level[] {
  const levels: Level[] = []
  for (let start = own.chances.length - 1; start >= 0; start--) {
    let chance = own.chances[start]
    if (chance === 0) continue
    for (let end = levels.at(-1)?.start ?? own.chances.length; ;) {
      const welfare = (own.welfare[start] - own.welfare[end]) / chance
      const revenue = (own.revenue[start] - own.revenue[end]) / chance
      const score = direction.welfare * welfare + direction.revenue * revenue
      const above = levels.at(-1)
      if (!above || score < above.score) {
        levels.push({ welfare, revenue, bidder, start, end, chance, score, rank: NEVER_WINS })
        break
      }
      levels.pop()
      chance += above.chance
      end = above.end
    }
  }
  return levels.filter(({ score }) => score > 0)
}

/** The most that a bidder's lines together can make over what their own scores charge them. */
function profitLeft(own: Marginal, levels: Level[], direction: Direction, rounding: number): number {
  let charge = 0
  let most = 0
  for (let at = levels.length - 1; at >= 0; at--) {
    charge += own.chances[at] * levels[at].score
    const amount = direction.welfare * own.welfare[at] + direction.revenue * own.revenue[at]
    most = Math.max(most, profitAtMost(amount, charge, rounding))
  }
  return most
}

export function scorePrices(marginals: Marginal[], direction: Direction, rounding: number): ScorePrices {
  const ranking = marginals
    .flatMap((own, bidder) => winningLevels(own, bidder, direction))
    .sort((a, b) => a.score - b.score || b.bidder - a.bidder)
  const levels = marginals.map(({ chances }) => new Array<Level>(chances.length).fill(UNSOLD))
  ranking.forEach((level, rank) => {
    level.rank = rank
    levels[level.bidder].fill(level, level.start, level.end)
  })
  const below = marginals.map(({ chances }, bidder) =>
    chances.reduce((sum, chance, at) => (levels[bidder][at] === UNSOLD ? sum + chance : sum), 0),
  )
  const totals = { welfare: 0, revenue: 0 }
  let bound = 0
  for (const level of ranking) {
    let chance = level.chance
    for (let rival = 0; rival < below.length; rival++) if (rival !== level.bidder) chance *= below[rival]
    below[level.bidder] += level.chance
    bound += chance * level.score
    totals.welfare += chance * level.welfare
    totals.revenue += chance * level.revenue
  }
  marginals.forEach((own, bidder) => (bound += profitLeft(own, levels[bidder], direction, rounding)))
  return { levels, bound, totals }
}

/** The level that wins at a profile, if `absent` stays away. */
export function highestLevel(levels: Level[][], profile: readonly number[], absent?: number): Level {
  let highest = UNSOLD
  for (let bidder = 0; bidder < profile.length; bidder++) {
    const level = levels[bidder][profile[bidder]]
    if (bidder !== absent && level.rank > highest.rank) highest = level
  }
  return highest
}
