import { Lines } from '../grids/lines'
import { entryCount, indicesOf } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { LIMITS } from '../limits'
import type { Instance } from './instance'
import { simpleTermsOf, type Mechanism, type Rule } from './rule'
import { listedIn, simpleRule } from './simple'
import { readSupportKey, supportKey } from './support'

/** `standsFor[b][i]` is the old position that bidder b's new position i is treated as. It never falls. */
function adaptRule(rule: Rule, oldShape: number[], standsFor: number[][]): Rule {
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
  if (
    side !== instance.organiser.side ||
    (needsMatrix && String(lots) !== String(instance.lots.steps.map((step) => step.lots)))
  )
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
  return mechanism.map(({ probability, rule }) => {
    const terms = simpleTermsOf(rule)
    return {
      probability,
      rule: terms ? simpleRule(listedIn(instance), terms) : adaptRule(rule, oldShape, standsFor),
    }
  })
}
