// Crossover fills the gap between two mechanisms with real ones. It turns one into the other a line at a
// time, and offers each stop. A line is lowered only after the lines in its way are raised, so no stop
// sells a profile twice. It proves nothing: where its stops leave a gap, the search goes on to branch or
// probe.
import type { ListedRule } from '@shared/auction/rule'
import { normalTo, type Candidate, type Sink } from '../core/mechanisms'
import type { LineTable } from './line-table'

/** A walk's log stands in for a copy of each of its stops. */
function replay(start: Uint16Array, log: Int32Array, length: number): () => ListedRule {
  return () => {
    const thresholds = start.slice()
    for (let at = 0; at < length; at += 2) thresholds[log[at]] = log[at + 1]
    return { kind: 'thresholds', thresholds }
  }
}

/**
 * Offers the mechanisms met on the way from `p` to `q` and back. Between neighbours on the hull, every
 * union of groups lies on their edge; small groups go first, so a large one leaves a single gap.
 */
export function crossOver(table: LineTable, p: Candidate, q: Candidate, sink: Sink): void {
  const { kernel } = table
  const ends = [table.thresholdsOf(p), table.thresholdsOf(q)]
  const { welfare, revenue } = normalTo(p, q)
  kernel.from.set(ends[0])
  kernel.to.set(ends[1])
  const groups = kernel.loops.groupLines()
  kernel.loops.sortGroups(groups)
  ends.forEach((start, way) => {
    kernel.from.set(start)
    kernel.to.set(ends[1 - way])
    // Copies, since an offer may have the kernel score something else.
    const stops = kernel.stops.slice(
      0,
      3 * kernel.loops.walk(groups, welfare, revenue, 1 + (sink.spacing ?? 0) / 2),
    )
    const log = kernel.log.slice(0, stops.at(-1) ?? 0)
    for (let at = 0; at < stops.length; at += 3) {
      if (sink.wants(stops[at], stops[at + 1]))
        sink.offer({ welfare: stops[at], revenue: stops[at + 1], rule: replay(start, log, stops[at + 2]) })
    }
  })
}
