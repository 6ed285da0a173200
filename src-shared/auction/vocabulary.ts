import type { Organiser } from './instance'

/** The words of one side of a market, in lower case. A buyer never reads of revenue, values or a sale. */
export interface Vocabulary {
  organiser: string
  bidder: string
  value: string
  /** What the organiser keeps of the gain from trade. */
  revenue: string
  /** The worst bid that can still win. */
  reserve: string
  noSale: string
  /** As in "A pays 5". */
  pays: string
  /** How a winning bid stands to its threshold. */
  reaches: '≥' | '≤'
  /** The threshold among the bids that win, as in "the least bid with which…". */
  least: string
}

const VOCABULARIES: Record<Organiser['side'], Vocabulary> = {
  sell: {
    organiser: 'seller',
    bidder: 'bidder',
    value: 'value',
    revenue: 'revenue',
    reserve: 'reserve',
    noSale: 'no sale',
    pays: 'pays',
    reaches: '≥',
    least: 'least',
  },
  buy: {
    organiser: 'buyer',
    bidder: 'supplier',
    value: 'cost',
    revenue: 'savings',
    reserve: 'ceiling',
    noSale: 'no award',
    pays: 'is paid',
    reaches: '≤',
    least: 'highest',
  },
}

export function vocabularyOf(side: Organiser['side'] = 'sell'): Vocabulary {
  return VOCABULARIES[side]
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}
