// Every word that turns with the side of a market, in lower case. A buyer never reads of revenue, values or a sale.
import type { Organiser } from './instance'

const SELLING = {
  organiser: 'seller',
  bidder: 'bidder',
  value: 'value',
  item: 'item',
  auction: 'auction',
  ownValue: 'worth to us if unsold',
  /** What the organiser keeps of the gain from trade, and the verb for it. */
  revenue: 'revenue',
  earn: 'earn',
  /** The worst bid that can still win. */
  reserve: 'reserve',
  aSale: 'a sale',
  noSale: 'no sale',
  traded: 'sold',
  /** What the winner does, and what the organiser does. */
  pays: 'pays',
  collects: 'is paid',
  /** How a winning bid stands to its threshold, and to one at which it would lose the tie. */
  reaches: '≥',
  passes: '>',
  /** The threshold among the bids that win, as in "the least bid with which…". */
  least: 'least',
  /** Bids, as the organiser sees them. */
  best: 'highest',
  worst: 'lowest',
  better: 'higher',
  worse: 'lower',
  /** Where a bid lies from an amount. */
  past: 'over',
  shortOf: 'under',
  atLeast: 'at least',
  orBetter: 'or more',
  /** Which way a bid goes to a listed value. */
  rounded: 'down',
  /** How a credit is applied to a bid, and taken off again. */
  crediting: '×',
  uncrediting: '÷',
}

export type Vocabulary = typeof SELLING

const BUYING: Vocabulary = {
  organiser: 'buyer',
  bidder: 'supplier',
  value: 'cost',
  item: 'contract',
  auction: 'tender',
  ownValue: 'worth to us',
  revenue: 'savings',
  earn: 'save',
  reserve: 'ceiling',
  aSale: 'an award',
  noSale: 'no award',
  traded: 'awarded',
  pays: 'is paid',
  collects: 'pays',
  reaches: '≤',
  passes: '<',
  least: 'highest',
  best: 'lowest',
  worst: 'highest',
  better: 'lower',
  worse: 'higher',
  past: 'under',
  shortOf: 'over',
  atLeast: 'at most',
  orBetter: 'or less',
  rounded: 'up',
  crediting: '÷',
  uncrediting: '×',
}

export function vocabularyOf(side: Organiser['side'] = 'sell'): Vocabulary {
  return side === 'sell' ? SELLING : BUYING
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}
