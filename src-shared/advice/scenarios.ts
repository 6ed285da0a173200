// The markets that might be true in place of the one that was described.
import { mechanismWithNewcomer } from '../auction/adapt'
import type { Bidder, Instance } from '../auction/instance'
import { kindsOf } from '../auction/kinds'
import { amountWithGain, gainOf } from '../auction/payoffs'
import type { Mechanism } from '../auction/rule'
import { LIMITS } from '../limits'
import { quotient } from '../numbers/exact'

export const SHIFTS = [-20, -10, 10, 20]
const KIND_SHIFT = 10
const MOST_KINDS = 6
const PER_MILLE = 1000n

export type Scenario =
  | { kind: 'as-described' }
  /** By so many per cent: everyone's values, or those of the kind that `bidder` is the first of. */
  | { kind: 'shift'; percent: number; bidder?: number; members?: number }
  | { kind: 'away' | 'newcomer'; bidder: number }

export function scenariosOf(instance: Instance): Scenario[] {
  const kinds = kindsOf(instance).slice(0, MOST_KINDS)
  const ofKinds = (kinds.length > 1 ? kinds : []).flatMap((members) =>
    [-KIND_SHIFT, KIND_SHIFT].map((percent): Scenario => ({
      kind: 'shift',
      percent,
      bidder: members[0],
      members: members.length,
    })),
  )
  const ofLast = (kind: 'away' | 'newcomer'): Scenario[] =>
    kinds.map((members) => ({ kind, bidder: members.at(-1)! }))
  return [
    { kind: 'as-described' },
    ...SHIFTS.map((percent): Scenario => ({ kind: 'shift', percent })),
    ...ofKinds,
    ...(instance.bidders.length > 1 ? ofLast('away') : []),
    ...(instance.joint || instance.bidders.length === LIMITS.bidders ? [] : ofLast('newcomer')),
  ]
}

function withValues(instance: Instance, change: (value: bigint, bidder: number) => bigint): Instance {
  const valueScale = instance.valueScale * PER_MILLE
  const organiser = { ...instance.organiser, ownValue: instance.organiser.ownValue * PER_MILLE }
  const bidders = instance.bidders.map((bidder, at): Bidder => {
    const scaledValues = bidder.scaledValues.map((value) => change(value, at))
    const values = scaledValues.map((value) => quotient(value, valueScale))
    return { ...bidder, scaledValues, values, gains: scaledValues.map((value) => gainOf(organiser, value)) }
  })
  return { ...instance, valueScale, organiser, bidders }
}

export function shifted(instance: Instance, percent: number, who?: number[]): Instance {
  const factor = PER_MILLE + BigInt(Math.round(10 * percent))
  return withValues(instance, (value, bidder) => value * (!who || who.includes(bidder) ? factor : PER_MILLE))
}

/** One who stays away is worse than any listed value and than the own value, so no auction trades with them. */
function withoutBidder(instance: Instance, away: number): Instance {
  const { organiser, bidders } = instance
  const [leastGain] = bidders[away].gains
  const out = amountWithGain(organiser, (leastGain < 0n ? leastGain : 0n) - 1n)
  return withValues(instance, (value, bidder) => (bidder === away ? out : value) * PER_MILLE)
}

/** For independent bidders who know that one stays away. */
export function withoutPlace(instance: Instance, away: number): Instance {
  const { bidders, shape, totalWeight } = instance
  return {
    ...instance,
    bidders: bidders.filter((_, at) => at !== away),
    shape: shape.filter((_, at) => at !== away),
    totalWeight: totalWeight / bidders[away].totalWeight,
  }
}

function withNewcomer(instance: Instance, like: number): Instance {
  const { bidders, shape, totalWeight } = instance
  return {
    ...instance,
    bidders: [...bidders, bidders[like]],
    shape: [...shape, shape[like]],
    totalWeight: totalWeight * bidders[like].totalWeight,
  }
}

export interface Setting {
  market: Instance
  /** The auction as it is run there, and the market whose values it lists. A matrix has no terms for a newcomer. */
  mechanism?: Mechanism
  home: Instance
}

export function marketIn(instance: Instance, scenario: Scenario): Instance {
  switch (scenario.kind) {
    case 'as-described':
      return instance
    case 'shift':
      return shifted(
        instance,
        scenario.percent,
        kindsOf(instance).find(([first]) => first === scenario.bidder),
      )
    case 'away':
      return withoutBidder(instance, scenario.bidder)
    case 'newcomer':
      return withNewcomer(instance, scenario.bidder)
  }
}

export function settingOf(instance: Instance, mechanism: Mechanism, scenario: Scenario): Setting {
  const market = marketIn(instance, scenario)
  if (scenario.kind !== 'newcomer') return { market, home: instance, mechanism }
  return { market, home: market, mechanism: mechanismWithNewcomer(mechanism, scenario.bidder) }
}
