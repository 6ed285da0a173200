import type { Point } from '@shared/auction/instance'
import { firstPosition } from '@shared/grids/sorted'
import type { Candidate, Sink } from '../core/mechanisms'
import { undominated } from '../core/pareto'
import { JUST_UNDER } from '../core/rounding'

/** Offers gathered before a merge: few enough that inserting among them is cheap. */
const MAX_RECENT = 1000
/** `splice` takes its items as arguments, and too many overflow the stack. */
const MAX_SPLICED = 4 * MAX_RECENT

/** Whether one of some undominated points, rising in welfare, is at or beyond a point on both axes. */
function dominates(points: readonly Point[], welfare: number, revenue: number): boolean {
  let low = 0
  let high = points.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (points[middle].welfare >= welfare) high = middle
    else low = middle + 1
  }
  return low < points.length && points[low].revenue >= revenue
}

/** The stretch of `points` that `first` and `last`, and any between them, may dominate or fall among. */
function stretchOf(points: readonly Point[], first: Point, last: Point): [start: number, end: number] {
  const end = firstPosition(points.length, (at) => points[at].welfare > last.welfare)
  return [firstPosition(end, (at) => points[at].revenue <= first.revenue), end]
}

/** The undominated mechanisms found so far. */
export class Archive implements Sink {
  /** A blend is worth offering only if nothing here is within this factor of it. */
  spacing: number = 0
  private settled: Candidate[] = []
  /** Offers come in runs of neighbours; gathering them spares moving the long list for each. */
  private recent: Candidate[] = []
  private mostRevenue?: Candidate
  private mostWelfare?: Candidate

  constructor(private readonly rounding: number) {}

  /** Rising in welfare and falling in revenue. */
  get points(): readonly Candidate[] {
    if (this.recent.length > 0) this.settle()
    return this.settled
  }

  /** Fixes the ends that are proved, so that no point displaces one by a rounding error. */
  pin(mostRevenue: Candidate | undefined, mostWelfare: Candidate | undefined): void {
    const others = this.points
    if (mostRevenue && mostWelfare && mostRevenue !== mostWelfare) {
      mostRevenue.welfare = Math.min(mostRevenue.welfare, mostWelfare.welfare * JUST_UNDER)
      mostWelfare.revenue = Math.min(mostWelfare.revenue, mostRevenue.revenue * JUST_UNDER)
    }
    this.mostRevenue = mostRevenue
    this.mostWelfare = mostWelfare
    this.settled = undominated([mostRevenue, mostWelfare].filter((end) => end !== undefined))
    others.forEach((point) => this.offer(point))
  }

  wants(welfare: number, revenue: number): boolean {
    return !this.covers(welfare, revenue, this.spacing)
  }

  offer(candidate: Candidate): void {
    if (this.covers(candidate.welfare, candidate.revenue, 0)) return
    const welfare = Math.min(candidate.welfare, (this.mostWelfare?.welfare ?? Infinity) * JUST_UNDER)
    const revenue = Math.min(candidate.revenue, (this.mostRevenue?.revenue ?? Infinity) * JUST_UNDER)
    const unchanged = welfare === candidate.welfare && revenue === candidate.revenue
    const kept = unchanged ? candidate : { welfare, revenue, rule: candidate.rule }
    const [start, end] = stretchOf(this.recent, kept, kept)
    this.recent.splice(start, end - start, kept)
    if (this.recent.length >= MAX_RECENT) this.settle()
  }

  private covers(welfare: number, revenue: number, tolerance: number): boolean {
    const shrink = 1 / (1 + tolerance + this.rounding)
    return (
      dominates(this.recent, welfare * shrink, revenue * shrink) ||
      dominates(this.settled, welfare * shrink, revenue * shrink)
    )
  }

  private settle(): void {
    const { settled, recent } = this
    const [start, end] = stretchOf(settled, recent[0], recent[recent.length - 1])
    const merged = undominated(settled.slice(start, end).concat(recent))
    if (merged.length <= MAX_SPLICED) settled.splice(start, end - start, ...merged)
    else this.settled = settled.slice(0, start).concat(merged, settled.slice(end))
    this.recent = []
  }
}
