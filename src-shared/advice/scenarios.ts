// The markets that might be true in place of the one that was described.
import type { Bidder, Instance } from '../auction/instance'
import { kindsOf } from '../auction/kinds'
import { gainOf } from '../auction/payoffs'
import { NEVER_WINS, type Mechanism, type ScoreRule } from '../auction/rule'
import { listedIn, simpleRule } from '../auction/simple'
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
  const out =
    organiser.side === 'sell' ? -1n : (organiser.ownValue + bidders[away].scaledValues[0]) * PER_MILLE + 1n
  return withValues(instance, (value, bidder) => (bidder === away ? out : value * PER_MILLE))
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

/** The newcomer ranks just under the one whom they are like, so a referee is still treated alike by both tables. */
function scoresWithNewcomer(tables: Int32Array[], like: number): Int32Array[] {
  const keyOf = (score: number, bidder: number): number => score * tables.length + tables.length - 1 - bidder
  const keys = [
    ...new Set(tables.flatMap((table, bidder) => [...table].map((score) => keyOf(score, bidder)))),
  ]
  const ranks = new Map(keys.sort((a, b) => a - b).map((key, rank) => [key, rank]))
  const ranked = (bidder: number, lead: number): Int32Array =>
    tables[bidder].map((score) => (score < 0 ? NEVER_WINS : 2 * ranks.get(keyOf(score, bidder))! + lead))
  return [...tables.map((_, bidder) => ranked(bidder, 1)), ranked(like, 0)]
}

function mechanismWithNewcomer(mechanism: Mechanism, like: number, market: Instance): Mechanism | undefined {
  if (mechanism.some(({ rule }) => rule.kind !== 'scores')) return undefined
  return mechanism.map((ticket) => {
    const { scores, second, simple } = ticket.rule as ScoreRule
    if (simple) {
      const [reserves, credits] = [simple.reserves, simple.credits].map((list) => [...list, list[like]])
      return { ...ticket, rule: simpleRule(listedIn(market), { reserves, credits }) }
    }
    const rule: ScoreRule = {
      kind: 'scores',
      scores: scoresWithNewcomer(scores, like),
      second: second && { ...second, scores: scoresWithNewcomer(second.scores, like) },
    }
    return { ...ticket, rule }
  })
}

export interface Setting {
  market: Instance
  /** The auction as it is run there, and the market whose values it lists. A matrix has no terms for a newcomer. */
  mechanism?: Mechanism
  home: Instance
}

export function settingOf(instance: Instance, mechanism: Mechanism, scenario: Scenario): Setting {
  if (scenario.kind === 'as-described') return { market: instance, home: instance, mechanism }
  if (scenario.kind === 'shift') {
    const who =
      scenario.bidder === undefined
        ? undefined
        : kindsOf(instance).find(([first]) => first === scenario.bidder)
    return { market: shifted(instance, scenario.percent, who), home: instance, mechanism }
  }
  if (scenario.kind === 'away')
    return { market: withoutBidder(instance, scenario.bidder), home: instance, mechanism }
  const market = withNewcomer(instance, scenario.bidder)
  return { market, home: market, mechanism: mechanismWithNewcomer(mechanism, scenario.bidder, market) }
}
