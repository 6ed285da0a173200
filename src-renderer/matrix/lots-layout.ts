// What an entry of the matrix shows with lots, and the room that this takes.
import { roundsBids } from '@shared/auction/rule'
import { hasSizes, sizeText } from '@shared/explain/lot-words'
import type { Slice } from '@shared/explain/slice'
import { chargeText } from '@shared/explain/thresholds'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import { quotient } from '@shared/numbers/exact'
import { CHARACTER, listedBidders, longestPrice, longestThreshold, type EntrySize } from './entry-size'

/** Paper has no panel beside the matrix, so its entries hold more. */
const ROOM = {
  screen: { winners: 5, steps: 4, thresholds: 6 },
  paper: { winners: 6, steps: 6, thresholds: 20 },
}
/** The height of a line, in ems. */
const LINE = 1.35
/** The size of the thresholds' type, in ems. */
const SMALL = 0.87

export interface LotsLayout extends EntrySize {
  /** The plane's own bidders. */
  pair: number[]
  /** Whether every winner has a line, or only those of the pair. */
  hasAllWinners: boolean
  /** Whose thresholds are shown. */
  listed: number[]
  /** Whether the thresholds have a row for each bidder, rather than for each step. */
  isByBidder: boolean
}

export function lotsLayout(slice: Slice, style: NumberStyle, medium: keyof typeof ROOM): LotsLayout {
  const { bidders, lots, organiser } = slice.instance
  const room = ROOM[medium]
  const steps = lots.steps.length
  const pair = [slice.axes.rowBidder, slice.axes.columnBidder].filter((bidder) => bidder !== undefined)
  const mostWinners = Math.min(lots.count, bidders.length)
  const hasAllWinners = mostWinners <= room.winners
  const listed =
    steps > room.steps ? [] : bidders.length * steps > room.thresholds ? pair : listedBidders(slice)
  const isByBidder = steps < listed.length

  const price = longestThreshold(slice, [...bidders.keys()], style)
  const sizes = lots.steps.map(({ size }) => size)
  const size = hasSizes(lots) ? Math.max(...sizes.map((each) => sizeText(lots, each, style).length)) : 0
  const charges = bidders.flatMap(({ values }) =>
    [values[0], values[values.length >> 1], values.at(-1)!].flatMap((value) =>
      sizes.map((each) => Number((value * quotient(each, lots.scale)).toPrecision(14))),
    ),
  )
  // Sums of steps can have a digit or two more than any one product.
  const charge = Math.max(price, ...charges.map((each) => chargeText(each, style).length)) + (size && 1)
  const words = vocabularyOf(organiser.side).pays.length + (size && size + 5)
  const [across, down] = isByBidder ? [steps, listed.length] : [listed.length, steps]
  const tieSign = roundsBids(slice.rule) ? 0 : 2
  const table =
    across * (Math.max(4, price + tieSign) * CHARACTER + 0.7) +
    (isByBidder ? 2 : 1 + Math.max(4, size) * CHARACTER)
  const winnerLines = hasAllWinners ? mostWinners : pair.length + 1
  return {
    pair,
    hasAllWinners,
    listed,
    isByBidder,
    width: 0.8 + Math.max(9, 2.4 + 0.5 * words + charge * CHARACTER, SMALL * table),
    height: 0.8 + LINE * (winnerLines + (listed.length > 0 ? SMALL * (down + 1) : 0)),
    value: longestPrice(slice, pair, style) * CHARACTER,
  }
}

/** What the entries of this layout hold. */
export function layoutInWords({ instance }: Slice, { listed, hasAllWinners }: LotsLayout): string {
  const { bidder, pays, least } = vocabularyOf(instance.organiser.side)
  const pair = `the two ${bidder}s on the axes`
  const what = hasSizes(instance.lots) ? 'gets which size' : 'gets a unit'
  const winners = `Each entry gives ${hasAllWinners ? 'who' : `which of ${pair}`} ${what} and what each ${pays}`
  if (listed.length === 0) return `${winners}.`
  const whose = listed.length === instance.bidders.length ? `each ${bidder}` : `each of ${pair}`
  const target = instance.lots.steps.length > 1 ? 'get each size or more' : 'win'
  return `${winners}, then the ${least} bid with which ${whose} would ${target}; in bold if it is met.`
}
