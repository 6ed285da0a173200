// Runs an auction, at its own prices, on another market, exactly. Each of that market's values counts as the
// listed one that it reaches. One that reaches none cannot win, and counts as the worst against the others.
import { Lines } from '../grids/lines'
import { forEachProfile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { counted, InputError } from '../input-error'
import { Fraction, readFraction } from '../numbers/exact'
import { thresholdsAt, thresholdsBySteps } from './thresholds'
import { dealsIn, placesDiffer, reordered, type Drawn } from './draw'
import { tailSums, totalsDenominator, type ExactPoint, type Instance, type Totals } from './instance'
import { sizesByRank } from './lots'
import { gainOf, shareAt, type Share } from './payoffs'
import { scoreRanks } from './rank-scoring'
import { scoreMechanism } from './scoring'
import {
  boxesOf,
  certainly,
  type Mechanism,
  type ListedRule,
  type TruthfulRule,
  type ScoreRule,
  type ThresholdRule,
} from './rule'

/** Past this, a score rule's thresholds are found at each profile, and not listed first. */
const MOST_LISTED_LINES = 100_000

/** One of the market's bidders on the auction's list. Gains are in units of 1 / the product of both value scales. */
interface Seen {
  /** For each of their values, the listed position that it reaches; -1 for none. */
  reached: number[]
  gains: bigint[]
  /** The organiser's gain at each listed price. */
  prices: bigint[]
  /** For each listed position: its weight against the others, the part that can win, and that part's gain. */
  weights: bigint[]
  able: bigint[]
  created: bigint[]
}

function seenFrom(home: Instance, market: Instance, bidder: number): Seen {
  const { scaledValues, gains, weights } = market.bidders[bidder]
  const organiser = { ...market.organiser, ownValue: market.organiser.ownValue * home.valueScale }
  const prices = home.bidders[bidder].scaledValues.map((value) =>
    gainOf(organiser, value * market.valueScale),
  )
  const scaled = gains.map((gain) => gain * home.valueScale)
  const reached = scaledValues.map(
    (_, at) => firstPosition(prices.length, (place) => prices[place] > scaled[at]) - 1,
  )
  const [against, able, created] = [0, 1, 2].map(() => prices.map(() => 0n))
  reached.forEach((position, at) => {
    against[Math.max(0, position)] += weights[at]
    if (position < 0) return
    able[position] += weights[at]
    created[position] += weights[at] * scaled[at]
  })
  return { reached, gains: scaled, prices, weights: against, able, created }
}

function worthByThreshold({ prices, able, created }: Seen, holds: (position: number) => boolean): Share[] {
  const [wins, welfare] = [able, created].map((list) =>
    tailSums(list.map((each, at) => (holds(at) ? each : 0n))),
  )
  return wins.map((weight, threshold) => shareAt(prices, threshold, weight, welfare[threshold]))
}

function add(sum: Totals, { welfare, revenue }: Totals, times: bigint): void {
  sum.welfare += times * welfare
  sum.revenue += times * revenue
}

function byScores(market: Instance, seen: Seen[], rule: ScoreRule, sum: Totals): void {
  for (const { scores, holds } of boxesOf(rule)) {
    const inside = seen.map(({ weights, prices }, bidder) => ({
      gains: prices,
      weights: weights.map((weight, at) => (holds(bidder, at) ? weight : 0n)),
    }))
    const worth = seen.map((own, bidder) => worthByThreshold(own, (at) => holds(bidder, at)))
    for (const share of scoreRanks(inside, scores, sizesByRank(market.lots, seen.length), worth))
      add(sum, share, 1n)
  }
}

function byLines(
  home: Instance,
  market: Instance,
  seen: Seen[],
  { thresholds }: ThresholdRule,
  sum: Totals,
): void {
  const lines = new Lines(home.shape)
  const worth = seen.map((own) => worthByThreshold(own, () => true))
  for (let line = 0; line < lines.count; line++) {
    const bidder = lines.bidderOf(line)
    const start = lines.start(line)
    const others = seen.reduce(
      (weight, { weights }, rival) =>
        rival === bidder ? weight : weight * weights[lines.position(rival, start)],
      1n,
    )
    market.lots.steps.forEach(({ height }, step) =>
      add(sum, worth[bidder][thresholds[step * lines.count + line]], height * others),
    )
  }
}

function byProfiles(home: Instance, market: Instance, seen: Seen[], given: ListedRule, sum: Totals): void {
  const lines = new Lines(home.shape)
  const rule: ListedRule =
    lines.count > MOST_LISTED_LINES
      ? given
      : { kind: 'thresholds', thresholds: thresholdsBySteps(home, lines, given) }
  forEachProfile(market.shape, (profile, index) => {
    const weight = market.joint![index]
    if (weight === 0n) return
    const listed = profile.map((at, bidder) => Math.max(0, seen[bidder].reached[at]))
    const thresholdsOf = thresholdsAt(home, lines, rule, listed)
    seen.forEach(({ reached, gains, prices }, bidder) =>
      thresholdsOf(bidder).forEach((threshold, step) => {
        if (reached[profile[bidder]] < threshold) return
        const gained = { welfare: gains[profile[bidder]], revenue: prices[threshold] }
        add(sum, gained, weight * market.lots.steps[step].height)
      }),
    )
  })
}

/** Why an auction made for `home` cannot be run on `market`; undefined if it can. */
export function misfitOf(home: Instance, market: Instance): string | undefined {
  const sides = { sell: 'selling', buy: 'buying' }
  const [made, given] = [home, market].map(({ lots }) =>
    String(
      lots.steps.map(({ size, lots: count }) => `${count} of ${new Fraction(size, lots.scale).toFraction()}`),
    ),
  )
  if (home.organiser.side !== market.organiser.side)
    return `the auction is for ${sides[home.organiser.side]}, and the market for ${sides[market.organiser.side]}`
  if (home.bidders.length !== market.bidders.length)
    return `the auction is for ${counted(home.bidders.length, 'bidder')}, and the market has ${market.bidders.length}`
  return made === given ? undefined : 'the auction is for other units or slots than the market has'
}

function scoreRuleOn(home: Instance, rule: TruthfulRule, market: Instance): ExactPoint {
  if (rule.kind === 'simple') return scoreMechanism(market, certainly(rule))
  const seen = home.bidders.map((_, bidder) => seenFrom(home, market, bidder))
  const sum = { welfare: 0n, revenue: 0n }
  if (market.joint) byProfiles(home, market, seen, rule, sum)
  else if (rule.kind === 'scores') byScores(market, seen, rule, sum)
  else byLines(home, market, seen, rule, sum)
  const denominator = totalsDenominator(market) * home.valueScale
  return { welfare: new Fraction(sum.welfare, denominator), revenue: new Fraction(sum.revenue, denominator) }
}

/** The totals against the market's own value, so either may be negative. They average over any draw of places. */
export function scoreOn(
  home: Instance,
  mechanism: Mechanism,
  market: Instance,
  drawn: Drawn = [],
): ExactPoint {
  const misfit = misfitOf(home, market)
  if (misfit) throw new InputError(misfit)
  const point = { welfare: new Fraction(0), revenue: new Fraction(0) }
  for (const { probability, rule } of mechanism) {
    // Among neighbours on the same simple terms a deal only settles ties, which changes no total.
    const isIdle = (group: number[]): boolean =>
      rule.kind === 'simple' && group.at(-1)! - group[0] < group.length && !placesDiffer(home, rule, group)
    const telling = drawn.filter((group) => !isIdle(group))
    const markets = telling.length > 0 ? dealsIn(market, telling) : [undefined]
    for (const deal of markets) {
      const own = scoreRuleOn(home, rule, deal ? reordered(market, deal) : market)
      for (const axis of ['welfare', 'revenue'] as const)
        point[axis] = point[axis].add(own[axis].mul(readFraction(probability)).div(markets.length))
    }
  }
  return point
}
