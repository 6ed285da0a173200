// What is traded. A bidder takes one lot at most, whole, and any lot may stay empty. A truthful auction
// gives a bidder a size that never falls as their bid improves, so it is a threshold for each step up in
// size, and each step costs its height times the value at its threshold. One item is a single step.
import { compareIntegers, quotient } from '../numbers/exact'

/** The step of a bidder who gets nothing. */
export const NO_LOT = -1

export interface Step {
  /** The size that it leads to, in units of 1 / `Lots.scale`. */
  size: bigint
  /** What it adds to the size under it. */
  height: bigint
  /** How many lots have just this size, and how many have this size or more. */
  lots: number
  reach: number
}

export interface Lots {
  count: number
  scale: bigint
  /** One for each different size, rising. */
  steps: Step[]
}

export function lotsOf(sizes: readonly bigint[], scale: bigint): Lots {
  const steps = [...new Set(sizes)].sort(compareIntegers).map((size, at, all) => ({
    size,
    height: size - (all[at - 1] ?? 0n),
    lots: sizes.filter((other) => other === size).length,
    reach: sizes.filter((other) => other >= size).length,
  }))
  return { count: sizes.length, scale, steps }
}

export const ONE_ITEM: Lots = lotsOf([1n], 1n)

/** The paper's case, in which an auction has a winner and a price. */
export function isOneItem({ count, scale, steps }: Lots): boolean {
  return count === 1 && steps[0].size === scale
}

/** How many lots each step has. */
export function lotCounts({ steps }: Lots): number[] {
  return steps.map((step) => step.lots)
}

/** Each step's size or height as the nearest double. */
export function stepAmounts({ steps, scale }: Lots, measure: 'size' | 'height'): number[] {
  return steps.map((step) => quotient(step[measure], scale))
}

/** Where lots go down a ranking, best first: whom a bidder must pass to reach a step. Nobody, if there is room for all. */
export function rivalToPass(ranking: readonly number[], bidder: number, { reach }: Step): number | undefined {
  const rank = ranking.indexOf(bidder)
  return ranking[rank >= 0 && rank < reach ? reach : reach - 1]
}

/** The sizes from the largest down, as far as this many bidders can take them. */
export function sizesByRank({ steps }: Lots, bidders: number): bigint[] {
  return [...steps]
    .reverse()
    .flatMap(({ size, lots }) => new Array<bigint>(lots).fill(size))
    .slice(0, bidders)
}
