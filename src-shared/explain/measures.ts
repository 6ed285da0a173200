import { otherObjective, type Instance, type Objective, type Point } from '../auction/instance'
import { reaches, roundingIn } from '../numbers/closeness'
import { digitsFor, epsilonText, precisionText, roundedUp, type NumberStyle } from '../numbers/display'
import { mostOf } from './most'
import { mustBuyWorth, worthOfLots } from '../auction/must-buy'
import {
  leadsOf,
  leastUnbought,
  purchaseOf,
  purchaseUnder,
  realTotals,
  shortfallOf,
  type PricedPoint,
  type Purchase,
} from '../auction/purchase'
import { certainly, type Mechanism, type TruthfulRule } from '../auction/rule'
import { hasSpending } from '../auction/spending'
import { NO_BOUND } from './purchase-words'
import { shareInWords, tradeInWords } from './trade-words'
import { capitalised, vocabularyOf } from '../auction/vocabulary'

const SELDOM = 0.5

/** A point is drawn only if the own value makes up less than this share of the spending that its place shows. */
const OFF_SCALE = 1e-4

/** Totals, with whatever tells what they come to for a buyer who must buy. Bare ones are taken to buy all they can. */
export interface Measured extends PricedPoint {
  mechanism?: Mechanism
  rule?: TruthfulRule
}

/** An auction's price has no bound, or it buys less or more than another. */
type Apart = 'unbounded' | 'less' | 'more'

interface Shown {
  points: Measured[]
  upperBounds: Point[]
  epsilon: number
}

/**
 * How a market's two totals are named and compared. A seller reads shares of the most. A buyer's totals grow
 * with their own value, so a buyer reads gaps in money and as a share of spending; and one who must buy reads
 * what is spent and what the work costs, in place of what is left of a huge own value.
 */
export class Measures {
  /** Gaps are in money and shares of spending, not shares of the most. */
  readonly readsMoney: boolean
  private readonly worthOfAll?: number
  private readonly purchases = new WeakMap<Mechanism | TruthfulRule, Purchase>()

  /** `spending` is that of the auction with the most savings. */
  constructor(
    private readonly instance: Instance,
    private readonly frontier: Shown,
    readonly style: NumberStyle,
    readonly spending: number = 0,
  ) {
    this.readsMoney = hasSpending(instance)
    this.worthOfAll = mustBuyWorth(instance)
  }

  get mustBuy(): boolean {
    return this.worthOfAll !== undefined
  }

  /** In a sentence, where more is better. */
  word(axis: Objective): string {
    return axis === 'welfare' ? axis : vocabularyOf(this.instance.organiser.side).revenue
  }

  /** Beside an amount. */
  name(axis: Objective): string {
    if (this.mustBuy) return axis === 'welfare' ? 'Supplier’s cost' : 'Spending'
    return capitalised(this.word(axis))
  }

  /** Over a figure, with the plain word first. */
  label(axis: Objective): string {
    if (this.mustBuy || (this.readsMoney && axis === 'revenue')) return this.name(axis)
    if (axis === 'welfare') return 'Value (welfare)'
    return this.instance.organiser.ownValue > 0n ? 'Gain (revenue)' : 'Income (revenue)'
  }

  /** On a chart or in a report. */
  title(axis: Objective): string {
    if (this.mustBuy)
      return axis === 'welfare' ? 'What the work costs its suppliers' : 'What the buyer spends'
    if (axis === 'welfare') return 'Total value created (welfare)'
    if (this.readsMoney) return "Buyer's savings against own value"
    return this.instance.organiser.ownValue > 0n
      ? "Seller's gain over own value (revenue)"
      : "Seller's income (revenue)"
  }

  endNames(isShort: boolean = false): Record<Objective, string> {
    const found = mostOf(this.frontier, 'revenue').isProved ? '' : ' found'
    if (this.mustBuy) return { revenue: `Least spending${found}`, welfare: 'Least cost' }
    const revenue = `Most ${this.word('revenue')}${found}`
    if (this.readsMoney || isShort) return { revenue, welfare: 'Most welfare' }
    // Myerson's auction is the revenue end only for independent bidders.
    return {
      revenue: this.instance.joint ? revenue : 'Most revenue (Myerson)',
      welfare: 'Most welfare (Vickrey)',
    }
  }

