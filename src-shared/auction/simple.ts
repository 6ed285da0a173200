// Simple auctions. A bid worse than its reserve is out. Any other counts as bid × (1 + credit), or when buying
// as bid ÷ (1 + credit). The best counted bids win, a tie going to the bidder listed first, and each step in size
// costs the worst bid that would still have reached it. Bids and prices are any amounts, not only listed values.
import { compareIntegers, Fraction, gcd, readFraction } from '../numbers/exact'
import type { Instance, Point } from './instance'
import { NEVER_WINS, type ScoreRule, type SimpleTerms } from './rule'
import type { Support } from './support'

/** One reserve; a reserve for each kind; reserves and credits. Each holds those before it. */
export const SIMPLE_FAMILIES = ['reserve', 'reserves', 'credits'] as const
export type SimpleFamily = (typeof SIMPLE_FAMILIES)[number]

export interface SimplePoint extends Point {
  terms: SimpleTerms
}

/** The best auctions found in each family, by rising welfare, and whether all its terms were searched. */
export type SimpleFrontiers = Record<SimpleFamily, { points: SimplePoint[]; isComplete: boolean }>

/** The terms in whole numbers: an amount x of bidder b has the key x × `scale` × `factors[b]`, and a higher key is better. */
export interface Keys {
  scale: bigint
  factors: bigint[]
  reserves: bigint[]
  /** For each bidder and listed value. */
  values: bigint[][]
}

type Listed = Pick<Support, 'scale' | 'scaledValues' | 'side'>

const lcm = (a: bigint, b: bigint): bigint => (a / gcd(a, b)) * b

export function listedIn({ valueScale, bidders, organiser }: Instance): Listed {
  return {
    scale: valueScale,
    scaledValues: bidders.map(({ scaledValues }) => scaledValues),
    side: organiser.side,
  }
}

/** What a bid is multiplied by to be counted, with a minus when buying. */
function multipliersOf(side: Listed['side'], { credits }: SimpleTerms): Fraction[] {
  return credits.map((credit) =>
    side === 'sell' ? readFraction(credit).add(1) : readFraction(credit).add(1).inverse().neg(),
  )
}

export function keysOf(listed: Listed, terms: SimpleTerms): Keys {
  const multipliers = multipliersOf(listed.side, terms)
  const reserves = terms.reserves.map(readFraction)
  const common = multipliers.reduce((all, { d }) => lcm(all, d), 1n)
  const scale = reserves.reduce((all, { d }) => lcm(all, d), listed.scale)
  const factors = multipliers.map(({ s, n, d }) => s * n * (common / d))
  return {
    scale,
    factors,
    reserves: reserves.map(({ n, d }, bidder) => n * (scale / d) * factors[bidder]),
    values: listed.scaledValues.map((own, bidder) =>
      own.map((value) => value * (scale / listed.scale) * factors[bidder]),
    ),
  }
}

export function simpleRule(listed: Listed, simple: SimpleTerms): ScoreRule {
  const { values, reserves } = keysOf(listed, simple)
  const ranks = new Map([...new Set(values.flat())].sort(compareIntegers).map((key, rank) => [key, rank]))
  const scores = values.map((own, bidder) =>
    Int32Array.from(own, (key) => (key < reserves[bidder] ? NEVER_WINS : ranks.get(key)!)),
  )
  return { kind: 'scores', scores, simple }
}

/** One bidder in one round. */
export interface SimpleAward {
  /** The highest step that they reach; -1 for none. */
  step: number
  /** For each step, the bid that it costs. A bid of just that may lose the tie. */
  prices: Fraction[]
}

/** A round on any bids, exactly. Undefined is no bid. */
export function simpleRound(
  { organiser, lots }: Instance,
  terms: SimpleTerms,
  bids: (Fraction | undefined)[],
): SimpleAward[] {
  const multipliers = multipliersOf(organiser.side, terms)
  const reserves = terms.reserves.map((reserve, bidder) => readFraction(reserve).mul(multipliers[bidder]))
  const counted = bids.map((bid, bidder) => bid?.mul(multipliers[bidder]))
  const ranking = [...bids.keys()]
    .filter((bidder) => counted[bidder]?.gte(reserves[bidder]))
    .sort((a, b) => counted[b]!.compare(counted[a]!) || a - b)
  return bids.map((_, bidder) => {
    const rank = ranking.indexOf(bidder)
    const prices = lots.steps.map(({ reach }) => {
      const rival = counted[ranking[rank >= 0 && rank < reach ? reach : reach - 1]]
      return (rival?.gt(reserves[bidder]) ? rival : reserves[bidder]).div(multipliers[bidder])
    })
    return { step: rank < 0 ? -1 : lots.steps.filter(({ reach }) => rank < reach).length - 1, prices }
  })
}

/** The narrowest family that holds these terms. */
export function familyOfTerms({ reserves, credits }: SimpleTerms): SimpleFamily {
  const differ = (list: string[]): boolean =>
    list.some((each) => !readFraction(each).equals(readFraction(list[0])))
  return differ(credits) ? 'credits' : differ(reserves) ? 'reserves' : 'reserve'
}

/** Second price, with the own value as its reserve. */
export function secondPriceTerms({ organiser, valueScale, bidders }: Instance): SimpleTerms {
  const reserve = new Fraction(organiser.ownValue, valueScale).toFraction()
  return { reserves: bidders.map(() => reserve), credits: bidders.map(() => '0') }
}
