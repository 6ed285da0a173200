// Values from first-price bids (Guerre, Perrigne and Vuong, 2000). A bid is best where the margin over it equals
// 1 ÷ Σ g ÷ G, over the rivals' densities g and distributions G of bids. A density is read off the spacing of
// neighbouring bids, among auctions with the same bidders. Amounts are offers: a buyer's have a minus.
import { firstPosition } from '@shared/grids/sorted'
import { GroupedPlaces } from './grouped-places'

/** The bids that make a sample of their own: for one mix of types, and for one number of bidders. */
const FEWEST_OF_A_MIX = 60
const FEWEST_OF_A_SIZE = 40
const FEWEST_NEIGHBOURS = 4
/** In standard errors of the margin. */
const SURE_FALL = 4
const FEWEST_TO_JUDGE = 100

/** Three lists with an entry for each bid. */
export interface Offers {
  auctions: Int32Array
  kinds: Int32Array
  offers: Float64Array
}

/** How many bids on each side of a rank make its density. Fewer near the ends, where it changes fast. */
function reachAt(rank: number, count: number): number {
  const usual = 0.35 * count ** 0.8
  return Math.round(
    Math.max(FEWEST_NEIGHBOURS, Math.min(usual, 0.6 * rank, Math.max(usual / 4, 0.6 * (count - rank)))),
  )
}

/** g ÷ G. Under all bids it is infinite, and over all it is zero. */
function rateAt(sorted: Float64Array, offer: number): number {
  const { length } = sorted
  const under = firstPosition(length, (at) => sorted[at] >= offer)
  const upTo = sorted[under] === offer ? firstPosition(length, (at) => sorted[at] > offer) : under
  if (upTo === 0 || sorted[0] === sorted[length - 1]) return offer > sorted[0] ? 0 : Infinity
  if (under === length) return 0
  const rank = (under + upTo) / 2
  for (let reach = reachAt(rank, length); ; reach *= 2) {
    const low = Math.max(0, Math.floor(rank) - reach)
    const high = Math.min(length - 1, Math.floor(rank) + reach)
    if (sorted[high] > sorted[low]) return (high - low) / (sorted[high] - sorted[low]) / rank
  }
}

function gather<Key>(groups: Map<Key, number[]>, key: Key, entry: number): void {
  if (!groups.get(key)?.push(entry)) groups.set(key, [entry])
}

/** Whether the values fall, by more than chance explains, as the bids rise. */
function fallsClearly(offers: Float64Array, values: Float64Array): boolean {
  let peak = -Infinity
  return (
    values.length >= FEWEST_TO_JUDGE &&
    values.some((value, rank) => {
      const error = (value - offers[rank]) / Math.sqrt(2 * reachAt(rank, values.length))
      peak = Math.max(peak, value - (SURE_FALL / 2) * error)
      return value + (SURE_FALL / 2) * error < peak
    })
  )
}

/** For each bid, a number for the mix of its auction: how many bidders of each kind took part. */
function mixesOf(kinds: Int32Array, byAuction: GroupedPlaces): Int32Array {
  const mixes = new Int32Array(kinds.length)
  const numbers = new Map<string, number>()
  for (const bids of byAuction) {
    const mix = bids
      .map((bid) => kinds[bid])
      .sort()
      .join()
    if (!numbers.has(mix)) numbers.set(mix, numbers.size)
    const number = numbers.get(mix)!
    for (const bid of bids) mixes[bid] = number
  }
  return mixes
}

/** One kind's offers, for the mixes that have too few of their own. Each sample is found and sorted once. */
class Pool {
  private readonly bySize = new Map<number, number[]>()
  private readonly sorted = new Map<number | undefined, Float64Array>()
  private readonly chosen = new Map<number, Float64Array>()

  add(offer: number, size: number): void {
    gather(this.bySize, size, offer)
  }

  /** The offers in auctions of the nearest size that has enough, the smaller first; or else all of them. */
  sampleFor(size: number): Float64Array {
    if (!this.chosen.has(size)) {
      const [nearest] = [...this.bySize.keys()]
        .filter((other) => other < 2 * size && this.bySize.get(other)!.length >= FEWEST_OF_A_SIZE)
        .sort((a, b) => Math.abs(a - size) - Math.abs(b - size) || a - b)
      this.chosen.set(size, this.sortedAt(nearest))
    }
    return this.chosen.get(size)!
  }

  private sortedAt(size: number | undefined): Float64Array {
    if (!this.sorted.has(size)) {
      const offers = size === undefined ? [...this.bySize.values()].flat() : this.bySize.get(size)!
      this.sorted.set(size, new Float64Array(offers).sort())
    }
    return this.sorted.get(size)!
  }
}

/** The bidders of one kind in the auctions of one mix. */
interface Side {
  /** How many each auction has. */
  count: number
  /** Their bids' places, and their offers, by rising offer. */
  bids: number[]
  offers: Float64Array
  sample: Float64Array
}

/** The value that makes each of a side's offers the best one. No margin is wider than `widest`. */
function valuesOf(own: Side, sides: Side[], widest: number): Float64Array {
  const rivals = sides.filter((side) => side !== own || side.count > 1)
  const marginAt = (offer: number): number => {
    let rate = 0
    for (const side of rivals) rate += (side.count - Number(side === own)) * rateAt(side.sample, offer)
    // A bid past all of a rival's is judged as their best is, since it could have been made there.
    rate ||= Math.max(...rivals.map(({ sample }) => rateAt(sample, sample.at(-1)!)))
    return Math.min(widest, 1 / rate)
  }
  let margin = 0
  return own.offers.map((offer, rank) => {
    if (rank === 0 || offer !== own.offers[rank - 1]) margin = marginAt(offer)
    return offer + margin
  })
}

/** Each bid must have a rival. Values are put in the order of their bids; `falling` is how many bids are of a kind where they were clearly not. */
export function unshaded({ auctions, kinds, offers }: Offers): { values: Float64Array; falling: number } {
  const byAuction = new GroupedPlaces(auctions)
  const pools: Pool[] = []
  offers.forEach((offer, bid) =>
    (pools[kinds[bid]] ??= new Pool()).add(offer, byAuction.sizeOf(auctions[bid])),
  )
  const widest = offers.reduce((a, b) => Math.max(a, b)) - offers.reduce((a, b) => Math.min(a, b))
  const values = new Float64Array(offers.length)
  let falling = 0
  for (const mix of new GroupedPlaces(mixesOf(kinds, byAuction))) {
    const size = byAuction.sizeOf(auctions[mix[0]])
    const byKind = new Map<number, number[]>()
    for (const bid of mix) gather(byKind, kinds[bid], bid)
    const sides = [...byKind]
      .sort(([a], [b]) => a - b)
      .map(([kind, bids]): Side => {
        bids.sort((a, b) => offers[a] - offers[b])
        const own = new Float64Array(bids.length).map((_, rank) => offers[bids[rank]])
        const sample = bids.length >= FEWEST_OF_A_MIX ? own : pools[kind].sampleFor(size)
        return { count: (bids.length * size) / mix.length, bids, offers: own, sample }
      })
    for (const side of sides) {
      const found = valuesOf(side, sides, widest)
      if (fallsClearly(side.offers, found)) falling += found.length
      found.sort().forEach((value, rank) => (values[side.bids[rank]] = value))
    }
  }
  return { values, falling }
}
