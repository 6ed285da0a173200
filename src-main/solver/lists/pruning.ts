// Pruning for the lists. A mechanism that known points do not cover lies beyond an inner corner of their
// staircase, and so in one of a few half-planes, the search zones. One sweep for each gives the most that any
// state can still add, and a label that falls short of every zone even so is dropped. It errs only towards
// keeping (`pruningLevel`): loose zones make the lists long, never wrong.
import type { Point } from '@shared/auction/instance'
import { ALONG, normalTo, weigh, type Direction } from '../core/mechanisms'
import { hullOf } from '../core/pareto'
import { pruningLevel } from '../core/rounding'
import type { Steps } from '../core/task'
import type { DecisionGraph } from './graph'

/** More zones prune more closely, but each costs a sweep, and a test of every label that is dropped. */
const MAX_ZONES = 48
/** Completions held for all zones together: about 100 MB. */
const MAX_BOUNDS = 12_000_000

/** A mechanism is of interest only if it is in some zone: at `least` or beyond in each direction of it. */
export type SearchZone = { direction: Direction; least: number }[]

/** Zones that hold every mechanism that beats all of `points` by a factor 1 + `tolerance` or ties with one. */
export function zonesBeyond(points: readonly Point[], tolerance: number, states: number): SearchZone[] {
  const factor = 1 + tolerance
  const zones: SearchZone[] = [
    [{ direction: ALONG.revenue, least: points[0].revenue * factor }],
    [{ direction: ALONG.welfare, least: points.at(-1)!.welfare * factor }],
  ]
  const hull = hullOf(points)
  const count = Math.min(hull.length - 1, MAX_ZONES, Math.max(1, Math.floor(MAX_BOUNDS / states) - 2))
  for (let edge = 0, at = 0; edge < count; edge++) {
    const [p, q] = [edge, edge + 1].map((end) => hull[Math.round((end * (hull.length - 1)) / count)])
    const direction = normalTo(p, q)
    let least = Infinity
    for (; points[at] !== q; at++) {
      least = Math.min(
        least,
        weigh(direction, { welfare: points[at].welfare, revenue: points[at + 1].revenue }),
      )
    }
    zones.push([{ direction, least: least * factor }])
  }
  return zones
}

interface Test {
  welfare: number
  revenue: number
  least: number
  completions: Float64Array
}

/** Drops a partial path when no way of finishing it reaches a zone. With no zones, it drops none. */
export class Pruner {
  private lastHit: number = 0

  private constructor(private readonly zones: Test[][]) {}

  static *of(graph: DecisionGraph, zones: SearchZone[]): Steps<Pruner> {
    const tests: Test[][] = []
    for (const zone of zones) {
      tests.push(
        zone.map(({ direction, least }) => ({
          welfare: direction.welfare,
          revenue: direction.revenue,
          least: pruningLevel(least, graph.table.rounding),
          completions: graph.completions(direction),
        })),
      )
      yield
    }
    return new Pruner(tests)
  }

  get size(): number {
    return this.zones.length
  }

  keeps(state: number, welfare: number, revenue: number): boolean {
    const { zones } = this
    // Neighbouring labels mostly reach the same zone.
    for (let tried = 0; tried < zones.length; tried++) {
      const next = this.lastHit + tried
      const at = next < zones.length ? next : next - zones.length
      let reaches = true
      for (const test of zones[at]) {
        reaches &&= test.welfare * welfare + test.revenue * revenue + test.completions[state] >= test.least
      }
      if (!reaches) continue
      this.lastHit = at
      return true
    }
    return zones.length === 0
  }

  /** For each test, the most that any label of a list scores. */
  peaksOf(welfare: Float64Array, revenue: Float64Array): number[] {
    return this.zones.flat().map((test) => {
      let peak = -Infinity
      for (let at = 0; at < welfare.length; at++) {
        peak = Math.max(peak, test.welfare * welfare[at] + test.revenue * revenue[at])
      }
      return peak
    })
  }

  /** False when no label of a list with these peaks would be kept at `state` after this gain. */
  mayKeepSome(state: number, peaks: number[], welfare: number, revenue: number): boolean {
    let at = 0
    for (const zone of this.zones) {
      let reaches = true
      for (const test of zone) {
        const score = peaks[at++] + test.welfare * welfare + test.revenue * revenue + test.completions[state]
        reaches &&= score >= test.least
      }
      if (reaches) return true
    }
    return this.zones.length === 0
  }
}
