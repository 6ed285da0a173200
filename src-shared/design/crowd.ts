// A draft's bidders in doubles, with its families rounded or not. A place is a value, or minus a cost, so
// that the gain from a trade always rises with it.
import { sizesByRank } from '../auction/lots'
import { MUST_BUY_FACTOR } from '../auction/must-buy'
import { directionOf } from '../auction/payoffs'
import { firstPosition } from '../grids/sorted'
import { quotient, quotients } from '../numbers/exact'
import { integersOf, probabilitiesOf } from './compile'
import { correlationIn, type Draft, type DraftBidder, type Family, type Side } from './draft'
import { keepsTail, massBetween, splitterOf, whyUnsound } from './families'
import { amountIn, lotsOfDraft } from './terms'

/** Bidders with one distribution. */
export interface Kind {
  bidders: number[]
  /** Rising: a table's places, or the two ends of an unrounded family. */
  places: number[]
  family?: Family
  /** The chance of this place or a higher one. */
  reach(place: number): number
}

export interface Crowd {
  kinds: Kind[]
  /** What turns an amount into a place, and back. */
  sign: 1 | -1
  /** The place of the own value. */
  origin: number
  /** The lots' sizes from the largest down. */
  sizes: number[]
  correlation: number
}

type Distribution = Omit<Kind, 'bidders'>

function unrounded(family: Family, side: Side): Distribution | undefined {
  if (whyUnsound(family)) return undefined
  const split = splitterOf(family)
  const bottom = split(family.low)
  const top = split(family.high)
  if (keepsTail(family, side)) top.splice(0, 2, 1, 0)
  const whole = massBetween(bottom, top)
  const places = side === 'sell' ? [family.low, family.high] : [-family.high, -family.low]
  const reach = (place: number): number => {
    if (place <= places[0]) return 1
    if (place > places[1]) return 0
    return (side === 'sell' ? massBetween(split(place), top) : massBetween(bottom, split(-place))) / whole
  }
  return whole > 0 ? { places, family, reach } : undefined
}

function listed({ values, weights }: DraftBidder, { side, decimalMark }: Draft): Distribution | undefined {
  const scaled = integersOf(values, decimalMark)
  const chances = probabilitiesOf(weights, decimalMark)
  if (!scaled || !chances) return undefined
  const rows = Array.from(quotients(scaled.integers, scaled.denominator), (amount, at) => ({
    place: directionOf({ side }) * amount,
    chance: chances[at],
  })).sort((a, b) => a.place - b.place)
  const tails = new Float64Array(rows.length + 1)
  for (let at = rows.length - 1; at >= 0; at--) tails[at] = Math.min(1, tails[at + 1] + rows[at].chance)
  const places = rows.map(({ place }) => place)
  return { places, reach: (place) => tails[firstPosition(places.length, (at) => places[at] >= place)] }
}

/** Undefined for a joint table, and for a draft that needs mending. */
export function crowdOf(draft: Draft, families: 'rounded' | 'unrounded'): Crowd | undefined {
  const { side = 'sell', bidders } = draft
  const ownValue = amountIn(draft, draft.ownValue || 0)
  if (draft.joint || ownValue === undefined) return undefined
  const correlation = correlationIn(draft)
  const kinds = new Map<string, Kind>()
  for (const [at, bidder] of bidders.entries()) {
    const family = families === 'unrounded' ? bidder.family : undefined
    // A negative correlation moves two alike bidders opposite ways.
    const key = JSON.stringify([family ?? [bidder.values, bidder.weights], correlation < 0 && at])
    const found = kinds.get(key) ?? (family ? unrounded(family, side) : listed(bidder, draft))
    if (!found) return undefined
    kinds.set(key, { ...found, bidders: [...(kinds.get(key)?.bidders ?? []), at] })
  }
  const lots = lotsOfDraft(draft)
  const sign = directionOf(draft)
  const sizes = sizesByRank(lots, bidders.length).map((size) => quotient(size, lots.scale))
  // A buyer who has not yet said what it is worth is taken to buy at any listed cost.
  const lowest = Math.min(...[...kinds.values()].map(({ places }) => places[0]))
  // Any own value that says "we must buy" counts as the least that does, so the grid is the same for all of them.
  const buyersOrigin = draft.ownValue ? Math.max(-ownValue, MUST_BUY_FACTOR * lowest) : lowest
  const origin = side === 'buy' ? buyersOrigin : ownValue
  return { kinds: [...kinds.values()], sign, origin, sizes, correlation }
}
