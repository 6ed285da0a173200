import type { Slice } from '@shared/explain/slice'
import type { NumberStyle } from '@shared/numbers/display'

const MOST_LISTED = 6
const CHARACTER = 0.62

/** The bidders whose thresholds fit in an entry. With many, the panel beside the matrix lists the rest. */
export function listedBidders({ instance, axes }: Slice): number[] {
  return instance.bidders.length <= MOST_LISTED
    ? instance.bidders.map((_, at) => at)
    : [axes.rowBidder, axes.columnBidder!]
}

/** The room, in ems, that the longest entry and the longest value need. */
export function entrySize(
  slice: Slice,
  style: NumberStyle,
): { width: number; height: number; value: number } {
  const listed = listedBidders(slice)
  const characters = Math.max(
    ...listed.map((bidder) => {
      const { values } = slice.instance.bidders[bidder]
      return Math.max(
        ...[...values.slice(0, 30), ...values.slice(-30)].map((value) => style.price(value).length),
      )
    }),
  )
  const perLine = characters > 7 ? 1 : 2
  const width = Math.max(
    5.6 + characters * CHARACTER,
    0.87 * perLine * (2.9 + Math.max(3, characters) * CHARACTER) + 0.6,
  )
  return { width, height: 2.1 + 1.2 * Math.ceil(listed.length / perLine), value: characters * CHARACTER }
}
