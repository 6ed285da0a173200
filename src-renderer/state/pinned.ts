import { adaptMechanism } from '@shared/auction/adapt'
import { keepsKinds } from '@shared/auction/draw'
import type { Instance } from '@shared/auction/instance'
import { stringifyWithRules } from '@shared/formats/rule-data'
import { agreesWith } from '@shared/numbers/closeness'
import type { Pin } from '@shared/workshop/workshop-file'
import { scoredAuction, type Auction } from './auction'

/** The pins that suit the market's bidders, scored on its present values and weights. */
export function pinnedAuctions(instance: Instance, pins: Pin[]): Auction[] {
  return pins.flatMap(({ id, name, support, mechanism: own }) => {
    const mechanism = adaptMechanism(own, support, instance)
    if (!mechanism?.every(({ rule }) => keepsKinds(instance, rule))) return []
    const isAdapted = mechanism !== own
    const shownName = isAdapted ? `${name} (adapted)` : name
    return [{ ...scoredAuction(instance, shownName, mechanism), pinId: id, isAdapted }]
  })
}

/** An auction that has been pinned goes by its pin's name, however it was chosen. */
export function underPinName(auction: Auction, pinned: Auction[]): Auction {
  if (auction.pinId) return auction
  // The totals rule out nearly every pair, and cost less to compare than the rules.
  const pin = pinned.find(
    ({ isAdapted, welfare, mechanism }) =>
      !isAdapted &&
      agreesWith(auction.welfare, welfare) &&
      stringifyWithRules(mechanism) === stringifyWithRules(auction.mechanism),
  )
  return pin ? { ...auction, name: pin.name, pinId: pin.pinId, hasPassingName: false } : auction
}
