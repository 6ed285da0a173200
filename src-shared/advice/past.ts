// Past auctions beside a market: which type of bidder each of its places is for, and the market that some of them make.
import { positionReached } from '../auction/bids'
import { inFileOrder, type Instance } from '../auction/instance'
import { compileDraft } from '../design/compile'
import { draftOf } from '../design/draft'
import { LOOSE, type PastAuctions } from '../formats/past-auctions'
import type { LoadedInstance } from '../formats/read-instance'
import { entryCount, flatIndexOf } from '../grids/profiles'
import { quotients } from '../numbers/exact'

/** A copula keeps each distribution to about nine digits. */
const SAME_CHANCE = 1e-7

/** For each type of bidder, the amounts that were bid. The lists must only be read. */
export type PastBids = number[][]

export interface Past {
  auctions: PastBids[]
  loose: PastBids
  /** For each of the market's bidders, their type. */
  places: number[]
  /** The market's joint table counts the auctions, each with one bid in every place. */
  isCountedJointly: boolean
}

/** So many lone amounts are shared at most. */
const MOST_SHARED = 1 << 16

/** The loose bids, then each auction's. A large table has millions of lists with one bid or none, so equal ones are shared. */
function byAuction({ auction, kind, amount }: PastAuctions, kinds: number): PastBids[] {
  const none: number[] = []
  const lone = new Map<number, number[]>()
  const withBid = (list: number[], bid: number): number[] => {
    if (list.length === 0) {
      if (!lone.has(bid) && lone.size < MOST_SHARED) lone.set(bid, [bid])
      return lone.get(bid) ?? [bid]
    }
    if (list.length === 1) return [list[0], bid]
    list.push(bid)
    return list
  }
  const all = new Map<number, PastBids>([[LOOSE, new Array<number[]>(kinds).fill(none)]])
  auction.forEach((id, at) => {
    if (!all.has(id)) all.set(id, new Array<number[]>(kinds).fill(none))
    const bids = all.get(id)!
    bids[kind[at]] = withBid(bids[kind[at]], amount[at])
  })
  return [...all.values()]
}

/** How many bids of a type count as each of a bidder's values. One that reaches none is not counted. */
function countsOf(instance: Instance, bidder: number, lists: PastBids[], kind: number): number[] {
  const counts = instance.bidders[bidder].values.map(() => 0)
  for (const bids of lists) {
    for (const amount of bids[kind]) {
      const position = positionReached(instance, bidder, amount)
      if (position >= 0) counts[position]++
    }
  }
  return counts
}

function jointCounts(instance: Instance, auctions: PastBids[], places: number[]): number[] {
  const counts = new Array<number>(entryCount(instance.shape)).fill(0)
  for (const bids of auctions) {
    const profile = places.map((kind, bidder) => positionReached(instance, bidder, bids[kind][0]))
    counts[flatIndexOf(instance.shape, profile)]++
  }
  return counts
}

function areAlike(counts: number[], total: number, weights: bigint[], totalWeight: bigint): boolean {
  return quotients(weights, totalWeight).every(
    (chance, at) => Math.abs(chance - counts[at] / total) <= SAME_CHANCE,
  )
}

/**
 * Undefined if some bidder's distribution is no longer that of a type in the past auctions. More bidders of a
 * type, another own value or other lots leave the market comparable.
 */
export function pastOf(instance: Instance, { side, auction, kind, amount }: PastAuctions): Past | undefined {
  if (side !== instance.organiser.side) return undefined
  const kinds = Array.from({ length: kind.reduce((a, b) => Math.max(a, b), 0) + 1 }, (_, at) => at)
  const totals = kinds.map(() => 0)
  for (const own of kind) totals[own]++
  const [loose, ...auctions] = byAuction({ side, auction, kind, amount }, kinds.length)
  const places: number[] = []
  for (const [bidder, { weights, totalWeight }] of instance.bidders.entries()) {
    const fits = (own: number): boolean =>
      own < kinds.length &&
      areAlike(countsOf(instance, bidder, [loose, ...auctions], own), totals[own], weights, totalWeight)
    const found = [bidder, ...places.slice(-1), ...kinds].find(fits)
    if (found === undefined) return undefined
    places.push(found)
  }
  const { joint, totalWeight } = instance
  const isCountedJointly =
    joint !== null &&
    auctions.every((bids) => places.every((own) => bids[own].length === 1)) &&
    areAlike(jointCounts(instance, auctions, places), auctions.length, joint, totalWeight)
  return { auctions, loose, places, isCountedJointly }
}

/** The market that these auctions alone would have made, on the same steps. `correlation` is the designer's. */
export function marketFrom(
  instance: LoadedInstance,
  past: Past,
  auctions: PastBids[],
  correlation: number,
): LoadedInstance {
  const draft = draftOf({ ...instance.file, joint: undefined }, '.')
  const all = past.places.map((kind, bidder) => countsOf(instance, bidder, [past.loose, ...auctions], kind))
  // A type that none of these auctions has gets its worst value alone.
  const counts = all.map((own) =>
    inFileOrder(instance, own.some(Boolean) ? own : own.map((_, at) => Number(at === 0))),
  )
  const bidders = draft.bidders.map(({ name, values }, bidder) => ({
    name,
    values: values.filter((_, at) => counts[bidder][at] > 0),
    weights: counts[bidder].filter(Boolean),
  }))
  const apart = compileDraft({ ...draft, bidders, correlation: past.isCountedJointly ? 0 : correlation })
  if (!past.isCountedJointly) return apart
  return compileDraft({
    ...draft,
    bidders,
    joint: inFileOrder(apart, jointCounts(apart, auctions, past.places)),
  })
}
