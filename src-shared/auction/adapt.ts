import { Lines } from '../grids/lines'
import { entryCount, indicesOf } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { LIMITS } from '../limits'
import type { Instance } from './instance'
import { lotCounts } from './lots'
import { NEVER_WINS, type Mechanism, type TruthfulRule } from './rule'
import { readSupportKey, supportKey } from './support'

/** `standsFor[b][i]` is the old position that bidder b's new position i is treated as. It never falls. */
function adaptRule(rule: TruthfulRule, oldShape: number[], standsFor: number[][]): TruthfulRule {
  if (rule.kind === 'simple') return rule
  const reaching = (bidder: number, position: number): number =>
    firstPosition(standsFor[bidder].length, (at) => standsFor[bidder][at] >= position)
  if (rule.kind === 'scores') {
    const moved = (table: Int32Array[]): Int32Array[] =>
      standsFor.map((own, bidder) => Int32Array.from(own, (position) => table[bidder][position]))
    const second = rule.second && {
      scores: moved(rule.second.scores),
      referees: rule.second.referees.map(({ bidder, mark }) => ({
        bidder,
        mark: Math.min(reaching(bidder, mark), standsFor[bidder].length - 1),
      })),
    }
    return { kind: 'scores', scores: moved(rule.scores), second }
  }
  const oldLines = new Lines(oldShape)
  const lines = new Lines(standsFor.map(({ length }) => length))
  const thresholds = new Uint16Array((rule.thresholds.length / oldLines.count) * lines.count).map((_, at) => {
    const step = Math.floor(at / lines.count)
    const line = at % lines.count
    const bidder = lines.bidderOf(line)
    const profile = indicesOf(lines.shape, lines.start(line)).map(
      (position, whose) => standsFor[whose][position],
    )
    return reaching(
      bidder,
      rule.thresholds[step * oldLines.count + oldLines.through(bidder, oldLines.indexOf(profile))],
    )
  })
  return { kind: 'thresholds', thresholds }
}

/**
 * An auction made for other values, carried over to a market's: each value is treated as the old one at or
 * under it, or as the lowest. That keeps the order of a bidder's values, so the auction stays truthful; its
 * prices are the new values. Costs are mirrored, and a simple auction keeps its terms. Undefined if the bidders, the side or a matrix's lots
 * differ, or the matrix would be too large.
 */
export function adaptMechanism(
  mechanism: Mechanism,
  support: string,
  instance: Instance,
): Mechanism | undefined {
  if (support === supportKey(instance)) return mechanism
  const { scale, scaledValues, side, lots } = readSupportKey(support)
  const needsMatrix = mechanism.some(({ rule }) => rule.kind === 'thresholds')
  const mostProfiles = scaledValues.length <= 2 ? Infinity : LIMITS.paintedProfiles
  if (
    scaledValues.length !== instance.shape.length ||
    (needsMatrix && entryCount(instance.shape) > mostProfiles)
  )
    return undefined
  if (side !== instance.organiser.side || (needsMatrix && String(lots) !== String(lotCounts(instance.lots))))
    return undefined
  const sign = side === 'buy' ? -1n : 1n
  const standsFor = scaledValues.map((old, bidder) =>
    instance.bidders[bidder].scaledValues.map((value) =>
      Math.max(
        0,
        firstPosition(old.length, (at) => sign * old[at] * instance.valueScale > sign * value * scale) - 1,
      ),
    ),
  )
  const oldShape = scaledValues.map(({ length }) => length)
  return mechanism.map(({ probability, rule }) => ({
    probability,
    rule: adaptRule(rule, oldShape, standsFor),
  }))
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

function admitNewcomer(rule: TruthfulRule, like: number): TruthfulRule | undefined {
  switch (rule.kind) {
    case 'thresholds':
      return undefined
    case 'scores': {
      const second = rule.second && { ...rule.second, scores: scoresWithNewcomer(rule.second.scores, like) }
      return { kind: 'scores', scores: scoresWithNewcomer(rule.scores, like), second }
    }
    case 'simple':
      return {
        kind: 'simple',
        reserves: [...rule.reserves, rule.reserves[like]],
        credits: [...rule.credits, rule.credits[like]],
      }
  }
}

/** With one more place, listed last, on the terms of another. A matrix has no terms for a newcomer. */
export function mechanismWithNewcomer(mechanism: Mechanism, like: number): Mechanism | undefined {
  const tickets = mechanism.flatMap(({ probability, rule }) => {
    const admitting = admitNewcomer(rule, like)
    return admitting ? [{ probability, rule: admitting }] : []
  })
  return tickets.length === mechanism.length ? tickets : undefined
}
