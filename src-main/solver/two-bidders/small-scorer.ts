import type { Instance } from '@shared/auction/instance'
import { shareAt, type Share } from '@shared/auction/payoffs'
import { LineScorer } from '@shared/auction/scoring'

/** Sums a joint table's lines in doubles, which are exact while every sum is a safe integer. */
class SmallScorer extends LineScorer {
  private readonly gains: Float64Array[]

  constructor(
    private readonly market: Instance,
    private readonly joint: readonly bigint[],
  ) {
    super(market)
    this.gains = market.bidders.map(({ gains }) => Float64Array.from(gains, Number))
  }

  override shares(line: number, thresholds: readonly number[]): Share[] {
    const { joint, lines } = this
    const bidder = lines.bidderOf(line)
    const gains = this.gains[bidder]
    const start = lines.start(line)
    const stride = lines.strides[bidder]
    const shares: Share[] = []
    for (let at = 0, position = gains.length, wins = 0, welfare = 0; at < thresholds.length; at++) {
      while (position > thresholds[at]) {
        const weight = Number(joint[start + --position * stride])
        wins += weight
        welfare += weight * gains[position]
      }
      shares.push(shareAt(this.market.bidders[bidder].gains, thresholds[at], BigInt(wins), BigInt(welfare)))
    }
    return shares
  }
}

/** The quickest exact scorer. No sum along a line passes the total weight times the largest gain. */
export function scorerFor(instance: Instance): LineScorer {
  const { bidders, joint, totalWeight } = instance
  const most = BigInt(Number.MAX_SAFE_INTEGER) / totalWeight
  const isSmall =
    most > 0n && bidders.every(({ gains }) => gains.every((gain) => gain <= most && -gain <= most))
  return joint && isSmall ? new SmallScorer(instance, joint) : new LineScorer(instance)
}
