// Lemma 3 has no analogue for three bidders, but a tiny market still fits in a graph. Profiles are visited
// in an order that rises along every line. At each, a move either leaves it as it is, or starts one
// bidder's threshold there and so sells the rest of that line. A state is the set of later profiles
// already sold, as a bit mask; paths that agree on it share their future, and are merged.
//
// Invariant: a line starts only where its whole tail is free, so paths and mechanisms (Definition 1's
// thresholds, with no profile sold twice) match one to one. States grow exponentially with the width of
// the grid. Past the limits there is no graph, and the engine turns to integer programs.
import type { LineScorer } from '@shared/auction/scoring'
import type { Lines } from '@shared/grids/lines'
import { indicesOf } from '@shared/grids/profiles'
import { weighExactly } from '../core/mechanisms'
import type { LineTable } from '../lines/line-table'
import { exactShares, type DecisionGraph, type Move } from '../lists/graph'
import { MAX_PACKED_LINE } from '../lists/packed-move'
import type { ExactBest } from '../search/exact-hull'

/** Larger grids seldom stay within `MAX_STATES`, and finding that out takes time. */
const MAX_PROFILES = 48
/** Every search in a direction visits each state, in big integers. */
const MAX_STATES = 100_000

/** Orders in which every profile comes after those below it. Which gives fewer states depends on the shape. */
function ordersOf({ shape, profiles }: Lines): number[][] {
  const all = Array.from({ length: profiles }, (_, index) => ({ index, profile: indicesOf(shape, index) }))
  const longestFirst = shape.map((_, bidder) => bidder).sort((a, b) => shape[b] - shape[a])
  const keys = [
    (profile: number[]): number => profile.reduce((sum, position) => sum + position),
    (profile: number[]): number =>
      longestFirst.reduce((key, bidder) => key * shape[bidder] + profile[bidder], 0),
  ]
  return keys.map((key) => [...all].sort((a, b) => key(a.profile) - key(b.profile)).map(({ index }) => index))
}

/** The moves into each state, or undefined if there are too many states. Selling nothing is "never" on line 0. */
function movesAlong({ lines, least }: LineTable, order: number[]): Move[][] | undefined {
  const movesInto: Move[][] = [[]]
  let level = new Map<bigint, number>([[0n, 0]])
  for (const profile of order) {
    const own = 1n << BigInt(profile)
    const starts = lines.shape.map((size, bidder) => {
      const threshold = lines.position(bidder, profile)
      let tail = 0n
      for (let step = 0; step < size - threshold; step++) tail |= own << BigInt(step * lines.strides[bidder])
      return { line: lines.through(bidder, profile), threshold, tail }
    })
    const choices = [
      { line: 0, threshold: lines.never(0), tail: 0n },
      ...starts.filter(({ line, threshold }) => threshold >= least[line]),
    ]
    const next = new Map<bigint, number>()
    for (const [sold, from] of level) {
      for (const { line, threshold, tail } of choices) {
        if (sold & tail) continue
        const after = (sold | tail) & ~own
        if (!next.has(after)) next.set(after, movesInto.push([]) - 1)
        movesInto[next.get(after)!].push({ from, line, least: threshold, greatest: threshold })
      }
    }
    if (movesInto.length > MAX_STATES) return undefined
    level = next
  }
  return movesInto
}

/**
 * Where one bidder alone can trade, their lines contest nothing, and a state is how many are decided.
 * Branching would try every order of the lines that are alike.
 */
function movesOfLoneTrader({ lines, least }: LineTable): Move[][] | undefined {
  const traders = lines.shape.flatMap((size, bidder) => (least[lines.offsets[bidder]] < size ? [bidder] : []))
  if (traders.length !== 1 || lines.count > MAX_PACKED_LINE || lines.profiles > MAX_STATES) return undefined
  const first = lines.offsets[traders[0]]
  const end = lines.offsets[traders[0] + 1]
  const movesInto: Move[][] = [[]]
  for (let line = first; line < end; line++) {
    const moves: Move[] = []
    for (let threshold = lines.never(line); threshold >= least[line]; threshold--)
      moves.push({ from: line - first, line, least: threshold, greatest: threshold })
    movesInto.push(moves)
  }
  return movesInto
}

/** Every mechanism of a tiny market as a path, so that it can be solved exactly, with no LP. */
export function profileGraph(table: LineTable, scorer: LineScorer): DecisionGraph | undefined {
  const { lines } = table
  const moves = (lines.profiles > MAX_PROFILES ? [] : ordersOf(lines)).reduce(
    (found, order) => found ?? movesAlong(table, order),
    movesOfLoneTrader(table),
  )
  if (!moves) return undefined
  return {
    table,
    scorer,
    states: moves.length,
    depth: Math.min(lines.profiles, moves.length - 1),
    span: moves.reduce(
      (most, into, state) => into.reduce((far, { from }) => Math.max(far, state - from), most),
      1,
    ),
    movesInto: (state) => moves[state],
    completions(direction) {
      const completions = new Float64Array(moves.length)
      for (let state = moves.length - 1; state > 0; state--) {
        for (const { from, line, least } of moves[state]) {
          completions[from] = Math.max(
            completions[from],
            completions[state] + table.weighted(direction, line, least),
          )
        }
      }
      return completions
    },
  }
}

/** The exact best path of a profile graph. */
export function bestPath(graph: DecisionGraph): ExactBest {
  const { lines } = graph.table
  const shares = Array.from({ length: lines.count }, (_, line) => exactShares(graph, line))
  return (direction) => {
    const gains = shares.map((line) => line.map((share) => weighExactly(direction, share)))
    const best = new Array<bigint>(graph.states).fill(-1n).fill(0n, 0, 1)
    const lastMove = new Array<Move>(graph.states)
    for (let state = 1; state < graph.states; state++) {
      for (const move of graph.movesInto(state)) {
        const total = best[move.from] + gains[move.line][move.least]
        if (total <= best[state]) continue
        best[state] = total
        lastMove[state] = move
      }
    }
    const thresholds = lines.noSale()
    const totals = { welfare: 0n, revenue: 0n }
    for (let state = graph.states - 1; state > 0; state = lastMove[state].from) {
      const { line, least } = lastMove[state]
      thresholds[line] = Math.min(thresholds[line], least)
      totals.welfare += shares[line][least].welfare
      totals.revenue += shares[line][least].revenue
    }
    return { rule: { kind: 'thresholds', thresholds }, totals }
  }
}
