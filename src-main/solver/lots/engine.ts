// The engine for units and slots. Independent bidders are ranked. For correlated bidders the best in a direction
// comes from prices, with a bound. In a market with a matrix, branching closes what is left. With none a dent may
// stay open, and shows in ε.
import type { Instance } from '@shared/auction/instance'
import { entryCount } from '@shared/grids/profiles'
import { gridRounding, rankRounding } from '../core/rounding'
import type { Clock } from '../core/task'
import { rankedEngine } from '../independent/ranked-engine'
import type { Engine } from '../search/engine'
import { exactSet } from './exact-set'
import { Grid } from './grid'
import { GuessedEnds } from './guessed-ends'
import { PricedSearch } from './priced-search'
import { PricedSet } from './priced-set'

/** Past this many cells × steps, cells or lines, a matrix is too costly to make for each auction, and scores must do. */
const MAX_GRID = { columns: 1_000_000, cells: 250_000, lines: 60_000 }
/** Past this many cells × steps, the lists of an exact set are not even tried. */
const MAX_EXACT_COLUMNS = 5000
/** Up to this many, the exact set is often quick enough to give unasked. */
const QUICK_EXACT_COLUMNS = 250
/** Past this many a linear program is slow, so automatic precision spends none on small gaps. */
const QUICK_LP_COLUMNS = 2000
/** In cells swept. Prices may take a linear program. */
const PRICED_STEP_COST = 1e7

type Methods = Pick<Engine, 'method' | 'mechanisms' | 'stepCost' | 'end' | 'improveEnd'>

function byPrices(search: PricedSearch, clock: Clock): Methods {
  const ends = new GuessedEnds(search, clock)
  return {
    method: 'integer programs',
    mechanisms: new PricedSet(search),
    stepCost: PRICED_STEP_COST,
    end: (objective) => ends.end(objective),
    improveEnd: (objective, seconds) => ends.improve(objective, seconds),
  }
}

export function lotsEngine(instance: Instance, clock: Clock): Engine {
  const { shape, joint, lots } = instance
  const cells = entryCount(shape) * shape.length
  const columns = cells * lots.steps.length
  const lines = shape.reduce((sum, size) => sum + entryCount(shape) / size, 0)
  const hasGrid =
    joint !== null || (columns <= MAX_GRID.columns && cells <= MAX_GRID.cells && lines <= MAX_GRID.lines)
  let search: PricedSearch | undefined
  const searchOf = (): PricedSearch => (search ??= new PricedSearch(new Grid(instance), clock))
  // The one part is every mechanism again, now as a matrix: crossover comes before any real split.
  const split = (): PricedSet[] => [new PricedSet(searchOf())]
  return {
    ...(joint ? byPrices(searchOf(), clock) : rankedEngine(instance, hasGrid ? split : undefined)),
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
