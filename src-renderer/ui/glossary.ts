import type { Instance, Organiser } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { hasSizes } from '@shared/explain/lot-words'

/** For the sale of one item that is worth nothing to its seller. */
export const GLOSSARY = {
  welfare: 'What the item is worth to whoever gets it, on average. No sale counts as zero.',
  revenue: 'What the seller is paid, on average.',
  spending: 'What the buyer pays the suppliers, on average.',
  cost: 'What the work costs the suppliers who do it, on average. The less it costs, the more welfare there is.',
  threshold: 'The least bid with which a bidder wins, given the other bids. The winner pays it.',
  epsilon:
    'Take any truthful auction that draws no lots: one of the points shown has its welfare and its revenue or more, or falls short by at most this share.',
  knee: 'The auction farthest above the straight line between the two ends.',
  lambda: 'How much revenue one unit of welfare is worth to you. Picks the most revenue + λ × welfare.',
  lottery: 'One of two auctions is drawn at random before the bids are opened.',
  surplus: 'What a bidder keeps: their value when they win, less what they pay, on average.',
  monopoly: 'The single price that would earn the most from this bidder alone.',
  virtual: 'What selling at a value adds to revenue, after the discount that it gives to all higher values.',
  weight: 'How likely a value is. Weights are scaled to add up to one, so counts and percentages work.',
} as const

export type Term = keyof typeof GLOSSARY
type Meanings = Partial<Record<Term, string>>

const BUYING: Meanings = {
  welfare: 'What the purchase is worth to the buyer, less what it costs its suppliers, on average.',
  revenue: 'What the purchase is worth to the buyer, less what they pay for it, on average.',
  threshold: 'The highest bid with which a supplier wins, given the other bids. The winner is paid it.',
  epsilon:
    'Take any truthful auction that draws no lots: one of the points shown has its welfare and its savings or more, or falls short by at most this much.',
  lambda: 'How much in savings one unit of welfare is worth to you. Picks the most savings + λ × welfare.',
  surplus: 'What a supplier keeps: what they are paid, less their cost when they win, on average.',
  monopoly: 'The single offer that would save the most with this supplier alone.',
  virtual: 'What buying at a cost adds to spending, with the raise that it gives to all lower costs.',
  weight: 'How likely a cost is. Weights are scaled to add up to one, so counts and percentages work.',
}

const SELLING_LOTS: Meanings = {
  welfare: 'What the lots are worth to those who get them, on average. An empty lot counts as zero.',
}

const SELLING_WITH_OWN_VALUE: Meanings = {
  welfare: 'What the winners’ purchases are worth to them, less their worth to the seller, on average.',
  revenue: 'What the seller is paid, less the own value of what they sell, on average.',
}

function inSteps(side: Organiser['side']): Meanings {
  const { least, bidder, pays } = vocabularyOf(side)
  return {
    threshold: `The ${least} bid with which a ${bidder} gets a size or more, given the other bids. The ${bidder} ${pays} for each step up in size at its threshold.`,
  }
}

/** The terms as they are meant on one side, or more closely in one market. */
export function glossaryOf(
  market: Organiser['side'] | Pick<Instance, 'organiser' | 'lots'> = 'sell',
): Record<Term, string> {
  if (typeof market === 'string') return market === 'buy' ? { ...GLOSSARY, ...BUYING } : GLOSSARY
  const { organiser, lots } = market
  const isSale = organiser.side === 'sell'
  return {
    ...glossaryOf(organiser.side),
    ...(isSale && !isOneItem(lots) && SELLING_LOTS),
    ...(isSale && organiser.ownValue !== 0n && SELLING_WITH_OWN_VALUE),
    ...(hasSizes(lots) && inSteps(organiser.side)),
  }
}
