import { roundsBids } from '@shared/auction/rule'
import { evenly } from '@shared/explain/pages'
import type { Slice } from '@shared/explain/slice'
import { priceText } from '@shared/explain/thresholds'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'

const MOST_LISTED = 6
/** The rows and columns by which a simple auction's prices are judged. */
const SAMPLED_LINES = 12
export const CHARACTER = 0.62

/** The room, in ems, that the longest entry and the longest value need. */
export interface EntrySize {
  width: number
  height: number
  value: number
}

/** The bidders whose thresholds fit in an entry. With many, the panel beside the matrix lists the rest. */
export function listedBidders({ instance, axes }: Slice): number[] {
  return instance.bidders.length <= MOST_LISTED
    ? [...instance.bidders.keys()]
    : [axes.rowBidder, axes.columnBidder!]
}

/** In characters, judged by the ends of these bidders' lists. */
export function longestPrice({ instance }: Slice, bidders: number[], style: NumberStyle): number {
  const lists = bidders.map((bidder) => instance.bidders[bidder].values)
  const ends = lists.flatMap((values) => [...values.slice(0, 30), ...values.slice(-30)])
  return Math.max(...ends.map((value) => style.price(value).length))
}

/** The same, with the prices of a simple auction, which can be longer than any listed value. */
export function longestThreshold(slice: Slice, bidders: number[], style: NumberStyle): number {
  const listed = longestPrice(slice, bidders, style)
  if (roundsBids(slice.rule)) return listed
  const rounds = [
    ...evenly(slice.rows, SAMPLED_LINES).map((row) => slice.round(row, 0)),
    ...evenly(slice.columns, SAMPLED_LINES).map((column) => slice.round(0, column)),
  ]
  const prices = rounds.flatMap((round) => bidders.flatMap((bidder) => round.prices(bidder)))
  return prices.reduce((most, price) => Math.max(most, price ? priceText(price, style).length : 0), listed)
}

/** For one item. */
export function entrySize(slice: Slice, style: NumberStyle): EntrySize {
  const listed = listedBidders(slice)
  const characters = longestThreshold(slice, listed, style)
  const { pays } = vocabularyOf(slice.instance.organiser.side)
  const perLine = characters > 7 ? 1 : 2
  const width = Math.max(
    3.6 + pays.length / 2 + characters * CHARACTER,
    0.87 * perLine * (2.9 + Math.max(3, characters) * CHARACTER) + 0.6,
  )
  return {
    width,
    height: 2.1 + 1.2 * Math.ceil(listed.length / perLine),
    value: longestPrice(slice, listed, style) * CHARACTER,
  }
}