  /** A total as it is shown, before it is formatted. */
  shown(total: number): number {
    return this.worthOfAll === undefined ? total : this.worthOfAll - total
  }

  /** For a buyer who must buy: the real cost and spending, and what is left unbought. */
  purchase(point: Measured): Purchase | undefined {
    if (!this.mustBuy || point.purchase) return point.purchase
    const { instance, frontier, spending } = this
    const full = {
      cost: this.shown(point.welfare),
      spending: this.shown(point.revenue),
      unbought: leastUnbought(instance),
    }
    const cheapest = spending > 0 ? purchaseOf(instance, frontier.points[0], spending) : full
    if (point === frontier.points[0]) return cheapest
    // If even the end that spends least buys all it can, so does the rest of the frontier, which spares scoring it.
    const isInDoubt = point.rule && !reaches(full.unbought, cheapest.unbought)
    const mechanism = point.mechanism ?? (isInDoubt ? certainly(point.rule!) : undefined)
    if (!mechanism) return full
    const key = mechanism.length === 1 ? mechanism[0].rule : mechanism
    if (!this.purchases.has(key)) this.purchases.set(key, purchaseUnder(instance, mechanism, point))
    return this.purchases.get(key)
  }

  /** The point with its purchase, and with totals that `shown` turns into real money. */
  real(point: Measured): PricedPoint {
    const purchase = this.purchase(point)
    return { ...realTotals({ ...point, purchase }, this.worthOfAll), ...(purchase && { purchase }) }
  }

  /** Whether the axes give a point's real cost and spending. */
  isOnScale(point: Measured): boolean {
    const purchase = this.purchase(point)
    if (!purchase) return true
    const { spending } = purchase
    if (spending === undefined) return false
    return this.shown(point.revenue) - spending <= OFF_SCALE * spending + roundingIn(this.worthOfAll!, 0)
  }

  /** As `amount`, for any auction: also one that leaves lots unbought, or has no ceiling. */
  amountOf(point: Measured, axis: Objective, step: number): string {
    const real = this.real(point)
    if (axis === 'revenue' && real.purchase && real.purchase.spending === undefined) return NO_BOUND
    return this.amount(real[axis], step)
  }

  /** Why an auction's money cannot be held against another's; undefined if it can. */
  whyApart(point: Measured, other: Measured, axis: Objective): Apart | undefined {
    const own = this.real(point)
    const others = this.real(other)
    if (leadsOf(own, others)[axis] !== undefined) return undefined
    const shortfall = shortfallOf(own.purchase!, others.purchase!)
    return shortfall === 0 ? 'unbounded' : shortfall > 0 ? 'less' : 'more'
  }

  private end(axis: Objective): Measured {
    return this.frontier.points.at(axis === 'welfare' ? -1 : 0)!
  }

  /** A total with the digits that tell it from another one `step` away. */
  amount(total: number, step: number): string {
    const shown = this.shown(total)
    const text = this.style.money(
      Math.abs(shown),
      Math.min(this.mustBuy ? 7 : 12, digitsFor(Math.abs(shown), step)),
    )
    return shown < 0 ? `a loss of ${text}` : text
  }

  /** Where the auction with the most savings seldom buys, its spending is not what a reader would call theirs. */
  private get ofSpending(): string {
    const bought = (this.spending + this.frontier.points[0].revenue) / worthOfLots(this.instance)
    return bought < SELDOM ? `of what “${this.endNames().revenue}” spends` : 'of spending'
  }

  /** Such as "€1,200 (0.4% of spending)". A narrow table leaves out the base. */
  gap(amount: number, namesBase: boolean = true): string {
    const money = this.style.money(amount, 3)
    const base = namesBase ? ` ${this.ofSpending}` : ''
    return this.spending > 0 ? `${money} (${this.style.percent(amount / this.spending, 2)}${base})` : money
  }

  /** How far a total lies from the best, or from its bound; undefined if by rounding alone. */
  private gapToBest(point: Measured, axis: Objective, namesBase?: boolean): string | undefined {
    const most = mostOf(this.frontier, axis)
    const short = most.bound - most.found + this.real(this.end(axis))[axis] - this.real(point)[axis]
    if (short <= roundingIn(most.bound, 0)) return undefined
    return `${most.isProved ? '' : '≤ '}${this.gap(short, namesBase)}`
  }

