// Crossover fills the gap between two mechanisms with real ones. It turns one into the other a line at a
// time, and offers each stop. A line is lowered only after the lines in its way are raised, so no stop
// sells a profile twice. It proves nothing: where its stops leave a gap, the search goes on to branch or
// probe.
import type { Rule } from '@shared/auction/rule'
import { normalTo, type Candidate, type Direction, type Sink } from '../core/mechanisms'
import { driftOfUpdate, needsFreshSum } from '../core/rounding'
import { forEachBlocker, groupsBetween, sizeOf, type Group } from './groups'
import type { LineTable } from './line-table'

function replay(start: Uint16Array, log: number[], length: number): () => Rule {
  return () => {
    const thresholds = start.slice()
    for (let at = 0; at < length; at += 2) thresholds[log[at]] = log[at + 1]
    return { kind: 'thresholds', thresholds }
  }
}

/** A sum of one term for each line that is updated in place, and summed afresh when it may have drifted. */
class RunningSum {
  total: number = 0
  private lastFresh: number = 0
  private drift: number = 0

  constructor(private readonly terms: Float64Array) {
    this.refresh()
  }

  set(line: number, term: number): void {
    const before = this.total
    this.total += term - this.terms[line]
    this.terms[line] = term
    this.drift += driftOfUpdate(before, this.total)
  }

  accurate(): number {
    if (needsFreshSum(this.total, this.lastFresh, this.drift)) this.refresh()
    return this.total
  }

  private refresh(): void {
    let total = 0
    for (let line = 0; line < this.terms.length; line++) total += this.terms[line]
    this.total = this.lastFresh = total
    this.drift = 0
  }
}

/** A mechanism that changes a line at a time. Its log stands in for a copy of each stop. */
class Walk {
  readonly thresholds: Uint16Array
  private readonly log: number[] = []
  private readonly welfare: RunningSum
  private readonly revenue: RunningSum

  constructor(
    private readonly table: LineTable,
    private readonly start: Uint16Array,
    private readonly sink: Sink,
  ) {
    const terms = new Float64Array(2 * start.length)
    for (let line = 0; line < start.length; line++) {
      terms[line] = table.welfare(line, start[line])
      terms[start.length + line] = table.revenue(line, start[line])
    }
    this.thresholds = start.slice()
    this.welfare = new RunningSum(terms.subarray(0, start.length))
    this.revenue = new RunningSum(terms.subarray(start.length))
  }

  set(line: number, threshold: number): void {
    this.welfare.set(line, this.table.welfare(line, threshold))
    this.revenue.set(line, this.table.revenue(line, threshold))
    this.thresholds[line] = threshold
    this.log.push(line, threshold)
  }

  offer(): void {
    if (!this.sink.wants(this.welfare.total, this.revenue.total)) return
    const rule = replay(this.start, this.log, this.log.length)
    this.sink.offer({ welfare: this.welfare.accurate(), revenue: this.revenue.accurate(), rule })
  }
}

/** Lowers each line after raising those in its way, so that every stop is a mechanism. */
function walkGroups(
  table: LineTable,
  walk: Walk,
  to: Uint16Array,
  groups: Group[],
  direction: Direction,
): void {
  const { thresholds } = walk
  const makeWay = (blocker: number, clear: number): void => {
    const halfway =
      table.weighted(direction, blocker, clear) > table.weighted(direction, blocker, to[blocker])
    walk.set(blocker, halfway ? clear : to[blocker])
  }
  for (const { lines } of groups) {
    for (const line of lines) {
      if (to[line] >= thresholds[line]) continue
      forEachBlocker(table, thresholds, line, to[line], makeWay)
      walk.set(line, to[line])
      walk.offer()
    }
    for (const line of lines) {
      if (to[line] === thresholds[line]) continue
      walk.set(line, to[line])
      walk.offer()
    }
  }
}

/**
 * Offers the mechanisms met on the way from `p` to `q` and back. Between neighbours on the hull, every
 * union of groups lies on their edge; small groups go first, so a large one leaves a single gap.
 */
export function crossOver(table: LineTable, p: Candidate, q: Candidate, sink: Sink): void {
  const [first, second] = [table.thresholdsOf(p), table.thresholdsOf(q)]
  const groups = groupsBetween(table, first, second).sort((a, b) => sizeOf(a) - sizeOf(b))
  const direction = normalTo(p, q)
  walkGroups(table, new Walk(table, first, sink), second, groups, direction)
  walkGroups(table, new Walk(table, second, sink), first, groups, direction)
}
