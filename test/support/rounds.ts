// Expected totals by playing every profile of a market, one round at a time.
import { profileProbability } from '@shared/auction/instance'
import { chanceOf } from '@shared/auction/rule'
import { runAuction } from '@shared/explain/play'
import { forEachProfile } from '@shared/grids/profiles'

export function playedTotals(home, mechanism, market, bidsOf = (bids) => bids) {
  const sign = market.organiser.side === 'sell' ? 1 : -1
  const own = Number(market.organiser.ownValue) / Number(market.valueScale)
  const totals = { welfare: 0, revenue: 0 }
  forEachProfile(market.shape, (profile) => {
    const bids = bidsOf(profile.map((at, bidder) => market.bidders[bidder].values[at]))
    for (const { probability, rule } of mechanism) {
      const chance = chanceOf(probability) * profileProbability(market, profile)
      for (const { bidder, step, charge } of runAuction(home, rule, bids).awards) {
        const size = Number(home.lots.steps[step].size) / Number(home.lots.scale)
        totals.welfare += chance * sign * size * (bids[bidder] - own)
        totals.revenue += chance * sign * (charge - size * own)
      }
    }
  })
  return totals
}
