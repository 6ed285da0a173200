// What the colours of a map mean, on screen and on paper. With one item a region is a winner. With lots it
// is what the plane's two bidders get, which their own lines settle however many others there are.
import { isOneItem, NO_LOT } from '@shared/auction/lots'
import { NO_WINNER } from '@shared/auction/rule'
import { hasSizes, sizeText } from '@shared/explain/lot-words'
import { Slice } from '@shared/explain/slice'
import { priceText } from '@shared/explain/thresholds'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import { badgesOf, bidderColour, inkOnBidder, type Palette } from '../ui/palette'

/** Who wins each cell of a plane. A rule's plane is a `Slice`, which also has prices and thresholds. */
export type Plane = Pick<Slice, 'instance' | 'axes' | 'rows' | 'columns' | 'winner'>

export interface Region {
  colour: string
  ink: string
  /** What it means, given a name for each bidder. */
  label(names: string[]): string
}

export interface Regions {
  list: Region[]
  /** The place in the list of a cell's region. */
  at: (row: number, column: number) => number
  /** What a cell could say, longest first. */
  texts(row: number, column: number): string[]
}

/** Slate, which is no bidder's colour, for two equal lots. */
const BOTH = { colour: '#5b6675', ink: '#ffffff' }
/** The share of white in a bidder's colour where the other gets a lot too. */
const PALENESS = 0.6

function paler(colour: string): Pick<Region, 'colour' | 'ink'> {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
  const mixed = channels.map((channel) => Math.round(channel + (255 - channel) * PALENESS).toString(16))
  return { colour: `#${mixed.join('')}`, ink: '#111111' }
}

function colouredAs(bidder: number): Pick<Region, 'colour' | 'ink'> {
  return { colour: bidderColour(bidder), ink: inkOnBidder(bidder) }
}

function winnerRegions(plane: Plane, style: NumberStyle, palette: Palette): Regions {
  const { bidders, organiser } = plane.instance
  const { noSale, pays } = vocabularyOf(organiser.side)
  const badges = badgesOf(bidders)
  return {
    list: [
      { colour: palette.raised, ink: palette.muted, label: () => noSale },
      ...bidders.map((_, at): Region => ({ ...colouredAs(at), label: (names) => `${names[at]} wins` })),
    ],
    at: (row, column) => plane.winner(row, column) + 1,
    texts(row, column) {
      const winner = plane.winner(row, column)
      if (winner === NO_WINNER) return [noSale, '–']
      if (!(plane instanceof Slice)) return [badges[winner]]
      const badge = badges[winner]
      const price = priceText(plane.price(row, column)!, style)
      return [`${badge} ${pays} ${price}`, `${badge} ${price}`, badge]
    },
  }
}

/** A badge that is a number, told from a count or a size: "#2 wins, not #1". */
function marked(badge: string): string {
  return /^\d+$/.test(badge) ? `#${badge}` : badge
}

function lotRegions(slice: Slice, style: NumberStyle, palette: Palette): Regions {
  const { instance, axes, rowBidderLines, columnBidderLines } = slice
  const { lots } = instance
  const pair = [axes.rowBidder, axes.columnBidder ?? axes.rowBidder]
  const isAlone = axes.columnBidder === undefined
  const badges = badgesOf(instance.bidders)
  // Colours come round again after eight bidders, and the two must differ.
  const colours = bidderColour(pair[0]) === bidderColour(pair[1]) ? [pair[0], pair[1] + 1] : pair
  const list: Region[] = [
    {
      colour: palette.raised,
      ink: palette.muted,
      label: () => (isAlone ? vocabularyOf(instance.organiser.side).noSale : 'neither wins'),
    },
    ...[0, 1].map((side): Region => ({
      ...colouredAs(colours[side]),
      label: (names) =>
        `${marked(names[pair[side]])} wins${isAlone ? '' : `, not ${marked(names[pair[1 - side]])}`}`,
    })),
    { ...BOTH, label: () => (hasSizes(lots) ? 'both win equal lots' : 'both win') },
    ...[0, 1].map((side): Region => ({
      ...paler(bidderColour(colours[side])),
      label: (names) => `both win, ${marked(names[pair[side]])} the larger lot`,
    })),
  ]
  return {
    list,
    at(row, column) {
      const first = rowBidderLines.step(column, row)
      const second = columnBidderLines.step(row, column)
      if (second === NO_LOT) return first === NO_LOT ? 0 : 1
      return first === NO_LOT ? 2 : first === second ? 3 : first > second ? 4 : 5
    },
    texts(row, column) {
      const held = [rowBidderLines.step(column, row), columnBidderLines.step(row, column)]
        .map((step, side) => ({ step, badge: marked(badges[pair[side]]) }))
        .filter(({ step }) => step !== NO_LOT)
        .sort((a, b) => b.step - a.step)
      if (held.length === 0) return ['–']
      const sized = held.map(({ step, badge }) => `${badge}: ${sizeText(lots, lots.steps[step].size, style)}`)
      const sign = held[0].step === held.at(-1)!.step ? '+' : '>'
      return [...(hasSizes(lots) ? [sized.join(' · ')] : []), held.map(({ badge }) => badge).join(sign)]
    },
  }
}

export function regionsOf(plane: Plane, style: NumberStyle, palette: Palette): Regions {
  return plane instanceof Slice && !isOneItem(plane.instance.lots)
    ? lotRegions(plane, style, palette)
    : winnerRegions(plane, style, palette)
}

/** The regions that a plane has, in the order of the list. */
export function regionsIn({ rows, columns }: Plane, regions: Regions): Region[] {
  const isSeen = new Uint8Array(regions.list.length)
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) isSeen[regions.at(row, column)] = 1
  return regions.list.filter((_, at) => isSeen[at])
}