  /** How a total stands to the most, as short as a table needs. */
  shortStanding(point: Measured, axis: Objective, floorShare: number = 0, namesBase: boolean = true): string {
    if (!this.readsMoney)
      return shareInWords(point[axis], mostOf(this.frontier, axis), this.style, floorShare)
    const apart = this.whyApart(point, this.end(axis), axis)
    if (apart) return apart === 'unbounded' ? NO_BOUND : `buys ${apart}`
    return this.gapToBest(point, axis, namesBase) ?? '–'
  }

  standing(point: Measured, axis: Objective, floorShare: number = 0): string {
    if (!this.readsMoney) return `${this.shortStanding(point, axis, floorShare)} of the most`
    const apart = this.whyApart(point, this.end(axis), axis)
    if (apart) return apart === 'unbounded' ? 'no ceiling' : `buys ${apart} than “${this.endNames()[axis]}”`
    const gap = this.gapToBest(point, axis)
    return gap ? `${gap} ${this.standingName}` : `${this.mustBuy ? 'the least' : 'the most'} possible`
  }

  /** Follows a `shortStanding`. */
  get standingName(): string {
    return !this.readsMoney ? 'of the most' : this.mustBuy ? 'over the least' : 'under the most'
  }

  /** The heading of a column of `shortStanding`. */
  standingHeading(axis: Objective): string {
    return this.readsMoney ? `${this.name(axis)}: gap` : `Of most ${axis}`
  }

  /** What a choice gives up and gains against one end. */
  trade(point: Measured, from: Objective = 'welfare'): string {
    const { points } = this.frontier
    const { isProved } = mostOf(this.frontier, from)
    if (!this.readsMoney) return tradeInWords(point, points[0], points.at(-1)!, this.style, from, isProved)
    const against = `“${this.endNames()[from]}”`
    const apart = this.whyApart(point, this.end(from), 'revenue')
    if (apart)
      return `${apart === 'unbounded' ? 'With no ceiling, this' : `This buys ${apart}, and so`} cannot be compared with ${against}.`
    const other = otherObjective(from)
    const end = this.real(this.end(from))
    const own = this.real(point)
    const lost = end[from] - own[from]
    const gained = own[other] - end[other]
    const noise = roundingIn(end.welfare, 0)
    if (lost <= noise)
      return `No truthful auction${isProved ? '' : ' found'} has ${this.better(from)} than this one.`
    if (gained <= noise) return `This is no better on either count than ${against}.`
    return `Against ${against}, this has ${this.gap(gained)} ${this.better(other)}, for ${this.gap(lost)} ${this.compared(from, 'less', 'more')}.`
  }

  /** A total in a comparison. A buyer who must buy reads of outlays, where less is better. */
  private compared(axis: Objective, ofGain: string, ofOutlay: string): string {
    return this.mustBuy
      ? `${ofOutlay} ${axis === 'welfare' ? 'cost' : 'spending'}`
      : `${ofGain} ${this.word(axis)}`
  }

  best(axis: Objective): string {
    return this.compared(axis, 'the most', 'the least')
  }

  better(axis: Objective): string {
    return this.compared(axis, 'more', 'less')
  }

  /** The most, in money, by which an auction can pass every point shown: ε is a factor, and welfare the larger total. */
  gapOf(epsilon: number): number {
    return epsilon * this.frontier.points.at(-1)!.welfare
  }

  /** A proved ε, as this reader takes it. */
  margin(epsilon: number): string {
    return this.readsMoney
      ? this.style.money(roundedUp(this.gapOf(epsilon)), 2)
      : epsilonText(epsilon, this.style.locale)
  }

  /** What is proved about the frontier. */
  proof(): string {
    const { points, epsilon } = this.frontier
    const { locale } = this.style
    if (!this.readsMoney || epsilon === 0) return precisionText(points.length, epsilon, locale)
    const share =
      this.spending > 0
        ? ` (${epsilonText(this.gapOf(epsilon) / this.spending, locale)} ${this.ofSpending})`
        : ''
    return precisionText(points.length, epsilon, locale, this.margin(epsilon) + share)
  }
}
