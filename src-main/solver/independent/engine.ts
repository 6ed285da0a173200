// The engine for three or more independent bidders. The best in a direction is exact (ironed virtual values,
// Proposition 2). Edges are filled by walks between tables of scores, and what those leave is branched on.
// Nothing is built for branching until a gap asks for it.
import type { Instance } from '@shared/auction/instance'
import { ironedRule } from '@shared/auction/ironing'
import { totalsOf } from '@shared/auction/scoring'
import { entryCount } from '@shared/grids/profiles'
import { asIntegers, candidateOf, lexicographic, weigh, type MechanismSet } from '../core/mechanisms'
import { branchRounding, scoreRounding, sumRounding, tableRounding } from '../core/rounding'
import { LineTable } from '../lines/line-table'
import type { DecisionGraph } from '../lists/graph'
import type { Engine } from '../search/engine'
import type { ExactBest } from '../search/exact-hull'
import { Branching } from './branches'
import { coreSizeFor } from './heavy-core'
import { walkScores } from './score-walk'

/** Past this many profiles or lines, a matrix is too costly to make for each auction, and scores must do. */
const MAX_MATRIX = 135_000
/** The rough cost of a step for each value, in cells swept. It works in big integers. */
const STEP_COST_PER_VALUE = 600

/** `graphOf` makes the graph of a tiny market. `coreSize` lets tests leave profiles outside the core. */
export function independentEngine(
  instance: Instance,
  graphOf: (table: LineTable) => DecisionGraph | undefined,
  coreSize: number = coreSizeFor(instance),
): Engine {
  const { bidders, shape } = instance
  const profiles = entryCount(shape)
  const values = shape.reduce((sum, size) => sum + size)
  const lines = shape.reduce((sum, size) => sum + profiles / size, 0)
  const hasMatrix = profiles <= MAX_MATRIX && lines <= MAX_MATRIX
  const rounding = Math.max(
    tableRounding(sumRounding(hasMatrix ? lines : 0, shape)),
    scoreRounding(shape),
    branchRounding(shape, coreSize),
  )
  let table: LineTable | undefined
  let graph: { made: DecisionGraph | undefined } | undefined
  let branching: Branching | undefined
  const tableIfAny = (): LineTable | undefined =>
    hasMatrix ? (table ??= new LineTable(instance)) : undefined

  const exactBest: ExactBest = (direction) => {
    const rule = ironedRule(bidders, direction)
    return { rule, totals: totalsOf(instance, rule) }
  }
  const mechanisms: MechanismSet = {
    isCostly: true,
    best(direction) {
      const candidate = candidateOf(instance, exactBest(asIntegers(direction)))
      return { candidate, bound: weigh(direction, candidate) }
    },
    blend(p, q, sink) {
      const from = p.rule()
      const to = q.rule()
      if (from.kind !== 'scores' || to.kind !== 'scores') return
      walkScores(instance, from, to, sink)
      walkScores(instance, to, from, sink)
    },
    split: (p, q) => (branching ??= new Branching(instance, tableIfAny(), coreSize, rounding)).split(p, q),
  }
  return {
    method: 'virtual values',
    instance,
    mechanisms,
    rounding,
    stepCost: STEP_COST_PER_VALUE * values,
    exactBest,
    end: (objective) => exactBest(lexicographic(instance, objective)),
    graph: () => (graph ??= { made: tableIfAny() && graphOf(table!) }).made,
  }
}
