// One grid of round amounts for all the automatic families of a market, with as few steps as keep its figures.
// A step loses half its width times the stake in it, so the fewest steps go with the root of the stakes' density.
import { checkShape } from '../auction/instance-limits'
import { entryCount } from '../grids/profiles'
import { InputError } from '../input-error'
import { hasSameNumbers } from './compile'
import { crowdOf, type Crowd } from './crowd'
import { MAX_LEVELS, type Draft, type Family } from './draft'
import { discretiseAt, keepsTail } from './families'
import { GRID_TOLERANCE } from './grid-error'
import { readAt, stakesOf, type Stakes } from './stakes'
import { surveyOf } from './survey'
import { lotsOfDraft } from './terms'

/** The rest of the tolerance is for the prices that a grid moves. */
const AIMED_LOSS = 0.85 * GRID_TOLERANCE
/** Each family has this share of the steps spread evenly, so that its unlikely amounts still have some. */
const EVEN_SHARE = 0.1
const MOST_STEPS = 8 * MAX_LEVELS
const DIGITS = 12
/** Rounding lowers second prices and so draws the best reserve up, by less where the steps are small. */
const AROUND_RESERVE = [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8]

/** The largest of 1, 2, 5, 10, 20… that is no more than the amount. */
function roundStep(amount: number): number {
  const power = 10 ** Math.floor(Math.log10(amount))
  return power * (amount >= 5 * power ? 5 : amount >= 2 * power ? 2 : 1)
}

const tidy = (place: number): number => Number(place.toPrecision(DIGITS))

class Ruler {
  private readonly middles: number[]
  private readonly stakes: Stakes
  private readonly ranges: number[][]
  /** For each middle, the share of all steps that lie under it. */
  private readonly shares: Float64Array

  constructor(private readonly crowd: Crowd) {
    const survey = surveyOf(crowd)
    const middles = (this.middles = survey.middles)
    this.stakes = stakesOf(crowd, survey)
    this.ranges = crowd.kinds.filter(({ family }) => family?.automatic).map(({ places }) => places)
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
    const end = Math.max(...this.ranges.map(([, high]) => high))
    const room = share < 1 ? readAt(this.shares, this.middles, share) - place : end - place
    return roundStep(Math.max(room, Math.abs(place) * 10 ** (3 - DIGITS), Number.MIN_VALUE))
  }

  /** Rising round places, `count` or up to three times as many. */
  marks(count: number): number[] {
    const marks: number[] = []
    const end = Math.max(...this.ranges.map(([, high]) => high))
    let place = Math.min(...this.ranges.map(([low]) => low))
    while (readAt(this.middles, this.shares, place) + 0.5 / count < 1 && place < end) {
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

/** Within 3%, the two counts between which a test turns true. */
function turningPoint(low: number, high: number, isPast: (count: number) => boolean): [number, number] {
  while (high > 1.03 * low) {
    const middle = Math.sqrt(low * high)
    if (isPast(middle)) high = middle
    else low = middle
  }
  return [low, high]
}

function edgesFor(family: Family, marks: number[], sign: number): number[] {
  const { low, high } = family
  // A tail that is kept gets a level of its own.
  const top = keepsTail(family, sign < 0 ? 'buy' : 'sell') && marks.length > 0 ? [high, high] : [high]
  const inside = marks.map((mark) => sign * mark).filter((amount) => amount > low && amount < high)
  return [low, ...(sign < 0 ? inside.reverse() : inside), ...top]
}

/** Drafts that `withFittedGrid` returned, which an edit takes as they are. */
const fitted = new WeakSet<Draft>()

export const hasAutomaticGrid = ({ bidders }: Draft): boolean =>
  bidders.some(({ family }) => family?.automatic)

/**
 * Rounds the automatic families anew, as finely as the limits and `mostProfiles` allow. A draft that needs
 * mending is left as it is.
 */
export function withFittedGrid(draft: Draft, mostProfiles: number = Infinity): Draft {
  const crowd = hasAutomaticGrid(draft) && crowdOf(draft, 'unrounded')
  if (!crowd) return draft
  const [ruler, lots] = [new Ruler(crowd), lotsOfDraft(draft)]
  const fits = (marks: number[]): boolean => {
    const shape = draft.bidders.map(({ values }) => values.length)
    for (const { family, bidders } of crowd.kinds) {
      if (!family?.automatic) continue
      const levels = edgesFor(family, marks, crowd.sign).length - 1
      if (levels > MAX_LEVELS) return false
      for (const bidder of bidders) shape[bidder] = levels
    }
    try {
      checkShape(shape, crowd.correlation !== 0, lots)
    } catch (error) {
      if (error instanceof InputError) return false
      throw error
    }
    return entryCount(shape) <= mostProfiles
  }
  const [, enough] = turningPoint(
    16,
    MOST_STEPS,
    (count) => ruler.lossAt(ruler.fullMarks(count)) <= AIMED_LOSS,
  )
  let marks = ruler.fullMarks(enough)
  if (!fits(marks)) marks = ruler.marks(turningPoint(0.4, enough, (count) => !fits(ruler.marks(count)))[0])
  const bidders = [...draft.bidders]
  for (const { family, bidders: alike } of crowd.kinds) {
    if (!family?.automatic) continue
    const { values, weights } = discretiseAt(
      family,
      draft.side ?? 'sell',
      edgesFor(family, marks, crowd.sign),
    )
    for (const at of alike) bidders[at] = { ...bidders[at], values, weights }
  }
  const next = { ...draft, bidders }
  fitted.add(next)
  return next
}

/** What an edit comes to. Any number may move the best grid, and makes an old measure of rounding untrue. */
export function settled(before: Draft, edited: Draft): Draft {
  if (hasSameNumbers(before, edited)) return edited
  const isStale = edited.rounding && edited.rounding === before.rounding
  const next = isStale ? { ...edited, rounding: undefined } : edited
  return fitted.has(edited) ? next : withFittedGrid(next)
}

/** Every family on the automatic grid. */
export function withAutomaticGrid(draft: Draft): Draft {
  const bidders = draft.bidders.map((bidder) =>
    bidder.family ? { ...bidder, family: { ...bidder.family, automatic: true } } : bidder,
  )
  return withFittedGrid({ ...draft, bidders })
}
