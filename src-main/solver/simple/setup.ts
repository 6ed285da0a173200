// A market by kinds of bidder, in doubles, and the terms that the search moves through.
import { exactValue, type Instance, type Point } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { sizesByRank } from '@shared/auction/lots'
import { approximateGains } from '@shared/auction/payoffs'
import type { SimpleTerms } from '@shared/auction/rule'
import { quotient, quotients, readFraction } from '@shared/numbers/exact'

/** A credit has this many decimals at most. */
export const CREDIT_DIGITS = 8
/** Counted bids this near are a tie that doubles have blurred. */
const SAME_KEY = 1e-14

export interface Kind {
  members: number[]
  /** By rising gain, as in the instance. */
  values: number[]
  gains: Float64Array
  chances: Float64Array
  /** The highest cut. It is past the values, and keeps the kind out, unless a cost is zero. */
  lastCut: number
}

export interface Setup {
  instance: Instance
  kinds: Kind[]
  kindOf: number[]
  /** 1 when selling, -1 when buying. */
  sign: number
  ownValue: number
  /** Of the lots, from the largest down. */
  sizes: number[]
}

/**
 * For each kind: its reserve as a position among its values, and 1 + its credit. A reserve between two values
 * is never better than the upper one, which admits the same bids and charges more.
 */
export interface KindTerms {
  cuts: number[]
  factors: number[]
}

export type Offer = (welfare: number, revenue: number, cuts: ArrayLike<number>) => void

/** Scores terms that share their credits. */
export interface Scorer {
  score(cuts: readonly number[]): Point
  /** Every choice of reserves, where that is quicker than one at a time. */
  all?(offer: Offer): void
}

/** Work is counted in steps of about 10 ns. */
export interface Scoring {
  at(factors: readonly number[]): Scorer
  workOfOne: number
  workOfAll: number
}

export function setupOf(instance: Instance): Setup {
  const { bidders, organiser, valueScale, lots } = instance
  const sign = organiser.side === 'sell' ? 1 : -1
  const kinds = kindsOf(instance).map((members): Kind => {
    const { values, weights, totalWeight } = bidders[members[0]]
    const lastCut = values.length - Number(sign < 0 && values.at(-1) === 0)
    return {
      members,
      values,
      gains: approximateGains(instance, members[0]),
      chances: quotients(weights, totalWeight),
      lastCut,
    }
  })
  return {
    instance,
    kinds,
    kindOf: bidders.map((_, bidder) => kinds.findIndex(({ members }) => members.includes(bidder))),
    sign,
    ownValue: quotient(organiser.ownValue, valueScale),
    sizes: sizesByRank(lots, bidders.length).map((size) => quotient(size, lots.scale)),
  }
}

/** What a bid is multiplied by to make its key. A higher key is better. */
export function multipliersOf({ sign }: Setup, factors: readonly number[]): number[] {
  return factors.map((factor) => (sign > 0 ? factor : -1 / factor))
}

export function compareKeys(a: number, b: number): number {
  return Math.abs(a - b) <= SAME_KEY * Math.abs(a) ? 0 : a - b
}

export function choicesOfCuts({ kinds }: Setup): number {
  return kinds.reduce((count, { lastCut }) => count * (lastCut + 1), 1)
}

/** With the least credit at 0, and no more decimals than are written. */
export function normalised(factors: readonly number[], digits: number = CREDIT_DIGITS): number[] {
  const least = Math.min(...factors)
  return factors.map((factor) => Number((factor / least).toFixed(digits)))
}

export function simpleTermsFor(
  { instance, kinds, kindOf, sign }: Setup,
  { cuts, factors }: KindTerms,
): SimpleTerms {
  const reserves = kinds.map(({ members: [first], values }, kind) => {
    const listed = exactValue(instance, first, Math.min(cuts[kind], values.length - 1))
    if (cuts[kind] < values.length) return listed
    return sign < 0 ? listed.div(2) : listed.n === 0n ? listed.add(1) : listed.mul(2)
  })
  return {
    reserves: kindOf.map((kind) => reserves[kind].toFraction()),
    credits: kindOf.map((kind) => readFraction(factors[kind]).sub(1).toFraction()),
  }
}
