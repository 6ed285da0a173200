// The engine for units and slots. Independent bidders are ranked. For correlated bidders the best in a direction
// comes from prices, with a bound. In a market with a matrix, branching closes what is left. With none a dent may
// stay open, and shows in ε.
import type { Instance } from '@shared/auction/instance'
import { entryCount } from '@shared/grids/profiles'
import type { Subset } from '../core/mechanisms'
import { gridRounding, rankRounding } from '../core/rounding'
import type { Clock } from '../core/task'
import { rankedEngine } from '../independent/ranked-engine'
import { PricedSet } from '../priced/priced-set'
import type { Engine } from '../search/engine'
import { exactSet } from './exact-set'
import { Grid } from './grid'
import { LevelSearch } from './level-search'
import { ListedEnds } from './listed-ends'

/** Past this many cells × steps, cells or lines, a matrix is too costly to make for each auction, and scores must do. */
const MAX_GRID = { columns: 1_000_000, cells: 250_000, lines: 60_000 }
/** Past this many cells × steps, the lists of an exact set are not even tried. */
const MAX_EXACT_COLUMNS = 5000
/** Up to this many, the exact set is often quick enough to give unasked. */
const QUICK_EXACT_COLUMNS = 250
/** Past this many a linear program is slow, so automatic precision spends none on small gaps. */
const QUICK_LP_COLUMNS = 2000

export function lotsEngine(instance: Instance, clock: Clock): Engine {
  const { shape, joint, lots } = instance
  const cells = entryCount(shape) * shape.length
  const columns = cells * lots.steps.length
  const lines = shape.reduce((sum, size) => sum + entryCount(shape) / size, 0)
  const hasGrid =
    joint !== null || (columns <= MAX_GRID.columns && cells <= MAX_GRID.cells && lines <= MAX_GRID.lines)
  let search: LevelSearch | undefined
  const searchOf = (): LevelSearch => (search ??= new LevelSearch(new Grid(instance), clock))
  // The one part is every mechanism again, now as a matrix: crossover comes before any real split.
  const split = (): Subset[] => [new PricedSet(searchOf())]
  return {
    ...(joint
      ? new ListedEnds(searchOf(), clock).methods
      : rankedEngine(instance, hasGrid ? split : undefined)),
    instance,
    rounding: Math.max(joint ? 0 : rankRounding(shape), hasGrid ? gridRounding(cells, lots.steps.length) : 0),
    hasSlowProbes: columns > QUICK_LP_COLUMNS,
    isTooLargeForExact: columns > MAX_EXACT_COLUMNS,
    hasQuickExactSet: columns <= QUICK_EXACT_COLUMNS,
    graph: () => undefined,
    exactSet: hasGrid ? (known, maxWork) => exactSet(searchOf(), known, maxWork) : undefined,
    dispose: () => search?.relaxation?.dispose(),
  }
}
