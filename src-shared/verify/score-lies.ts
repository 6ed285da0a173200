import type { Instance } from '../auction/instance'
import { tableAt, type ScoreTables, type ScoresByBidder } from './check-scores'
import { lieFault, sizeOutcome } from './lies'
import { levelsByRank } from './sums'
import type { Fault } from './verdict'

/** Scores compared before the search gives up: about a second. */
const MAX_WORK = 1e8

/** For each bidder, the positions from the first up to, but without, the second. */
type Box = [number, number][]

/** Splits the rivals' profiles into boxes, in each of which the bidder's own bid settles the table. */
function boxesAgainst(shape: number[], { second }: ScoreTables, bidder: number): Box[] {
  const boxes: Box[] = []
  let atMarks: Box = shape.map((size) => [0, size])
  for (const { bidder: referee, mark } of second?.referees ?? []) {
    if (referee === bidder) continue
    const narrowed = (from: number, to: number): Box =>
      atMarks.map((range, at) => (at === referee ? [from, to] : range))
    boxes.push(narrowed(0, mark), narrowed(mark + 1, shape[referee]))
    atMarks = narrowed(mark, mark + 1)
  }
  return [...boxes, atMarks].filter((box) => box.every(([from, to]) => from < to))
}

/**
 * A lie in the box: the bidder gets less than they would with `low`, one value down. A rival best serves it
 * by being ahead of the truth alone. Failing that, some may be ahead of both bids or of neither, as is needed.
 */
function lieInBox(
  instance: Instance,
  box: Box,
  bidder: number,
  low: number,
  tables: ScoresByBidder[],
): Fault | undefined {
  const [lying, honest] = tables
  if (lying[bidder][low] < 0) return undefined
  const beats = (table: ScoresByBidder, rival: number, position: number, own: number): number =>
    Number(table[rival][position] >= table[bidder][own] + (rival < bidder ? 0 : 1))
  const free: [rival: number, aheadOfBoth: number][] = []
  let lyingRank = 0
  let honestRank = honest[bidder][low + 1] < 0 ? Infinity : 0
  const profile = box.map(([from, to], rival) => {
    if (rival === bidder) return low + 1
    const found: (number | undefined)[] = []
    for (let position = from; position < to && found[1] === undefined; position++)
      found[2 * beats(lying, rival, position, low) + beats(honest, rival, position, low + 1)] = position
    const [neither, truthAlone, lieAlone, both] = found
    if (truthAlone === undefined && neither !== undefined && both !== undefined) free.push([rival, both])
    const chosen = (truthAlone ?? neither ?? both ?? lieAlone)!
    lyingRank += beats(lying, rival, chosen, low)
    honestRank += beats(honest, rival, chosen, low + 1)
    return chosen
  })
  const byRank = levelsByRank(instance)
  for (let moved = 0; moved <= free.length; moved++) {
    if (moved > 0) profile[free[moved - 1][0]] = free[moved - 1][1]
    const [withTruth, withLie] = [honestRank, lyingRank].map((rank) => byRank[rank + moved] ?? 0)
    if (withLie <= withTruth) continue
    if (instance.lots.count === 1) return lieFault(instance, profile, bidder, low)
    return lieFault(instance, profile, bidder, low, [
      sizeOutcome(instance, withTruth),
      sizeOutcome(instance, withLie),
    ])
  }
  return undefined
}

/**
 * Finds a profitable lie under any scores without listing the profiles. Size can be lost by a better
 * value only where the score falls or the table changes.
 */
export function findScoreLie(instance: Instance, tables: ScoreTables): Fault | 'none' | 'undecided' {
  const { shape } = instance
  const values = shape.reduce((sum, size) => sum + size)
  let work = 0
  for (const [bidder, size] of shape.entries()) {
    for (const box of boxesAgainst(shape, tables, bidder)) {
      const tableWith = (own: number): ScoresByBidder =>
        tableAt(tables, (at) => (at === bidder ? own : box[at][0]))
      for (let low = 0; low < size - 1; low++) {
        const lying = tableWith(low)
        const honest = tableWith(low + 1)
        if (lying === honest && lying[bidder][low] <= lying[bidder][low + 1]) continue
        if ((work += values) > MAX_WORK) return 'undecided'
        const lie = lieInBox(instance, box, bidder, low, [lying, honest])
        if (lie) return lie
      }
    }
  }
  return 'none'
}
