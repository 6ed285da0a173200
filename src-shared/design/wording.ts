// A draft's terms and problems, in the words of its side.
import { vocabularyOf } from '../auction/vocabulary'
import { counted, type Problem } from '../input-error'
import type { NumberStyle } from '../numbers/display'
import type { Draft } from './draft'
import { nameOrDefault } from './names'
import { amountIn, lotKindOf } from './terms'

function placeOf(draft: Draft, [section, ...rest]: Problem['path']): string {
  const [bidder, list, row] = rest
  const words = vocabularyOf(draft.side)
  const counting = rest.map((position) => Number(position) + 1)
  if (section === 'ownValue') return `Details, ${words.ownValue}`
  if (section === 'units') return 'Details, number of units'
  if (section === 'slots') return rest.length > 0 ? `Details, size of slot ${counting[0]}` : 'Details, slots'
  if (section === 'joint') return `Joint table${rest.length > 0 ? `, cell ${counting.join(', ')}` : ''}`
  if (section !== 'bidders' || typeof bidder !== 'number') return 'Market'
  const name = nameOrDefault(draft.bidders[bidder], bidder, draft.side)
  const column = list === 'values' ? words.value : 'weight'
  return row === undefined ? name : `${name}, ${column} ${counting[2]}`
}

/** A problem, with its place as the designer shows it. */
export function problemText(draft: Draft, { path, cause }: Problem): string {
  return `${placeOf(draft, path)}: ${cause}`
}

/** One line that states a market whose terms are valid. */
export function termsText(draft: Draft, style: NumberStyle, mustBuy: boolean = false): string {
  const kind = lotKindOf(draft)
  const lots = {
    item: 'one item',
    units: counted(amountIn(draft, draft.units ?? 1) ?? 1, 'unit'),
    slots: counted(draft.slots?.length ?? 0, 'slot'),
  }[kind]
  const ownValue = amountIn(draft, draft.ownValue ?? 0) ?? 0
  const worth = `worth ${style.price(ownValue)} ${{ item: '', units: 'each ', slots: 'for a size of 1 ' }[kind]}to us`
  if (mustBuy) return `We must buy ${lots}.`
  if (draft.side === 'buy') return `Buying ${lots}, ${worth}.`
  return ownValue > 0 ? `Selling ${lots}, ${worth} if unsold.` : `Selling ${lots}.`
}
