// The corners that a search has yet to reach, in a row. A bound in some direction puts every corner beyond it out
// of reach, and a search asks millions of times which are left.
import type { Point } from '@shared/auction/instance'
import { weigh, type Direction } from '../core/mechanisms'

/** Neighbours are ruled out together, this many at a time. */
const BLOCK = 16

export class Corners {
  readonly count: number
  /** In products and comparisons. */
  work: number = 0
  /** By corner, then direction: what reaching it takes. And the least of that in each block. */
  private readonly needs: Float64Array
  private readonly leastNeeds: Float64Array
  private readonly reach: Float64Array

  constructor(
    corners: readonly Point[],
    private readonly directions: readonly Direction[],
  ) {
    const width = directions.length
    this.count = corners.length
    this.reach = new Float64Array(width)
    this.needs = new Float64Array(corners.length * width)
    this.leastNeeds = new Float64Array(Math.ceil(corners.length / BLOCK) * width).fill(Infinity)
    corners.forEach((corner, place) =>
      directions.forEach((direction, at) => {
        const block = Math.floor(place / BLOCK) * width + at
        this.needs[place * width + at] = weigh(direction, corner)
        this.leastNeeds[block] = Math.min(this.leastNeeds[block], weigh(direction, corner))
      }),
    )
  }

  /** Looks from a point, to which at most `ahead`, from `offset` on, can be added in each direction. */
  lookFrom(welfare: number, revenue: number, ahead: Float64Array, offset: number): void {
    const { directions, reach } = this
    for (let at = 0; at < reach.length; at++)
      reach[at] = directions[at].welfare * welfare + directions[at].revenue * revenue + ahead[offset + at]
    this.work += reach.length
  }

  /** How far past a corner the bounds reach, in the direction that leaves least. */
  roomAt(corner: number): number {
    const { needs, reach } = this
    let room = Infinity
    for (let at = 0; at < reach.length; at++)
      room = Math.min(room, reach[at] - needs[corner * reach.length + at])
    return room
  }

  /** The first corner within reach from `start` on, in steps of 1 or -1, or else `end`. */
  firstInReach(start: number, end: number, step: number): number {
    const { needs, leastNeeds, reach } = this
    const width = reach.length
    // The direction that rules out one corner mostly rules out the next, so it is tried first.
    for (let corner = start, at = 0, passed = 0; (end - corner) * step > 0; this.work++) {
      if (needs[corner * width + at] > reach[at]) {
        const block = Math.floor(corner / BLOCK)
        if (leastNeeds[block * width + at] <= reach[at]) corner += step
        else corner = step > 0 ? (block + 1) * BLOCK : block * BLOCK - 1
        passed = 0
      } else if (++passed === width) return corner
      else if (++at === width) at = 0
    }
    return end
  }
}
