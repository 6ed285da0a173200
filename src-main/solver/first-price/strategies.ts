// Turns a path, on which bids are continuous, into finitely many bids. Each stretch is cut into cells, and each
// bidder puts a cell's chance on a bid of their own within it, so that nobody ties.
import type { MixedBid, Strategies } from '@shared/auction/first-price'
import type { Instance } from '@shared/auction/instance'
import { fallsIn, type Kind, type Path } from './path'

/** How far past the others' bids the one who is sure to pass them goes, as a share of their margin. */
const JUST_PAST = 1e-9
const COARSEST_CELL = 0.25

export interface Layout {
  kinds: Kind[]
  members: number[][]
  /** For each kind, the instance's positions of its listed values. */
  listed: number[][]
  /** As an offer. */
  reserve: number
}

type Offers = { offer: number; chance: number }[]

/** For each bidder and each of their kind's values. `fineness` is the fall in the chance of winning across a cell at the top. */
function offersOn({ kinds, members }: Layout, { stretches }: Path, fineness: number): Offers[][] {
  const offers: Offers[][] = []
  members.forEach((own, kind) => own.forEach((bidder) => (offers[bidder] = kinds[kind].values.map(() => []))))
  let all = 0
  for (const stretch of stretches) {
    const { from, to, mixing } = stretch
    const fall = fallsIn(kinds, stretch, to).reduce(
      (sum, own, at) => sum + own * kinds[mixing[at].kind].count,
      0,
    )
    // Lower down, fewer bids win, and cells may be wider.
    const cells = Math.ceil(fall / Math.min(COARSEST_CELL, fineness * Math.exp(-all / 2)))
    const count = mixing.reduce((sum, { kind }) => sum + kinds[kind].count, 0)
    let before = mixing.map(() => 0)
    for (let cell = 0; cell < cells; cell++) {
      const width = (from - to) / cells
      const after = fallsIn(kinds, stretch, from - (cell + 1) * width)
      let turn = 0
      mixing.forEach(({ kind, position, level }, at) => {
        const chance = Math.exp(level - before[at]) * -Math.expm1(before[at] - after[at])
        for (const bidder of members[kind]) {
          // The order turns round from cell to cell, so that no bidder always comes last.
          const place = (turn++ + 0.5) / count
          if (chance > 0)
            offers[bidder][position].push({
              offer: from - (cell + (cell % 2 ? 1 - place : place)) * width,
              chance,
            })
        }
      })
      before = after
    }
    all -= fall
  }
  return offers
}

export function strategiesOf(instance: Instance, layout: Layout, path: Path, fineness: number): Strategies {
  const { kinds, members, listed, reserve } = layout
  const sign = instance.organiser.side === 'sell' ? 1 : -1
  const offers = offersOn(layout, path, fineness)
  const strategies: Strategies = []
  const isTaken = (bidder: number): boolean =>
    instance.bidders.some(
      ({ values, weights }, rival) =>
        rival < bidder && values.some((value, at) => sign * value === path.end && weights[at] > 0n),
    )
  members.forEach((own, kind) => {
    const { values, under } = kinds[kind]
    for (const bidder of own) {
      const nudge = isTaken(bidder) ? JUST_PAST : 0
      const mixes = values.map((value, position): MixedBid[] => {
        if (value < reserve) return []
        const whole = Math.exp(under[position + 1] ?? 0) - Math.exp(under[position])
        const placed = offers[bidder][position]
        // What the path did not place bids where it ended, or its value if that is lower.
        const left =
          position > path.positions[kind] ? 0 : whole - placed.reduce((sum, { chance }) => sum + chance, 0)
        const last = value <= path.end ? value : path.end + nudge * (value - path.end)
        if (left > 1e-12 * whole || placed.length === 0)
          placed.push({ offer: last, chance: placed.length > 0 ? left : 1 })
        const total = placed.reduce((sum, { chance }) => sum + chance, 0)
        return placed
          .map(({ offer, chance }) => ({ bid: Math.abs(offer), probability: chance / total }))
          .sort((a, b) => a.bid - b.bid)
      })
      // A value with no chance bids as the listed one under it does, or else the reserve.
      let below: MixedBid[] = []
      strategies[bidder] = instance.bidders[bidder].values.map((value, at) => {
        const place = listed[kind].indexOf(at)
        if (place >= 0) return (below = mixes[place])
        return below.length > 0 || sign * value < reserve
          ? below
          : [{ bid: Math.abs(reserve), probability: 1 }]
      })
    }
  })
  return strategies
}
