// Signs that a log of first-price auctions is not the free contest that unshading takes it for.
import { directionOf } from '@shared/auction/payoffs'
import { counted, quote } from '@shared/input-error'
import { GroupedPlaces } from './grouped-places'
import { columnsOf, describesAuction, figureOf, holdsNumbers } from './profile'
import { keyOf, type Reading, type Table } from './table'

/** A bid is near a limit within this share of it. */
const NEAR = 0.05
/** Bids crowd if this share of them lies near a limit that hardly any pass. */
const CROWD = 0.4
const PAST = 0.1
const FEWEST_BIDS = 20
const WON = /^(1|x|y|yes|true|won|winner|ja|oui|sí|si|tak|○|◯)$/

/** Three lists with an entry for each bid. */
export interface Tendered {
  /** The place of its row in the table. */
  rows: Int32Array
  auctions: Int32Array
  /** As it stands in the table, before any division. */
  amounts: Float64Array
}

interface Contest extends Tendered {
  byAuction: GroupedPlaces
  /** 1 for a bid that no other in its auction beats. */
  isBest: Uint8Array
}

const percent = (share: number): string => `${Math.round(100 * share)}%`

function contestOf(bids: Tendered, sign: number): Contest {
  const byAuction = new GroupedPlaces(bids.auctions)
  const isBest = new Uint8Array(bids.amounts.length)
  for (const own of byAuction) {
    const best = own.reduce((most, bid) => Math.max(most, sign * bids.amounts[bid]), -Infinity)
    for (const bid of own) isBest[bid] = Number(sign * bids.amounts[bid] === best)
  }
  return { ...bids, byAuction, isBest }
}

/** For each row of the table, whether a column marks it as having won. */
const marksIn = ({ rows }: Table, column: number): boolean[] =>
  rows.map(({ cells }) => WON.test(keyOf(cells[column])))

/** Whether just one bid is marked in nearly every auction, and mostly the best. */
function marksWinners(marks: boolean[], { rows, byAuction, isBest }: Contest): boolean {
  if (!marks.includes(true)) return false
  let marked = 0
  let best = 0
  for (const own of byAuction) {
    const first = own.findIndex((bid) => marks[rows[bid]])
    if (first < 0 || own.some((bid, at) => at > first && marks[rows[bid]])) continue
    marked++
    best += isBest[own[first]]
  }
  return marked >= 0.8 * byAuction.count && 2 * best > marked
}

function passedOverSign(
  table: Table,
  winner: number,
  won: boolean[],
  { rows, byAuction, isBest }: Contest,
): string[] {
  const hasWon = (bid: number): boolean => won[rows[bid]]
  let count = 0
  let firstLine: number | undefined
  for (const own of byAuction) {
    if (!own.some(hasWon) || own.some((bid) => hasWon(bid) && isBest[bid])) continue
    count++
    firstLine ??= table.rows[rows[own[0]]].line
  }
  if (count === 0) return []
  return [
    `In ${counted(count, 'auction')} the best bid lost, going by ${quote(table.headings[winner])}; first on line ${firstLine}.`,
  ]
}

/** Signs that a column with one number for each auction is a limit on its bids. */
function limitSigns(
  table: Table,
  column: number,
  contest: Contest,
  reading: Reading,
  won?: boolean[],
): string[] {
  const sign = directionOf(reading.options)
  const { rows, amounts, byAuction, isBest } = contest
  const limits = table.rows.map(({ cells }) => figureOf(cells[column]))
  const countWhere = (test: (share: number, bid: number) => boolean): number =>
    amounts.reduce((count, amount, bid) => {
      const share = amount / limits[rows[bid]]
      return count + Number(Number.isFinite(share) && test(share, bid))
    }, 0)
  const limited = countWhere(() => true)
  const shareWhere = (test: (share: number) => boolean): number => countWhere(test) / limited
  // A closing price repeats the best bid.
  if (
    limited < FEWEST_BIDS ||
    2 * countWhere((share, bid) => share === 1 && isBest[bid] === 1) > byAuction.count
  )
    return []
  const signs: string[] = []
  const heading = quote(table.headings[column])
  const near = shareWhere((share) => sign * (share - 1) >= 0 && Math.abs(share - 1) <= NEAR)
  if (near >= CROWD && shareWhere((share) => sign * (share - 1) < 0) <= PAST)
    signs.push(
      `Bids crowd at the ${reading.words.reserve}: ${percent(near)} are within ${percent(NEAR)} of ${heading}.`,
    )
  const under = countWhere((share) => share < 1)
  const isMinimum = under <= PAST * limited && shareWhere((share) => share < 2) > 0.5
  const isEnforced = won
    ? under > 0 && countWhere((share, bid) => share < 1 && won[rows[bid]]) <= PAST * under
    : /min|floor|lower/i.test(heading)
  if (sign < 0 && isMinimum && isEnforced)
    signs.push(
      `${heading} looks like a minimum price: ${counted(under, 'bid')} lie under it${won ? ', and nearly all of them lost' : ''}.`,
    )
  return signs
}

export function tenderSigns(
  table: Table,
  bids: Tendered,
  reading: Reading,
  auction: number[],
  taken: number[],
): string[] {
  if (bids.amounts.length < FEWEST_BIDS) return []
  const contest = contestOf(bids, directionOf(reading.options))
  const used = new Set(taken)
  const free = columnsOf(table).filter((column) => !used.has(column))
  const winner = free.find((column) => marksWinners(marksIn(table, column), contest)) ?? -1
  const won = winner < 0 ? undefined : marksIn(table, winner)
  const limits = free.filter(
    (column) => column !== winner && holdsNumbers(table, column) && describesAuction(table, column, auction),
  )
  return [
    ...(won ? passedOverSign(table, winner, won, contest) : []),
    ...limits.flatMap((column) => limitSigns(table, column, contest, reading, won)),
  ]
}
