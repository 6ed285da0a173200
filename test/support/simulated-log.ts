import { randomLcg, randomLogNormal } from 'd3-random'

export const STRONG_AND_WEAK = [
  { type: 'strong', median: 100, spread: 0.4 },
  { type: 'weak', median: 50, spread: 0.4 },
]

/** A log of lognormal bids. `items` is the spread of a factor that an auction's bids share. */
export function simulatedLog(seed, auctions, bidders = STRONG_AND_WEAK, items = 0) {
  const draw = randomLogNormal.source(randomLcg(seed))
  const rows = Array.from({ length: auctions }, (_, auction) => {
    const factor = draw(0, items)()
    return bidders.map(
      ({ type, median, spread }, at) =>
        `${auction},b${at},${type},${(factor * median * draw(0, spread)()).toFixed(2)}`,
    )
  })
  return ['auction,bidder,type,bid', ...rows.flat()].join('\n')
}
