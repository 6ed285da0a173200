import type { Objective, Point } from '@shared/auction/instance'
import { firstPosition } from '@shared/grids/sorted'
import { normalTo, weigh, type Sink } from '../core/mechanisms'
import type { Archive } from './archive'
import { reachOf, staircaseOf, type Region } from './region'

/** A ray on which a region's upper bound is a factor 1 + `gap` beyond `reached`. */
export interface Shortfall {
  slope: number
  reached: number
  gap: number
}

/** What a search is after. As mechanisms are offered, no region's shortfall grows. */
export interface Goal extends Sink {
  /** False when lotteries count, so that a dent needs no closing. */
  closesDents: boolean
  worst(region: Region): Shortfall
  /** Where to look when bounds and blends fail, if not along the worst ray. */
  probeTarget?(): { corner: Point; fixed: Objective }
}

export function shortfallAt(region: Region, slope: number, reached: number): Shortfall {
  return { slope, reached, gap: region.ownBound(slope) / reached - 1 }
}

function worse(a: Shortfall, b: Shortfall): Shortfall {
  return b.gap > a.gap ? b : a
}

/** Cover every mechanism by one in the archive. A staircase is weakest at its inner corners. */
export function staircaseGoal(archive: Archive): Goal {
  return {
    closesDents: true,
    spacing: archive.spacing,
    wants: (welfare, revenue) => archive.wants(welfare, revenue),
    offer: (candidate) => archive.offer(candidate),
    worst(region) {
      const { points } = archive
      const reached = staircaseOf(points)
      const cornerSlope = (at: number): number => points[at + 1].revenue / points[at].welfare
      let worst = worse(
        shortfallAt(region, region.low, reached(region.low)),
        shortfallAt(region, region.high, reached(region.high)),
      )
      const corners = points.length - 1
      for (let at = firstPosition(corners, (at) => cornerSlope(at) <= region.high); at < corners; at++) {
        const slope = cornerSlope(at)
        if (slope < region.low) break
        if (region.ownBound(slope) > (1 + worst.gap) * points[at].welfare) {
          worst = shortfallAt(region, slope, points[at].welfare)
        }
      }
      return worst
    },
  }
}

/** How far along a ray a lottery between `p` and `q` reaches. */
export function chordReach(p: Point | undefined, q: Point | undefined, slope: number): number {
  if (!p || !q) return reachOf(p ?? q ?? { welfare: 0, revenue: 0 }, slope)
  const normal = normalTo(p, q)
  return weigh(normal, p) / (normal.welfare + normal.revenue * slope)
}

/** The rays of a region on which its upper bound can be farthest from a straight edge. */
export function criticalSlopes({ low, high, halfPlanes }: Region): number[] {
  const slopes = [low, high]
  halfPlanes.forEach((a, at) => {
    for (const b of halfPlanes.slice(0, at)) {
      const slope =
        (b.direction.welfare / b.bound - a.direction.welfare / a.bound) /
        (a.direction.revenue / a.bound - b.direction.revenue / b.bound)
      if (slope > low && slope < high) slopes.push(slope)
    }
  })
  return slopes
}

/** Cover every mechanism by a lottery between two on the hull. */
export function hullGoal(sink: Sink): Goal {
  return {
    closesDents: false,
    wants: () => false,
    offer: (candidate) => sink.offer(candidate),
    worst: (region) =>
      criticalSlopes(region)
        .map((slope) => shortfallAt(region, slope, chordReach(region.p, region.q, slope)))
        .reduce(worse),
  }
}
