// Means of samples, and how far they may be from the truth.
import tQuantile from '@stdlib/stats-base-dists-t-quantile'

/** Each end of a 90% range leaves this much out. */
const TAIL = 0.05
const RESAMPLES = 1000
/** With more auctions the mean is as good as normal. */
const MOST_RESAMPLED = 2000
/** A resample with hardly any spread gives a vast quotient, so an end is at most this many times Student's. */
const MOST_STRETCH = 2

/** Held-out results are not independent, as each auction helps to choose the rule for the others. Found by simulation. */
const OVERLAP = 1.12

export type Range = [low: number, high: number]

export interface Estimate {
  mean: number
  /** The standard error of the mean. */
  error: number
}

export function estimateOf(sample: ArrayLike<number>, count: number = sample.length): Estimate {
  let mean = 0
  let squares = 0
  for (let at = 0; at < sample.length; at++) {
    const step = sample[at] - mean
    mean += step / (at + 1)
    squares += step * (sample[at] - mean)
  }
  return { mean, error: Math.sqrt(squares / sample.length / Math.max(1, count - 1)) }
}

/**
 * A 90% range for the mean. `results[a]` has auction a's result each time that it was held out, and an auction
 * counts once however many it has. Whole auctions are resampled, as the studentised bootstrap does, since a
 * few large sales make the truth likelier to lie above than below. Neither end is nearer than Student's.
 */
export function rangeOf(results: number[][], random: () => number): { mean: number; range: Range } {
  const { length } = results
  const { mean, error } = estimateOf(results.flat(), length)
  const usual = tQuantile(1 - TAIL, length - 1)
  const drawn = new Float64Array(length)
  const quotients = Float64Array.from({ length: length > MOST_RESAMPLED ? 1 : RESAMPLES }, () => {
    for (let at = 0; at < length; at++) {
      const own = results[Math.floor(random() * length)]
      drawn[at] = own[Math.floor(random() * own.length)]
    }
    const again = estimateOf(drawn)
    return length > MOST_RESAMPLED ? 0 : (again.mean - mean) / again.error || 0
  }).sort()
  const reach = (share: number, sign: number): number =>
    OVERLAP *
    error *
    Math.min(MOST_STRETCH * usual, Math.max(usual, sign * quotients[Math.floor(share * quotients.length)]))
  return { mean, range: [mean - reach(1 - TAIL, 1), mean + reach(TAIL, -1)] }
}
