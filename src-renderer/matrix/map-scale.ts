import { readAt } from '@shared/grids/sorted'
import type { Plane } from './regions'

/** A shorter list gets equal cells, which have room for their text. */
const FEWEST_TO_SCALE = 60
const MOST_RUNS = 80
/** One step wider than this share of the range would squeeze the rest. */
const WIDEST_STEP = 0.15

/** Where a bidder's cells lie along a map. A long grid of a few step sizes is drawn to scale, so that it bends no curve. */
export class MapScale {
  readonly isToScale: boolean
  /** The cells at which the width changes, from zero to the count, and how far along they are. */
  readonly breaks: number[]
  private readonly distances: number[]

  constructor(values: readonly number[]) {
    const steps = values.map((value, at) => Math.abs((values[at + 1] ?? values[at - 1]) - value))
    const range = Math.abs(values.at(-1)! - values[0])
    const starts = [...steps.keys()].filter(
      (at) => at === 0 || Math.abs(steps[at] / steps[at - 1] - 1) > 1e-3,
    )
    this.isToScale =
      values.length >= FEWEST_TO_SCALE &&
      starts.length <= MOST_RUNS &&
      steps.every((step) => step > 0 && step <= WIDEST_STEP * range)
    this.breaks = [...(this.isToScale ? starts : [0]), values.length]
    this.distances = this.isToScale
      ? [...starts.map((at) => Math.abs(values[at] - values[0])), range + steps.at(-1)!]
      : this.breaks
  }

  /** To scale, how far the amount at a cell's edge is from the first. */
  distanceOf(cell: number): number {
    return readAt(this.breaks, this.distances, cell)
  }

  /** How far through the `count` cells from `first` a cell's edge lies. */
  shareOf(cell: number, first: number, count: number): number {
    const start = this.distanceOf(first)
    return (this.distanceOf(cell) - start) / (this.distanceOf(first + count) - start)
  }

  /** Where a cell's edge lies on the whole map, in cells of the mean width. */
  placeOf(cell: number): number {
    const count = this.breaks.at(-1)!
    return count * this.shareOf(cell, 0, count)
  }

  cellAt(share: number, first: number, count: number): number {
    const start = this.distanceOf(first)
    return readAt(this.distances, this.breaks, start + share * (this.distanceOf(first + count) - start))
  }
}

/** For the rows, and for the columns. */
export function scalesOf({ instance, axes }: Plane): MapScale[] {
  return [axes.rowBidder, axes.columnBidder].map(
    (bidder) => new MapScale(bidder === undefined ? [0] : instance.bidders[bidder].values),
  )
}
