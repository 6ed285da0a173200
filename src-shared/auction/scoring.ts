import { Lines } from '../grids/lines'
import { Fraction, readFraction, sumOf } from '../numbers/exact'
import { thresholdsBySteps } from './thresholds'
import { totalsDenominator, type ExactPoint, type Instance, type Totals } from './instance'
import { sizesByRank } from './lots'
import { shareAt, sharesByThreshold, type Share } from './payoffs'
import { scoreRanks } from './rank-scoring'
import { boxesOf, type ListedRule, type Mechanism, type ScoreRule, type TruthfulRule } from './rule'
import { simpleShares, type PricedShare } from './simple-scoring'

function emptyShare(): Share {
  return { wins: 0n, welfare: 0n, revenue: 0n }
}

function addShare(sum: Share, { wins, welfare, revenue }: Share, times: bigint = 1n): void {
  sum.wins += times * wins
  sum.welfare += times * welfare
  sum.revenue += times * revenue
}

/** Exact welfare and revenue of single lines (Definition 1 of the paper). */
export class LineScorer {
  readonly lines: Lines
  private readonly alone: Share[][]

  constructor(private readonly instance: Instance) {
    this.lines = new Lines(instance.shape)
    this.alone = instance.joint ? [] : instance.bidders.map(sharesByThreshold)
  }

  /** The line's shares at each of the given thresholds, which must not rise. */
  shares(line: number, thresholds: readonly number[]): Share[] {
    const { joint, bidders } = this.instance
    const bidder = this.lines.bidderOf(line)
    const { gains } = bidders[bidder]
    const start = this.lines.start(line)
    const stride = this.lines.strides[bidder]
    const others = joint ? 1n : this.weightOfOthers(bidder, start)
    let wins = 0n
    let welfare = 0n
    let position = gains.length
    return thresholds.map((threshold) => {
      if (joint) {
        while (position > threshold) {
          const weight = joint[start + --position * stride]
          wins += weight
          welfare += weight * gains[position]
        }
      } else {
        wins = others * this.alone[bidder][threshold].wins
        welfare = others * this.alone[bidder][threshold].welfare
      }
      return shareAt(gains, threshold, wins, welfare)
    })
  }

  byBidder(thresholds: Uint16Array): Share[] {
    const shares = this.instance.bidders.map(emptyShare)
    thresholds.forEach((threshold, line) =>
      addShare(shares[this.lines.bidderOf(line)], this.shares(line, [threshold])[0]),
    )
    return shares
  }

  private weightOfOthers(bidder: number, start: number): bigint {
    let weight = 1n
    this.instance.bidders.forEach(({ weights }, rival) => {
      if (rival !== bidder) weight *= weights[this.lines.position(rival, start)]
    })
    return weight
  }
}

/** Within a box the bidders are still independent, so each is scored alone. */
function scoreBoxes({ bidders, lots }: Instance, rule: ScoreRule): Share[] {
  const shares = bidders.map(emptyShare)
  for (const { scores, holds } of boxesOf(rule)) {
    const inside = bidders.map(({ weights, gains }, bidder) => ({
      gains,
      weights: weights.map((weight, at) => (holds(bidder, at) ? weight : 0n)),
    }))
    const parts = scoreRanks(inside, scores, sizesByRank(lots, bidders.length))
    parts.forEach((part, bidder) => addShare(shares[bidder], part))
  }
  return shares
}

/** Each bidder's share. With lots, `wins` is their expected size, over `totalWeight` × `lots.scale`. */
export function sharesOf(instance: Instance, rule: ListedRule): Share[] {
  if (rule.kind === 'scores' && !instance.joint) return scoreBoxes(instance, rule)
  const scorer = new LineScorer(instance)
  const { count } = scorer.lines
  const thresholds = thresholdsBySteps(instance, scorer.lines, rule)
  const shares = instance.bidders.map(emptyShare)
  instance.lots.steps.forEach(({ height }, step) =>
    scorer
      .byBidder(thresholds.subarray(step * count, (step + 1) * count))
      .forEach((part, bidder) => addShare(shares[bidder], part, height)),
  )
  return shares
}

export function totalsOf(instance: Instance, rule: ListedRule): Totals {
  const totals: Totals = { welfare: 0n, revenue: 0n }
  for (const { welfare, revenue } of sharesOf(instance, rule)) {
    totals.welfare += welfare
    totals.revenue += revenue
  }
  return totals
}

/** Each bidder's share at the rule's own prices, listed or not. */
export function pricedSharesOf(instance: Instance, rule: TruthfulRule): PricedShare[] {
  if (rule.kind === 'simple') return simpleShares(instance, rule)
  return sharesOf(instance, rule).map((share) => ({ ...share, revenue: new Fraction(share.revenue) }))
}

/** The size traded is over `totalsDenominator` too. */
function sumsOf(instance: Instance, mechanism: Mechanism): ExactPoint & { traded: Fraction } {
  let welfare = new Fraction(0)
  let revenue = new Fraction(0)
  let traded = new Fraction(0)
  for (const { probability, rule } of mechanism) {
    const shares = pricedSharesOf(instance, rule)
    const chance = readFraction(probability).div(totalsDenominator(instance))
    welfare = welfare.add(chance.mul(sumOf(shares.map((share) => share.welfare))))
    revenue = revenue.add(chance.mul(shares.reduce((sum, share) => sum.add(share.revenue), new Fraction(0))))
    traded = traded.add(chance.mul(sumOf(shares.map(({ wins }) => wins))))
  }
  return { welfare, revenue, traded }
}

export function scoreMechanism(instance: Instance, mechanism: Mechanism): ExactPoint {
  const { welfare, revenue } = sumsOf(instance, mechanism)
  return { welfare, revenue }
}

/** What changes hands in money, on average: the organiser's gain is the rest of their own value. */
export function expectedPayments(instance: Instance, mechanism: Mechanism): Fraction {
  const { side, ownValue } = instance.organiser
  const { revenue, traded } = sumsOf(instance, mechanism)
  return traded.mul(ownValue).add(side === 'sell' ? revenue : revenue.neg())
}
