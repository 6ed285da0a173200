import type { DraftBidder } from '../design/draft'
import type { PastAuctions } from '../formats/past-auctions'
import { auctions } from './ebay-bids.json'

export function ebayAuctions(): PastAuctions {
  const bids = auctions.flatMap((kinds, auction) =>
    kinds.flatMap((amounts, kind) => amounts.map((amount) => ({ auction, kind, amount }))),
  )
  return {
    side: 'sell',
    auction: bids.map(({ auction }) => auction),
    kind: bids.map(({ kind }) => kind),
    amount: bids.map(({ amount }) => amount),
  }
}

export function ebayBidders(): DraftBidder[] {
  return ['Newcomer', 'Veteran'].map((name, kind) => {
    const amounts = auctions.flatMap((kinds) => kinds[kind])
    const values = [...new Set(amounts)].sort((a, b) => a - b)
    return {
      name,
      values,
      weights: values.map((value) => amounts.filter((amount) => amount === value).length),
    }
  })
}
