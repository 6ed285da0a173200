import type { Frontier, FrontierPoint } from '@shared/auction/frontier'
import { nearestPoint, type Instance, type Point } from '@shared/auction/instance'
import { certainly, type Mechanism } from '@shared/auction/rule'
import { scoreMechanism } from '@shared/auction/scoring'
import type { Measures } from '@shared/explain/measures'

/** A mechanism with its name and where it lies. */
export interface Auction extends Point {
  name: string
  mechanism: Mechanism
  /** The name only says where it was found, which an edit would make untrue. */
  hasPassingName?: boolean
  pinId?: string
  /** A pin that was made for other values (see `adaptMechanism`). */
  isAdapted?: boolean
  /** The precision proved for the answer that it came from, if it came from one. */
  epsilon?: number
}

export function scoredAuction(instance: Instance, name: string, mechanism: Mechanism): Auction {
  return { name, mechanism, ...nearestPoint(scoreMechanism(instance, mechanism)) }
}

export function auctionAt(point: FrontierPoint, { points, epsilon }: Frontier, measures: Measures): Auction {
  const { welfare, revenue } = point
  const auction = { mechanism: certainly(point.rule), welfare, revenue, epsilon }
  const at = points.findIndex((other) => other.welfare === welfare && other.revenue === revenue)
  if (at < 0) return { ...auction, name: 'Auction on the frontier', hasPassingName: true }
  if (points.length === 1)
    return { ...auction, name: epsilon === 0 ? 'Best on both counts' : 'Best found on both counts' }
  if (at === 0) return { ...auction, name: measures.endNames().revenue }
  if (at === points.length - 1) return { ...auction, name: measures.endNames().welfare }
  const name = `Auction ${measures.style.count(at + 1)} of ${measures.style.count(points.length)}`
  return { ...auction, name, hasPassingName: true }
}
