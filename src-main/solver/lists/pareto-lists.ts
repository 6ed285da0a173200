// The dynamic program of Lemma 3 on both objectives. States are taken in order. Each gets a list of
// labels, the totals of paths into it: the lists of earlier states are moved by each threshold and merged,
// and labels that are dominated or can reach no zone are dropped. Untrimmed, the last list is the exact
// Pareto set. Trimmed to a label a bucket, it is the FPTAS of Theorem 4.1, which the paper gets from
// Theorem 2.1 instead.
//
// Invariant: what a path can still add depends only on its state. So each path that reaches a zone has a
// label at each of its states that is as good on both axes, less one bucket a move if trimmed.
//
// Exact lists can grow exponentially (Theorem 3.2). Work and labels are counted, and a `BudgetError` ends
// the run with nothing proved.
import { totalsDenominator, type Instance, type Objective, type Totals } from '@shared/auction/instance'
import { quotient } from '@shared/numbers/exact'
import { ALONG, type Candidate } from '../core/mechanisms'
import { doublesAreExact, doubtAbout } from '../core/rounding'
import { BudgetError, type Steps } from '../core/task'
import type { DecisionGraph, Move } from './graph'
import { exactTotal, Merger, type Extension, type LabelList, type Source } from './label-list'
import { packMove } from './packed-move'
import { Pruner, type SearchZone } from './pruning'
import { PATH_START, Trail } from './trail'

// These two bound the memory: eight bytes for each label ever kept, up to 150 for one still in use.
const MAX_LABELS = 20_000_000
const MAX_LABELS_IN_USE = 2_000_000
/** A few milliseconds, so that a cancel or a time limit is seen soon. */
const WORK_BETWEEN_PAUSES = 500_000
/** Rough costs against looking at one label. Budgets count these, so they end alike on every machine. */
const WORK = { state: 10, pruned: 10, kept: 5, keptExactly: 50, list: 500 }

export interface ListOptions {
  zones: SearchZone[]
  /** Whether dominance is decided exactly; otherwise up to rounding. */
  exact: boolean
  /** Keeps one label in each stretch of this width on one axis: the best on the other. */
  trim?: { axis: Objective; width: number }
  maxWork: number
}

export interface Label extends Candidate {
  /** Only for exact lists. */
  totals(): Totals
}

interface StateList extends LabelList {
  peaks: number[]
}

class ParetoLists {
  private readonly lists = new Map<number, StateList>()
  private readonly trail: Trail
  private readonly merger: Merger
  private readonly needsIntegers: boolean
  private readonly doubt: number
  private readonly exactOptions = new Map<number, Totals>()
  private labelsInUse: number = 0

  constructor(
    private readonly instance: Instance,
    private readonly graph: DecisionGraph,
    private readonly pruner: Pruner,
    private readonly options: ListOptions,
  ) {
    this.doubt = options.exact ? doubtAbout(graph.completions(ALONG.welfare)[0], graph.table.sumRounding) : 0
    this.needsIntegers =
      options.exact && !doublesAreExact(quotient(1n, totalsDenominator(instance)), this.doubt)
    this.trail = new Trail(graph.table.lines)
    this.merger = new Merger(this.doubt)
  }

  *run(): Steps<Label[]> {
    const { graph, merger, lists } = this
    const exact = this.needsIntegers ? [{ welfare: 0n, revenue: 0n }] : undefined
    this.keep(0, { welfare: new Float64Array(1), revenue: new Float64Array(1), exact, offset: PATH_START })
    for (let state = 1, nextPause = 0; state < graph.states; state++) {
      const sources: Source[] = []
      merger.work += WORK.state
      for (const move of graph.movesInto(state)) if (lists.has(move.from)) this.follow(move, state, sources)
      if (sources.length > 0) this.settle(state, this.survivors(state, sources))
      this.labelsInUse -= lists.get(state - graph.span)?.welfare.length ?? 0
      lists.delete(state - graph.span)
      this.checkBudget()
      if (merger.work < nextPause) continue
      nextPause = merger.work + WORK_BETWEEN_PAUSES
      yield
    }
    return this.labelsOf(lists.get(graph.states - 1))
  }

