// Makes mechanisms from a relaxed solution, within the cells' limits. Profiles are dealt from the top down to
// the strongest claim. Then each line in turn takes its best threshold, and the lines in its way retreat to
// their best above the contested profile. Every move leaves a mechanism and raises its score. It may stop at
// a local optimum, and proves nothing.
import { roundingIn } from '@shared/numbers/closeness'
import { groupLeader } from '../lines/groups'
import type { Cells } from './cells'

/** Late passes gain little. */
const MAX_PASSES = 4
const UNSOLD = -1

export class LocalSearch {
  /** For each cell, the best one from there up its line. */
  private readonly bestFrom: Int32Array
  /** The winner's cell on each profile. */
  private readonly owners: Int32Array
  private readonly leaders: Int32Array
  private readonly gains: Float64Array

  constructor(private readonly cells: Cells) {
    const { lines } = cells.table
    this.bestFrom = new Int32Array(cells.count)
    this.owners = new Int32Array(lines.profiles)
    this.leaders = new Int32Array(lines.count)
    this.gains = new Float64Array(lines.count)
  }

  /** Starts on the cells as they are now aimed. */
  start(): void {
    const { first, scores } = this.cells
    for (let line = 0; line + 1 < first.length; line++) {
      for (let best = first[line + 1] - 1, cell = best; cell >= first[line]; cell--) {
        if (scores[cell] > scores[best]) best = cell
        this.bestFrom[cell] = best
      }
    }
  }

  /** Gives each profile to the highest positive claim among the lines that won all above it. */
  deal(claims: Float64Array): Uint16Array {
    const { bidders, onProfile, lineOf, first, limits } = this.cells
    const { least } = limits
    const thresholds = limits.greatest.slice()
    for (let start = onProfile.length - bidders; start >= 0; start -= bidders) {
      let winner = UNSOLD
      for (let at = start, highest = 0; at < start + bidders; at++) {
        const cell = onProfile[at]
        const line = lineOf[cell]
        if (claims[cell] <= highest || cell + 1 !== first[line] + thresholds[line]) continue
        if (thresholds[line] === least[line]) continue
        highest = claims[cell]
        winner = line
      }
      if (winner !== UNSOLD) thresholds[winner]--
    }
    return this.improve(thresholds)
  }

  /** Improves a mechanism in place, a line at a time. */
  improve(thresholds: Uint16Array): Uint16Array {
    this.markOwners(thresholds)
    for (let pass = 0, moved = true; moved && pass < MAX_PASSES; pass++) {
      moved = false
      for (let line = 0; line < thresholds.length; line++) moved = this.improveLine(thresholds, line) || moved
    }
    return thresholds
  }

  /** Takes into `kept` every group of lines (see lines/groups.ts) that scores more in `other`. */
  merge(kept: Uint16Array, other: Uint16Array): void {
    const { first, scores, profileOf, lineOf } = this.cells
    const { leaders, gains, owners } = this
    this.markOwners(kept)
    for (let line = 0; line < kept.length; line++) leaders[line] = line
    for (let line = 0; line < kept.length; line++) {
      for (let cell = first[line] + other[line]; cell < first[line] + kept[line]; cell++) {
        const owner = owners[profileOf[cell]]
        if (owner !== UNSOLD) leaders[groupLeader(leaders, lineOf[owner])] = groupLeader(leaders, line)
      }
    }
    gains.fill(0)
    for (let line = 0; line < kept.length; line++)
      gains[groupLeader(leaders, line)] +=
        scores[first[line] + other[line]] - scores[first[line] + kept[line]]
    for (let line = 0; line < kept.length; line++)
      if (gains[groupLeader(leaders, line)] > 0) kept[line] = other[line]
  }

  private markOwners(thresholds: Uint16Array): void {
    const { first, profileOf } = this.cells
    const owners = this.owners.fill(UNSOLD)
    for (let line = 0; line < thresholds.length; line++)
      for (let cell = first[line] + thresholds[line]; cell < first[line + 1] - 1; cell++)
        owners[profileOf[cell]] = cell
  }

  /** Gives one line its best threshold, counting what the lines in its way lose. True if it moved. */
  private improveLine(thresholds: Uint16Array, line: number): boolean {
    const { first, scores, profileOf, lineOf, limits } = this.cells
    const { owners, bestFrom } = this
    const current = first[line] + thresholds[line]
    const lowest = first[line] + limits.least[line]
    let best = bestFrom[current]
    // A gain must be above rounding, so that ties do not go round in circles.
    let most = scores[best] + roundingIn(scores[best])
    for (let cell = current - 1, lost = 0; cell >= lowest; cell--) {
      const owner = owners[profileOf[cell]]
      if (owner !== UNSOLD)
        lost += scores[first[lineOf[owner]] + thresholds[lineOf[owner]]] - scores[bestFrom[owner + 1]]
      if (scores[cell] - lost <= most) continue
      most = scores[cell] - lost
      best = cell
    }
    if (best >= current) this.retreat(thresholds, best)
    else thresholds[line] = best - first[line]
    for (let cell = best; cell < current; cell++) {
      const owner = owners[profileOf[cell]]
      if (owner !== UNSOLD) this.retreat(thresholds, bestFrom[owner + 1])
      owners[profileOf[cell]] = cell
    }
    return best !== current
  }

  private retreat(thresholds: Uint16Array, to: number): void {
    const { first, profileOf, lineOf } = this.cells
    const line = lineOf[to]
    for (let cell = first[line] + thresholds[line]; cell < to; cell++) this.owners[profileOf[cell]] = UNSOLD
    thresholds[line] = to - first[line]
  }
}
