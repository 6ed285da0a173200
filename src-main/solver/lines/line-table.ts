import type { Instance, Point } from '@shared/auction/instance'
import { approximateGains, firstTradable, writeShares } from '@shared/auction/payoffs'
import { thresholdsOf } from '@shared/auction/thresholds'
import { Lines } from '@shared/grids/lines'
import { without } from '@shared/grids/profiles'
import { quotients } from '@shared/numbers/exact'
import type { Candidate } from '../core/mechanisms'
import { SMALLEST_PROBABILITY, sumRounding, tableRounding } from '../core/rounding'
import { createLineKernel, type LineKernel } from './kernel'

export function probabilitiesOf(weights: readonly bigint[], total: bigint): Float64Array {
  const probabilities = quotients(weights, total)
  for (let at = 0; at < probabilities.length; at++) {
    if (probabilities[at] < SMALLEST_PROBABILITY && weights[at] > 0n) probabilities[at] = SMALLEST_PROBABILITY
  }
  return probabilities
}

// A function for each row is compiled sooner than one long loop.
function writeMultiple(product: Float64Array, start: number, factor: number, row: Float64Array): void {
  for (let at = 0; at < row.length; at++) {
    const both = factor * row[at]
    product[start + at] =
      both < SMALLEST_PROBABILITY && factor > 0 && row[at] > 0 ? SMALLEST_PROBABILITY : both
  }
}

function outerProduct(left: Float64Array, right: Float64Array): Float64Array {
  const product = new Float64Array(left.length * right.length)
  for (let row = 0; row < left.length; row++) {
    writeMultiple(product, row * right.length, left[row], right)
  }
  return product
}

/** Welfare and revenue of every line at every threshold (Definition 1), as doubles. */
export class LineTable {
  readonly lines: Lines
  readonly probabilities: Float64Array
  readonly gains: Float64Array[]
  /** For each line, the least threshold that trades at no loss. Every search starts from these. */
  readonly least: Uint16Array
  /** Bounds the relative error of a total that is summed afresh. */
  readonly sumRounding: number
  /** The same for a total that may have been updated in place. */
  readonly rounding: number
  readonly kernel: LineKernel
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
    this.sumRounding = sumRounding(lines.count, shape)
    this.rounding = tableRounding(this.sumRounding)

    const entries = joint
      ? shape.length * lines.profiles + lines.count
      : shape.reduce((sum, size) => sum + size + 1, 0)
    const kernel = (this.kernel = createLineKernel(lines, entries))
    this.bidderOf = kernel.bidderOf
    this.startOf = kernel.startOf
    this.tails = kernel.tails
    this.offsetOf = kernel.offsetOf
    this.scaleOf = kernel.scaleOf.fill(1)
    this.least = new Uint16Array(lines.count)
    let offset = 0
    this.gains.forEach((gains, bidder) => {
      const first = lines.offsets[bidder]
      const end = lines.offsets[bidder + 1]
      this.least.fill(firstTradable(bidders[bidder]), first, end)
      if (joint) {
        for (let line = first; line < end; line++) {
          this.offsetOf[line] = offset
          writeShares(
            this.tails,
            offset,
            gains,
            this.probabilities,
            this.startOf[line],
            lines.strides[bidder],
          )
          offset += 2 * gains.length + 2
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

  score(thresholds: Uint16Array): Point {
    const { loops, from, stops } = this.kernel
    from.set(thresholds)
    loops.score()
    return { welfare: stops[0], revenue: stops[1] }
  }

  candidate(thresholds: Uint16Array): Candidate {
    const { welfare, revenue } = this.score(thresholds)
    return { welfare, revenue, rule: () => ({ kind: 'thresholds', thresholds }) }
  }

  thresholdsOf(candidate: Candidate): Uint16Array {
    return thresholdsOf(this.lines, candidate.rule())
  }
}
