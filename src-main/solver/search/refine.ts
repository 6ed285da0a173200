// The search for bounds. Each region holds a fan of rays, a set of mechanisms and the half-planes proved
// for it. The region with the widest gap between its upper bound and the goal takes the cheapest step left:
// search at right angles to its hull edge (the chord algorithm, reference 6 of the paper), blend the
// edge's ends, split the set, or, in an engine that takes HiGHS's word, probe with an integer program.
//
// Invariant: between any two steps the leaves bound every mechanism, so the search may stop anywhere. Gaps
// never grow, so a stale gap in the queue is an upper bound, and is refreshed when it is popped.
//
// Splitting has no polynomial bound, so callers count `splits`. A region that no step narrows is left as
// it is, and its gap stays in the reported ε.
import TinyQueue from 'tinyqueue'
import type { Objective } from '@shared/auction/instance'
import {
  ALONG,
  normalTo,
  weigh,
  type Best,
  type Candidate,
  type Direction,
  type Subset,
} from '../core/mechanisms'
import { hullOf } from '../core/pareto'
import { boundFactor, PROBE_FLOOR } from '../core/rounding'
import { BestFirst } from './best-first'
import type { Engine } from './engine'
import { chordReach, type Goal, type Shortfall } from './goals'
import { entryOf, reachOf, Region, slopeOf, type Branch } from './region'

/**
 * A subset starts from its parent's points nearest to the region. Each costs a pass over the lines to
 * test.
 */
const INHERITED_POINTS = 24
/** A probe that narrows its gap by a smaller share would only be repeated to no effect. */
const LEAST_NARROWING = 1e-9
/** A costly set is searched to this share of a gap before it is split, since a split costs several searches. */
const SHARE_BEFORE_SPLIT = 1 / 4

export interface Targets {
  /** The search ends when no gap is above this. */
  target: number
  /** Integer programs and splits of costly sets are spent only on gaps above this. */
  needed: number
  /** A search that is only approximate is made this precise, no more. */
  tolerance: number
  /** Hull edges are blended once they are known to within this. */
  resolution: number
}

function directionAcross({ p, q }: Region): Direction {
  return p && q ? normalTo(p, q) : q ? ALONG.revenue : ALONG.welfare
}

/** Branch and bound in the welfare–revenue plane: always works on the widest gap. */
export class Refinement {
  readonly root: Region
  /** Every mechanism that was the best of all in some direction. */
  readonly supported: Candidate[]
  splits: number = 0
  /** Every bound is multiplied by this as it enters a region. */
  private readonly margin: number

  constructor(
    private readonly engine: Engine,
    known: Candidate[],
    mostWelfare: number,
    mostRevenue: number,
  ) {
    this.margin = boundFactor(engine.rounding)
    this.supported = [...known]
    const branch: Branch = { set: engine.mechanisms, found: this.supported }
    const halfPlanes = [
      { direction: ALONG.welfare, bound: mostWelfare * this.margin },
      { direction: ALONG.revenue, bound: mostRevenue * this.margin },
    ]
    this.root = new Region(branch, 0, 1, halfPlanes, [])
    this.root.children = this.root.divide(branch, hullOf(known))
  }

  /** Yields the widest gap before each step. Returns the widest gap that no step could narrow. */
  *run(goal: Goal, targets: Targets): Generator<number, number> {
    const queue = new TinyQueue<{ region: Region; gap: number }>([], (a, b) => b.gap - a.gap)
    const enqueue = (region: Region): void => {
      const { gap } = goal.worst(region)
      if (gap > targets.target) queue.push({ region, gap })
    }
    for (const region of this.root.leaves()) {
      // An earlier run blended for its own goal and targets.
      region.blended = false
      enqueue(region)
    }
    let stuck = -Infinity
    for (let top = queue.pop(); top; top = queue.pop()) {
      const { region } = top
      const shortfall = goal.worst(region)
      if (shortfall.gap <= targets.target) continue
      if (shortfall.gap < (queue.peek()?.gap ?? -Infinity)) {
        queue.push({ region, gap: shortfall.gap })
        continue
      }
      yield Math.max(shortfall.gap, stuck)
      this.engine.suggestions?.().forEach((candidate) => goal.offer(candidate))
      if (this.step(region, shortfall, goal, targets)) (region.children ?? [region]).forEach(enqueue)
      else stuck = Math.max(stuck, shortfall.gap)
    }
    return stuck
  }

