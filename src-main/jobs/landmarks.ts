// What is drawn beside a frontier. For a buyer who must buy, an auction that leaves lots unbought or pays the own
// value has no place on the axes of cost and spending. It is known by moving when the own value is doubled.
import type { Landmarks } from '@shared/api'
import type { Instance, Point } from '@shared/auction/instance'
import { MUST_BUY_FACTOR, mustBuyWorth, withOwnValue } from '@shared/auction/must-buy'
import { textbookAuctions } from '@shared/auction/textbook'
import { roundingIn } from '@shared/numbers/closeness'
import { feasiblePoints } from '../solver/queries/enumerate'

/** A figure that moves by less than this share has stayed. */
const STAYED = 1e-4

function allLandmarks(instance: Instance): Landmarks {
  return { ...textbookAuctions(instance), feasible: feasiblePoints(instance) }
}

export function landmarksOf(instance: Instance): Landmarks {
  const all = allLandmarks(instance)
  const worth = mustBuyWorth(instance)
  if (worth === undefined) return all
  const doubled = allLandmarks(withOwnValue(instance, 2n * instance.organiser.ownValue))
  const isSame = (total: number, other: number): boolean =>
    Math.abs(other - total - worth) <= STAYED * (worth - total) + roundingIn(worth, 0)
  const stays = (point: Point, other: Point): boolean =>
    isSame(point.welfare, other.welfare) && isSame(point.revenue, other.revenue)
  const others = doubled.feasible?.points ?? []
  // Lots that are bought add the whole worth, so only the points nearest to that can be the same auction's.
  const near = others.filter(({ revenue }) => revenue > 2 * worth * (1 - 1 / MUST_BUY_FACTOR) * (1 - STAYED))
  return {
    auctions: all.auctions.filter((auction, at) => stays(auction, doubled.auctions[at])),
    reserveCurve: all.reserveCurve.filter((point, at) => stays(point, doubled.reserveCurve[at])),
    feasible: all.feasible && {
      ...all.feasible,
      points: all.feasible.points.filter((point) => near.some((other) => stays(point, other))),
    },
  }
}
