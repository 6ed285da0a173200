// The thresholds of a listed rule, for any lots, as positions among the bidder's values.
import type { Lines } from '../grids/lines'
import { indicesOf, type Profile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import type { Instance } from './instance'
import { rivalToPass } from './lots'
import { scoresAt, thresholdsOf, type ListedRule } from './rule'

/** For a bidder and each step, the least position that reaches it against the others' values at this profile. */
export function thresholdsAt(
  { lots }: Instance,
  lines: Lines,
  rule: ListedRule,
  profile: Profile,
): (bidder: number) => number[] {
  if (rule.kind === 'thresholds') {
    const index = lines.indexOf(profile)
    return (bidder) =>
      lots.steps.map((_, step) => rule.thresholds[step * lines.count + lines.through(bidder, index)])
  }
  const scores = scoresAt(rule, (at) => profile[at])
  const held = profile.map((position, bidder) => scores[bidder][position])
  const ranking = held.map((_, bidder) => bidder).sort((a, b) => held[b] - held[a] || a - b)
  return (bidder) =>
    lots.steps.map((step) => {
      const rival = rivalToPass(ranking, bidder, step)
      const needed = rival === undefined ? 0 : Math.max(0, held[rival] + (rival < bidder ? 1 : 0))
      return firstPosition(scores[bidder].length, (position) => scores[bidder][position] >= needed)
    })
}

/** The highest step that a position reaches, or `NO_LOT`. */
export function stepReached(thresholds: readonly number[], position: number): number {
  return firstPosition(thresholds.length, (step) => thresholds[step] > position) - 1
}

/** Any listed rule as a `ThresholdRule` holds it. */
export function thresholdsBySteps(instance: Instance, lines: Lines, rule: ListedRule): Uint16Array {
  if (rule.kind === 'thresholds' || instance.lots.count === 1) return thresholdsOf(lines, rule)
  const thresholds = new Uint16Array(instance.lots.steps.length * lines.count)
  for (let line = 0; line < lines.count; line++) {
    const ofBidder = thresholdsAt(instance, lines, rule, indicesOf(lines.shape, lines.start(line)))
    ofBidder(lines.bidderOf(line)).forEach(
      (threshold, step) => (thresholds[step * lines.count + line] = threshold),
    )
  }
  return thresholds
}