  /** Takes the cheapest step that can narrow the gap. False when there is none. */
  private step(region: Region, shortfall: Shortfall, goal: Goal, targets: Targets): boolean {
    const { slope, gap } = shortfall
    const { p, q, branch } = region
    const looseness = region.ownBound(slope) / chordReach(p, q, slope) - 1
    const searched = region.searchedAt < Infinity
    const { isCostly } = branch.set
    const isNeeded = gap > targets.needed
    if (isCostly && !isNeeded && branch !== this.root.branch) return false
    // Coarse answers first: an approximate search is costly, and most edges are soon replaced.
    const tolerance =
      isCostly && isNeeded && searched
        ? Math.min(gap, 1) * SHARE_BEFORE_SPLIT
        : Math.max(targets.tolerance, Math.min(gap, 1) / 2)
    if (goal.closesDents && p && q && !region.blended && (searched || looseness <= targets.resolution)) {
      region.blended = true
      branch.set.blend(p, q, goal)
    } else if (!searched || (region.searchGap > tolerance && tolerance < region.searchedAt)) {
      this.search(region, goal, tolerance)
    } else if (!goal.closesDents) {
      return this.deepen(region, goal, targets.tolerance)
    } else if ((isNeeded || !isCostly) && this.split(region, gap)) {
      this.splits++
    } else if (branch.set.probe && isNeeded) {
      return this.probe(region, shortfall, goal, targets.tolerance)
    } else return false
    return true
  }

  private search(region: Region, goal: Goal, tolerance: number): void {
    const direction = directionAcross(region)
    const best = region.branch.set.best(direction, tolerance)
    if (!best.unfinished) region.searchedAt = best.isFinal ? 0 : tolerance
    region.lowerBy = best.branch
    this.record(region, goal, direction, best)
  }

  /** Lotteries mix mechanisms of all subsets, so the branching stays inside one search of the whole set. */
  private deepen(region: Region, goal: Goal, tolerance: number): boolean {
    if (!region.lowerBy) return false
    const deeper = (region.deeper ??= new BestFirst(region.branch.set, directionAcross(region), tolerance))
    if (deeper.isDone) return false
    deeper.step()
    region.halfPlanes = region.halfPlanes.filter(
      ({ direction, bound }) => direction !== deeper.direction || bound < deeper.bound * this.margin,
    )
    this.record(region, goal, deeper.direction, deeper)
    return true
  }

  private record(region: Region, goal: Goal, direction: Direction, best: Best): void {
    const { p, q, branch } = region
    const { candidate, guide = candidate, bound } = best
    if (!guide) {
      region.children = []
      return
    }
    region.halfPlanes.push({ direction, bound: bound * this.margin })
    if (candidate) goal.offer(candidate)
    const edge = p || q ? weigh(direction, (p ?? q)!) : -1
    region.searchGap = bound / edge - 1
    const slack = (p && q && best.slack) || 0
    if (weigh(direction, guide) <= edge * (1 + this.engine.rounding + slack)) return
    branch.found.push(guide)
    const hull = hullOf([p, guide, q].filter((point) => point !== undefined))
    if (hull.includes(guide)) region.children = region.divide(branch, hull)
  }

  /** A gap has two parts, the bound above the edge and the dent under it. The larger is branched on. */
  private split(region: Region, gap: number): boolean {
    const { p, q, branch, lowerBy } = region
    const end = p ?? q
    const atEdge = (): Subset[] | undefined =>
      p && q ? branch.set.split?.(p, q) : end && branch.set.splitAt?.(end)
    const parts = lowerBy && region.searchGap > gap / 2 ? lowerBy() : (atEdge() ?? lowerBy?.())
    if (parts) region.children = parts.flatMap((part) => this.enter(region, part))
    return parts !== undefined
  }

  private enter(region: Region, part: Subset): Region[] {
    const distance = (point: Candidate): number => Math.abs(slopeOf(point) - (region.low + region.high) / 2)
    const found = [...region.branch.found]
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, INHERITED_POINTS)
      .filter((point) => part.contains(point))
    return region.divide({ set: part, found }, hullOf(found))
  }

  private probe(region: Region, { slope, reached }: Shortfall, goal: Goal, tolerance: number): boolean {
    const onRay = { corner: { welfare: reached, revenue: reached * slope }, fixed: undefined }
    const { corner, fixed } = goal.probeTarget?.() ?? onRay
    const { candidate, bound, unfinished } = region.branch.set.probe!(corner, tolerance, fixed)
    const boundBefore = region.ownBound(slope)
    const limitOn = (axis: Objective): number =>
      corner[axis] * (axis === fixed ? PROBE_FLOOR.claimed : bound * this.margin)
    if (bound < Infinity)
      region.emptyCorners.push({ welfare: limitOn('welfare'), revenue: limitOn('revenue') })
    if (candidate) goal.offer(candidate)
    const reachedNow = fixed
      ? entryOf(goal.probeTarget!().corner, slope)
      : candidate
        ? reachOf(candidate, slope)
        : 0
    const narrowing = Math.max(reachedNow / reached, boundBefore / region.ownBound(slope))
    return Boolean(unfinished) || narrowing > 1 + LEAST_NARROWING
  }
}
