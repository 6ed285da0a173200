import { indicesOf } from '../formats/nested'
import type { Profile } from './instance'
import type { Lines } from './lines'

/** For each line (see `Lines`), the position of the least winning value; the bidder's size for "never". */
export interface ThresholdRule {
  kind: 'thresholds'
  thresholds: Uint16Array
}

/**
 * A score for each value of each bidder, never falling as the value rises. The highest score that is
 * not negative wins, and a tie goes to the first bidder. Its size does not grow with the profiles.
 */
export interface ScoreRule {
  kind: 'scores'
  scores: Int32Array[]
  /**
   * Other scores, which apply when this bidder's position is `from` or more. The two tables treat the
   * referee alike, so the referee's bid settles close calls among the others and gains nothing by it.
   */
  referee?: { bidder: number; from: number; scores: Int32Array[] }
}

/** A deterministic truthful auction: the winner pays their threshold. */
export type Rule = ThresholdRule | ScoreRule

/** An auction drawn by lot before the bids are opened. A deterministic one is a single sure ticket. */
export type Mechanism = { probability: string; rule: Rule }[]

export const NO_WINNER = -1
export const NEVER_WINS = -1

export interface Outcome {
  winner: number
  /** For each bidder, the position of the least value that would win against the others' values. */
  thresholds: number[]
}

export function certainly(rule: Rule): Mechanism {
  return [{ probability: '1', rule }]
}

/** The first position at which `isReached` holds, given that it holds from there on. */
export function firstPosition(size: number, isReached: (position: number) => boolean): number {
  let low = 0
  let high = size
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isReached(middle)) high = middle
    else low = middle + 1
  }
  return low
}

export function scoresAt(rule: ScoreRule, profile: Profile): Int32Array[] {
  return (rule.referee && profile[rule.referee.bidder] >= rule.referee.from ? rule.referee : rule).scores
}

function scoreThreshold(rule: ScoreRule, bidder: number, profile: Profile): number {
  const scores = scoresAt(rule, profile)
  let needed = 0
  scores.forEach((table, rival) => {
    if (rival !== bidder) needed = Math.max(needed, table[profile[rival]] + (rival < bidder ? 1 : 0))
  })
  return firstPosition(scores[bidder].length, (position) => scores[bidder][position] >= needed)
}

export function thresholdAt(lines: Lines, rule: Rule, bidder: number, profile: Profile): number {
  if (rule.kind === 'scores') return scoreThreshold(rule, bidder, profile)
  return rule.thresholds[lines.through(bidder, lines.indexOf(profile))]
}

export function winnerAt(lines: Lines, rule: Rule, profile: Profile): number {
  if (rule.kind === 'thresholds') {
    return profile.findIndex((position, bidder) => position >= thresholdAt(lines, rule, bidder, profile))
  }
  const bid = scoresAt(rule, profile).map((table, bidder) => table[profile[bidder]])
  const highest = Math.max(...bid)
  return highest < 0 ? NO_WINNER : bid.indexOf(highest)
}

export function outcomeAt(lines: Lines, rule: Rule, profile: Profile): Outcome {
  const thresholds = profile.map((_, bidder) => thresholdAt(lines, rule, bidder, profile))
  return { winner: thresholds.findIndex((threshold, bidder) => profile[bidder] >= threshold), thresholds }
}

export function thresholdsOf(lines: Lines, rule: Rule): Uint16Array {
  if (rule.kind === 'thresholds') return rule.thresholds
  return lines.noSale().map((_, line) => {
    return scoreThreshold(rule, lines.bidderOf(line), indicesOf(lines.shape, lines.start(line)))
  })
}

/** The winner at every profile, numbered from 1, with 0 for no sale. */
export function allocationOf(lines: Lines, thresholds: Uint16Array): Uint8Array {
  const allocation = new Uint8Array(lines.profiles)
  thresholds.forEach((threshold, line) => {
    const bidder = lines.bidderOf(line)
    const start = lines.start(line)
    for (let position = threshold; position < lines.shape[bidder]; position++) {
      allocation[start + position * lines.strides[bidder]] = bidder + 1
    }
  })
  return allocation
}

/** The thresholds of a monotone allocation. */
export function thresholdsOfAllocation(lines: Lines, allocation: ArrayLike<number>): Uint16Array {
  return lines.noSale().map((never, line) => {
    const bidder = lines.bidderOf(line)
    const start = lines.start(line)
    return firstPosition(
      never,
      (position) => allocation[start + position * lines.strides[bidder]] === bidder + 1,
    )
  })
}
