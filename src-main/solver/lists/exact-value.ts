// The exact version of the problem (Lemma 3), all in integers. The paper's table has an entry for every
// sum, which suits only small numbers. Here the sums that occur are listed for states in the first half of
// the graph, and a depth-first search from the end meets them.
//
// Invariant: a state's list is stored only when whole, and a dead end only when all its options failed, so
// "none" is a proof. The question is NP-hard (Theorem 3.1): past the budgets it throws a `BudgetError`,
// and never guesses.
import type { Objective } from '@shared/auction/instance'
import type { ListedRule } from '@shared/auction/rule'
import { compareIntegers, gcd } from '@shared/numbers/exact'
import { BudgetError, type Steps } from '../core/task'
import { exactShares, type DecisionGraph } from './graph'

/** Each state holds a big integer, and is visited before the first pause. */
const MAX_STATES = 400_000
/** Bounds the memory of the lists. Past this or the next, the search goes on with those it has. */
const MAX_LISTED_SUMS = 1_500_000
/** In sums formed: seconds at most. */
const MAX_LIST_WORK = 8_000_000
/** In options tried. A small share of what the lists cost, so little is lost if it fails. */
const QUICK_SEARCH_WORK = 500_000
/** In options tried. Past this, advice serves better than waiting. */
const MAX_SEARCH_WORK = 12_000_000
/** Bounds the memory of the search. */
const MAX_DEAD_ENDS = 3_000_000
/** Short enough that a cancel or a time limit is seen soon. */
const WORK_BETWEEN_PAUSES = 50_000

/** A way into a state, and the amount that it adds. */
interface Option {
  from: number
  line: number
  threshold: number
  amount: bigint
}

interface StackFrame {
  state: number
  remaining: bigint
  untried: Option[]
  taken?: Option
}

function tooMuch(): BudgetError {
  return new BudgetError(
    'There are too many sums to decide this exactly. Use fewer values or rounder numbers, or ask for a floor instead.',
  )
}

/**
 * Lemma 3: is there a path whose amounts add up to exactly the target? The sums into the states near
 * the start are listed; a search from the end, which remembers its dead ends, meets them.
 */
class SumSearch {
  private readonly amounts: bigint[][]
  /** The most that a path into each state adds up to. */
  private readonly most: bigint[] = [0n]
  private readonly listed = new Map<number, Set<bigint>>([[0, new Set([0n])]])
  private work: number = 0

  constructor(
    private readonly graph: DecisionGraph,
    objective: Objective,
    private readonly target: bigint,
  ) {
    this.amounts = Array.from({ length: graph.table.lines.count }, (_, line) =>
      exactShares(graph, line).map((share) => share[objective]),
    )
  }

  *run(): Steps<ListedRule | undefined> {
    const divisor = this.amounts.flat().reduce(gcd, 0n)
    if (this.target !== 0n && (divisor === 0n || this.target % divisor !== 0n)) return undefined
    const levels = this.measure()
    if (this.target > this.most[this.graph.states - 1]) return undefined
    // Most targets are settled at once, without the lists.
    const quick = yield* this.search(QUICK_SEARCH_WORK)
    if (quick !== 'unfinished') return quick
    yield* this.listSums(levels)
    const thorough = yield* this.search(MAX_SEARCH_WORK)
    if (thorough === 'unfinished') throw tooMuch()
    return thorough
  }

  /** Fills `most`, and returns the states by the number of moves that lead to them. */
  private measure(): number[][] {
    const { graph, most } = this
    const mostFrom = this.amounts.map((amounts) => {
      const best = [...amounts]
      for (let at = best.length - 2; at >= 0; at--) if (best[at + 1] > best[at]) best[at] = best[at + 1]
      return best
    })
    const depths: number[] = [0]
    const levels: number[][] = []
    for (let state = 1; state < graph.states; state++) {
      most[state] = 0n
      for (const { from, line, least, greatest } of graph.movesInto(state)) {
        const sum = most[from] + (least === greatest ? this.amounts : mostFrom)[line][least]
        if (sum > most[state]) most[state] = sum
        depths[state] = depths[from] + 1
      }
      ;(levels[depths[state] - 1] ??= []).push(state)
    }
    return levels
  }

