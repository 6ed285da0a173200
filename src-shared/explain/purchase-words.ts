// Why a buyer who must buy is shown no figure, or one that leaves something out.
import type { Instance } from '../auction/instance'
import { isOneItem } from '../auction/lots'
import { buysLessThanItCould, SAME_SHARE, shortfallOf, type Purchase } from '../auction/purchase'
import { counted } from '../input-error'
import type { NumberStyle } from '../numbers/display'

/** In place of a price, or of spending. */
export const NO_BOUND = 'no bound'

/** As in "25% unbought"; empty where next to nothing is. */
export function unboughtText({ unbought }: Purchase, style: NumberStyle): string {
  return unbought > SAME_SHARE ? `${style.percent(unbought)} unbought` : ''
}

/** As in "buys nothing in 25% of auctions". */
export function leavesInWords({ lots }: Instance, { unbought }: Purchase, style: NumberStyle): string {
  const share = style.percent(unbought)
  return isOneItem(lots) ? `buys nothing in ${share} of auctions` : `leaves ${share} of the lots unbought`
}

/** What the reader of an auction's cost and spending must know; empty if it buys everything at a price. */
export function purchaseInWords(instance: Instance, purchase: Purchase, style: NumberStyle): string {
  const { bidders, lots } = instance
  if (purchase.spending === undefined)
    return 'Its spending has no bound: a supplier can win with no rival bid and no ceiling to set the price.'
  if (purchase.unbought <= SAME_SHARE) return ''
  const cause = buysLessThanItCould(instance, purchase)
    ? `This auction ${leavesInWords(instance, purchase, style)}.`
    : `${counted(bidders.length, 'supplier')} can take only ${bidders.length} of the ${lots.count} lots.`
  return `${cause} Cost and spending are of what is bought.`
}

/** Why no gain over today's auction can be given; undefined if one can. `name` is as in "Second price". */
export function whyNoGainOverToday(
  instance: Instance,
  name: string,
  today: Purchase,
  chosen: Purchase,
  style: NumberStyle,
): string | undefined {
  const subject = `Today’s ${name.toLowerCase()}`
  if (today.spending === undefined) {
    const rivals = instance.bidders.length === 1 ? 'one supplier' : 'no more suppliers than lots'
    return `${subject} has no ceiling, and with ${rivals} nothing bounds its price. Give today’s ceiling to compare with it.`
  }
  if (chosen.spending === undefined) return 'Give this auction a ceiling to compare it with today’s.'
  const shortfall = shortfallOf(today, chosen)
  if (shortfall === 0) return undefined
  return shortfall > 0
    ? `${subject} ${leavesInWords(instance, today, style)}. This auction buys more, so their spending cannot be compared.`
    : `${subject} buys more than this auction, so their spending cannot be compared.`
}
