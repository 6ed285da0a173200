// Where two drafts differ, so that Undo and Redo can show it.
import { shapeOf, type Draft, type DraftBidder } from '@shared/design/draft'
import { TRADE_FIELDS } from '@shared/formats/read-terms'
import { indicesOf, type Profile } from '@shared/grids/profiles'
import { differingFields, isSameData } from '../state/plain-data'
import type { Cell } from './use-sheet'

export type Tab = number | 'correlation' | 'details'

/** An automatic grid follows the edits of others too, so its table tells nothing. */
function withoutFittedTable(bidder: DraftBidder): Partial<DraftBidder> {
  return bidder.family?.automatic ? { ...bidder, values: undefined, weights: undefined } : bidder
}

/** The tabs of `to` that show the difference. There are several where alike bidders were edited together. */
export function findChangedTabs(from: Draft, to: Draft): Tab[] {
  const details = [...TRADE_FIELDS, 'currency', 'notes'] as const
  if (details.some((part) => !isSameData(from[part], to[part]))) return ['details']
  if (from.bidders.length !== to.bidders.length) {
    const moved = to.bidders.findIndex(({ name }, at) => name !== from.bidders[at]?.name)
    return [moved < 0 ? to.bidders.length - 1 : moved]
  }
  if (from.correlation !== to.correlation || Boolean(from.joint) !== Boolean(to.joint)) return ['correlation']
  const bidders = [...to.bidders.keys()].filter(
    (at) => !isSameData(withoutFittedTable(from.bidders[at]), withoutFittedTable(to.bidders[at])),
  )
  return bidders.length > 0 || isSameData(from.joint, to.joint) ? bidders : ['correlation']
}

/** The fields of a tab that differ, as the `data-field` of their controls names them. */
export function findChangedFields(from: Draft, to: Draft, tab: Tab): string[] {
  if (typeof tab !== 'number') return differingFields(from, to)
  if (from.bidders.length !== to.bidders.length) return []
  const before = from.bidders[tab]
  const after = to.bidders[tab]
  if (before.name !== after.name) return ['name']
  const parameters = differingFields(before.family?.parameters, after.family?.parameters)
  return [...differingFields(before.family, after.family), ...parameters.map((at) => `parameter-${at}`)]
}

/** The first cell of a bidder's own table that differs. */
export function findChangedCell(from: Draft, to: Draft, bidder: number): Cell | undefined {
  if (from.bidders.length !== to.bidders.length || to.bidders[bidder].family) return undefined
  const before = from.bidders[bidder]
  const { values, weights } = to.bidders[bidder]
  for (const row of values.keys()) {
    if (values[row] !== before.values[row]) return [row, 0]
    if (weights[row] !== before.weights[row]) return [row, 1]
  }
  return values.length < before.values.length ? [values.length - 1, 0] : undefined
}

/** The first entry of the joint table that differs. */
export function findChangedProfile(from: Draft, to: Draft): Profile | undefined {
  const changed = to.joint?.findIndex((weight, at) => weight !== from.joint?.[at]) ?? -1
  return changed < 0 ? undefined : indicesOf(shapeOf(to), changed)
}
