import type { Totals } from '@shared/auction/instance'
import type { LineScorer } from '@shared/auction/scoring'
import type { Direction } from '../core/mechanisms'
import type { LineTable } from '../lines/line-table'

/** A move gives `line` any threshold from `least` to `greatest`. */
export interface Move {
  from: number
  line: number
  least: number
  greatest: number
}

/**
 * A graph without cycles whose paths, from state 0 to the last, are the mechanisms. A line that no
 * move of the path decides never wins. Every move goes to a later state. The two graphs are
 * `latticeOf` in two-bidders/engine.ts and correlated/profile-graph.ts.
 */
export interface DecisionGraph {
  table: LineTable
  scorer: LineScorer
  states: number
  /** The most moves on a path. */
  depth: number
  /** No move goes farther ahead than this many states. */
  span: number
  movesInto(state: number): Move[]
  /** For each state, the most that the rest of a path can add. */
  completions(direction: Direction): Float64Array
}

/** What a line adds at each threshold, exactly. One that would trade at a loss counts as the first that does not. */
export function exactShares(
  { table, scorer }: Pick<DecisionGraph, 'table' | 'scorer'>,
  line: number,
): Totals[] {
  const never = table.lines.never(line)
  const falling = Array.from({ length: never + 1 }, (_, at) => Math.max(table.least[line], never - at))
  return scorer.shares(line, falling).reverse()
}
