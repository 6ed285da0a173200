// Why a reported ε is safe from rounding. Every margin that a proof rests on is in this file.
//
// 1. A mechanism is a table of whole numbers, so rounding cannot make it untruthful. Only its welfare
//    and revenue, and the bounds on all other mechanisms, are doubles.
// 2. These are sums of products of non-negative numbers. Nothing cancels, so each is within a known
//    factor 1 ± r of the truth, where r is `Engine.rounding`: the largest of those below that apply.
//    A gain is taken in integers and rounded once. It may be negative, but a threshold there is beaten on
//    both counts by `firstTradable`, so every search starts from that bound (`LineTable.least`).
// 3. Every bound is multiplied by `boundFactor`, 1 + 3r, before it proves anything.
// 4. ε is not the target that the search aimed at. It is worked out afterwards, as the largest ratio of a
//    raised bound to a point in hand (search/certificate.ts). So a rounding error that misleads the search
//    costs time or points, and the many small tolerances that only steer it need no argument.
// 5. Exact answers are decided in integers. Doubles only discard what loses by more than `doubtAbout`.
//
// No ε rests on HiGHS. Its own bounds (`MILP_MARGIN` and below) give only `solverEpsilon`.
import { LIMITS } from '@shared/limits'

/** The most that one operation on doubles is off, as a share of its result. "A rounding" below. */
const ONE_ROUNDING = 2 ** -53

// How far a total can be off

/**
 * s: the relative error of a total summed afresh. A term passes through at most one addition for each
 * value on its line and one for each line. Its probability takes a quotient and a product for each
 * bidder, allowed four roundings together. The 16 are for its value, the direction and their products.
 */
export function sumRounding(lines: number, shape: readonly number[]): number {
  return (lines + Math.max(...shape) + 4 * shape.length + 16) * ONE_ROUNDING
}

/** A total that is updated in place is summed afresh before its updates add this relative error. */
export const MAX_DRIFT = 1e-12

/** It is also summed afresh once it has fallen under this share of its last fresh sum. */
export const DEEPEST_FALL = 1 / 2

/** An update rounds a difference of two terms, then the new total. Neither is above the larger total. */
export const DRIFT_PER_UPDATE = 2 * ONE_ROUNDING

/**
 * r for a market with a table of lines: s for the last fresh sum, and the drift since. The error of that
 * sum stays when the total falls, and the second s covers a fall to half, after which it is summed afresh.
 */
export function tableRounding(ofSum: number): number {
  return 2 * ofSum + MAX_DRIFT
}

/**
 * r for the bound of a branch of independent bidders. The bound is a difference, taken by `profitAtMost`, of
 * two sums whose terms are not negative. A term's chance takes an addition for each value and four roundings
 * for each bidder. It then passes one addition for each value, each bidder, and each profile, line and tally
 * of the core; a line's tolls are one more for each value. The 16 are as in `sumRounding`.
 */
export function branchRounding(shape: readonly number[], coreProfiles: number): number {
  const values = shape.reduce((sum, size) => sum + size)
  return (3 * values + 5 * shape.length + coreProfiles * (2 * shape.length + 1) + 16) * ONE_ROUNDING
}

/**
 * A table of scores is scored in doubles only where welfare is at most this multiple of revenue, and
 * revenue is so far above the smallest double that a product of chances which underflows is under a rounding.
 */
export const RANK_SCORING = { mostWelfarePerRevenue: 32, leastTotal: 1e-100 } as const

/**
 * r for tables of scores. A term of welfare or of rent takes five roundings for each rival's factor, an
 * addition for each rank, value and bidder, and the 16 of `sumRounding`. Revenue is the difference of the two, and
 * rent is under welfare, so it is off by twice that share of welfare. A mix of two tables adds two expected sizes,
 * each a term like the above, and for each referee an addition for each value and a few operations more.
 */
export function rankRounding(shape: readonly number[]): number {
  const ofSum = (7 * shape.length + Math.max(...shape) + 16) * ONE_ROUNDING
  const ofReferees = LIMITS.referees * (Math.max(...shape) + 8) * ONE_ROUNDING
  return (2 * RANK_SCORING.mostWelfarePerRevenue + 2) * ofSum + ofReferees
}

