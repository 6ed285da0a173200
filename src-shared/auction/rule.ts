import type { Lines } from '../grids/lines'
import { forEachProfile, indicesOf, type Profile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { readFraction, toNumber } from '../numbers/exact'

/**
 * For each line (see `Lines`), the position of the least winning value; the bidder's size for "never". With
 * several sizes of lot there is such a list for each step (see lots.ts), one after another.
 */
export interface ThresholdRule {
  kind: 'thresholds'
  /** 16 bits hold `LIMITS.valuesPerBidder`; `Lines` refuses a grid that would not fit (grids/packing.ts). */
  thresholds: Uint16Array
}

/**
 * A score for each value of each bidder, never falling as the value rises. The highest score that is
 * not negative wins, and a tie goes to the first bidder; further lots go to the next scores in turn.
 * Its size does not grow with the profiles.
 */
export interface ScoreRule {
  kind: 'scores'
  scores: Int32Array[]
  /**
   * Other scores, and the referees whose bids choose between the two tables. The first referee who is
   * not at their mark decides: under it for `scores`, over it for these. If all are at their marks, these
   * apply. The tables treat every referee alike, so a referee settles close calls and gains nothing by it.
   */
  second?: { referees: Referee[]; scores: Int32Array[] }
  /** A simple auction. `scores` then only say who wins at listed values, and these set the prices (see simple.ts). */
  simple?: SimpleTerms
}

/** For each bidder, exactly, as text. */
export interface SimpleTerms {
  reserves: string[]
  credits: string[]
}

export function simpleTermsOf(rule: Rule): SimpleTerms | undefined {
  return rule.kind === 'scores' ? rule.simple : undefined
}

export interface Referee {
  bidder: number
  /** A position among the bidder's values. */
  mark: number
}

/** A deterministic truthful auction: the winner pays their threshold. */
export type Rule = ThresholdRule | ScoreRule

/** An auction drawn by lot before the bids are opened. A deterministic one is a single sure ticket. */
export type Mechanism = { probability: string; rule: Rule }[]

/**
 * The winner at every profile, or `NO_WINNER`. Bidders count from 0 everywhere but in files. A signed byte
 * holds `LIMITS.bidders`; `Lines` refuses a grid that would not fit (grids/packing.ts).
 */
export type Winners = Int8Array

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

/** A ticket's exact probability as the nearest double. */
export function chanceOf(probability: string): number {
  return toNumber(readFraction(probability))
}

export function scoresAt(
  { scores, second }: ScoreRule,
  positionOf: (bidder: number) => number,
): Int32Array[] {
  const decider = second?.referees.find(({ bidder, mark }) => positionOf(bidder) !== mark)
  return !second || (decider && positionOf(decider.bidder) < decider.mark) ? scores : second.scores
}

/** Every value of every bidder, from the one that loses to all to the one that beats all. */
export function rankValues(scores: Int32Array[]): { bidder: number; position: number }[] {
  return scores
    .flatMap((table, bidder) => Array.from(table, (score, position) => ({ bidder, position, score })))
    .sort((a, b) => a.score - b.score || b.bidder - a.bidder || a.position - b.position)
}

/** Splits the profiles into boxes, in each of which one table applies. */
export function boxesOf({
  scores,
  second,
}: ScoreRule): { scores: Int32Array[]; holds(bidder: number, position: number): boolean }[] {
  if (!second) return [{ scores, holds: () => true }]
  const { referees } = second
  return referees.flatMap((decider, turn) => {
    const fixed = new Map(referees.slice(0, turn).map(({ bidder, mark }) => [bidder, mark]))
    const box = (isChosen: (position: number) => boolean) => (bidder: number, position: number) =>
      bidder === decider.bidder ? isChosen(position) : position === (fixed.get(bidder) ?? position)
    const firstOver = turn === referees.length - 1 ? decider.mark : decider.mark + 1
    return [
      { scores, holds: box((position) => position < decider.mark) },
      { scores: second.scores, holds: box((position) => position >= firstOver) },
    ]
  })
}

function scoreThreshold(rule: ScoreRule, bidder: number, profile: Profile): number {
  const scores = scoresAt(rule, (at) => profile[at])
  let needed = 0
  scores.forEach((table, rival) => {
    if (rival !== bidder) needed = Math.max(needed, table[profile[rival]] + (rival < bidder ? 1 : 0))
  })
  return firstPosition(scores[bidder].length, (position) => scores[bidder][position] >= needed)
}

// The rest of this file is for one item. awards.ts has the same for any lots.

export function thresholdAt(lines: Lines, rule: Rule, bidder: number, profile: Profile): number {
  if (rule.kind === 'scores') return scoreThreshold(rule, bidder, profile)
  return rule.thresholds[lines.through(bidder, lines.indexOf(profile))]
}

export function winnerAt(lines: Lines, rule: Rule, profile: Profile): number {
  if (rule.kind === 'thresholds') {
    return profile.findIndex((position, bidder) => position >= thresholdAt(lines, rule, bidder, profile))
  }
  const scores = scoresAt(rule, (at) => profile[at])
  let winner = NO_WINNER
  for (let bidder = 0, highest = NEVER_WINS; bidder < scores.length; bidder++) {
    if (scores[bidder][profile[bidder]] <= highest) continue
    highest = scores[bidder][profile[bidder]]
    winner = bidder
  }
  return winner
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
  // Few values and many bidders make more lines than profiles, and then the matrix is the shorter way.
  if (lines.count > lines.profiles) return thresholdsOfWinners(lines, winnersOf(lines, rule))
  return lines.noSale().map((_, line) => {
    return scoreThreshold(rule, lines.bidderOf(line), indicesOf(lines.shape, lines.start(line)))
  })
}

export function winnersOf(lines: Lines, rule: Rule): Winners {
  if (rule.kind === 'thresholds') return winnersOfThresholds(lines, rule.thresholds)
  const winners = new Int8Array(lines.profiles)
  forEachProfile(lines.shape, (profile, index) => (winners[index] = winnerAt(lines, rule, profile)))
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
