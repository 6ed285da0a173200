// Turns a path, on which bids are continuous, into finitely many bids. Each stretch is cut into cells, and each
// bidder puts a cell's chance on a bid of their own within it, so that nobody ties.
import type { MixedBid, Strategies } from '@shared/auction/rule'
import type { Instance } from '@shared/auction/instance'
import { fallAllowed, fallsIn, type Kind, type Path } from './path'

/** How far past the others' bids the one who is sure to pass them goes, as a share of their margin. */
const JUST_PAST = 1e-9

export interface Layout {
  kinds: Kind[]
  members: number[][]
  /** For each kind, the instance's positions of its listed values. */
  listed: number[][]
  /** As an offer. */
  reserve: number
}

type Offers = { offer: number; chance: number }[]

/** The order turns round from cell to cell, so that no bidder always comes last. */
function placeIn(cell: number, turn: number, count: number): number {
  const place = (turn + 0.5) / count
  return cell % 2 ? 1 - place : place
}

/** The way from one mark to the next is one cell, in which a bidder has one bid for all the values that they pass. */
function placeOnMarks({ kinds, members }: Layout, { marks }: Path, offers: Offers[][]): void {
  const positions = kinds.map(({ values }) => values.length - 1)
  marks.slice(1).forEach((bottom, cell) => {
    const top = marks[cell]
    let turn = 0
    kinds.forEach(({ values, under }, kind) => {
      const own = members[kind].map(
        () => top.offer - placeIn(cell, turn++, offers.length) * (top.offer - bottom.offer),
      )
      for (let level = top.levels[kind]; level > bottom.levels[kind];) {
        while (under[positions[kind]] >= level) positions[kind]--
        const position = positions[kind]
        const lower = Math.max(bottom.levels[kind], under[position])
        const chance = Math.exp(level) * -Math.expm1(lower - level)
        members[kind].forEach((bidder, at) =>
          offers[bidder][position].push({ offer: Math.min(own[at], values[position]), chance }),
        )
        level = lower
      }
    })
  })
}

/** `fineness` is the fall in the chance of winning across a cell at the top. */
function placeOnStretches(
  { kinds, members }: Layout,
  { stretches }: Path,
  fineness: number,
  offers: Offers[][],
): void {
  let all = 0
  for (const stretch of stretches) {
    const { from, to, mixing } = stretch
    const fall = fallsIn(kinds, stretch, to).reduce(
      (sum, own, at) => sum + own * kinds[mixing[at].kind].count,
      0,
    )
    const cells = Math.ceil(fall / fallAllowed(fineness, all))
    const count = mixing.reduce((sum, { kind }) => sum + kinds[kind].count, 0)
    let before = mixing.map(() => 0)
    for (let cell = 0; cell < cells; cell++) {
      const width = (from - to) / cells
      const after = fallsIn(kinds, stretch, from - (cell + 1) * width)
      let turn = 0
      mixing.forEach(({ kind, position, level }, at) => {
        const chance = Math.exp(level - before[at]) * -Math.expm1(before[at] - after[at])
        for (const bidder of members[kind]) {
          const offer = from - (cell + placeIn(cell, turn++, count)) * width
          if (chance > 0) offers[bidder][position].push({ offer, chance })
        }
      })
      before = after
    }
    all -= fall
  }
}

/** For each bidder and each of their kind's values. */
function offersOn(layout: Layout, path: Path, fineness: number): Offers[][] {
  const { kinds, members } = layout
  const offers: Offers[][] = []
  members.forEach((own, kind) => own.forEach((bidder) => (offers[bidder] = kinds[kind].values.map(() => []))))
  placeOnMarks(layout, path, offers)
  placeOnStretches(layout, path, fineness, offers)
  return offers
}

export function strategiesOf(instance: Instance, layout: Layout, path: Path, fineness: number): Strategies {
  const { kinds, members, listed, reserve } = layout
  const sign = instance.organiser.side === 'sell' ? 1 : -1
  const offers = offersOn(layout, path, fineness)
  const strategies: Strategies = []
  const firstAtEnd = instance.bidders.findIndex(({ values, weights }) =>
    values.some((value, at) => sign * value === path.end && weights[at] > 0n),
  )
  members.forEach((own, kind) => {
    const { values, under } = kinds[kind]
    for (const bidder of own) {
      const nudge = firstAtEnd >= 0 && firstAtEnd < bidder ? JUST_PAST : 0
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
      let place = 0
      strategies[bidder] = instance.bidders[bidder].values.map((value, at) => {
        if (listed[kind][place] === at) return (below = mixes[place++])
        return below.length > 0 || sign * value < reserve
          ? below
          : [{ bid: Math.abs(reserve), probability: 1 }]
      })
    }
  })
  return strategies
}