/**
 * r for a matrix with lots. A total has a non-negative term for each cell. A bound has terms of either sign, so
 * it is raised by r times the sum of their sizes. A term there passes an addition for each price, for each line,
 * and two for each cell of its own line. The lists of an exact set move a bound by five operations for each cell
 * and one for each price, and allow this margin once more for those, and once for the totals and the corner.
 */
export function gridRounding(cells: number, steps: number): number {
  return (cells * (2 * steps + 6) + 72) * ONE_ROUNDING
}

/**
 * Smaller probabilities are raised to this, so that no product underflows and no possible profile looks
 * impossible. Bounds only rise by it. A total gains under 10⁻¹⁴⁰ × 10²⁴ × 4·10⁶ (the largest value, the
 * most profiles), which is less than a rounding of any total above 10⁻⁹³. The most welfare is far
 * above that: a market whose mean values are all under 10⁻⁴⁰ is refused when it is read.
 */
export const SMALLEST_PROBABILITY = 1e-140

// Bounds, and the user's floors

/**
 * What a bound is multiplied by. One r is for the bound, which may be too low, and one for the point held
 * against it, which may be too high. The third is for the few operations that compare them: r is never
 * under 72 roundings.
 */
export function boundFactor(rounding: number): number {
  return 1 + 3 * rounding
}

/**
 * A total this factor above a floor surely meets it, and one this factor under it surely does not: one r
 * for the total, and one for rounding the floor and the product. Anything between is scored in integers.
 */
export function floorFactor(rounding: number): number {
  return 1 + 2 * rounding
}

/**
 * A search breaks ties by adding a little of one total to its direction. That only raises every merit, so its bound
 * still holds, but the leader's own merit is smaller by the factor `tilt`. The roundings are for these operations.
 */
export function untiltedGap(gap: number, tilt: number): number {
  return (1 + gap) * tilt * (1 + 6 * ONE_ROUNDING) - 1
}

/** More than two totals can differ by, as a share, when they were summed in doubles and came out the same. */
export const UNSEEN_GAP = 2 ** -40

/** Keeps a point strictly inside a proved end. It only ever lowers a point, which can only raise ε. */
export const JUST_UNDER = 1 - 2 * ONE_ROUNDING

// A stand-in for a buyer's high own value

/** The margins alone may keep a gap at 7r, so no search is asked for less than this. */
export function finestEpsilon(rounding: number): number {
  return 16 * rounding
}

/**
 * A gap of ε × t on a total t is a factor ε × t / (t + `shift`) once both sides have risen by `shift`. That
 * grows with t, which is at most `most`. The margin is for the r of `most`, and for these few operations.
 */
export function shiftedEpsilon(epsilon: number, most: number, shift: number, rounding: number): number {
  return epsilon * Math.min(1, (most / (most + shift)) * boundFactor(rounding))
}

/** One rounding each for `shift`, the sum and the product, and room to spare. */
export function shiftedBound(bound: number, shift: number): number {
  return (bound + shift) * (1 + 6 * ONE_ROUNDING)
}

// Exact answers

/**
 * Totals of at most `largest` that are closer than this cannot be ordered as doubles. Each is off by up
 * to s × `largest`, a test involves three at most (a move, and the best completions before and after it),
 * and the fourth s is for the test's own subtractions.
 */
export function doubtAbout(largest: number, ofSum: number): number {
  return 4 * ofSum * largest
}

/**
 * Whether doubles alone are exact for totals that are whole multiples of `unit`. A total is off by a
 * quarter of the doubt, so by 1/16 of a unit at most: equal totals are within the doubt, unequal ones
 * well outside it, and the nearest multiple is the true total.
 */
export function doublesAreExact(unit: number, doubt: number): boolean {
  return unit >= 4 * doubt
}

// Lists

/**
 * The score under which a partial path is dropped, for a zone that starts at `least`. That comes from points that
 * may be r too high, and the path with its best completion may be s, at most r / 2, too low. The rest of
 * the 4r is for weighing both. So a path that truly reaches the zone is kept.
 */
