import { differingFields, isSameData } from '../state/plain-data'
import type { Travel } from '../state/undo'

const labelled = (label: string): Element | null => document.querySelector(`[aria-label="${label}"]`)

/** The card or field that Undo or Redo changed. The designer and the painting find their own. */
export function findChangedPlace({ from, to }: Travel): Element | null | undefined {
  const changed = differingFields(from.view, to.view)
  if (from.draft.name !== to.draft.name) return labelled("Market's name")
  if (from.precision !== to.precision) return document.querySelector('.precision select')
  if (!isSameData(from.pins, to.pins)) {
    const row = to.pins.findIndex((pin, at) => !isSameData(pin, from.pins[at]))
    return [...document.querySelectorAll('.pins li')].at(row) ?? labelled('Selected auction')
  }
  if (changed.includes('today')) return labelled('What we do today')
  if (changed.includes('rival')) return labelled('Compare with')
  if (changed.includes('bids')) {
    const bidder = to.view.bids?.findIndex((bid, at) => bid !== from.view.bids?.[at]) ?? -1
    return (from.view.bids && document.querySelectorAll('.bids input')[bidder]) ?? labelled('Bids')
  }
  if (!changed.includes('choice') && !changed.includes('simple')) return undefined
  if (to.view.choice.kind === 'terms') return labelled('Terms') ?? labelled('Simpler rules')
  if (from.view.choice.kind === 'terms' || changed.includes('simple')) return labelled('Simpler rules')
  return labelled(to.view.choice.kind === 'floor' ? 'Floor' : 'Selected auction')
}
