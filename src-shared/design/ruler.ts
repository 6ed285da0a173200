// Lays round steps along a market's places. A step loses half its width times the stake in it, so the fewest
// steps go with the root of the stakes' density.
import { firstPosition, readAt } from '../grids/sorted'
import type { Crowd } from './crowd'
import { leadingBidsOf, type LeadingBid } from './lone-leader'
import { stakesOf, type Stakes } from './stakes'
import { surveyOf } from './survey'

/** Each family has this share of the steps spread evenly, so that its unlikely amounts still have some. */
const EVEN_SHARE = 0.1
const DIGITS = 12
/** Rounding lowers second prices and so draws the best reserve up, by less where the steps are small. */
const AROUND_RESERVE = [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8]

/** The finer steps reach this many of the old ones past a leader's bids, which are only estimated. */
const AROUND_BIDS = 3
const MOST_FOR_BIDS = 400

/** The largest of 1, 2, 5, 10, 20… that is no more than the amount. */
function roundStep(amount: number): number {
  const power = 10 ** Math.floor(Math.log10(amount))
  return power * (amount >= 5 * power ? 5 : amount >= 2 * power ? 2 : 1)
}

const tidy = (place: number): number => Number(place.toPrecision(DIGITS))

export class Ruler {
  private readonly middles: number[]
  private readonly stakes: Stakes
  private readonly leadingBids: LeadingBid[]
  private readonly ranges: number[][]
  private readonly start: number
  private readonly end: number
  /** For each middle, the share of all steps that lie under it. */
  private readonly shares: Float64Array

  constructor(private readonly crowd: Crowd) {
    const survey = surveyOf(crowd)
    const middles = (this.middles = survey.middles)
    this.stakes = stakesOf(crowd, survey)
    this.leadingBids = leadingBidsOf(crowd, survey)
    this.ranges = crowd.kinds.filter(({ family }) => family?.automatic).map(({ places }) => places)
    this.start = Math.min(...this.ranges.map(([low]) => low))
    this.end = Math.max(...this.ranges.map(([, high]) => high))
    const bands = middles.slice(1).map((to, at) => {
      const from = middles[at]
      const around = this.ranges.filter(([low, high]) => to > low && from < high)
      if (around.length === 0) return { need: 0, even: 0 }
      const stake = Math.max(0, ...this.stakes.curves.map((curve) => curve[at] - curve[at + 1]))
      const width = Math.min(
        to - from,
        Math.max(...around.map(([low, high]) => Math.min(to, high) - Math.max(from, low))),
      )
      const even = width / Math.min(...around.map(([low, high]) => high - low))
      return { need: Math.sqrt(stake * width), even: Math.min(1, even) }
    })
    const allNeed = bands.reduce((sum, { need }) => sum + need, 0) || 1
    const shares = new Float64Array(middles.length)
    bands.forEach(
      ({ need, even }, at) => (shares[at + 1] = shares[at] + Math.max(need / allNeed, EVEN_SHARE * even)),
    )
    this.shares = shares.map((share) => share / shares[bands.length])
  }

  private stepAt(place: number, count: number): number {
    const share = readAt(this.middles, this.shares, place) + 1 / count
    const room = share < 1 ? readAt(this.shares, this.middles, share) - place : this.end - place
    return roundStep(Math.max(room, Math.abs(place) * 10 ** (3 - DIGITS), Number.MIN_VALUE))
  }

  /** Rising round places, `count` or up to three times as many. */
  marks(count: number): number[] {
    const marks: number[] = []
    let place = this.start
    while (readAt(this.middles, this.shares, place) + 0.5 / count < 1 && place < this.end) {
      const step = this.stepAt(place, count)
      marks.push((place = tidy((Math.floor(place / step + 1e-3) + 1) * step)))
    }
    return marks
  }

  /** The marks, with the own value, the families' ends and the best prices among them. */
  fullMarks(count: number): number[] {
    const near = (price: number, offsets: number[]): number[] => {
      const step = roundStep(this.stepAt(price, count) / 4)
      return offsets.map((offset) => tidy((Math.round(price / step) + offset) * step))
    }
    const { prices, reserves } = this.stakes
    const fixed = [
      this.crowd.origin,
      ...this.ranges.flat(),
      ...prices.flatMap((price) => near(price, [0])),
      ...reserves.flatMap((reserve) => near(reserve, AROUND_RESERVE)),
    ]
    return [...new Set([...this.marks(count), ...fixed])].sort((a, b) => a - b)
  }

  /** The marks, with finer steps under a lone leader's first-price bids if those would lose more than this share. */
  forFirstPrice(marks: number[], loss: number): number[] {
    const stepAround = (place: number): number => {
      const next = firstPosition(marks.length, (at) => marks[at] > place)
      return marks[next] - marks[next - 1]
    }
    const bids = this.leadingBids.filter(({ place }) =>
      this.ranges.some(([low, high]) => place > low && place < high),
    )
    if (bids.reduce((sum, { place, stake }) => sum + stake * stepAround(place), 0) <= loss) return marks
    const places = bids.map(({ place }) => place)
    const margin = AROUND_BIDS * Math.max(...places.map(stepAround))
    const from = Math.min(...places) - margin
    const width = Math.max(...places) + margin - from
    const wanted = loss / bids.reduce((sum, { stake }) => sum + stake, 0)
    const step = roundStep(Math.max(wanted, width / MOST_FOR_BIDS))
    const first = Math.ceil(from / step)
    const finer = Array.from({ length: Math.ceil(width / step) }, (_, at) => tidy((first + at) * step))
    return [...new Set([...marks, ...finer])].sort((a, b) => a - b)
  }

  /** The marks with one more, in the step that spans the largest share. */
  withOneMore(marks: number[]): number[] {
    const edges = [this.start, ...marks.filter((mark) => mark < this.end), this.end]
    const shares = edges.map((edge) => readAt(this.middles, this.shares, edge))
    const spans = shares.slice(1).map((share, at) => share - shares[at])
    const widest = spans.indexOf(Math.max(...spans))
    const from = edges[widest]
    const to = edges[widest + 1]
    const step = roundStep((to - from) / 2)
    return [...new Set([...marks, tidy(Math.round((from + to) / 2 / step) * step)])].sort((a, b) => a - b)
  }

  lossAt(marks: number[]): number {
    const isRounded = marks.map((mark, at) =>
      this.ranges.some(([low, high]) => mark <= high && marks[at - 1] >= low),
    )
    const losses = this.stakes.curves.map((curve) => {
      const heights = marks.map((mark) => readAt(this.middles, curve, mark))
      return marks.reduce(
        (sum, mark, at) =>
          isRounded[at] ? sum + ((heights[at - 1] - heights[at]) * (mark - marks[at - 1])) / 2 : sum,
        0,
      )
    })
    return Math.max(0, ...losses)
  }
}
