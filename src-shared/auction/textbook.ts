import { Fraction, toNumber } from '../numbers/exact'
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

/** For each level, what the part of the value and of the price above it adds to the totals. */
function excessesOf(levels: Level[]): Totals[] {
  const excesses = levels.map(() => ({ welfare: 0n, revenue: 0n }))
  for (let at = levels.length - 2; at >= 0; at--) {
    const { level, sale, price } = levels[at + 1]
    const step = level - levels[at].level
    excesses[at] = {
      welfare: excesses[at + 1].welfare + step * sale,
      revenue: excesses[at + 1].revenue + step * price,
    }
  }
  return excesses
}

/** Second price with any one reserve for all, and a posted price, from one pass over the market. */
class CommonPrices {
  readonly levels: Level[]
  private readonly excesses: Totals[]

  constructor(
    private readonly instance: Instance,
    reserves: bigint[] = instance.bidders.map(() => 0n),
  ) {
    this.levels = secondPriceLevels(instance, reserves)
    this.excesses = excessesOf(this.levels)
  }

  atLevel(at: number): Totals {
    const [{ level, sale }, { welfare, revenue }] = [this.levels[at], this.excesses[at]]
    return { welfare: welfare + level * sale, revenue: revenue + level * sale }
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
    const scores = instance.bidders.map(({ units }) =>
      Int32Array.from(units, (value) => (value >= level ? 0 : NEVER_WINS)),
    )
    const { welfare } = exactPointOf(instance, totalsOf(instance, { kind: 'scores', scores }))
    return { welfare, revenue: price.mul(sale).div(instance.totalWeight) }
  }

  /** The lowest listed value at which `earned` is greatest. */
  best(earned: (at: number) => bigint): Fraction {
    const amounts = this.levels.map((_, at) => earned(at))
    const best = amounts.reduce((leader, amount, at) => (amount > amounts[leader] ? at : leader), 0)
    return new Fraction(this.levels[best].level, this.instance.valueScale)
  }

  private locate(amount: Fraction): { at: number; shortfall: Fraction } {
    const units = amount.mul(this.instance.valueScale)
    const at = this.levels.findIndex(({ level }) => level * units.d >= units.n)
    return { at, shortfall: new Fraction(this.levels[at]?.level ?? 0n).sub(units) }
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
  const { bidders, joint, valueScale } = instance
  const common = new CommonPrices(instance)
  const reserve = given.reserve ?? common.best((at) => common.atLevel(at).revenue)
  const price = given.price ?? common.best((at) => common.levels[at].level * common.levels[at].sale)
  const monopoly = bidders.map(monopolyPosition)
  const monopolyUnits = bidders.map(({ units }, at) => units[monopoly[at]])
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
      ...scored(new CommonPrices(instance, monopolyUnits).withReserve(new Fraction(0))),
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
  const reserveCurve = common.levels.flatMap(({ level }, at) =>
    at % every
      ? []
      : [{ reserve: toNumber(new Fraction(level, valueScale)), ...pointOf(instance, common.atLevel(at)) }],
  )
  return { auctions, reserveCurve }
}
