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
  gain: 'gain',
  whatCounts: 'Welfare and revenue count only what is gained over keeping it.',
  /** The worst bid that can still win. */
  reserve: 'reserve',
  /** What one bidder alone is offered, and which way it moves to ask more of them. */
  offer: 'price',
  tougher: 'up',
  /** For costs, it is the chance of a lower one that sets the rent. */
  hazardRate: 'hazard rate',
  aSale: 'a sale',
  noSale: 'no sale',
  offered: 'for sale',
  traded: 'sold',
  untraded: 'unsold',
  /** As in "if the item is worth 5". */
  isWorth: 'is worth',
  paymentOf: 'payment by',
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
  /** A threshold as a bid to be made. That a higher bid will do goes without saying; that a lower one will does not. */
  bound: (price: string) => price,
  meets: 'reaches',
  /** The bids that count as one listed value, and not yet as the next better one. */
  between: (from: string, to: string) => `${from} to under ${to}`,
  varying: (easiest: string, hardest: string) => `from ${easiest} to ${hardest}`,
  /** What a winner keeps, and what the organiser loses by a bad price. */
  stake: (yours: string) => `${yours}, less what you pay`,
  loss: (amount: string) => `the seller is paid ${amount} less than their own value of what they sell`,
  nobodyWins: 'Nobody reaches their threshold, so the seller keeps the item.',
  isKeener: 'values the item more',
  /** A seller sets a floor as a share of the most. A buyer says how far it may lie from the best. */
  floor: { bound: 'at least', usual: '95%', shareOf: 'the most possible', hint: '' },
  /** After a precision. */
  ofSpending: '',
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
  gain: 'save',
  whatCounts: 'Savings are what it is worth to us, less what we pay.',
  reserve: 'ceiling',
  offer: 'ceiling',
  tougher: 'down',
  hazardRate: 'reversed hazard rate',
  aSale: 'an award',
  noSale: 'no award',
  offered: 'to be bought',
  traded: 'awarded',
  untraded: 'unawarded',
  isWorth: 'costs them',
  paymentOf: 'payment to',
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
  bound: (price) => `${price} or less`,
  meets: 'is at or under',
  between: (from, to) => `over ${to} and up to ${from}`,
  varying: (easiest, hardest) => `at or under a threshold from ${hardest} to ${easiest}`,
  stake: (yours) => `what you are paid, less ${yours}`,
  loss: (amount) => `the buyer pays ${amount} more than their own value of what they buy`,
  nobodyWins: 'Nobody bids at or under their threshold, so nothing is bought.',
  isKeener: 'has a lower cost',
  floor: {
    bound: 'within',
    usual: '1%',
    shareOf: 'spending',
    hint: 'How far from the best possible: an amount, or a share of spending',
  },
  ofSpending: ' of spending',
}

export function vocabularyOf(side: Organiser['side'] = 'sell'): Vocabulary {
  return side === 'sell' ? SELLING : BUYING
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}
