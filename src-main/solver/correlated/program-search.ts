// Searches on HiGHS's word. `best` runs a MILP where prices leave a gap. `probe` asks a MILP for the mechanism
// farthest beyond a corner, which can see into a dent.
//
// Every candidate is rebuilt and scored here, but the bounds cannot be rechecked, and have been seen to be
// false. So they serve only the trusting engine, and end in `solverEpsilon`, never in ε.
import type { Objective, Point } from '@shared/auction/instance'
import { ALONG, weigh, type Best, type Candidate, type Direction } from '../core/mechanisms'
import { MILP_MARGIN, PROBE_FLOOR } from '../core/rounding'
import type { LineTable } from '../lines/line-table'
import type { Programs, Row } from './programs'
import type { ThresholdSearch } from './threshold-search'

/** A cancel waits for the slice. An unfinished probe starts afresh, so it doubles the next one. */
const FIRST_SLICE_SECONDS = 2

export class ProgramSearch {
  /** What the MILPs found, until our own search takes it. */
  readonly suggestions: Candidate[] = []
  private readonly table: LineTable
  private readonly programs: Programs
  /** A MILP runs in slices, between which the search can report and be cancelled. */
  private sliceSeconds: number = FIRST_SLICE_SECONDS

  constructor(private readonly priced: ThresholdSearch) {
    this.table = priced.table
    this.programs = priced.programs
  }

  best(direction: Direction, tolerance: number): Best {
    const { programs, table, priced } = this
    const merit = (point: Point): number => weigh(direction, point)
    const relaxed = priced.best(direction, tolerance, priced.unlimited)
    let { bound } = relaxed
    if (!relaxed.unfinished && bound > merit(this.leader(merit)) * (1 + tolerance + MILP_MARGIN)) {
      // HiGHS's tolerances are absolute, so a profile is made worth about one.
      const scale = table.lines.profiles / (merit(this.leader(merit)) || 1)
      const found = programs.solve({
        costs: programs.formulation.coefficients(
          (line, threshold) => scale * table.weighted(direction, line, threshold),
        ),
        start: this.leader(merit).thresholds,
        gap: tolerance,
        seconds: this.sliceSeconds,
      })
      if (found.thresholds) this.remember(found.thresholds)
      if (found.thresholds) bound = Math.min(bound, (found.bound / scale) * (1 + MILP_MARGIN))
    }
    const leader = this.leader(merit)
    return {
      candidate: table.candidate(leader.thresholds),
      bound: Math.max(bound, merit(leader)),
      unfinished: relaxed.unfinished,
    }
  }

  probe(corner: Point, tolerance: number, fixed?: Objective): Best {
    const { programs, table } = this
    const { profiles } = table.lines
    const axes = (['welfare', 'revenue'] as const).filter((axis) => corner[axis] > 0)
    const rows = axes.map((axis): Row => {
      const amount = (line: number, threshold: number): number => table.weighted(ALONG[axis], line, threshold)
      const coefficients = programs.formulation
        .coefficients(amount)
        .map((each) => (each * profiles) / corner[axis])
      return {
        coefficients,
        least: axis === fixed ? profiles * PROBE_FLOOR.searched : profiles,
        isScaled: axis !== fixed,
      }
    })
    const factorOf = (point: Point): number =>
      Math.min(
        ...axes.map((axis) =>
          axis !== fixed ? point[axis] / corner[axis] : point[axis] >= corner[axis] ? Infinity : 0,
        ),
      )
    const leader = this.leader(factorOf)
    const start = factorOf(leader) > 0 ? leader.thresholds : undefined
    const { thresholds, bound, finished } = programs.solve({
      rows,
      start,
      gap: tolerance,
      seconds: this.sliceSeconds,
    })
    if (!finished) this.sliceSeconds *= 2
    if (thresholds) this.remember(thresholds)
    return {
      candidate: thresholds && table.candidate(thresholds),
      bound: Math.max(bound * (1 + MILP_MARGIN), factorOf(this.leader(factorOf))),
      unfinished: !finished,
    }
  }

  private leader(merit: (point: Point) => number): Point & { thresholds: Uint16Array } {
    return this.priced.known.leader(merit)!
  }

  private remember(thresholds: Uint16Array): void {
    this.suggestions.push(this.table.candidate(this.priced.known.remember(thresholds)))
  }
}