export function pruningLevel(least: number, rounding: number): number {
  return least * (1 - 4 * rounding)
}

/**
 * The narrowest bucket for which a label two buckets up truly has more welfare. Such labels are nearly a
 * whole width apart, which is well above the doubt, and above the three roundings of `most` in a bucket's
 * number. The last term keeps 1 / width finite when every total is zero.
 */
export function narrowestBucket(doubt: number, most: number): number {
  return Math.max(4 * doubt, 1e-12 * most, 1e-300)
}

/**
 * `boundFactor` for the FPTAS, which picks buckets and winners on doubles. At each move a path may give
 * way to one that is worse by the roundings in two sums and two bucket numbers: eight are allowed.
 */
export function listBoundFactor(rounding: number, depth: number): number {
  return boundFactor(rounding) + depth * 8 * ONE_ROUNDING
}

/**
 * The bucket width of the lists above a floor. A path may lose ε / 2 of `leader` in all. At each move it
 * loses under one width, and the doubt more if two labels share a bucket by rounding. If that leaves no
 * width, nothing is trimmed.
 */
export function floorTrimWidth(leader: number, epsilon: number, depth: number, doubt: number): number {
  return (leader * epsilon) / 2 / depth - doubt
}

// Linear and integer programs

/**
 * At least a line's true profit at given prices. This is a difference, whose error is not relative, so
 * each side is moved by r first. A line's best profit is never negative, so their sum is like any total.
 */
export function profitAtMost(amount: number, charge: number, rounding: number): number {
  return amount * (1 + rounding) - charge * (1 - rounding)
}

/** The prices join that sum with one rounding each. The second is for this product and higher orders. */
export function priceSumFactor(profiles: number): number {
  return 1 + 2 * profiles * ONE_ROUNDING
}

/** The margins of `profitAtMost` alone may keep a bound this share above the best mechanism. */
export function closestPricedGap(rounding: number): number {
  return 4 * rounding
}

/**
 * Whether totals of up to `units` whole units can be told apart as doubles. A point is then off by 1/32 of
 * a unit at most, so the nearest whole number is its true total; and a bound within `closestPricedGap`,
 * raised by `boundFactor`, is under 1/4 of a unit too high, so that it can still fall under `HALF_UNIT`.
 */
export function unitsAreDistinct(units: number, rounding: number): boolean {
  return 32 * units * rounding <= 1
}

/**
 * The share added to a bound from branch and cut. This is an allowance, not an argument: the bound rests
 * on HiGHS's tolerances and cannot be rechecked. These are absolute, so programs are scaled to make a
 * profile worth about one, and this is then 1,000 times `MILP_FEASIBILITY` for each profile.
 */
export const MILP_MARGIN = 1e-6
/** How far HiGHS may let a row or a whole number be off. That admits more solutions, so bounds only rise. */
export const MILP_FEASIBILITY = 1e-9
/** HiGHS drops smaller coefficients. With bidders × profiles columns, a row loses 10⁻¹⁰ a profile at most. */
export const MILP_SMALLEST_COEFFICIENT = 1e-12
/** Keeps an end feasible in the program that breaks its ties. What that finds is compared exactly. */
export const MILP_TIE_SLACK = 1e-10

/**
 * These two work only as a pair. A probe above a floor searches everything from `searched` × the floor up
 * (correlated/program-search.ts), and its bound is recorded from `claimed` × the floor up (search/refine.ts).
 * `claimed` is under 1 by more than r, so the claim covers a mechanism exactly on the floor. `searched` is
 * under `claimed` by more than r and the dropped coefficients, so all that is claimed was searched.
 */
export const PROBE_FLOOR = { searched: 1 - 1e-9, claimed: 1 - 1e-10 } as const

/** Where totals are whole numbers, a bound under the next one rules it out. Half is the most room both ways. */
export const HALF_UNIT = 0.5
/** Up to this total, columns that are off by `MILP_FEASIBILITY` move it by about 0.01, far under `HALF_UNIT`. */
export const MAX_WHOLE_UNITS = 10_000_000n
