import type { Landmarks } from '@shared/api'
import type { Instance, Objective, Point } from '@shared/auction/instance'
import type { SimpleFrontiers } from '@shared/auction/simple'
import type { Layer } from '@shared/explain/layers'
import type { Measures } from '@shared/explain/measures'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { firstPosition } from '@shared/grids/sorted'
import { agreesWith, isSameTotal, roundingIn } from '@shared/numbers/closeness'

export interface NamedPoint extends Point {
  name: string
  pinId?: string
}

/** Everything that a frontier chart draws. */
export interface Scene {
  frontier: { points: Point[]; hull: Point[]; upperBounds: Point[]; epsilon: number }
  instance: Instance
  measures: Measures
  layers: readonly Layer[]
  landmarks?: Landmarks
  simple?: SimpleFrontiers
  /** The auction that is held now, and for first price the points that other reserves would give. */
  today?: Point & { curve?: Point[] }
  overlays: { name: string; points: Point[] }[]
  pins: NamedPoint[]
}

export function layerWords({ organiser }: Instance): Record<Layer, { name: string; about: string }> {
  const { reserve } = vocabularyOf(organiser.side)
  return {
    hull: { name: 'Lotteries (hull)', about: 'What a draw between two truthful auctions can reach.' },
    band: {
      name: 'Not yet ruled out',
      about: 'Where a better auction could still be. Empty when the frontier is exact.',
    },
    simple: {
      name: 'Simple rules',
      about: `The best auctions with one ${reserve}, one for each kind, and credits too.`,
    },
    mixing: { name: 'Mix of the two ends', about: 'Tossing a coin between the auctions at the two ends.' },
    textbook: { name: 'Textbook auctions', about: 'Second price and other classic auctions.' },
    reserves: {
      name: `Second price by ${reserve}`,
      about: `The second-price auction with every ${reserve}.`,
    },
    feasible: {
      name: 'Every auction',
      about:
        'All deterministic truthful auctions that never trade at a loss, in a market small enough to list them.',
    },
  }
}

/** Whether a point is under the hull by more than the frontier's precision, so that no λ finds it. */
export function isInDent({ hull, epsilon }: Scene['frontier'], point: Point): boolean {
  const next = firstPosition(hull.length, (at) => hull[at].welfare > point.welfare)
  if (next === 0 || next === hull.length) return false
  const p = hull[next - 1]
  const q = hull[next]
  const onWelfare = p.revenue - q.revenue
  const onRevenue = q.welfare - p.welfare
  const factor =
    (onWelfare * p.welfare + onRevenue * p.revenue) / (onWelfare * point.welfare + onRevenue * point.revenue)
  return factor > 1 + Math.max(roundingIn(1, 0), epsilon / 4)
}

/** Myerson's auction is left out where it is the end that already bears that name. */
export function textbookPoints({ layers, landmarks, frontier, instance }: Scene): NamedPoint[] {
  if (!layers.includes('textbook') || !landmarks) return []
  const [end] = frontier.points
  const isNamedEnd = (welfare: number): boolean =>
    !instance.joint && frontier.points.length > 1 && agreesWith(end.welfare, welfare)
  return landmarks.auctions.filter(({ id, welfare }) => id !== 'myerson' || !isNamedEnd(welfare))
}

export function feasiblePoints({ layers, landmarks }: Scene): Point[] {
  return layers.includes('feasible') ? (landmarks?.feasible?.points ?? []) : []
}

/** The range of an axis, with room for labels around everything that must be seen. */
export function rangeOf(scene: Scene, axis: Objective, more: Point[] = []): [least: number, most: number] {
  const { frontier, overlays, pins, measures } = scene
  const all = [
    frontier.points,
    textbookPoints(scene),
    feasiblePoints(scene),
    pins,
    scene.today ? [scene.today] : [],
    more.filter((point) => measures.isOnScale(point)),
    ...overlays.map(({ points }) => points),
  ].flat()
  const [least, most] = all.reduce(
    ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
    [Infinity, 0],
  )
  const span = isSameTotal(most, least) ? measures.shown(most) || 1 : most - least
  // Textbook auctions have their names under them.
  const below = textbookPoints(scene).length > 0 ? 0.28 : 0.16
  return [
    Math.max(0, least - (axis === 'revenue' ? below : 0.08) * span),
    most + (axis === 'revenue' ? 0.15 : 0.08) * span,
  ]
}

/** Where an amount lies in a range: 0 at its least, 1 at its most. */
export function shareIn([least, most]: number[], amount: number): number {
  return (amount - least) / (most - least)
}
