import type { Instance, Point } from '@shared/auction/instance'
import { approximateGains, writeShares } from '@shared/auction/payoffs'
import { thresholdsOf } from '@shared/auction/rule'
import { Lines } from '@shared/grids/lines'
import { without } from '@shared/grids/profiles'
import { quotients } from '@shared/numbers/exact'
import type { Candidate } from '../core/mechanisms'
import { SMALLEST_PROBABILITY, sumRounding, tableRounding } from '../core/rounding'

export function probabilitiesOf(weights: readonly bigint[], total: bigint): Float64Array {
  const probabilities = quotients(weights, total)
  for (let at = 0; at < probabilities.length; at++) {
    if (probabilities[at] < SMALLEST_PROBABILITY && weights[at] > 0n) probabilities[at] = SMALLEST_PROBABILITY
  }
  return probabilities
}

function outerProduct(left: Float64Array, right: Float64Array): Float64Array {
  const product = new Float64Array(left.length * right.length)
  for (let row = 0, at = 0; row < left.length; row++) {
    for (let column = 0; column < right.length; column++, at++) {
      const both = left[row] * right[column]
      product[at] =
        both < SMALLEST_PROBABILITY && left[row] > 0 && right[column] > 0 ? SMALLEST_PROBABILITY : both
    }
  }
  return product
}

/** Welfare and revenue of every line at every threshold (Definition 1), as doubles. */
export class LineTable {
  readonly lines: Lines
  readonly probabilities: Float64Array
  readonly gains: Float64Array[]
  /** Bounds the relative error of a total that is summed afresh. */
  readonly sumRounding: number
  /** The same for a total that may have been updated in place. */
  readonly rounding: number
  /** One byte a line; `Lines` has checked that every bidder fits. */
  readonly bidderOf: Uint8Array
  readonly startOf: Int32Array
  // A line is a multiple of a stretch of `tails`. All lines of an independent bidder share one stretch.
  private readonly tails: Float64Array
  private readonly offsetOf: Int32Array
  private readonly scaleOf: Float64Array

  constructor(instance: Instance) {
    const { bidders, shape, joint, totalWeight } = instance
    const lines = (this.lines = new Lines(shape))
    const marginals = bidders.map((bidder) => probabilitiesOf(bidder.weights, bidder.totalWeight))
    this.gains = bidders.map((_, bidder) => approximateGains(instance, bidder))
    this.probabilities = joint ? probabilitiesOf(joint, totalWeight) : marginals.reduce(outerProduct)
    this.bidderOf = new Uint8Array(lines.count).map((_, line) => lines.bidderOf(line))
    this.startOf = new Int32Array(lines.count).map((_, line) => lines.start(line))
    this.sumRounding = sumRounding(lines.count, shape)
    this.rounding = tableRounding(this.sumRounding)

    const entries = joint
      ? shape.length * lines.profiles + lines.count
      : shape.reduce((sum, size) => sum + size + 1, 0)
    this.tails = new Float64Array(2 * entries)
    this.offsetOf = new Int32Array(lines.count)
    this.scaleOf = new Float64Array(lines.count).fill(1)
    let offset = 0
    this.gains.forEach((gains, bidder) => {
      const [first, end] = [lines.offsets[bidder], lines.offsets[bidder + 1]]
      if (joint) {
        for (let line = first; line < end; line++, offset += 2 * gains.length + 2) {
          this.offsetOf[line] = offset
          writeShares(
            this.tails,
            offset,
            gains,
            this.probabilities,
            this.startOf[line],
            lines.strides[bidder],
          )
        }
      } else {
        this.offsetOf.fill(offset, first, end)
        this.scaleOf.set(without(marginals, bidder).reduce(outerProduct, Float64Array.of(1)), first)
        writeShares(this.tails, offset, gains, marginals[bidder], 0, 1)
        offset += 2 * gains.length + 2
      }
    })
  }

  welfare(line: number, threshold: number): number {
    return this.scaleOf[line] * this.tails[this.offsetOf[line] + 2 * threshold]
  }

  revenue(line: number, threshold: number): number {
    return this.scaleOf[line] * this.tails[this.offsetOf[line] + 2 * threshold + 1]
  }

  weighted(direction: Point, line: number, threshold: number): number {
    return (
      direction.welfare * this.welfare(line, threshold) + direction.revenue * this.revenue(line, threshold)
    )
  }

  /** Writes the line's weighted score at each threshold from `least` up to never, and returns never. */
  writeWeighted(direction: Point, line: number, least: number, scores: Float64Array): number {
    const { tails } = this
    const never = this.lines.never(line)
    const offset = this.offsetOf[line]
    const welfare = direction.welfare * this.scaleOf[line]
    const revenue = direction.revenue * this.scaleOf[line]
    for (let at = least; at <= never; at++) {
      scores[at] = welfare * tails[offset + 2 * at] + revenue * tails[offset + 2 * at + 1]
    }
    return never
  }

  score(thresholds: Uint16Array): Point {
    let welfare = 0
    let revenue = 0
    for (let line = 0; line < thresholds.length; line++) {
      welfare += this.welfare(line, thresholds[line])
      revenue += this.revenue(line, thresholds[line])
    }
    return { welfare, revenue }
  }

  candidate(thresholds: Uint16Array): Candidate {
    const { welfare, revenue } = this.score(thresholds)
    return { welfare, revenue, rule: () => ({ kind: 'thresholds', thresholds }) }
  }

  thresholdsOf(candidate: Candidate): Uint16Array {
    return thresholdsOf(this.lines, candidate.rule())
  }
}
