import type { Instance, Objective, Point } from '../auction/instance'
import { digitsFor, epsilonText, precisionText, roundedUp, type NumberStyle } from '../numbers/display'
import { mostOf } from './most'
import { mustBuyWorth, worthOfLots } from '../auction/must-buy'
import { endNames, shareInWords, tradeInWords } from './trade-words'
import { capitalised, vocabularyOf } from './vocabulary'

/** Totals closer than this share differ by rounding alone. */
const TOTAL_NOISE = 1e-14

const SELDOM = 0.5

interface Shown {
  points: Point[]
  ceiling: Point[]
  epsilon: number
}

/**
 * How a market's two totals are named and compared. A seller reads shares of the most. A buyer's totals grow
 * with their own value, so a buyer reads gaps in money and as a share of spending; and one who must buy reads
 * what is spent and what the work costs, in place of what is left of a huge own value.
 */
export class Measures {
  readonly isBuying: boolean
  private readonly worthOfAll?: number

  /** `spending` is that of the auction with the most savings. */
  constructor(
    private readonly instance: Instance,
    private readonly frontier: Shown,
    readonly style: NumberStyle,
    readonly spending: number = 0,
  ) {
    this.isBuying = instance.organiser.side === 'buy'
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
    if (this.mustBuy || (this.isBuying && axis === 'revenue')) return this.name(axis)
    if (axis === 'welfare') return 'Value (welfare)'
    return this.instance.organiser.ownValue > 0n ? 'Gain (revenue)' : 'Income (revenue)'
  }

  /** On a chart or in a report. */
  title(axis: Objective): string {
    if (this.mustBuy)
      return axis === 'welfare' ? 'What the work costs its suppliers' : 'What the buyer spends'
    if (axis === 'welfare') return 'Total value created (welfare)'
    if (this.isBuying) return "Buyer's savings against own value"
    return this.instance.organiser.ownValue > 0n
      ? "Seller's gain over own value (revenue)"
      : "Seller's income (revenue)"
  }

  endNames(isShort: boolean = false): Record<Objective, string> {
    const found = mostOf(this.frontier, 'revenue').isProved ? '' : ' found'
    if (this.mustBuy) return { revenue: `Least spending${found}`, welfare: 'Least cost' }
    if (this.isBuying || isShort)
      return { revenue: `Most ${this.word('revenue')}${found}`, welfare: 'Most welfare' }
    return endNames(this.instance, this.frontier)
  }

  /** A total as it is shown, before it is formatted. */
  shown(total: number): number {
    return this.worthOfAll === undefined ? total : this.worthOfAll - total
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
  get ofSpending(): string {
    const bought = (this.spending + this.frontier.points[0].revenue) / worthOfLots(this.instance)
    return bought < SELDOM ? `of what “${this.endNames().revenue}” spends` : 'of spending'
  }

  /** Such as "€1,200 (0.4% of spending)". */
  gap(amount: number): string {
    const money = this.style.money(amount, 3)
    return this.spending > 0
      ? `${money} (${this.style.percent(amount / this.spending, 2)} ${this.ofSpending})`
      : money
  }

  /** How a total stands to the most, as short as a table needs. */
  shortStanding(point: Point, axis: Objective, floorShare: number = 0): string {
    const most = mostOf(this.frontier, axis)
    if (!this.isBuying) return shareInWords(point[axis], most, this.style, floorShare)
    const short = most.bound - point[axis]
    return short > TOTAL_NOISE * most.bound ? `${most.isProved ? '' : '≤ '}${this.gap(short)}` : '–'
  }

  standing(point: Point, axis: Objective, floorShare: number = 0): string {
    const short = this.shortStanding(point, axis, floorShare)
    if (!this.isBuying) return `${short} of the most`
    const best = this.mustBuy ? 'the least' : 'the most'
    return short === '–' ? `${best} possible` : `${short} ${this.mustBuy ? 'over' : 'under'} ${best}`
  }

  /** The heading of a column of `shortStanding`. */
  get standingName(): string {
    return !this.isBuying ? 'of the most' : this.mustBuy ? 'over the least' : 'under the most'
  }

  /** What a choice gives up and gains against one end. */
  trade(point: Point, from: Objective = 'welfare'): string {
    const { points } = this.frontier
    const { isProved } = mostOf(this.frontier, from)
    if (!this.isBuying) return tradeInWords(point, points[0], points.at(-1)!, this.style, from, isProved)
    const [end, other] =
      from === 'welfare' ? ([points.at(-1)!, 'revenue'] as const) : ([points[0], 'welfare'] as const)
    const [lost, gained, noise] = [
      end[from] - point[from],
      point[other] - end[other],
      TOTAL_NOISE * end.welfare,
    ]
    const against = `“${this.endNames()[from]}”`
    if (lost <= noise)
      return `No truthful auction${isProved ? '' : ' found'} has ${this.better(from)} than this one.`
    if (gained <= noise) return `This is no better on either count than ${against}.`
    return `Against ${against}, this has ${this.gap(gained)} ${this.better(other)}, for ${this.gap(lost)} ${this.worse(from)}.`
  }

  best(axis: Objective): string {
    return this.better(axis).replace(/^less/, 'the least').replace(/^more/, 'the most')
  }

  better(axis: Objective): string {
    return this.mustBuy ? `less ${axis === 'welfare' ? 'cost' : 'spending'}` : `more ${this.word(axis)}`
  }

  private worse(axis: Objective): string {
    return this.better(axis).replace(/^less|^more/, (word) => (word === 'less' ? 'more' : 'less'))
  }

  /** The most, in money, by which an auction can pass every point shown: ε is a factor, and welfare the larger total. */
  gapOf(epsilon: number): number {
    return epsilon * this.frontier.points.at(-1)!.welfare
  }

  /** What is proved about the frontier. */
  proof(): string {
    const { points, epsilon } = this.frontier
    const { locale } = this.style
    if (!this.isBuying || epsilon === 0) return precisionText(points.length, epsilon, locale)
    const gap = this.gapOf(epsilon)
    const share = this.spending > 0 ? ` (${epsilonText(gap / this.spending, locale)} ${this.ofSpending})` : ''
    return precisionText(points.length, epsilon, locale, this.style.money(roundedUp(gap), 2) + share)
  }
}
