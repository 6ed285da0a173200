import { upperHull } from './frontier'
import { tailSums, type Bidder, type Totals } from './instance'
import { NEVER_WINS, type ScoreRule } from './rule'
import { compareIntegers } from '../numbers/exact'

/** Neighbouring values that share one ironed score, `gain` / `weight`, in the units of `Bidder.units`. */
export interface Block {
  start: number
  end: number
  gain: bigint
  weight: bigint
}

export const REVENUE_ONLY: Totals = { welfare: 0n, revenue: 1n }

/**
 * Irons a·value + b·(virtual value): the slopes of the concave envelope of what each price earns
 * against the chance of a sale. Rising; a value of no weight joins the block below it.
 */
export function iron({ weights, units }: Bidder, direction: Totals): Block[] {
  const tails = tailSums(weights)
  const curve = [{ position: units.length, sold: 0n, earned: 0n }]
  for (let position = units.length - 1, welfare = 0n; position >= 0; position--) {
    if (weights[position] === 0n) continue
    welfare += weights[position] * units[position]
    const earned = direction.welfare * welfare + direction.revenue * (tails[position] * units[position])
    curve.push({ position, sold: tails[position], earned })
  }
  // Points on the envelope's edges stay, so that a block is ironed only where it has to be.
  const envelope = upperHull(
    curve,
    (a, b, c) => (b.earned - a.earned) * (c.sold - b.sold) >= (c.earned - b.earned) * (b.sold - a.sold),
  )
  return envelope
    .slice(1)
    .map(({ position, sold, earned }, at) => ({
      start: position,
      end: envelope[at].position,
      gain: earned - envelope[at].earned,
      weight: sold - envelope[at].sold,
    }))
    .reverse()
}

/**
 * The item goes to the highest non-negative ironed score. For independent bidders no mechanism does
 * better in the direction (Proposition 2).
 */
export function ironedRule(bidders: Bidder[], direction: Totals): ScoreRule {
  const blocks = bidders
    .flatMap((own, bidder) => iron(own, direction).map((block) => ({ bidder, ...block })))
    .filter(({ gain }) => gain >= 0n)
  const compare = (a: Block, b: Block): number => compareIntegers(a.gain * b.weight, b.gain * a.weight)
  blocks.sort(compare)
  const scores = bidders.map(({ units }) => new Int32Array(units.length).fill(NEVER_WINS))
  let rank = 0
  blocks.forEach((block, at) => {
    if (at > 0 && compare(blocks[at - 1], block) < 0) rank++
    scores[block.bidder].fill(rank, block.start, block.end)
  })
  return { kind: 'scores', scores }
}

/** The position of the price that earns most from this bidder alone; the lowest, if several do. */
export function monopolyPosition({ weights, units }: Bidder): number {
  const earned = tailSums(weights).map((tail, at) => tail * (units[at] ?? 0n))
  return earned.reduce((best, amount, at) => (amount > earned[best] ? at : best), 0)
}
