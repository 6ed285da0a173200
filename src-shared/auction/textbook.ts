import { Fraction, numeratorOf, toNumber } from '../numbers/exact'
import type { ExactText } from './frontier'
import {
  exactPointOf,
  pointOf,
  totalsDenominator,
  type ExactPoint,
  type Instance,
  type Point,
  type Totals,
} from './instance'
import { ironedRule, monopolyPosition, REVENUE_ONLY } from './ironing'
import { amountWithGain, gainOfPrice } from './payoffs'
import { NEVER_WINS } from './rule'
import { totalsOf } from './scoring'
import { secondPriceLevels, type Level } from './second-price'

const MAX_CURVE_POINTS = 2000

export interface TextbookAuction extends Point {
  id: 'vickrey' | 'myerson' | 'common-reserve' | 'monopoly-reserves' | 'posted-price'
  name: string
  description: string
  exact: ExactText
  /** The reserves or the price that it uses. */
  prices: number[]
}

export interface Textbook {
  auctions: TextbookAuction[]
  /** Second price with each listed value as the reserve, thinned when there are thousands. */
  reserveCurve: (Point & { reserve: number })[]
}

/**
 * Second price with each level as the reserve, from the highest down. The totals are made one at a
 * time: with many bidders each has thousands of digits.
 */
function* byReserve(levels: Level[]): Generator<[at: number, totals: Totals]> {
  // What the parts of the value and of the price above the level add.
  let [welfare, revenue] = [0n, 0n]
  for (let at = levels.length - 1; at >= 0; at--) {
    const { level, sale, price } = levels[at]
    const upToLevel = level * sale
    yield [at, { welfare: welfare + upToLevel, revenue: revenue + upToLevel }]
    const step = level - (levels[at - 1]?.level ?? 0n)
    welfare += step * sale
    revenue += step * price
  }
}

/** Second price with any one reserve for all, and a posted price, from one pass over the market. */
class CommonPrices {
  readonly levels: Level[]

  constructor(
    private readonly instance: Instance,
    reserves: bigint[] = instance.bidders.map(() => 0n),
  ) {
    this.levels = secondPriceLevels(instance, reserves)
  }

  private atLevel(wanted: number): Totals {
    for (const [at, totals] of byReserve(this.levels)) if (at === wanted) return totals
    return { welfare: 0n, revenue: 0n }
  }

  withReserve(reserve: Fraction): ExactPoint {
    const { at, shortfall } = this.locate(reserve)
    if (at < 0) return { welfare: new Fraction(0), revenue: new Fraction(0) }
    // A lone bidder above the reserve pays the reserve, not the next listed value.
    const { sale, price } = this.levels[at]
    const point = exactPointOf(this.instance, this.atLevel(at))
    return {
      ...point,
      revenue: point.revenue.sub(shortfall.mul(sale - price).div(totalsDenominator(this.instance))),
    }
  }

  posted(price: Fraction): ExactPoint {
    const { instance } = this
    const { at } = this.locate(price)
    if (at < 0) return { welfare: new Fraction(0), revenue: new Fraction(0) }
    const { level, sale } = this.levels[at]
    const scores = instance.bidders.map(({ gains }) =>
      Int32Array.from(gains, (value) => (value >= level ? 0 : NEVER_WINS)),
    )
    const { welfare } = exactPointOf(instance, totalsOf(instance, { kind: 'scores', scores }))
    return { welfare, revenue: gainOfPrice(instance, price).mul(sale).div(totalsDenominator(instance)) }
  }

  /** The lowest listed value at which `earned` is greatest. */
  best(earned: (level: Level, asReserve: Totals) => bigint): Fraction {
    let [best, most] = [0, 0n]
    for (const [at, totals] of byReserve(this.levels)) {
      const amount = earned(this.levels[at], totals)
      if (amount >= most) [best, most] = [at, amount]
    }
    return this.priceAt(best)
  }

  priceAt(at: number): Fraction {
    return new Fraction(
      amountWithGain(this.instance.organiser, this.levels[at].level),
      this.instance.valueScale,
    )
  }

  private locate(amount: Fraction): { at: number; shortfall: Fraction } {
    const gain = gainOfPrice(this.instance, amount)
    const at = this.levels.findIndex(({ level }) => level * gain.d >= numeratorOf(gain))
    return { at, shortfall: new Fraction(this.levels[at]?.level ?? 0n).sub(gain) }
  }
}

function scored({ welfare, revenue }: ExactPoint): Point & { exact: ExactText } {
  const exact = { welfare: welfare.toFraction(), revenue: revenue.toFraction() }
  return { welfare: toNumber(welfare), revenue: toNumber(revenue), exact }
}

/** The classic auctions, scored exactly. The reserve and the price default to those that earn most. */
export function textbookAuctions(
  instance: Instance,
  given: { reserve?: Fraction; price?: Fraction } = {},
): Textbook {
  const { bidders, joint } = instance
  const monopoly = bidders.map(monopolyPosition)
  const monopolyGains = bidders.map(({ gains }, at) => gains[monopoly[at]])
  // These come first, so that two sets of levels are never held at once.
  const atMonopoly = new CommonPrices(instance, monopolyGains).withReserve(new Fraction(0))
  const common = new CommonPrices(instance)
  const reserve = given.reserve ?? common.best((_, { revenue }) => revenue)
  const price = given.price ?? common.best(({ level, sale }) => level * sale)
  const auctions: TextbookAuction[] = [
    {
      id: 'vickrey',
      name: 'Second price',
      description: "Vickrey's textbook auction: the highest bid wins and pays the second highest.",
      prices: [],
      ...scored(common.withReserve(new Fraction(0))),
    },
    {
      id: 'myerson',
      name: joint ? 'Myerson, ignoring correlation' : 'Myerson with ironing',
      description: 'The highest ironed virtual value wins, unless it is negative.',
      prices: [],
      ...scored(exactPointOf(instance, totalsOf(instance, ironedRule(bidders, REVENUE_ONLY)))),
    },
    {
      id: 'common-reserve',
      name: given.reserve ? 'Second price with a reserve' : 'Second price, best reserve',
      description: 'Second price, with one reserve for everyone.',
      prices: [toNumber(reserve)],
      ...scored(common.withReserve(reserve)),
    },
    {
      id: 'monopoly-reserves',
      name: 'Second price, monopoly reserves',
      description: 'Second price among the bidders who reach the price that would earn most from them alone.',
      prices: bidders.map(({ values }, at) => values[monopoly[at]]),
      ...scored(atMonopoly),
    },
    {
      id: 'posted-price',
      name: given.price ? 'Posted price' : 'Best posted price',
      description: 'One price, offered to the bidders in order; the first to accept buys.',
      prices: [toNumber(price)],
      ...scored(common.posted(price)),
    },
  ]
  const every = Math.ceil(common.levels.length / MAX_CURVE_POINTS)
  const reserveCurve: Textbook['reserveCurve'] = []
  for (const [at, totals] of byReserve(common.levels)) {
    if (at % every) continue
    reserveCurve.push({
      reserve: toNumber(common.priceAt(at)),
      ...pointOf(instance, totals),
    })
  }
  return { auctions, reserveCurve: reserveCurve.reverse() }
}
