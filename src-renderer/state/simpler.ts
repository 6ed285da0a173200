import { roundTerms } from '@shared/advice/round-terms'
import type { Point } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import type { SimplePoint } from '@shared/auction/simple'
import type { Simpler } from '@shared/clause/offer'
import { toNumber } from '@shared/numbers/exact'
import { missesFloor, type Floor } from './floor'
import { useFrontier } from './frontier'
import { ladderOf, simpleAuction, type Target } from './ladder'
import { useSelection } from './selection'
import { useSimpleFrontiers } from './simple-frontiers'

/** What rounder terms may cost, as a share of the organiser's part. */
const ROUNDING_LOSS = 0.005

/** A simple auction with round terms, scored again. */
export function withRoundTerms(best: SimplePoint, floor?: Floor): SimplePoint {
  const loss = ROUNDING_LOSS * useSimpleFrontiers().scale()
  const floors = floor && { [floor.axis]: toNumber(floor.amount) }
  return roundTerms(useFrontier().instance, best, loss, floors)
}

/** The simple auctions to set beside what was asked for, or beside a painted auction, which answers no question. */
export function simplerThan(
  painted?: Point,
  asked: { floor?: Floor; target?: Target } = useSelection(),
): Simpler {
  const { instance, measures } = useFrontier()
  const { families } = useSimpleFrontiers()
  if (!families) return {}
  const floor = painted ? undefined : asked.floor
  const ladder = ladderOf(
    instance,
    families,
    painted ? { axis: 'welfare', least: painted.welfare } : asked.target!,
  )

  const nearestToFloor = families.reserve.points.at(floor?.axis === 'revenue' ? 0 : -1)!
  const oneReserve = ladder.find(({ family }) => family === 'reserve')?.auction ?? nearestToFloor
  const rounded = simpleAuction('', withRoundTerms(oneReserve, floor))

  // Explore offers no rule for a painting, and only one reserve where all bidders are alike.
  const offered = painted ? undefined : ladder.at(kindsOf(instance).length > 1 ? -1 : 0)?.auction
  return {
    nearest: offered && { name: offered.name, ...measures!.real(offered) },
    sameTerms: {
      terms: rounded.terms,
      missesFloor: missesFloor(rounded, floor),
      ...measures!.real(rounded),
    },
  }
}
