// Three or more bidders have no FPTAS, so the engine is put together from what the market allows. The best
// in a direction is exact for independent bidders (ironed virtual values, Proposition 2), for two values
// each (a matching, Theorem 5.1) and for tiny markets (a graph of profiles). Otherwise it comes from
// linear and integer programs, with a bound. Dents are closed by blends, then by lists on the graph or by
// probes. With neither, as in a large independent market, a dent may stay open, and shows in ε.
import type { Instance, Totals } from '@shared/auction/instance'
import { ironedRule } from '@shared/auction/ironing'
import { isTwoValued } from '@shared/auction/matching-graph'
import { thresholdsOf } from '@shared/auction/rule'
import { LineScorer, totalsOf } from '@shared/auction/scoring'
import { entryCount } from '@shared/grids/profiles'
import { readRatio } from '@shared/numbers/exact'
import {
  candidateOf,
  lexicographic,
  weigh,
  type Best,
  type Direction,
  type MechanismSet,
} from '../core/mechanisms'
import { scoreRounding } from '../core/rounding'
import type { Clock } from '../core/task'
import { bestMatching } from '../correlated/matching'
import { bestPath, profileGraph } from '../correlated/profile-graph'
import { ProgramEnds } from '../correlated/program-ends'
import { exactSetByPrograms } from '../correlated/program-exact-set'
import { Programs } from '../correlated/programs'
import { ProgramSearch } from '../correlated/program-search'
import { walkScores } from '../independent/score-walk'
import { crossOver } from '../lines/crossover'
import { LineTable } from '../lines/line-table'
import type { DecisionGraph } from '../lists/graph'
import type { Engine } from '../search/engine'
import type { ExactBest } from '../search/exact-hull'

/** Independent bidders get tables of scores alone when bidders × profiles, the size of their MILP, is past this. */
const MAX_INDEPENDENT_COLUMNS = 100_000
/** Past this a MILP may take seconds, so automatic precision spends none on small gaps. */
const MAX_QUICK_PROBE_PROFILES = 200
/** In cells swept. It is above all free polishing, so no program is run just to save points. */
const PROGRAM_STEP_COST = 1e7
/** Rough costs of an exact step in cells swept. They work in big integers, where a sweep has doubles. */
const STEP_COST = { perValue: 600, perMatchingEdge: 300, perState: 30 }

let highsModule: ReturnType<typeof import('highs').default> | undefined

async function programSearchFor(table: LineTable, clock: Clock): Promise<ProgramSearch> {
  highsModule ??= import('highs').then(({ default: load }) => load())
  return new ProgramSearch(new Programs(await highsModule, table, clock))
}

function asIntegers(direction: Direction): Totals {
  const [a, b] = [readRatio(direction.welfare), readRatio(direction.revenue)]
  return { welfare: a.numerator * b.denominator, revenue: b.numerator * a.denominator }
}

/** The exact best in a direction, where the market has the structure for it. */
function structureOf(
  instance: Instance,
  graph?: DecisionGraph,
): (Pick<Engine, 'method' | 'stepCost'> & { exactBest: ExactBest }) | undefined {
  const { bidders, shape, joint } = instance
  if (!joint) {
    const exactBest: ExactBest = (direction) => {
      const rule = ironedRule(bidders, direction)
      return { rule, totals: totalsOf(instance, rule) }
    }
    return {
      method: 'virtual values',
      stepCost: STEP_COST.perValue * shape.reduce((sum, size) => sum + size),
      exactBest,
    }
  }
  if (isTwoValued(shape)) {
    const stepCost = STEP_COST.perMatchingEdge * shape.length * joint.length
    return { method: 'matching', stepCost, exactBest: bestMatching(new LineScorer(instance)) }
  }
  return graph && { method: 'lists', stepCost: STEP_COST.perState * graph.states, exactBest: bestPath(graph) }
}

function blendOf(instance: Instance, table: LineTable | undefined): MechanismSet['blend'] {
  return (p, q, sink) => {
    const [from, to] = [p.rule(), q.rule()]
    if (from.kind === 'scores' && to.kind === 'scores') walkScores(instance, from, to, sink)
    if (table) crossOver(table, p, q, sink)
  }
}

/** Picks the methods that suit a market of three or more bidders. `useGraph` lets tests reach the MILP. */
export async function manyBidderEngine(
  instance: Instance,
  clock: Clock,
  useGraph: boolean = true,
): Promise<Engine> {
  const profiles = entryCount(instance.shape)
  const hasTable = instance.joint || profiles * instance.shape.length <= MAX_INDEPENDENT_COLUMNS
  const table = hasTable ? new LineTable(instance) : undefined
  const graph = table && useGraph ? profileGraph(table, new LineScorer(instance)) : undefined
  const search = table && !graph ? await programSearchFor(table, clock) : undefined
  const blend = blendOf(instance, table)
  const probe = search?.probe.bind(search)
  const common = {
    instance,
    rounding: Math.max(table?.rounding ?? 0, scoreRounding(instance.shape)),
    hasSlowProbes: profiles > MAX_QUICK_PROBE_PROFILES,
    graph: () => graph,
    dispose: () => search?.programs.dispose(),
  }
  const withExactSet = (engine: Engine): Engine => ({
    ...engine,
    exactSet:
      search &&
      (() => exactSetByPrograms(instance, search.programs, engine.end('welfare').totals.welfare, clock)),
  })

  const structure = structureOf(instance, graph)
  if (!structure) {
    const ends = new ProgramEnds(instance, search!)
    return withExactSet({
      ...common,
      method: 'integer programs',
      stepCost: PROGRAM_STEP_COST,
      mechanisms: { best: search!.best.bind(search), blend, probe },
      end: ends.end.bind(ends),
      improveEnd: ends.improve.bind(ends),
    })
  }
  const exactBest: ExactBest = (direction) => {
    const found = structure.exactBest(direction)
    search?.remember(thresholdsOf(table!.lines, found.rule))
    return found
  }
  const best = (direction: Direction): Best => {
    const candidate = candidateOf(instance, exactBest(asIntegers(direction)))
    return { candidate, bound: weigh(direction, candidate) }
  }
  return withExactSet({
    ...common,
    ...structure,
    mechanisms: { best, blend, probe },
    end: (objective) => exactBest(lexicographic(instance, objective)),
  })
}
