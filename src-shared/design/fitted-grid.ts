// One grid of round amounts for all the automatic families of a market, with as few steps as keep its figures.
import { whyTooLarge } from '../auction/instance-limits'
import { directionOf } from '../auction/payoffs'
import { entryCount } from '../grids/profiles'
import { hasSameNumbers } from './compile'
import { crowdOf } from './crowd'
import { MAX_LEVELS, shapeOf, type Draft, type Family, type Side } from './draft'
import { discretiseAt, keepsTail } from './families'
import { GRID_TOLERANCE } from './grid-error'
import { Ruler } from './ruler'
import { lotsOfDraft } from './terms'

/** The rest of the tolerance is for the prices that a grid moves. */
const AIMED_LOSS = 0.85 * GRID_TOLERANCE
/** Families that lie apart share no steps, so the grid may need more than any one of them has. */
const COUNT_PER_LEVEL = 8

/** Within 3%, the two counts between which a test turns true. */
function turningPoint(low: number, high: number, isPast: (count: number) => boolean): [number, number] {
  while (high > 1.03 * low) {
    const middle = Math.sqrt(low * high)
    if (isPast(middle)) high = middle
    else low = middle
  }
  return [low, high]
}

function edgesFor(family: Family, marks: number[], side: Side): number[] {
  const sign = directionOf({ side })
  const { low, high } = family
  // A tail that is kept gets a level of its own.
  const top = keepsTail(family, side) && marks.length > 0 ? [high, high] : [high]
  const inside = marks.map((mark) => sign * mark).filter((amount) => amount > low && amount < high)
  return [low, ...(sign < 0 ? inside.reverse() : inside), ...top]
}

/** Drafts that `withFittedGrid` returned, which an edit takes as they are. */
const fitted = new WeakSet<Draft>()

export const hasAutomaticGrid = ({ bidders }: Draft): boolean =>
  bidders.some(({ family }) => family?.automatic)

/**
 * Rounds the automatic families anew, as finely as the limits, and any that are given, allow. A draft that needs
 * mending is left as it is.
 */
export function withFittedGrid(
  draft: Draft,
  mostProfiles: number = Infinity,
  mostLevels: number = MAX_LEVELS,
): Draft {
  const crowd = hasAutomaticGrid(draft) && crowdOf(draft, 'unrounded')
  if (!crowd) return draft
  const { side = 'sell' } = draft
  const ruler = new Ruler(crowd)
  const lots = lotsOfDraft(draft)
  const fits = (marks: number[]): boolean => {
    const shape = shapeOf(draft)
    for (const { family, bidders } of crowd.kinds) {
      if (!family?.automatic) continue
      const levels = edgesFor(family, marks, side).length - 1
      if (levels > mostLevels) return false
      for (const bidder of bidders) shape[bidder] = levels
    }
    return entryCount(shape) <= mostProfiles && !whyTooLarge(shape, crowd.correlation !== 0, lots)
  }
  const most = COUNT_PER_LEVEL * mostLevels
  const [, enough] = turningPoint(16, most, (count) => ruler.lossAt(ruler.fullMarks(count)) <= AIMED_LOSS)
  let marks = ruler.fullMarks(enough)
  const finer = ruler.forFirstPrice(marks, AIMED_LOSS)
  if (fits(finer)) marks = finer
  else if (!fits(marks)) {
    marks = ruler.marks(turningPoint(0.4, enough, (count) => !fits(ruler.marks(count)))[0])
    // Round steps come in few sizes, which leaves room unused.
    for (
      let more = ruler.withOneMore(marks);
      more.length > marks.length && fits(more);
      more = ruler.withOneMore(more)
    )
      marks = more
  }
  const bidders = [...draft.bidders]
  for (const { family, bidders: alike } of crowd.kinds) {
    if (!family?.automatic) continue
    const { values, weights } = discretiseAt(family, side, edgesFor(family, marks, side))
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
