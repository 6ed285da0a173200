// The exact hull by the chord algorithm (reference 6 of the paper), in integers: search at right angles to
// an edge, and either find a vertex beyond it or prove it an edge of the hull. `settled` is always a
// stretch of the true hull from the revenue end. It takes about two searches a vertex, and the caller
// limits their number.
import { upperHull } from '@shared/auction/frontier'
import type { Totals } from '@shared/auction/instance'
import { weighExactly, type Scored } from '../core/mechanisms'
import type { Steps } from '../core/task'

export type ExactBest = (direction: Totals) => Scored

export function exactNormal({ totals: p }: Scored, { totals: q }: Scored): Totals {
  return { welfare: p.revenue - q.revenue, revenue: q.welfare - p.welfare }
}

export function bulges(left: Scored, middle: Scored, right: Scored): boolean {
  const normal = exactNormal(left, right)
  return weighExactly(normal, middle.totals) > weighExactly(normal, left.totals)
}

/** The hull's vertices among undominated mechanisms that rise in welfare. */
export function exactHullOf<T extends Scored>(sorted: readonly T[]): T[] {
  return upperHull(sorted, bulges)
}

/** Slope search between two distinct ends. `onStep` may throw to keep a budget. */
export function* exactHull(best: ExactBest, ends: [Scored, Scored], onStep: () => void): Steps<Scored[]> {
  const settled = [ends[0]]
  const ahead = [ends[1]]
  while (ahead.length > 0) {
    onStep()
    const p = settled[settled.length - 1]
    const q = ahead[ahead.length - 1]
    const found = best(exactNormal(p, q))
    if (bulges(p, found, q)) ahead.push(found)
    else settled.push(ahead.pop()!)
    yield
  }
  return exactHullOf(settled)
}
