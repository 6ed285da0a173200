// Rounds as plain data, and expected totals by playing every profile of a market.
import Fraction from 'fraction.js'
import { runDealt } from '@shared/auction/draw'
import { profileProbability } from '@shared/auction/instance'
import { chanceOf } from '@shared/auction/rule'
import { auctioneerFor } from '@shared/auction/run'
import { forEachProfile } from '@shared/grids/profiles'

export const roundAt = (instance, rule, profile) => auctioneerFor(instance, rule)({ profile })

export function runAuction(instance, rule, bids, deal = [...bids.keys()]) {
  const round = runDealt(instance, auctioneerFor(instance, rule), bids, deal)
  const { awards, winner } = round
  const thresholds = bids.map((_, bidder) => round.price(bidder, 0)?.amount ?? null)
  return { awards, winner, price: awards[0]?.charge ?? 0, thresholds }
}

export const exactSize = ({ lots }, step) => new Fraction(lots.steps[step]?.size ?? 0n, lots.scale)

export const exactCharge = ({ lots }, round, bidder) =>
  lots.steps.slice(0, round.steps[bidder] + 1).reduce((sum, { height }, step) => {
    const { numerator, denominator } = round.price(bidder, step).exact
    return sum.add(height * numerator, lots.scale * denominator)
  }, new Fraction(0))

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
