// Values from first-price bids (Guerre, Perrigne and Vuong, 2000). A bid is best where the margin over it equals
// 1 ÷ Σ g ÷ G, over the rivals' densities g and distributions G of bids. A density is read off the spacing of
// neighbouring bids, among auctions with the same bidders. Amounts are offers: a buyer's have a minus.
import { firstPosition } from '@shared/grids/sorted'

/** The bids that make a sample of their own: for one mix of types, and for one number of bidders. */
const [FEWEST_OF_A_MIX, FEWEST_OF_A_SIZE] = [60, 40]
const FEWEST_NEIGHBOURS = 4
/** In standard errors of the margin. */
const SURE_FALL = 4
const FEWEST_TO_JUDGE = 100

export interface Offered {
  auction: number
  kind: number
  offer: number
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
  const [under, upTo] = [
    firstPosition(length, (at) => sorted[at] >= offer),
    firstPosition(length, (at) => sorted[at] > offer),
  ]
  if (upTo === 0 || sorted[0] === sorted[length - 1]) return offer > sorted[0] ? 0 : Infinity
  if (under === length) return 0
  const rank = (under + upTo) / 2
  for (let reach = reachAt(rank, length); ; reach *= 2) {
    const [low, high] = [
      Math.max(0, Math.floor(rank) - reach),
      Math.min(length - 1, Math.floor(rank) + reach),
    ]
    if (sorted[high] > sorted[low]) return (high - low) / (sorted[high] - sorted[low]) / rank
  }
}

function groupedBy(bids: Offered[], keyOf: (bid: Offered) => string): Map<string, number[]> {
  const groups = new Map<string, number[]>()
  bids.forEach((bid, at) => groups.get(keyOf(bid))?.push(at) ?? groups.set(keyOf(bid), [at]))
  for (const group of groups.values()) group.sort((a, b) => bids[a].offer - bids[b].offer)
  return groups
}

/** Whether the values fall, by more than chance explains, as the bids rise. */
function fallsClearly(offers: number[], values: number[]): boolean {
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

/** Each bid must have a rival. Values are put in the order of their bids; `falling` is how many bids are of a kind where they were clearly not. */
export function unshaded(bids: Offered[], kinds: number): { values: Float64Array; falling: number } {
  const mixes = new Map<number, number[]>()
  for (const { auction, kind } of bids) {
    if (!mixes.has(auction)) mixes.set(auction, new Array<number>(kinds).fill(0))
    mixes.get(auction)![kind]++
  }
  const sizeOf = (mix: number[]): number => mix.reduce((a, b) => a + b)
  const byMix = groupedBy(bids, ({ auction, kind }) => `${kind}|${mixes.get(auction)}`)
  const bySize = groupedBy(bids, ({ auction, kind }) => `${kind}|${sizeOf(mixes.get(auction)!)}`)
  const byKind = groupedBy(bids, ({ kind }) => String(kind))
  const samples = new Map<number[], Float64Array>()
  const sampleFor = (kind: number, mix: number[]): Float64Array => {
    const size = sizeOf(mix)
    const nearSizes = Array.from(
      { length: 2 * size },
      (_, at) => size + Math.ceil(at / 2) * (at % 2 ? -1 : 1),
    )
    const own = byMix.get(`${kind}|${mix}`)!
    const group =
      own.length >= FEWEST_OF_A_MIX
        ? own
        : (nearSizes
            .map((near) => bySize.get(`${kind}|${near}`))
            .find((some) => some && some.length >= FEWEST_OF_A_SIZE) ?? byKind.get(String(kind))!)
    if (!samples.has(group))
      samples.set(
        group,
        Float64Array.from(group, (at) => bids[at].offer),
      )
    return samples.get(group)!
  }
  const [least, most] = bids.reduce(
    ([low, high], { offer }) => [Math.min(low, offer), Math.max(high, offer)],
    [Infinity, -Infinity],
  )
  const values = new Float64Array(bids.length)
  let falling = 0
  for (const group of byMix.values()) {
    const { auction, kind } = bids[group[0]]
    const mix = mixes.get(auction)!
    const rivals = mix.flatMap((count, other) => {
      const others = count - Number(other === kind)
      return others > 0 ? [{ others, sorted: sampleFor(other, mix) }] : []
    })
    const offers = group.map((at) => bids[at].offer)
    const found = offers.map((offer) => {
      // A bid past all of a rival's is judged as their best is, since it could have been made there.
      const rate = rivals.reduce((sum, { others, sorted }) => sum + others * rateAt(sorted, offer), 0)
      const atTop = (): number => Math.max(...rivals.map(({ sorted }) => rateAt(sorted, sorted.at(-1)!)))
      return offer + Math.min(most - least, 1 / (rate || atTop()))
    })
    if (fallsClearly(offers, found)) falling += group.length
    found.sort((a, b) => a - b).forEach((value, rank) => (values[group[rank]] = value))
  }
  return { values, falling }
}
