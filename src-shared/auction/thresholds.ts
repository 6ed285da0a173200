// The thresholds of a listed rule, for any lots, as positions among the bidder's values.
import type { Lines } from '../grids/lines'
import { forEachProfile, indicesOf, type Profile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import type { Instance } from './instance'
import { rivalToPass } from './lots'
import { NEVER_WINS, NO_WINNER, scoresAt, type ListedRule, type ScoreRule, type Winners } from './rule'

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

// The rest of this file makes the solver's tables for one item, which need no ranking.

function scoreThreshold(rule: ScoreRule, bidder: number, profile: Profile): number {
  const scores = scoresAt(rule, (at) => profile[at])
  let needed = 0
  scores.forEach((table, rival) => {
    if (rival !== bidder) needed = Math.max(needed, table[profile[rival]] + (rival < bidder ? 1 : 0))
  })
  return firstPosition(scores[bidder].length, (position) => scores[bidder][position] >= needed)
}

export function thresholdAt(lines: Lines, rule: ListedRule, bidder: number, profile: Profile): number {
  if (rule.kind === 'scores') return scoreThreshold(rule, bidder, profile)
  return rule.thresholds[lines.through(bidder, lines.indexOf(profile))]
}

function winnerByScore(rule: ScoreRule, profile: Profile): number {
  const scores = scoresAt(rule, (at) => profile[at])
  let winner = NO_WINNER
  for (let bidder = 0, highest = NEVER_WINS; bidder < scores.length; bidder++) {
    if (scores[bidder][profile[bidder]] <= highest) continue
    highest = scores[bidder][profile[bidder]]
    winner = bidder
  }
  return winner
}

export function thresholdsOf(lines: Lines, rule: ListedRule): Uint16Array {
  if (rule.kind === 'thresholds') return rule.thresholds
  // Few values and many bidders make more lines than profiles, and then the matrix is the shorter way.
  if (lines.count > lines.profiles) return thresholdsOfWinners(lines, winnersOf(lines, rule))
  return lines.noSale().map((_, line) => {
    return scoreThreshold(rule, lines.bidderOf(line), indicesOf(lines.shape, lines.start(line)))
  })
}

export function winnersOf(lines: Lines, rule: ListedRule): Winners {
  if (rule.kind === 'thresholds') return winnersOfThresholds(lines, rule.thresholds)
  const winners = new Int8Array(lines.profiles)
  forEachProfile(lines.shape, (profile, index) => (winners[index] = winnerByScore(rule, profile)))
  return winners
}

export function winnersOfThresholds(lines: Lines, thresholds: Uint16Array): Winners {
  const winners = new Int8Array(lines.profiles).fill(NO_WINNER)
  thresholds.forEach((threshold, line) => {
    const bidder = lines.bidderOf(line)
    const start = lines.start(line)
    for (let position = threshold; position < lines.shape[bidder]; position++) {
      winners[start + position * lines.strides[bidder]] = bidder
    }
  })
  return winners
}

/** The thresholds of winners who still win with any higher value. */
export function thresholdsOfWinners(lines: Lines, winners: Winners): Uint16Array {
  return lines.noSale().map((never, line) => {
    const bidder = lines.bidderOf(line)
    const start = lines.start(line)
    return firstPosition(never, (position) => winners[start + position * lines.strides[bidder]] === bidder)
  })
}
