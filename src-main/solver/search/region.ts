import type { Point } from '@shared/auction/instance'
import { firstPosition } from '@shared/grids/sorted'
import type { Best, Candidate, Direction, MechanismSet } from '../core/mechanisms'
import type { BestFirst } from './best-first'

// Everything is measured along rays from the origin. A ray is named by its slope, revenue over
// welfare, which is at most 1; a place on it is named by its welfare.

/** How far along a ray a mechanism can possibly reach on both axes. */
export type UpperBound = (slope: number) => number

export function slopeOf(point: Point): number {
  return point.welfare > 0 ? Math.min(1, point.revenue / point.welfare) : 1
}

/** How far along a ray one point reaches on both axes. */
export function reachOf(point: Point, slope: number): number {
  return slope > 0 ? Math.min(point.welfare, point.revenue / slope) : point.welfare
}

/** How far along a ray the best of some undominated points, rising in welfare, reaches. */
export function staircaseOf(points: readonly Point[]): UpperBound {
  return (slope) => {
    const below = firstPosition(points.length, (at) => points[at].revenue < slope * points[at].welfare)
    return Math.max(
      below > 0 ? reachOf(points[below - 1], slope) : 0,
      below < points.length ? reachOf(points[below], slope) : 0,
    )
  }
}

/** Where a ray enters the quadrant that lies beyond `corner` on both axes. */
export function entryOf(corner: Point, slope: number): number {
  return corner.revenue > 0 ? Math.max(corner.welfare, corner.revenue / slope) : corner.welfare
}

export interface HalfPlane {
  direction: Direction
  bound: number
}

function limitOf({ direction, bound }: HalfPlane, slope: number): number {
  const rate = direction.welfare + direction.revenue * slope
  return rate > 0 ? bound / rate : Infinity
}

/** A set of mechanisms, with those that were its best in some direction. */
export interface Branch {
  set: MechanismSet
  found: Candidate[]
}

/**
 * What is proved about one set of mechanisms on the rays from `low` to `high`. On every ray, the
 * children on that ray hold all of their parent's mechanisms, so the leaves together bound every one.
 */
export class Region {
  children?: Region[]
  /** The edge of the branch's known hull that these rays cross: `p` has more revenue, `q` more welfare. */
  p?: Candidate
  q?: Candidate
  /** The tolerance at which the branch was last searched normal to that edge. */
  searchedAt: number = Infinity
  /** How far that search left its bound above the edge. */
  searchGap: number = Infinity
  /** How that search would divide the set to lower its bound. */
  lowerBy?: Best['branch']
  /** That search, carried on by branching, where only the hull is wanted. */
  deeper?: BestFirst
  blended: boolean = false

  constructor(
    readonly branch: Branch,
    readonly low: number,
    readonly high: number,
    public halfPlanes: HalfPlane[],
    /** No mechanism at all lies beyond one of these on both axes. Every region shares the list. */
    readonly emptyCorners: Point[],
  ) {}

  // Counted loops, since these three run thousands of times before a fresh process has compiled them.
  upperBound(slope: number): number {
    let most = 0
    const pending: Region[] = [this]
    for (let region = pending.pop(); region; region = pending.pop()) {
      const { children } = region
      if (!children) most = Math.max(most, region.ownBound(slope))
      for (let at = 0; children && at < children.length; at++)
        if (slope >= children[at].low && slope <= children[at].high) pending.push(children[at])
    }
    return most
  }

  /** The upper bound from the half-planes alone, which also holds for lotteries. */
  convexBound(slope: number): number {
    const { halfPlanes } = this
    let least = Infinity
    for (let at = 0; at < halfPlanes.length; at++) least = Math.min(least, limitOf(halfPlanes[at], slope))
    return least
  }

  ownBound(slope: number): number {
    const { emptyCorners } = this
    let least = this.convexBound(slope)
    for (let at = 0; at < emptyCorners.length; at++) least = Math.min(least, entryOf(emptyCorners[at], slope))
    return least
  }

  leaves(): Region[] {
    const leaves: Region[] = []
    const pending: Region[] = [this]
    for (let region = pending.pop(); region; region = pending.pop()) {
      if (region.children) pending.push(...region.children)
      else leaves.push(region)
    }
    return leaves
  }

  /** Regions for a branch with this known hull, one for each edge that these rays cross. */
  divide(branch: Branch, hull: Candidate[]): Region[] {
    const regions: Region[] = []
    for (let at = 0; at <= hull.length; at++) {
      const p = at > 0 ? hull[at - 1] : undefined
      const q = hull.at(at)
      const high = Math.min(this.high, p ? slopeOf(p) : 1)
      const low = Math.max(this.low, q ? slopeOf(q) : 0)
      if (low >= high) continue
      const region = new Region(branch, low, high, this.binding(low, high), this.emptyCorners)
      region.p = p
      region.q = q
      regions.push(region)
    }
    return regions
  }

  /** The half-planes that no other one beats on both outer rays, and so on all between. */
  private binding(low: number, high: number): HalfPlane[] {
    let kept: { plane: HalfPlane; atLow: number; atHigh: number }[] = []
    this.halfPlanes.forEach((plane) => {
      const atLow = limitOf(plane, low)
      const atHigh = limitOf(plane, high)
      if (kept.some((other) => other.atLow <= atLow && other.atHigh <= atHigh)) return
      kept = kept.filter((other) => !(atLow <= other.atLow && atHigh <= other.atHigh))
      kept.push({ plane, atLow, atHigh })
    })
    return kept.map(({ plane }) => plane)
  }
}