  private optionsInto(state: number): Option[] {
    const options: Option[] = []
    for (const { from, line, least, greatest } of this.graph.movesInto(state)) {
      for (let threshold = greatest; threshold >= least; threshold--) {
        const amount = this.amounts[line][threshold]
        if (threshold === greatest || amount !== options[options.length - 1].amount) {
          options.push({ from, line, threshold, amount })
        }
      }
    }
    this.work += options.length
    return options
  }

  private *listSums(levels: number[][]): Steps {
    let count = 0
    for (const state of levels.slice(0, Math.floor(levels.length / 2)).flat()) {
      const sums = new Set<bigint>()
      for (const { from, amount } of this.optionsInto(state)) {
        const before = this.listed.get(from)!
        for (const sum of before) if (sum + amount <= this.target) sums.add(sum + amount)
        this.work += before.size
        if (count + sums.size > MAX_LISTED_SUMS || this.work > MAX_LIST_WORK) return
      }
      this.listed.set(state, sums)
      count += sums.size
      yield
    }
  }

  /** Options that can still lead to `remaining`. Sums are densest midway, so those are tried first. */
  private frameAt(state: number, remaining: bigint): StackFrame {
    const untried = this.optionsInto(state)
      .filter(({ from, amount }) => {
        const rest = remaining - amount
        return rest >= 0n && rest <= this.most[from] && (this.listed.get(from)?.has(rest) ?? true)
      })
      .map((option) => {
        const offCentre = 2n * (remaining - option.amount) - this.most[option.from]
        return { option, distance: offCentre < 0n ? -offCentre : offCentre }
      })
      .sort((a, b) => compareIntegers(b.distance, a.distance))
    return { state, remaining, untried: untried.map(({ option }) => option) }
  }

  private *search(maxWork: number): Steps<ListedRule | undefined | 'unfinished'> {
    const deadEnds = new Map<number, Set<bigint>>()
    const stack = [this.frameAt(this.graph.states - 1, this.target)]
    this.work = 0
    for (let nextPause = 0, remembered = 0; stack.length > 0;) {
      const frame = stack[stack.length - 1]
      frame.taken = frame.untried.pop()
      if (!frame.taken) {
        deadEnds.set(frame.state, (deadEnds.get(frame.state) ?? new Set<bigint>()).add(frame.remaining))
        remembered++
        stack.pop()
        continue
      }
      if (frame.taken.from === 0) return this.ruleOf(stack)
      const rest = frame.remaining - frame.taken.amount
      if (!deadEnds.get(frame.taken.from)?.has(rest)) stack.push(this.frameAt(frame.taken.from, rest))
      if (this.work > maxWork || remembered > MAX_DEAD_ENDS) return 'unfinished'
      if (this.work < nextPause) continue
      nextPause = this.work + WORK_BETWEEN_PAUSES
      yield
    }
    return undefined
  }

  private ruleOf(path: StackFrame[]): ListedRule {
    const thresholds = this.graph.table.lines.noSale()
    for (const { taken } of path)
      thresholds[taken!.line] = Math.min(thresholds[taken!.line], taken!.threshold)
    return { kind: 'thresholds', thresholds }
  }
}

/** A mechanism that never trades at a loss and whose `objective` is exactly `target`, in the units of `Totals`, if there is one. */
export function* findExactValue(
  graph: DecisionGraph | undefined,
  objective: Objective,
  target: bigint,
): Steps<ListedRule | undefined> {
  if (target < 0n) return undefined
  if (!graph || graph.states > MAX_STATES) throw tooMuch()
  return yield* new SumSearch(graph, objective, target).run()
}
