// When totals in doubles count as equal. The solver's proofs and the verifier keep margins of their own.

/** A long sum in doubles is off by no more than this share of itself. */
const SUM_ERROR = 1e-12
/** The nearest double to an exact total, after a few more operations, is off by no more than this share. */
const LAST_DIGITS = 1e-14
/** Two methods, or two releases, that work out one total in doubles agree to this share. */
const METHOD_ERROR = 1e-9

/**
 * The most that rounding can have moved a total. A buyer's total can be nearly all own value, of which only the
 * last digits are in doubt; `summed` is then the real money in it. It is zero for a total that was found exactly.
 */
export function roundingIn(total: number, summed: number = total): number {
  return SUM_ERROR * Math.abs(summed) + LAST_DIGITS * Math.abs(total)
}

/** A difference between amounts of about this size, which is none if rounding alone could have made it. */
export function withoutRounding(difference: number, total: number, summed: number = total): number {
  return Math.abs(difference) > roundingIn(total, summed) ? difference : 0
}

export function isSameTotal(total: number, other: number): boolean {
  return withoutRounding(total - other, total) === 0
}

/** Whether a total is at least another, or under it by rounding alone. */
export function reaches(total: number, least: number): boolean {
  return total >= least || isSameTotal(total, least)
}

/** For one total that was worked out twice, in different ways. */
export function agreesWith(total: number, other: number): boolean {
  return Math.abs(total - other) <= METHOD_ERROR * Math.abs(other)
}
