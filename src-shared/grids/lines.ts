import { checkPackable } from './packing'
import { entryCount, type Profile } from './profiles'

/**
 * A line is one bidder's values with everyone else's fixed. Lines are numbered bidder by bidder, and
 * within a bidder like a table over the others' values.
 */
export class Lines {
  readonly count: number
  readonly profiles: number
  /** How far a profile's index moves when a bidder's value rises by one. */
  readonly strides: number[] = []
  /** The first line of each bidder, then `count`. */
  readonly offsets: number[] = [0]

  constructor(readonly shape: readonly number[]) {
    checkPackable(shape.length, Math.max(...shape))
    this.profiles = entryCount(shape)
    let stride = this.profiles
    shape.forEach((size, bidder) => {
      this.strides.push((stride /= size))
      this.offsets.push(this.offsets[bidder] + this.profiles / size)
    })
    this.count = this.offsets[shape.length]
  }

  bidderOf(line: number): number {
    let low = 0
    for (let high = this.shape.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1
      if (line >= this.offsets[middle]) low = middle
      else high = middle - 1
    }
    return low
  }

  /** The threshold that no value reaches. */
  never(line: number): number {
    return this.shape[this.bidderOf(line)]
  }

  /** The index of the profile at which the line's bidder has their lowest value. */
  start(line: number): number {
    const bidder = this.bidderOf(line)
    const stride = this.strides[bidder]
    const own = line - this.offsets[bidder]
    return Math.floor(own / stride) * stride * this.shape[bidder] + (own % stride)
  }

  /** The bidder's line through the profile with this index. */
  through(bidder: number, index: number): number {
    const stride = this.strides[bidder]
    return (
      this.offsets[bidder] + Math.floor(index / (stride * this.shape[bidder])) * stride + (index % stride)
    )
  }

  position(bidder: number, index: number): number {
    return Math.floor(index / this.strides[bidder]) % this.shape[bidder]
  }

  indexOf(profile: Profile): number {
    return profile.reduce((index, position, bidder) => index + position * this.strides[bidder], 0)
  }

  /** The thresholds of the auction that never sells. */
  noSale(): Uint16Array {
    const thresholds = new Uint16Array(this.count)
    this.shape.forEach((size, bidder) =>
      thresholds.fill(size, this.offsets[bidder], this.offsets[bidder + 1]),
    )
    return thresholds
  }
}
