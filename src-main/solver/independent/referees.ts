// A deterministic stand-in for a lottery between two tables that differ by one swap in the ranking. The swap
// changes no bystander's lot, so their bids can choose the table and they gain nothing by lying. With r of them
// above it, it moves the difference between the sizes of ranks r and r + 1, or the whole size of rank r if it
// is a swap with the organiser. By independence the totals lie on the line between the tables' own, at the
// share of that expected size which the bids give to each table. With few bystanders, or one very likely value
// each, the steps stay coarse.
//
// Invariant: every share is a sum of products of chances, never a difference (`rankRounding`).
import type { Point } from '@shared/auction/instance'
import { sizesByRank } from '@shared/auction/lots'
import type { Referee } from '@shared/auction/rule'
import { LIMITS } from '@shared/limits'
import { quotient } from '@shared/numbers/exact'
import type { Sink } from '../core/mechanisms'
import { RANK_SCORING } from '../core/rounding'
import type { RankTable } from './rank-table'

/** Mixes multiply with each referee. They are made coarsest first, so stopping here loses only the finest. */
const MAX_MIXES = 20_000

export interface ScoreTable extends Point {
  scores: Int32Array[]
}

export interface Swap {
  /** Whose values change places; -1 is the organiser. */
  bidders: number[]
  /** How many values of each bidder rank under both. */
  lowerValues: number[]
}

/** The bids at which the referees so far are all at their marks. The three shares add up to 1. */
interface Undecided {
  referees: Referee[]
  chance: number
  /** How many of these referees rank above the swap. */
  above: number
  before: number
  width: number
  after: number
}

/** The chances of a bystander's values at which the swap can matter. With one lot, they must rank under it. */
function chancesThatMatter({ instance, standings }: RankTable, swap: Swap, bidder: number): Float64Array {
  const { chances } = standings[bidder]
  return instance.lots.count === 1 ? chances.subarray(0, swap.lowerValues[bidder]) : chances
}

/** For each turn, the expected size moved by how many of the bystanders before that turn rank above. */
function sizesMoved({ instance, standings }: RankTable, swap: Swap, bystanders: number[]): number[][] {
  const sizes = sizesByRank(instance.lots, standings.length)
  const isWithOrganiser = swap.bidders.some((bidder) => bidder < 0)
  const moved = [
    sizes.map((size, rank) => quotient(size - (isWithOrganiser ? 0n : (sizes[rank + 1] ?? 0n)), sizes[0])),
  ]
  for (const bidder of [...bystanders].reverse()) {
    const { below, above } = standings[bidder]
    const lower = swap.lowerValues[bidder]
    const later = moved[0]
    moved.unshift(later.map((size, rank) => below[lower] * size + above[lower] * (later[rank + 1] ?? 0)))
  }
  return moved
}

/** Where one referee's value is too likely to make a fine step, the next referee splits it. */
export function mixByReferees(ranks: RankTable, a: ScoreTable, b: ScoreTable, swap: Swap, sink: Sink): void {
  const bystanders = ranks.standings
    .map((_, bidder) => {
      const chances = chancesThatMatter(ranks, swap, bidder)
      return { bidder, likeliest: Math.max(...chances) / chances.reduce((sum, chance) => sum + chance, 0) }
    })
    .filter(({ bidder }) => !swap.bidders.includes(bidder))
    .sort((x, y) => x.likeliest - y.likeliest)
    .map(({ bidder }) => bidder)
  const moved = sizesMoved(ranks, swap, bystanders)
  const whole = moved[0][0]
  if (whole < RANK_SCORING.leastTotal) return
  const mix = (ofA: number, ofB: number): Point => ({
    welfare: ofA * a.welfare + ofB * b.welfare,
    revenue: ofA * a.revenue + ofB * b.revenue,
  })
  const open: Undecided[] = [{ referees: [], chance: 1, above: 0, before: 0, width: 1, after: 0 }]
  let mixes = 0
  for (const { referees: earlier, chance, above, before, width, after } of open) {
    const from = mix(before, width + after)
    const to = mix(before + width, after)
    const isOfUse = sink.wants(Math.max(from.welfare, to.welfare), Math.max(from.revenue, to.revenue))
    if (!isOfUse || earlier.length === Math.min(bystanders.length, LIMITS.referees)) continue
    const bidder = bystanders[earlier.length]
    const chances = chancesThatMatter(ranks, swap, bidder)
    if ((mixes += chances.length) > MAX_MIXES) return
    const aboveAt = (mark: number): number => above + Number(mark >= swap.lowerValues[bidder])
    const later = moved[earlier.length + 1]
    const widths = chances.map((own, mark) => (chance * own * (later[aboveAt(mark)] ?? 0)) / whole)
    const over = new Float64Array(widths.length).fill(after)
    for (let mark = widths.length - 2; mark >= 0; mark--) over[mark] = over[mark + 1] + widths[mark + 1]
    for (let mark = 0, under = before; mark < widths.length; under += widths[mark++]) {
      if (widths[mark] === 0) continue
      const referees = [...earlier, { bidder, mark }]
      const shares = { before: under, width: widths[mark], after: over[mark] }
      open.push({ referees, chance: chance * chances[mark], above: aboveAt(mark), ...shares })
      const point = mix(under, widths[mark] + over[mark])
      if (sink.wants(point.welfare, point.revenue))
        sink.offer({
          ...point,
          rule: () => ({ kind: 'scores', scores: a.scores, second: { referees, scores: b.scores } }),
        })
    }
  }
}
