import { Fraction, numeratorOf, toNumber } from '../numbers/exact'
import { withExactText, type ExactText } from './frontier'
import {
  exactPointOf,
  inFileOrder,
  pointOf,
  totalsDenominator,
  type ExactPoint,
  type Instance,
  type Point,
  type Totals,
} from './instance'
import { ironedRule, monopolyPositions, REVENUE_ONLY } from './ironing'
import { amountWithGain, gainOfPrice } from './payoffs'
import { certainly, NEVER_WINS } from './rule'
import { scoreMechanism } from './scoring'
import { secondPriceLevels, type Level } from './second-price'
import { simpleRule } from './simple'
import { textbookWords, type TextbookId } from './textbook-words'

const MAX_CURVE_POINTS = 2000
/** Each tied posted price is scored on all values. Past this many in all, only the lowest and the highest are. */
const MAX_TIED_VALUES = 200_000

export interface TextbookAuction extends Point {
  id: TextbookId
  name: string
  description: string
  exact: ExactText
  /** The reserves or the price that it uses. */
  prices: number[]
}

export interface Textbook {
  auctions: TextbookAuction[]
  /** Second price with each listed value that can trade as the reserve, rising, and thinned when there are thousands. */
  reserveCurve: (Point & { reserve: number })[]
}

/**
 * Second price with each level as the reserve, from the highest down. The totals are made one at a
 * time: with many bidders each has thousands of digits.
 */
function* byReserve(levels: Level[]): Generator<[at: number, totals: Totals]> {
  // What the parts of the value and of the price above the level add.
  let welfare = 0n
  let revenue = 0n
  for (let at = levels.length - 1; at >= 0; at--) {
    const { level, sale, price } = levels[at]
    const upToLevel = level * sale
    yield [at, { welfare: welfare + upToLevel, revenue: revenue + upToLevel }]
    const step = level - (levels[at - 1]?.level ?? 0n)
    welfare += step * sale
    revenue += step * price
  }
}

function priceWithGain({ organiser, valueScale }: Instance, gain: bigint): Fraction {
  return new Fraction(amountWithGain(organiser, gain), valueScale)
}

/** Second price with any one reserve for all, and a posted price, from one pass over the market. */
class CommonPrices {
  readonly levels: Level[]

  constructor(private readonly instance: Instance) {
    this.levels = secondPriceLevels(instance)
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
    const { welfare } = scoreMechanism(instance, certainly({ kind: 'scores', scores }))
    return { welfare, revenue: gainOfPrice(instance, price).mul(sale).div(totalsDenominator(instance)) }
  }

  /** Of several that earn most, the one that trades most, which has the most welfare. */
  bestReserve(): Fraction {
    let best = 0
    let most = 0n
    for (const [at, { revenue }] of byReserve(this.levels)) {
      if (revenue < most) continue
      best = at
      most = revenue
    }
    return this.priceAt(best)
  }

  /** Of several that earn most, the one with the most welfare. */
  bestPostedPrice(): Fraction {
    const { levels, instance } = this
    const most = levels.reduce((best, { level, sale }) => (level * sale > best ? level * sale : best), 0n)
    const tied = [...levels.keys()].filter((at) => levels[at].level * levels[at].sale === most)
    if (most === 0n || tied.length === 1) return this.priceAt(tied[0] ?? 0)
    const values = instance.joint?.length ?? instance.shape.reduce((sum, size) => sum + size)
    const tried = tied.length * values <= MAX_TIED_VALUES ? tied : [tied[0], tied.at(-1)!]
    return tried
      .map((at) => ({ price: this.priceAt(at), welfare: this.posted(this.priceAt(at)).welfare }))
      .reduce((best, other) => (other.welfare.gt(best.welfare) ? other : best)).price
  }

  /** The own value, if nobody can trade. */
  priceAt(at: number): Fraction {
    return priceWithGain(this.instance, this.levels[at]?.level ?? 0n)
  }

  private locate(amount: Fraction): { at: number; shortfall: Fraction } {
    const gain = gainOfPrice(this.instance, amount)
    const at = this.levels.findIndex(({ level }) => level * gain.d >= numeratorOf(gain))
    return { at, shortfall: new Fraction(this.levels[at]?.level ?? 0n).sub(gain) }
  }
}

/** Second price, with the own value as its reserve. */
export function secondPriceOf(instance: Instance): ExactPoint {
  return new CommonPrices(instance).withReserve(priceWithGain(instance, 0n))
}

/** Second price with each listed value that can trade as its reserve. */
export function commonReserves(instance: Instance): (Point & { reserve: Fraction })[] {
  const common = new CommonPrices(instance)
  return Array.from(byReserve(common.levels), ([at, totals]) => ({
    reserve: common.priceAt(at),
    ...pointOf(instance, totals),
  }))
}

/** Where a bidder has several monopoly prices, all take their lowest or all their highest, whichever earns more. */
function atMonopolyReserves(instance: Instance): {
  point: ExactPoint
  reserves: Fraction[]
  isTied: boolean
} {
  const choices = instance.bidders.map((bidder) =>
    monopolyPositions(bidder).map((at) => priceWithGain(instance, bidder.gains[at] ?? 0n)),
  )
  const isTied = choices.some(({ length }) => length > 1)
  const [lowest, highest] = (isTied ? [0, -1] : [0]).map((end) => {
    const reserves = choices.map((own) => own.at(end)!)
    const rule = simpleRule({
      reserves: reserves.map((reserve) => reserve.toFraction()),
      credits: reserves.map(() => '0'),
    })
    return { point: scoreMechanism(instance, certainly(rule)), reserves, isTied }
  })
  return highest?.point.revenue.gt(lowest.point.revenue) ? highest : lowest
}

/**
 * The classic auctions, scored exactly. The reserve and the price default to those that earn most. None
 * trades at a loss: a reserve or a price past the own value is moved to it.
 */
export function textbookAuctions(
  instance: Instance,
  given: { reserve?: Fraction; price?: Fraction } = {},
): Textbook {
  const { bidders } = instance
  const ownValue = priceWithGain(instance, 0n)
  const atNoLoss = (amount: Fraction): Fraction => (gainOfPrice(instance, amount).s < 0n ? ownValue : amount)
  const atMonopoly = atMonopolyReserves(instance)
  const common = new CommonPrices(instance)
  const reserve = atNoLoss(given.reserve ?? common.bestReserve())
  const price = atNoLoss(given.price ?? common.bestPostedPrice())
  const words = textbookWords(instance, given, atMonopoly.isTied)
  const auction = (id: TextbookId, point: ExactPoint, prices: Fraction[] = []): TextbookAuction => {
    return { id, ...words[id], prices: prices.map(toNumber), ...withExactText(point) }
  }
  const auctions = [
    auction('vickrey', common.withReserve(ownValue)),
    auction('myerson', scoreMechanism(instance, certainly(ironedRule(bidders, REVENUE_ONLY)))),
    auction('common-reserve', common.withReserve(reserve), [reserve]),
    auction('monopoly-reserves', atMonopoly.point, atMonopoly.reserves),
    auction('posted-price', common.posted(price), [price]),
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
  return { auctions, reserveCurve: inFileOrder(instance, reserveCurve.reverse()) }
}
