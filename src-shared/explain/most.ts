import type { Objective, Point } from '../auction/instance'

/** A bound is raised a little against rounding. One farther than this above an end leaves the end in doubt. */
const BOUND_SLACK = 1e-8

/** The most of an objective: what the best auction found has, and what no auction passes. */
export interface Most {
  found: number
  bound: number
  isProved: boolean
}

/** The most revenue is hard to find among three or more correlated bidders, so it may be only bounded. */
export function mostOf(
  { points, upperBounds }: { points: Point[]; upperBounds: Point[] },
  axis: Objective,
): Most {
  const found = points.at(axis === 'welfare' ? -1 : 0)![axis]
  const bound = upperBounds.at(axis === 'welfare' ? -1 : 0)?.[axis] ?? found
  const isProved = bound <= found * (1 + BOUND_SLACK)
  return { found, bound: isProved ? found : bound, isProved }
}
