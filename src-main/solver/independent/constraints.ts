// What a branch has settled: which wins of the core must happen, which must not, and how many of a tally do.
//
// Invariant: for each mechanism that keeps some constraints, one with the same totals keeps those of a part.
// The core's swaps leave every tally as it is. If they leave the verdicts so too, a mechanism with any image of a win can be
// swapped into one with that win itself. So the part that refuses the win refuses all its images (orbital
// branching: Ostrowski, Linderoth, Rossi and Smriglio, 2011).
import { OUTSIDE, type HeavyCore, type Tally, type Win } from './heavy-core'

export const OPEN = 0
export const GRANTED = 1
export const REFUSED = 2

/** One of the three for each win. A grant holds up its line, and a refusal down it. */
type Verdicts = Uint8Array

/** How many wins of a tally may happen. */
export interface Range {
  tally: Tally
  least: number
  most: number
}

export interface Constraints {
  verdicts: Verdicts
  /** One for a tally at most. */
  ranges: Range[]
}

/** Only trades at a loss are refused. */
export function unconstrained(core: HeavyCore): Constraints {
  const verdicts = new Uint8Array(core.wins)
  for (const win of core.losses) verdicts[win] = REFUSED
  return { verdicts, ranges: [] }
}

export function rangeOf({ ranges }: Constraints, tally: Tally): Range {
  return ranges.find((range) => range.tally === tally) ?? { tally, least: 0, most: tally.length }
}

function refuse(core: HeavyCore, verdicts: Verdicts, win: Win): void {
  const { rows, bidder } = core.lines[core.lineOf[win]]
  for (let at = core.positionOf(win); at >= 0; at--)
    if (rows[at] !== OUTSIDE) verdicts[rows[at] * core.bidders + bidder] = REFUSED
}

/** Above an open win nothing is refused, so no rival is granted there, nor lower on the rival's line. */
function grant(core: HeavyCore, verdicts: Verdicts, win: Win): void {
  const { rows, bidder } = core.lines[core.lineOf[win]]
  for (const row of rows.subarray(core.positionOf(win))) {
    if (row === OUTSIDE) continue
    verdicts[row * core.bidders + bidder] = GRANTED
    for (let rival = 0; rival < core.bidders; rival++)
      if (rival !== bidder) refuse(core, verdicts, row * core.bidders + rival)
  }
}

function imagesOf(core: HeavyCore, verdicts: Verdicts, win: Win): Set<Win> {
  const settled: Win[] = []
  for (let each = 0; each < verdicts.length; each++) if (verdicts[each] !== OPEN) settled.push(each)
  const harmless = core.swaps.filter((swap) =>
    settled.every((each) => verdicts[swap[each]] === verdicts[each]),
  )
  const images = new Set([win])
  for (const image of images) for (const swap of harmless) images.add(swap[image])
  return images
}

/** The two parts in which an open win is granted and refused. */
export function decide(core: HeavyCore, { verdicts, ranges }: Constraints, win: Win): Constraints[] {
  const granted = verdicts.slice()
  const refused = verdicts.slice()
  grant(core, granted, win)
  for (const image of imagesOf(core, verdicts, win)) refuse(core, refused, image)
  return [granted, refused].map((part) => ({ verdicts: part, ranges }))
}

/** The two parts in which up to `count` wins of a tally happen, and more. */
export function divide(constraints: Constraints, tally: Tally, count: number): Constraints[] {
  const { least, most } = rangeOf(constraints, tally)
  const others = constraints.ranges.filter((range) => range.tally !== tally)
  return [
    { tally, least, most: count },
    { tally, least: count + 1, most },
  ].map((range) => ({ verdicts: constraints.verdicts, ranges: [...others, range] }))
}
