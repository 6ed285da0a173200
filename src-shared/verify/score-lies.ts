import type { Instance } from '../auction/instance'
import { tableAt, type ScoreTables } from './check-scores'
import { lieFault } from './lies'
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

/** A profile in the box at which the bidder loses, though they would win with `low`, one value down. */
function profileOfLie(box: Box, bidder: number, low: number, tables: number[][][]): number[] | undefined {
  const [lying, honest] = tables
  const beats = (table: number[][], rival: number, position: number, own: number): boolean =>
    table[rival][position] >= table[bidder][own] + (rival < bidder ? 0 : 1)
  if (lying[bidder][low] < 0) return undefined
  let loses = honest[bidder][low + 1] < 0
  const profile = box.map(([from, to], rival) => {
    if (rival === bidder) return low + 1
    let chosen = -1
    for (let position = from; position < to; position++) {
      if (beats(lying, rival, position, low)) continue
      chosen = position
      if (!beats(honest, rival, position, low + 1)) continue
      loses = true
      break
    }
    return chosen
  })
  return loses && !profile.includes(-1) ? profile : undefined
}

/**
 * Finds a profitable lie under any scores without listing the profiles. A win can be lost by a higher
 * value only where the score falls or the table changes.
 */
export function findScoreLie(instance: Instance, tables: ScoreTables): Fault | 'none' | 'undecided' {
  const { shape } = instance
  const values = shape.reduce((sum, size) => sum + size)
  let work = 0
  for (const [bidder, size] of shape.entries()) {
    for (const box of boxesAgainst(shape, tables, bidder)) {
      const tableWith = (own: number): number[][] =>
        tableAt(tables, (at) => (at === bidder ? own : box[at][0]))
      for (let low = 0; low < size - 1; low++) {
        const [lying, honest] = [tableWith(low), tableWith(low + 1)]
        if (lying === honest && lying[bidder][low] <= lying[bidder][low + 1]) continue
        if ((work += values) > MAX_WORK) return 'undecided'
        const profile = profileOfLie(box, bidder, low, [lying, honest])
        if (profile) return lieFault(instance, profile, bidder, low)
      }
    }
  }
  return 'none'
}
