// Referees (independent/referees.ts) where there are several lots. One swap in the ranking changes no
// bystander's lot, so their bids may still choose between the two tables. But the swap now matters at many
// of their bids: with r of them above it, it moves the difference between the sizes of ranks r and r + 1, or
// the whole size of rank r if it is a swap with the organiser. So the totals still lie on the line between
// the tables' own, at the share of that expected size which the bids give to each table.
//
// Invariant: every share is a sum of products of chances, never a difference (`rankRounding`).
import type { Point } from '@shared/auction/instance'
import { sizesByRank } from '@shared/auction/lots'
import type { Referee } from '@shared/auction/rule'
import { LIMITS } from '@shared/limits'
import { quotient } from '@shared/numbers/exact'
import type { Sink } from '../core/mechanisms'
import { RANK_SCORING } from '../core/rounding'
import type { Table } from '../independent/referees'
import type { Swap } from '../independent/score-walk'
import type { RankTable } from './rank-table'

/** Mixes multiply with each referee. They are made coarsest first, so stopping here loses only the finest. */
const MAX_MIXES = 20_000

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

/** Offers points on the line between two tables that differ by one swap. */
export function mixByReferees(ranks: RankTable, a: Table, b: Table, swap: Swap, sink: Sink): void {
  const bystanders = ranks.standings
    .map(({ chances }, bidder) => ({ bidder, likeliest: Math.max(...chances) }))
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
    const { chances } = ranks.standings[bidder]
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
