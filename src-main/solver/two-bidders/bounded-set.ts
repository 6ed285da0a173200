// Branching for two bidders. A sweep sees only the hull, so a dent between two mechanisms is bounded by
// splitting their set in two, with hulls that lie lower there. Limits on thresholds keep the shape of
// Lemma 3, so each part is swept like the whole.
//
// Invariant: the parts hold every mechanism of the set, perhaps twice, and neither holds both ends of the
// edge. So splitting ends, though maybe only after exponentially many steps (the exact problem is NP-hard,
// Theorem 3.1).
import { isWithin, type Limits } from '../core/limits'
import type { Best, Candidate, Direction, Sink, Subset } from '../core/mechanisms'
import { crossOver } from '../lines/crossover'
import { forEachBlocker, groupsBetween, sizeOf, type Group } from '../lines/groups'
import type { Sweeper } from './sweep'

/** Gives impossible cells a centre of mass too. It is far under the probability of any possible one. */
const LEAST_MASS = 1e-280

/** The two-bidder mechanisms whose thresholds lie within limits. */
export class BoundedSet implements Subset {
  constructor(
    private readonly sweeper: Sweeper,
    private readonly limits: Limits = sweeper.unlimited,
  ) {}

  best(direction: Direction): Best {
    const best = this.sweeper.best(direction, this.limits)
    return best
      ? { candidate: this.sweeper.table.candidate(best.thresholds), bound: best.total }
      : { bound: 0 }
  }

  blend(p: Candidate, q: Candidate, sink: Sink): void {
    crossOver(this.sweeper.table, p, q, sink)
  }

  contains(candidate: Candidate): boolean {
    return isWithin(this.limits, this.sweeper.table.thresholdsOf(candidate))
  }

  split(p: Candidate, q: Candidate): Subset[] {
    const { table } = this.sweeper
    const first = table.thresholdsOf(p)
    const second = table.thresholdsOf(q)
    const largest = groupsBetween(table, first, second).reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a))
    const [line] = largest.lines
    const parts =
      largest.lines.length === 1
        ? this.splitLine(line, (first[line] + second[line]) >> 1)
        : this.splitAtCell(this.centralCell(largest, first, second))
    return parts.map((limits) => new BoundedSet(this.sweeper, limits))
  }

  private splitLine(line: number, middle: number): Limits[] {
    const { least, greatest } = this.limits
    return [
      { least, greatest: greatest.slice().fill(middle, line, line + 1) },
      { least: least.slice().fill(middle + 1, line, line + 1), greatest },
    ]
  }

  /**
   * Either bidder 1 wins nothing at (≤ i, ≥ j) or bidder 2 wins nothing at (≥ i, ≤ j): otherwise their
   * winning lines would cross.
   */
  private splitAtCell(cell: number): Limits[] {
    const { columns } = this.sweeper
    const { least, greatest } = this.limits
    const i = Math.floor(cell / columns)
    const j = cell % columns
    const raised = (from: number, to: number, threshold: number): Limits => ({
      least: least.map((old, line) => (line >= from && line < to ? Math.max(old, threshold) : old)),
      greatest,
    })
    return [raised(j, columns, i + 1), raised(columns + i, least.length, j + 1)]
  }

  /** Of the cells that the two give to different bidders, the one nearest their centre of mass. */
  private centralCell(group: Group, first: Uint16Array, second: Uint16Array): number {
    const { table, columns } = this.sweeper
    const forEachContested = (visit: (i: number, j: number) => void): void => {
      for (const line of group.lines) {
        forEachBlocker(table, first, line, second[line], (_blocker, _clear, position) =>
          line < columns ? visit(position, line) : visit(line - columns, position),
        )
      }
    }
    let mass = 0
    let row = 0
    let column = 0
    forEachContested((i, j) => {
      const weight = table.probabilities[i * columns + j] + LEAST_MASS
      mass += weight
      row += weight * i
      column += weight * j
    })
    let nearest = 0
    let leastDistance = Infinity
    forEachContested((i, j) => {
      const distance = Math.abs(i - row / mass) + Math.abs(j - column / mass)
      if (distance >= leastDistance) return
      nearest = i * columns + j
      leastDistance = distance
    })
    return nearest
  }
}
