// Three or more bidders have no FPTAS, so the engine is put together from what the market allows. The best
// in a direction is exact for independent bidders (ironed virtual values, Proposition 2), for two values
// each (a matching, Theorem 5.1) and for tiny markets (a graph of profiles). Otherwise it comes from
// prices, with a bound. Dents are closed by blends, then by lists on the graph or by
// branching. With neither, as in a large independent market, a dent may stay open, and shows in ε.
import type { Instance } from '@shared/auction/instance'
import { isTwoValued } from '@shared/auction/matching-graph'
import { thresholdsOf } from '@shared/auction/thresholds'
import { LineScorer } from '@shared/auction/scoring'
import { entryCount } from '@shared/grids/profiles'
import {
  asIntegers,
  candidateOf,
  lexicographic,
  weigh,
  type Best,
  type Direction,
  type MechanismSet,
} from '../core/mechanisms'
import type { Clock } from '../core/task'
import { bestMatching } from '../correlated/matching'
import { bestPath, profileGraph } from '../correlated/profile-graph'
import { ProgramEnds } from '../correlated/program-ends'
import { exactSetByPrograms } from '../correlated/program-exact-set'
import { Programs } from '../correlated/programs'
import { ProgramSearch } from '../correlated/program-search'
import { ThresholdSearch } from '../correlated/threshold-search'
import { rankedEngine } from '../independent/ranked-engine'
import { crossOver } from '../lines/crossover'
import { LineTable } from '../lines/line-table'
import type { DecisionGraph } from '../lists/graph'
import { PricedSet } from '../priced/priced-set'
import type { Engine } from '../search/engine'
import type { ExactBest } from '../search/exact-hull'

/** Independent bidders get tables of scores alone when bidders × profiles, the size of their MILP, is past this. */
const MAX_INDEPENDENT_COLUMNS = 100_000
/** Past this a MILP may take seconds, so automatic precision spends none on small gaps. */
const MAX_QUICK_PROBE_PROFILES = 200
/** Each exact point takes a search to the very end, which larger markets seldom allow. */
const MAX_EXACT_PROFILES = 256
/** Rough costs of an exact step in cells swept. They work in big integers, where a sweep has doubles. */
const STEP_COST = { perMatchingEdge: 300, perState: 30 }

/** The exact best in a direction, where a correlated market has the structure for it. */
function structureOf(
  instance: Instance,
  graph?: DecisionGraph,
): Pick<Engine, 'method' | 'stepCost' | 'exactBest'> | undefined {
  const { shape } = instance
  if (isTwoValued(shape)) {
    const stepCost = STEP_COST.perMatchingEdge * shape.length * entryCount(shape)
    return { method: 'matching', stepCost, exactBest: bestMatching(new LineScorer(instance)) }
  }
  return graph && { method: 'lists', stepCost: STEP_COST.perState * graph.states, exactBest: bestPath(graph) }
}

/** Adds the engine that runs MILPs in place of branching, and takes HiGHS's word for their bounds. */
function withFallback(own: Engine, search: ThresholdSearch, clock: Clock): Engine {
  const { instance } = own
  const programs = new ProgramSearch(search)
  return {
    ...own,
    suggestions: () => programs.suggestions.splice(0),
    *trusting() {
      search.programs.load()
      yield
      const mechanisms: MechanismSet = {
        best: own.improveEnd ? programs.best.bind(programs) : own.mechanisms.best.bind(own.mechanisms),
        blend: own.mechanisms.blend.bind(own.mechanisms),
        probe: programs.probe.bind(programs),
      }
      return {
        ...own,
        mechanisms,
        ...(own.improveEnd && new ProgramEnds(instance, search, mechanisms, clock).methods),
        exactSet: () =>
          exactSetByPrograms(instance, search.programs, own.end('welfare').totals.welfare, clock),
      }
    },
  }
}

export function hasTable({ joint, shape }: Instance): boolean {
  return joint !== null || entryCount(shape) * shape.length <= MAX_INDEPENDENT_COLUMNS
}

/** Picks the methods that suit a market of three or more bidders. `useGraph` lets tests reach the branching. */
export function manyBidderEngine(instance: Instance, clock: Clock, useGraph: boolean = true): Engine {
  const profiles = entryCount(instance.shape)
  const table = hasTable(instance) ? new LineTable(instance) : undefined
  const graph = table && useGraph ? profileGraph(table, new LineScorer(instance)) : undefined
  const search =
    table && !graph ? new ThresholdSearch(instance, table, new Programs(table, clock)) : undefined
  const all = search && new PricedSet(search)
  const ranked = instance.joint ? undefined : rankedEngine(instance)
  const common = {
    instance,
    rounding: Math.max(table?.rounding ?? 0, ranked?.rounding ?? 0),
    hasSlowProbes: profiles > MAX_QUICK_PROBE_PROFILES,
    isTooLargeForExact: profiles > MAX_EXACT_PROFILES,
    graph: () => graph,
    dispose: () => search?.programs.dispose(),
  }

  const structure = ranked ?? structureOf(instance, graph)
  if (!structure) {
    const { methods } = new ProgramEnds(instance, search!, all!, clock)
    return withFallback({ ...common, ...methods }, search!, clock)
  }
  const exactBest: ExactBest = (direction) => {
    const found = structure.exactBest!(direction)
    search?.known.remember(thresholdsOf(table!.lines, found.rule))
    return found
  }
  const best = (direction: Direction): Best => {
    const candidate = candidateOf(instance, exactBest(asIntegers(direction)))
    return { candidate, bound: weigh(direction, candidate) }
  }
  const own: Engine = {
    ...structure,
    ...common,
    mechanisms: {
      best,
      blend(p, q, sink) {
        ranked?.mechanisms.blend(p, q, sink)
        if (table) crossOver(table, p, q, sink)
      },
      split: all?.split.bind(all),
      isCostly: all?.isCostly,
    },
    end: (objective) => exactBest(lexicographic(instance, objective)),
  }
  return search ? withFallback(own, search, clock) : own
}
