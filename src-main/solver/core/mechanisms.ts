import { pointOf, type Instance, type Objective, type Point, type Totals } from '@shared/auction/instance'
import type { ListedRule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { gcd, quotient, readRatio } from '@shared/numbers/exact'

/** Non-negative weights on welfare and revenue. */
export type Direction = Point

/** A real mechanism. Most are dropped unseen, so the rule is made on demand. */
export interface Candidate extends Point {
  rule(): ListedRule
}

export interface Scored {
  rule: ListedRule
  totals: Totals
}

export interface End extends Scored {
  /** Given when this may not be the very end: no mechanism has more of its objective than this. */
  bound?: number
}

/** Where found mechanisms go. */
export interface Sink {
  /** A mechanism within this share of one that was offered is not wanted. */
  spacing?: number
  /** Whether a mechanism at this point would be worth offering. */
  wants(welfare: number, revenue: number): boolean
  offer(candidate: Candidate): void
}

export interface Best {
  /** With no `guide` either, there is no mechanism to choose from. */
  candidate?: Candidate
  /**
   * Where a relaxation of the set has its best, which may be no mechanism. It takes the candidate's place
   * on the set's hull, so it comes back to `blend`, `split` and `contains`, but it is never offered.
   */
  guide?: Candidate
  /** A guide that beats an edge of the hull by a smaller share leaves that edge whole. */
  slack?: number
  /** None of the mechanisms searched does better, up to rounding. */
  bound: number
  /** Time ran out, and asking again may do better. */
  unfinished?: boolean
  /** A smaller tolerance would give no better bound. */
  isFinal?: boolean
  /** Where the bound comes from something that is no mechanism: subsets that reach all that the set does, without it. */
  branch?: () => Subset[]
}

/** A set of mechanisms that can be searched in any direction. */
export interface MechanismSet {
  /** Its subsets are slow to search, so it is split only where ε needs it, and never to save points. */
  isCostly?: boolean
  /** The candidate need only come within a factor 1 + `tolerance` of the bound. */
  best(direction: Direction, tolerance: number): Best
  /** Offers mechanisms made from parts of two others. */
  blend(p: Candidate, q: Candidate, sink: Sink): void
  /**
   * Subsets that together reach all that these mechanisms do, none of which holds both `p` and `q`.
   * Undefined if the set cannot part the two.
   */
  split?(p: Candidate, q: Candidate): Subset[] | undefined
  /** The same for a guide at an end of the hull, which none of the subsets holds. */
  splitAt?(guide: Candidate): Subset[] | undefined
  /**
   * Looks for the mechanism farthest beyond `corner`; `bound` is a factor on the corner. On a `fixed`
   * axis the corner need only be reached, and the factor does not apply.
   */
  probe?(corner: Point, tolerance: number, fixed?: Objective): Best
}

export interface Subset extends MechanismSet {
  contains(candidate: Candidate): boolean
}

export function weigh(direction: Direction, point: Point): number {
  return direction.welfare * point.welfare + direction.revenue * point.revenue
}

export function weighExactly(direction: Totals, totals: Totals): bigint {
  return direction.welfare * totals.welfare + direction.revenue * totals.revenue
}

export const ALONG: Record<Objective, Direction> = {
  welfare: { welfare: 1, revenue: 0 },
  revenue: { welfare: 0, revenue: 1 },
}

/** The direction in which `p`, with more revenue, and `q`, with more welfare, are equally good. */
export function normalTo(p: Point, q: Point): Direction {
  const welfare = p.revenue - q.revenue
  const revenue = q.welfare - p.welfare
  return { welfare: welfare / (welfare + revenue), revenue: revenue / (welfare + revenue) }
}

export function approximately({ welfare, revenue }: Totals): Direction {
  return { welfare: quotient(welfare, welfare + revenue), revenue: quotient(revenue, welfare + revenue) }
}

export function asIntegers(direction: Direction): Totals {
  const a = readRatio(direction.welfare)
  const b = readRatio(direction.revenue)
  return { welfare: a.numerator * b.denominator, revenue: b.numerator * a.denominator }
}

/** A direction in which one unit of `objective` outweighs all there is of the other. */
export function lexicographic(instance: Instance, objective: Objective): Totals {
  const largest = instance.bidders.reduce(
    (most, { gains }) => (gains.at(-1)! > most ? gains.at(-1)! : most),
    0n,
  )
  const supply = instance.lots.steps.reduce((sum, { size, lots }) => sum + size * BigInt(lots), 0n)
  const heavy = largest * supply * instance.totalWeight + 1n
  return objective === 'welfare' ? { welfare: heavy, revenue: 1n } : { welfare: 1n, revenue: heavy }
}

/** Every total of an auction that never trades at a loss is a whole multiple of this. */
export function totalsUnit({ bidders, joint }: Instance): bigint {
  const weightUnit = joint?.reduce(gcd) ?? bidders.reduce((all, { weights }) => all * weights.reduce(gcd), 1n)
  return bidders.flatMap(({ gains }) => gains.filter((gain) => gain > 0n)).reduce(gcd, 0n) * weightUnit
}

export function scoreExactly(instance: Instance, rule: ListedRule): Scored {
  return { rule, totals: totalsOf(instance, rule) }
}

export function candidateOf(instance: Instance, { rule, totals }: Scored): Candidate {
  const { welfare, revenue } = pointOf(instance, totals)
  return { welfare, revenue, rule: () => rule }
}
