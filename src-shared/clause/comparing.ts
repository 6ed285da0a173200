// One auction against another, in money.
import type { Instance } from '../auction/instance'
import { mustBuyWorth } from '../auction/must-buy'
import { leadOf, type PricedPoint } from '../auction/purchase'
import { vocabularyOf } from '../auction/vocabulary'
import type { NumberStyle } from '../numbers/display'

const DIGITS = 3

/** Spending less by buying less is no gain, and a price with no bound is no amount. */
export function canCompare(point: PricedPoint, other: PricedPoint): boolean {
  return leadOf(point, other, 'revenue') !== undefined
}

/** Such as "€1,200 more" or "the same". A buyer who must buy reads of spending and cost, where less is better. */
export function changeInWords(instance: Instance, lead: number, style: NumberStyle): string {
  if (lead === 0) return 'the same'
  const isMore = lead > 0 === (mustBuyWorth(instance) === undefined)
  return `${style.money(Math.abs(lead), DIGITS)} ${isMore ? 'more' : 'less'}`
}

/** Such as "€1,200 more revenue and €300 less welfare". */
export function differenceInWords(
  instance: Instance,
  point: PricedPoint,
  other: PricedPoint,
  style: NumberStyle,
): string {
  const nouns =
    mustBuyWorth(instance) === undefined
      ? { revenue: vocabularyOf(instance.organiser.side).revenue, welfare: 'welfare' }
      : { revenue: 'spending', welfare: 'supplier’s cost' }
  return (['revenue', 'welfare'] as const)
    .map((axis) => `${changeInWords(instance, leadOf(point, other, axis)!, style)} ${nouns[axis]}`)
    .join(' and ')
}
