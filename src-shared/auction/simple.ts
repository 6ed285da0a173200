// Simple auctions. A bid worse than its reserve is out. Any other counts as bid × (1 + credit), or when buying
// as bid ÷ (1 + credit). The best counted bids win, a tie going to the bidder listed first, and each step in size
// costs the worst bid that would still have reached it. Bids and prices are any amounts, not only listed values.
import {
  compareIntegers,
  compareRatios,
  Fraction,
  gcd,
  numeratorOf,
  productOf,
  readFraction,
  type Ratio,
} from '../numbers/exact'
import { exactReader, type Bids } from './bids'
import { ownAmount, type Instance, type Point } from './instance'
import {
  NEVER_WINS,
  type ListedRule,
  type ScoreRule,
  type SimpleRule,
  type SimpleTerms,
  type TruthfulRule,
} from './rule'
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

export type Listed = Pick<Support, 'scale' | 'scaledValues' | 'side'>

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

export function simpleRule({ reserves, credits }: SimpleTerms): SimpleRule {
  return { kind: 'simple', reserves, credits }
}

/** The scores that have the same winners at the listed values. Their prices are others. */
export function scoresOfKeys({ values, reserves }: Keys): ScoreRule {
  const ranks = new Map([...new Set(values.flat())].sort(compareIntegers).map((key, rank) => [key, rank]))
  const scores = values.map((own, bidder) =>
    Int32Array.from(own, (key) => (key < reserves[bidder] ? NEVER_WINS : ranks.get(key)!)),
  )
  return { kind: 'scores', scores }
}

/** A listed rule that has the same winners at the listed values. */
export function listedForm(instance: Instance, rule: TruthfulRule): ListedRule {
  return rule.kind === 'simple' ? scoresOfKeys(keysOf(listedIn(instance), rule)) : rule
}

const ratioOf = (fraction: Fraction): Ratio => ({ numerator: numeratorOf(fraction), denominator: fraction.d })

/** Ranks any bids by the terms, exactly. Counted amounts have a minus when buying, so that higher is better. */
export class SimpleRanker {
  /** What turns a bid into a counted one and back, and the reserve as it counts. */
  readonly places: Record<'counting' | 'uncounting' | 'reserve', Ratio>[]
  private readExactly?: (amount: number) => Ratio

  constructor(
    private readonly instance: Instance,
    private readonly terms: SimpleTerms,
  ) {
    this.places = multipliersOf(instance.organiser.side, terms).map((multiplier, place) => ({
      counting: ratioOf(multiplier),
      uncounting: ratioOf(multiplier.inverse()),
      reserve: ratioOf(readFraction(terms.reserves[place]).mul(multiplier)),
    }))
  }

  /** A bid that is out has no counted amount, and no rank. */
  rank(bids: Bids): { counted: (Ratio | undefined)[]; ranking: number[] } {
    const counted = this.exactly(bids).map((bid, place) => {
      const { counting, reserve } = this.places[place]
      const amount = bid && productOf(bid, counting)
      return amount && compareRatios(amount, reserve) >= 0 ? amount : undefined
    })
    const ranking = [...counted.keys()]
      .filter((place) => counted[place])
      .sort((a, b) => compareRatios(counted[b]!, counted[a]!) || a - b)
    return { counted, ranking }
  }

  private exactly(bids: Bids): (Ratio | undefined)[] {
    const { bidders, valueScale } = this.instance
    if ('profile' in bids)
      return bids.profile.map((at, bidder) => ({
        numerator: bidders[bidder].scaledValues[at],
        denominator: valueScale,
      }))
    const read = (this.readExactly ??= exactReader(
      this.instance,
      this.terms.reserves.map((reserve) => ratioOf(readFraction(reserve))),
    ))
    return bids.map((bid) => (bid === null ? undefined : read(bid)))
  }
}

/** The narrowest family that holds these terms. */
export function familyOfTerms({ reserves, credits }: SimpleTerms): SimpleFamily {
  const differ = (list: string[]): boolean =>
    list.some((each) => !readFraction(each).equals(readFraction(list[0])))
  return differ(credits) ? 'credits' : differ(reserves) ? 'reserves' : 'reserve'
}

/** Second price, or its form for lots. A reserve that stands for a value such as a third is exactly that. */
export function secondPriceAt(
  instance: Instance,
  reserve: number = ownAmount(instance),
  places: number = instance.bidders.length,
): SimpleRule {
  const { numerator, denominator } = exactReader(instance)(reserve)
  const exact = new Fraction(numerator, denominator).toFraction()
  return {
    kind: 'simple',
    reserves: new Array<string>(places).fill(exact),
    credits: new Array<string>(places).fill('0'),
  }
}
