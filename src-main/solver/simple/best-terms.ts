import type { Point } from '@shared/auction/instance'
import type { KindTerms } from './setup'

/** A gain under this share is rounding. The terms found first, which are the simpler, then stay. */
const NOISE = 1e-13

export interface Found extends Point, KindTerms {}

/** The terms that no others found beat on both counts, by rising welfare. */
export class BestTerms {
  readonly points: Found[] = []
  private lastBeater = 0

  offer(welfare: number, revenue: number, cuts: ArrayLike<number>, factors: number[]): void {
    const { points } = this
    const slack = NOISE * Math.abs(welfare)
    // Offers come in runs of neighbours, so one point beats many in a row.
    const last = points[this.lastBeater]
    if (last && last.welfare >= welfare - slack && last.revenue >= revenue - slack) return
    let at = 0
    let high = points.length
    while (at < high) {
      const middle = (at + high) >> 1
      if (points[middle].welfare >= welfare - slack) high = middle
      else at = middle + 1
    }
    this.lastBeater = at
    if (at < points.length && points[at].revenue >= revenue - slack) return
    let from = at
    let to = at
    while (from > 0 && points[from - 1].revenue <= revenue + slack) from--
    while (to < points.length && points[to].welfare <= welfare + slack) to++
    points.splice(from, to - from, { welfare, revenue, cuts: Array.from(cuts), factors })
  }

  bestBy(merit: (point: Point) => number): Found {
    return this.points.reduce((best, point) => (merit(point) > merit(best) ? point : best))
  }
}
