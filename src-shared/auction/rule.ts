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

/** A position of -1 stands for a rival who bid under their lowest value, and so is out. */
export function scoreThreshold(rule: ScoreRule, bidder: number, profile: Profile): number {
  const { referee } = rule
  const { scores } = referee && profile[referee.bidder] >= referee.from ? referee : rule
  let needed = 0
  scores.forEach((table, rival) => {
    if (rival === bidder || profile[rival] < 0) return
    needed = Math.max(needed, table[profile[rival]] + (rival < bidder ? 1 : 0))
  })
  return firstPosition(scores[bidder].length, (position) => scores[bidder][position] >= needed)
}

export function outcomeAt(lines: Lines, rule: Rule, profile: Profile): Outcome {
  const index = lines.indexOf(profile)
  const thresholds = profile.map((_, bidder) =>
    rule.kind === 'scores'
      ? scoreThreshold(rule, bidder, profile)
      : rule.thresholds[lines.through(bidder, index)],
  )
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
