// The engine for one item and three or more independent bidders. What the walks between rankings leave is
// branched on. Nothing is built for branching until a gap asks for it.
import type { Instance } from '@shared/auction/instance'
import { entryCount } from '@shared/grids/profiles'
import { branchRounding, rankRounding, sumRounding, tableRounding } from '../core/rounding'
import { LineTable } from '../lines/line-table'
import type { DecisionGraph } from '../lists/graph'
import type { Engine } from '../search/engine'
import { Branching } from './branches'
import { coreSizeFor } from './heavy-core'
import { rankedEngine } from './ranked-engine'

/** Past this many profiles or lines, a matrix is too costly to make for each auction, and scores must do. */
const MAX_MATRIX = 135_000

/** `graphOf` makes the graph of a tiny market. `coreSize` lets tests leave profiles outside the core. */
export function independentEngine(
  instance: Instance,
  graphOf: (table: LineTable) => DecisionGraph | undefined,
  coreSize: number = coreSizeFor(instance),
): Engine {
  const { shape } = instance
  const profiles = entryCount(shape)
  const lines = shape.reduce((sum, size) => sum + profiles / size, 0)
  const hasMatrix = profiles <= MAX_MATRIX && lines <= MAX_MATRIX
  const rounding = Math.max(
    tableRounding(sumRounding(hasMatrix ? lines : 0, shape)),
    rankRounding(shape),
    branchRounding(shape, coreSize),
  )
  let table: LineTable | undefined
  let graph: { made: DecisionGraph | undefined } | undefined
  let branching: Branching | undefined
  const tableIfAny = (): LineTable | undefined =>
    hasMatrix ? (table ??= new LineTable(instance)) : undefined
  return {
    ...rankedEngine(instance, (p, q) =>
      (branching ??= new Branching(instance, tableIfAny(), coreSize, rounding)).split(p, q),
    ),
    rounding,
    graph: () => (graph ??= { made: tableIfAny() && graphOf(table!) }).made,
  }
}