  private checkBudget(): void {
    const { merger, options } = this
    if (
      merger.work > options.maxWork ||
      this.trail.size > MAX_LABELS ||
      this.labelsInUse > MAX_LABELS_IN_USE
    ) {
      throw new BudgetError('the lists of partial auctions outgrew their budget')
    }
  }

  private follow({ from, line, least, greatest }: Move, state: number, sources: Source[]): void {
    const { table } = this.graph
    const list = this.lists.get(from)!
    this.merger.work += greatest - least + list.peaks.length
    for (let threshold = least, mostRevenue = -Infinity; threshold <= greatest; threshold++) {
      const welfare = table.welfare(line, threshold)
      const revenue = table.revenue(line, threshold)
      // A higher threshold has no more welfare, so it must bring more revenue.
      if (revenue < mostRevenue - this.doubt || (welfare === 0 && threshold > least)) continue
      mostRevenue = Math.max(mostRevenue, revenue)
      this.merger.work += list.peaks.length / 4
      if (!this.pruner.mayKeepSome(state, list.peaks, welfare, revenue)) continue
      const exact = this.needsIntegers ? this.exactOption(line, threshold) : undefined
      sources.push({ list, line, threshold, welfare, revenue, exact })
    }
  }

  private exactOption(line: number, threshold: number): Totals {
    const key = packMove(line, threshold)
    if (!this.exactOptions.has(key))
      this.exactOptions.set(key, this.graph.scorer.shares(line, [threshold])[0])
    return this.exactOptions.get(key)!
  }

  private survivors(state: number, sources: Source[]): Extension[] {
    const { merger, pruner } = this
    const { exact, trim } = this.options
    let merged: Extension[]
    if (trim && !exact) merged = merger.trimmed(sources, trim.width)
    else merged = merger.undominated(sources)
    if (trim && exact) {
      const bucketOf = (at: number): number => Math.floor(merged[at]?.[trim.axis] / trim.width)
      merged = merged.filter((_, at) => bucketOf(at) !== bucketOf(trim.axis === 'welfare' ? at + 1 : at - 1))
    }
    const kept = merged.filter(({ welfare, revenue }) => pruner.keeps(state, welfare, revenue))
    merger.work += WORK.pruned * merged.length + (merged.length - kept.length) * pruner.size
    return kept
  }

  private settle(state: number, kept: Extension[]): void {
    if (kept.length === 0) return
    const list: LabelList = {
      welfare: new Float64Array(kept.length),
      revenue: new Float64Array(kept.length),
      exact: this.needsIntegers ? [] : undefined,
      offset: this.trail.size,
    }
    kept.forEach((extension, at) => {
      const { source, label } = extension
      list.welfare[at] = extension.welfare
      list.revenue[at] = extension.revenue
      list.exact?.push({
        welfare: exactTotal(extension, 'welfare'),
        revenue: exactTotal(extension, 'revenue'),
      })
      this.trail.add(source.list.offset + label, source.line, source.threshold)
    })
    this.merger.work += kept.length * (this.needsIntegers ? WORK.keptExactly : WORK.kept) + WORK.list
    this.keep(state, list)
  }

  private keep(state: number, list: LabelList): void {
    const peaks = this.pruner.peaksOf(list.welfare, list.revenue)
    this.lists.set(state, { ...list, peaks })
    this.merger.work += (peaks.length * list.welfare.length) / 2
    this.labelsInUse += list.welfare.length
  }

  private labelsOf(list: LabelList | undefined): Label[] {
    if (!list) return []
    const { trail } = this
    const denominator = Number(totalsDenominator(this.instance))
    const whole = (amount: number): bigint => BigInt(Math.round(amount * denominator))
    return Array.from(list.welfare, (welfare, at): Label => {
      const revenue = list.revenue[at]
      return {
        welfare,
        revenue,
        rule: () => trail.ruleOf(list.offset + at),
        totals: () => list.exact?.[at] ?? { welfare: whole(welfare), revenue: whole(revenue) },
      }
    }).reverse()
  }
}

/** The undominated mechanisms that reach a zone, rising in welfare. Throws a `BudgetError` if too many. */
export function* paretoLists(instance: Instance, graph: DecisionGraph, options: ListOptions): Steps<Label[]> {
  return yield* new ParetoLists(instance, graph, yield* Pruner.of(graph, options.zones), options).run()
}
