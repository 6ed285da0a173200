import type { Bidder, Instance } from '@shared/auction/instance'
import type { LineScorer } from '@shared/auction/scoring'
import { ALONG, approximately, lexicographic } from '../core/mechanisms'
import { LineTable } from '../lines/line-table'
import type { DecisionGraph, Move } from '../lists/graph'
import type { Engine } from '../search/engine'
import { BoundedSet } from './bounded-set'
import { exactSweep } from './exact-sweep'
import { scorerFor } from './small-scorer'
import { Sweeper } from './sweep'

/**
 * What a step costs beside its cells, in cells: tracing and scoring the lines, and the search's own
 * records.
 */
const SWEEP_COST = { perLine: 60, fixed: 1500 }

/** A lone bidder is solved against a rival who values nothing. The rival's lines come last. */
function withRival(instance: Instance): Instance {
  if (instance.bidders.length === 2) return instance
  const rival: Bidder = {
    name: '',
    values: [0],
    scaledValues: [0n],
    gains: [0n],
    weights: [1n],
    totalWeight: 1n,
  }
  return { ...instance, bidders: [...instance.bidders, rival], shape: [...instance.shape, 1] }
}

/**
 * The recurrence of Lemma 3, as a graph. State (i, j) has settled the first i rows and j columns, and a
 * move settles one more line. The lemma's third case, a sale on both lines, is one move after the other.
 * Its normalising factors go, since lines are weighed by the probabilities of the whole market.
 */
function latticeOf(sweeper: Sweeper, scorer: LineScorer): DecisionGraph {
  const { rows, columns, table } = sweeper
  const moveOf = (from: number, line: number, position: number, greatest: number): Move => {
    return { from, line, least: Math.max(position, table.least[line]), greatest }
  }
  return {
    table,
    scorer,
    states: (rows + 1) * (columns + 1),
    depth: rows + columns,
    span: columns + 1,
    movesInto(state) {
      const i = Math.floor(state / (columns + 1))
      const j = state % (columns + 1)
      const moves: Move[] = []
      if (j > 0) moves.push(moveOf(state - 1, j - 1, i, rows))
      if (i > 0) moves.push(moveOf(state - columns - 1, columns + i - 1, j, columns))
      return moves
    },
    completions: (direction) => sweeper.completions(direction).slice(),
  }
}

export function twoBidderEngine(given: Instance): Engine {
  const instance = withRival(given)
  const table = new LineTable(instance)
  const sweeper = new Sweeper(table)
  const scorer = scorerFor(instance)
  return {
    method: 'sweeps',
    instance,
    mechanisms: new BoundedSet(sweeper),
    rounding: table.rounding,
    stepCost: table.lines.profiles + SWEEP_COST.perLine * table.lines.count + SWEEP_COST.fixed,
    end: (objective) => exactSweep(sweeper, scorer, lexicographic(instance, objective), ALONG[objective]),
    exactBest: (direction) => exactSweep(sweeper, scorer, direction, approximately(direction)),
    graph: () => latticeOf(sweeper, scorer),
    published: (rule) =>
      given === instance || rule.kind === 'scores'
        ? rule
        : { ...rule, thresholds: rule.thresholds.slice(0, 1) },
  }
}
