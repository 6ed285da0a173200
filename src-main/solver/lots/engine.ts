// The engine for units and slots. For independent bidders the best in a direction is exact, and needs no matrix:
// the lots go down the ranking of ironed scores, as the one item does in Proposition 2. Edges are filled by walks
// between tables of scores, with referees. For correlated bidders the best comes from prices, with a bound. In a
// market with a matrix, branching closes what is left. With none a dent may stay open, and shows in ε.
import type { Instance } from '@shared/auction/instance'
import { ironedRule } from '@shared/auction/ironing'
import { totalsOf } from '@shared/auction/scoring'
import { entryCount } from '@shared/grids/profiles'
import { asIntegers, lexicographic, weigh, type MechanismSet } from '../core/mechanisms'
import { gridRounding, rankRounding } from '../core/rounding'
import type { Clock } from '../core/task'
import { walkScores, type Walker } from '../independent/score-walk'
import type { Engine } from '../search/engine'
import type { ExactBest } from '../search/exact-hull'
import { exactSet } from './exact-set'
import { Grid } from './grid'
import { GuessedEnds } from './guessed-ends'
import { PricedSearch } from './priced-search'
import { PricedSet } from './priced-set'
import { RankTable } from './rank-table'
import { mixByReferees } from './referees'

/** Past this many cells × steps, cells or lines, a matrix is too costly to make for each auction, and scores must do. */
const MAX_GRID = { columns: 1_000_000, cells: 250_000, lines: 60_000 }
/** Past this many cells × steps, the lists of an exact set are not even tried. */
const MAX_EXACT_COLUMNS = 5000
/** Up to this many, the exact set is often quick enough to give unasked. */
const QUICK_EXACT_COLUMNS = 250
/** Past this many a linear program is slow, so automatic precision spends none on small gaps. */
const QUICK_LP_COLUMNS = 2000
/** Rough costs of a step in cells swept: ironing works in big integers, and prices may take a linear program. */
const STEP_COST = { perValue: 600, priced: 1e7 }

type Methods = Pick<Engine, 'method' | 'mechanisms' | 'stepCost' | 'end' | 'improveEnd' | 'exactBest'>

function byRanks(instance: Instance, searchOf: (() => PricedSearch) | undefined): Methods {
  const { bidders, shape } = instance
  const ranks = new RankTable(instance)
  const walker: Walker = {
    score: (scores) => ranks.score(scores),
    mix: (a, b, swap, sink) => mixByReferees(ranks, a, b, swap, sink),
  }
  const exactBest: ExactBest = (direction) => {
    const rule = ironedRule(bidders, direction)
    return { rule, totals: totalsOf(instance, rule) }
  }
  const mechanisms: MechanismSet = {
    isCostly: true,
    best(direction) {
      const rule = ironedRule(bidders, asIntegers(direction))
      const candidate = { ...ranks.score(rule.scores), rule: () => rule }
      return { candidate, bound: weigh(direction, candidate) }
    },
    blend(p, q, sink) {
      const from = p.rule()
      const to = q.rule()
      if (from.kind !== 'scores' || to.kind !== 'scores') return
      walkScores(instance, from, to, sink, walker)
      walkScores(instance, to, from, sink, walker)
    },
    // The one part is every mechanism again, now as a matrix: crossover comes before any real split.
    split: searchOf && (() => [new PricedSet(searchOf())]),
  }
  return {
    method: 'virtual values',
    mechanisms,
    stepCost: STEP_COST.perValue * shape.reduce((sum, size) => sum + size),
    exactBest,
    end: (objective) => exactBest(lexicographic(instance, objective)),
  }
}

function byPrices(search: PricedSearch, clock: Clock): Methods {
  const ends = new GuessedEnds(search, clock)
  return {
    method: 'integer programs',
    mechanisms: new PricedSet(search),
    stepCost: STEP_COST.priced,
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
  return {
    ...(joint ? byPrices(searchOf(), clock) : byRanks(instance, hasGrid ? searchOf : undefined)),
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
