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
}

/** For each bidder, exactly, as text. */
export interface SimpleTerms {
  reserves: string[]
  credits: string[]
}

/** A reserve and a credit for each bidder (see simple.ts). Its prices need not be listed values. */
export interface SimpleRule extends SimpleTerms {
  kind: 'simple'
}

export interface MixedBid {
  bid: number
  probability: number
}

/** For each bidder and value, as the instance orders them. What is left of the probability stays out. */
export type Strategies = MixedBid[][][]

/** One item. The best bid that meets the reserve wins, a tie going to the bidder listed first, and is the price. */
export interface FirstPriceRule {
  kind: 'first-price'
  reserve: number
  /** How the bidders are expected to bid, once the solver has found that. Running it on given bids needs none. */
  strategies?: Strategies
}

export interface Referee {
  bidder: number
  /** A position among the bidder's values. */
  mark: number
}

/** A rule on the market's listed values: a bid counts as one of them, and so does every threshold. */
export type ListedRule = ThresholdRule | ScoreRule

/** A deterministic truthful auction: the winner pays their threshold. */
export type TruthfulRule = ListedRule | SimpleRule

/** Any auction, as plain data. run.ts runs it on bids, and expected.ts scores it on a market. */
export type Rule = TruthfulRule | FirstPriceRule

/** What an organiser may hold now, from which gains are measured. */
export type TodaysRule = SimpleRule | FirstPriceRule

/** An auction drawn by chance before the bids are opened. A deterministic one is a single sure ticket. */
export type Mechanism<Drawn extends Rule = TruthfulRule> = { probability: string; rule: Drawn }[]

const TRAITS: Record<Rule['kind'], { isTruthful: boolean; roundsBids: boolean }> = {
  thresholds: { isTruthful: true, roundsBids: true },
  scores: { isTruthful: true, roundsBids: true },
  simple: { isTruthful: true, roundsBids: false },
  'first-price': { isTruthful: false, roundsBids: false },
}

/** Whether bidders do best to bid their values. In another auction, every figure rests on an equilibrium. */
export function isTruthful(rule: Rule): rule is TruthfulRule {
  return TRAITS[rule.kind].isTruthful
}

/** Whether bids count as listed values, and prices are such values. Other rules take bids as they are. */
export function roundsBids(rule: Rule): boolean {
  return TRAITS[rule.kind].roundsBids
}

/**
 * The winner at every profile, or `NO_WINNER`. Bidders count from 0 everywhere but in files. A signed byte
 * holds `LIMITS.bidders`; `Lines` refuses a grid that would not fit (grids/packing.ts).
 */
export type Winners = Int8Array

export const NO_WINNER = -1
export const NEVER_WINS = -1

export function certainly<Drawn extends Rule>(rule: Drawn): Mechanism<Drawn> {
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
