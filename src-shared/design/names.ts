// The names that bidders get until someone types one.
import { capitalised, vocabularyOf } from '../auction/vocabulary'
import { LIMITS } from '../limits'
import type { Side } from './draft'

type Named = readonly { name: string }[]

const nounFor = (side?: Side): string => capitalised(vocabularyOf(side).bidder)
const DEFAULT_NAME = /^(?:Bidder|Supplier) ([A-Z]|\d+)$/

export function nameOrDefault({ name }: { name?: string | null }, position: number, side?: Side): string {
  return name?.trim() || `${nounFor(side)} ${position + 1}`
}

export function nameOnSide(name: string, side: Side): string {
  return name.replace(DEFAULT_NAME, `${nounFor(side)} $1`)
}

export function nextName(bidders: Named, side?: Side): string {
  for (let count = bidders.length; ; count++) {
    const name = `${nounFor(side)} ${count < 26 ? String.fromCharCode(65 + count) : count + 1}`
    if (bidders.every((bidder) => bidder.name !== name)) return name
  }
}

/** For one more like `model`: "Small firm 2" follows "Small firm" or "Small firm 1". */
export function nameAfter(model: string, bidders: Named, side?: Side): string {
  if (!model.trim() || /^(?:Bidder|Supplier) [A-Z]$/.test(model)) return nextName(bidders, side)
  const [, stem, last = '1'] = /^(.*?)(?: (\d{1,3}))?$/s.exec(model.trim())!
  for (let count = Number(last) + 1; ; count++) {
    const name = `${stem.slice(0, LIMITS.nameLength - 5)} ${count}`
    if (bidders.every((bidder) => bidder.name !== name)) return name
  }
}
