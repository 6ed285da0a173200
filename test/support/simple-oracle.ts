// Simple auctions by their definition, profile by profile, in doubles. It shares nothing with the code under test.
import { profileProbability } from '@shared/auction/instance'
import { forEachProfile } from '@shared/grids/profiles'

export function simpleTotals(instance, reserves, credits) {
  const { bidders, lots, organiser, valueScale } = instance
  const sign = organiser.side === 'sell' ? 1 : -1
  const own = Number(organiser.ownValue) / Number(valueScale)
  const sizes = lots.steps
    .flatMap(({ size, lots: count }) => new Array(count).fill(Number(size) / Number(lots.scale)))
    .reverse()
  const totals = { welfare: 0, revenue: 0 }
  forEachProfile(instance.shape, (profile) => {
    const chance = profileProbability(instance, profile)
    const ranked = profile
      .map((at, bidder) => ({
        bidder,
        bid: bidders[bidder].values[at],
        factor: (1 + credits[bidder]) ** sign,
      }))
      .filter(({ bidder, bid }) => sign * bid >= sign * reserves[bidder])
      .map((each) => ({ ...each, counted: Number((each.bid * each.factor).toPrecision(13)) }))
      .sort((a, b) => sign * (b.counted - a.counted))
    ranked.slice(0, sizes.length).forEach(({ bidder, bid, factor }, rank) => {
      totals.welfare += chance * sizes[rank] * sign * (bid - own)
      for (let lot = rank; lot < sizes.length; lot++) {
        const price = Math.max(
          sign * reserves[bidder],
          ranked[lot + 1] ? (sign * ranked[lot + 1].counted) / factor : -Infinity,
        )
        totals.revenue += chance * (sizes[lot] - (sizes[lot + 1] ?? 0)) * (price - sign * own)
      }
    })
  })
  return totals
}
