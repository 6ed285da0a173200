// `best` solves the LP, rounds and improves its solution, and bounds all mechanisms by its prices. Only if
// the two stay apart does it run a MILP. `probe` asks a MILP for the mechanism farthest beyond a corner,
// which can see into a dent.
//
// Every candidate is rebuilt and scored here. Bounds from a MILP rest on HiGHS (`MILP_MARGIN`). One that
// runs out of time leaves a looser bound, and so a larger ε.
import type { Objective, Point } from '@shared/auction/instance'
import { ALONG, weigh, type Best, type Direction } from '../core/mechanisms'
import { MILP_MARGIN, PROBE_FLOOR } from '../core/rounding'
import type { LineTable } from '../lines/line-table'
import { improveLocally } from './local-search'
import type { Programs, Row } from './programs'

/** A cancel waits for the slice. An unfinished probe starts afresh, so it doubles the next one. */
const FIRST_SLICE_SECONDS = 2
/** Starts kept for MILPs, all scanned for each. The first two stay for good; of the rest the oldest goes. */
const REMEMBERED = 200

/** Searches a market with the LP, and with the MILP where the LP and its rounding stay too far apart. */
export class ProgramSearch {
  private readonly table: LineTable
  private readonly known: (Point & { thresholds: Uint16Array })[] = []
  /** A MILP runs in slices, between which the search can report and be cancelled. */
  private sliceSeconds: number = FIRST_SLICE_SECONDS

  constructor(readonly programs: Programs) {
    this.table = programs.table
  }

  /** Keeps a mechanism for a MILP to start from. */
  remember(thresholds: Uint16Array): Uint16Array {
    if (this.known.push({ ...this.table.score(thresholds), thresholds }) > REMEMBERED) this.known.splice(2, 1)
    return thresholds
  }

  best(direction: Direction, tolerance: number, seconds?: number): Best {
    const { programs, table } = this
    const { formulation } = programs
    const merit = (point: Point): number => weigh(direction, point)
    const amount = (line: number, threshold: number): number => table.weighted(direction, line, threshold)
    // HiGHS's tolerances are absolute, so a profile is made worth about one.
    const scale = table.lines.profiles / (merit(this.leader(merit)) || 1)
    const costs = formulation.coefficients(amount).map((cost) => cost * scale)
    const { solution, prices } = programs.relax(costs, seconds ?? Infinity)
    let bound = formulation.boundFrom(
      prices.map((price) => price / scale),
      amount,
    )
    this.remember(improveLocally(table, direction, formulation.round(solution)))
    if (bound > merit(this.leader(merit)) * (1 + tolerance + MILP_MARGIN)) {
      const found = programs.solve({
        costs,
        start: this.leader(merit).thresholds,
        gap: tolerance,
        seconds: seconds ?? this.sliceSeconds,
      })
      if (found.thresholds) this.remember(found.thresholds)
      if (found.thresholds) bound = Math.min(bound, (found.bound / scale) * (1 + MILP_MARGIN))
    }
    const leader = this.leader(merit)
    return { candidate: table.candidate(leader.thresholds), bound: Math.max(bound, merit(leader)) }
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
    return this.known.reduce((best, each) => (merit(each) > merit(best) ? each : best))
  }
}
