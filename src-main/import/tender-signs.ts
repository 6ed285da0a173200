// Signs that a log of first-price auctions is not the free contest that unshading takes it for.
import { counted, quote } from '@shared/input-error'
import { columnsOf, describesAuction, figureOf, holdsNumbers } from './profile'
import { keyOf, type Row, type Table } from './table'

/** Bids crowd if this share of them lies this near a limit that hardly any pass. */
const [NEAR, CROWD, PAST] = [0.05, 0.4, 0.1]
const FEWEST_BIDS = 20
const WON = /^(1|x|y|yes|true|won|winner|ja|oui|sí|si|tak|○|◯)$/

export interface Tendered {
  row: Row
  auction: number
  /** As it stands in the table, before any division. */
  bid: number
}

const percent = (share: number): string => `${Math.round(100 * share)}%`

function byAuction(bids: Tendered[]): Tendered[][] {
  const auctions = new Map<number, Tendered[]>()
  for (const bid of bids) if (!auctions.get(bid.auction)?.push(bid)) auctions.set(bid.auction, [bid])
  return [...auctions.values()]
}

/** A column that marks just one bid in nearly every auction, and mostly the best. */
function winnerColumn(
  table: Table,
  auctions: Tendered[][],
  isBest: (bid: Tendered) => boolean,
  taken: number[],
): number {
  return columnsOf(table).findIndex((column) => {
    const marked = auctions
      .map((own) => own.filter(({ row }) => WON.test(keyOf(row.cells[column]))))
      .filter(({ length }) => length === 1)
    return (
      !taken.includes(column) &&
      marked.length >= 0.8 * auctions.length &&
      2 * marked.filter(([bid]) => isBest(bid)).length > marked.length
    )
  })
}

/** `sign` is 1 when selling and -1 when buying. */
export function tenderSigns(
  table: Table,
  bids: Tendered[],
  sign: number,
  auction: number[],
  taken: number[],
): string[] {
  if (bids.length < FEWEST_BIDS) return []
  const auctions = byAuction(bids)
  const best = new Map(
    auctions.map((own) => [
      own[0].auction,
      own.reduce((most, { bid }) => Math.max(most, sign * bid), -Infinity),
    ]),
  )
  const isBest = (each: Tendered): boolean => sign * each.bid === best.get(each.auction)
  const winner = winnerColumn(table, auctions, isBest, taken)
  const hasWon = ({ row }: Tendered): boolean => WON.test(keyOf(row.cells[winner]))
  const signs: string[] = []
  const passedOver =
    winner < 0
      ? []
      : auctions.filter((own) => own.some(hasWon) && !own.some((each) => hasWon(each) && isBest(each)))
  if (passedOver.length > 0)
    signs.push(
      `In ${counted(passedOver.length, 'auction')} the best bid lost, going by ${quote(table.headings[winner])}; first on line ${passedOver[0][0].row.line}.`,
    )
  for (const column of columnsOf(table)) {
    if (
      taken.includes(column) ||
      column === winner ||
      !holdsNumbers(table, column) ||
      !describesAuction(table, column, auction)
    )
      continue
    const limited = bids
      .map((each) => ({ ...each, share: each.bid / figureOf(each.row.cells[column]) }))
      .filter(({ share }) => Number.isFinite(share))
    const shareWhere = (test: (share: number) => boolean): number =>
      limited.filter(({ share }) => test(share)).length / limited.length
    // A closing price repeats the best bid.
    if (
      limited.length < FEWEST_BIDS ||
      2 * limited.filter((each) => each.share === 1 && isBest(each)).length > auctions.length
    )
      continue
    const heading = quote(table.headings[column])
    const near = shareWhere((share) => sign * (share - 1) >= 0 && Math.abs(share - 1) <= NEAR)
    if (near >= CROWD && shareWhere((share) => sign * (share - 1) < 0) <= PAST)
      signs.push(
        `Bids crowd at the ${sign > 0 ? 'reserve' : 'ceiling'}: ${percent(near)} are within ${percent(NEAR)} of ${heading}.`,
      )
    const under = limited.filter(({ share }) => share < 1)
    const isFloor = under.length <= PAST * limited.length && shareWhere((share) => share < 2) > 0.5
    if (
      sign < 0 &&
      isFloor &&
      (winner >= 0
        ? under.length > 0 && under.filter(hasWon).length <= PAST * under.length
        : /min|floor|lower/i.test(heading))
    )
      signs.push(
        `${heading} looks like a minimum price: ${counted(under.length, 'bid')} lie under it${winner >= 0 ? ', and nearly all of them lost' : ''}.`,
      )
  }
  return signs
}
