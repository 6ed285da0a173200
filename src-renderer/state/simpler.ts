import type { Point } from '@shared/auction/instance'
import type { SimpleFamily } from '@shared/auction/simple'
import type { Candidate, Simpler } from '@shared/clause/offer'
import { toNumber } from '@shared/numbers/exact'
import { useFrontier } from './frontier'
import { ladderOf, simpleAuction } from './ladder'
import { useSelection } from './selection'
import { useSimple } from './simple'
import { useSimpleFrontiers } from './simple-frontiers'

/** The simple auctions to set beside the selected one, or beside a painted one, which answers no question. */
export function simplerThan(painted?: Point): Simpler {
  const [{ instance }, simple, { families }] = [useFrontier(), useSimple(), useSimpleFrontiers()]
  if (!families) return {}
  const floor = painted ? undefined : useSelection().floor
  const ladder = painted
    ? ladderOf(instance, families, { axis: 'welfare', least: painted.welfare }, new WeakMap())
    : simple.ladder

  const bestOf = (family: SimpleFamily): Candidate => {
    const nearest = families[family].points.at(floor?.axis === 'revenue' ? 0 : -1)!
    const found =
      ladder.find((rung) => rung.family === family)?.auction ?? simpleAuction(instance, '', nearest)
    const { mechanism, welfare, revenue } = simple.rounded(found)
    const missesFloor = floor && { welfare, revenue }[floor.axis] < toNumber(floor.amount) * (1 - 1e-12)
    return { mechanism, welfare, revenue, missesFloor }
  }
  return { best: bestOf('credits'), sameTerms: bestOf('reserve') }
}
