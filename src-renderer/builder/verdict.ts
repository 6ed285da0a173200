import type { Frontier } from '@shared/auction/frontier'
import { pointOf, type Instance } from '@shared/auction/instance'
import { certainly, type ListedRule } from '@shared/auction/rule'
import { totalsOf } from '@shared/auction/scoring'
import { spendingUnder } from '@shared/auction/spending'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { roundingIn } from '@shared/numbers/closeness'
import type { NumberStyle } from '@shared/numbers/display'

/** Whether an auction on the frontier beats this one, and by how much. */
export function verdictOn(
  instance: Instance,
  rule: ListedRule,
  frontier: Frontier,
  style: NumberStyle,
): string {
  const { welfare, revenue } = pointOf(instance, totalsOf(instance, rule))
  const words = vocabularyOf(instance.organiser.side)
  // A buyer's totals grow with their own value, beside which a real saving would pass for noise.
  const scale = spendingUnder(instance, certainly(rule)) ?? Infinity
  const welfareNoise = roundingIn(welfare, Math.min(Math.abs(welfare), scale))
  const revenueNoise = roundingIn(revenue, Math.min(Math.abs(revenue), scale))
  const rivals = frontier.points.filter(
    (point) => point.welfare >= welfare - welfareNoise && point.revenue >= revenue - revenueNoise,
  )
  // An auction of the frontier is not beaten by a neighbour whose loss is too small for doubles to show.
  const isListed = rivals.some(
    (point) => point.welfare <= welfare + welfareNoise && point.revenue <= revenue + revenueNoise,
  )
  const isBeaten = rivals.length > 0 && !isListed
  const moreRevenue = isBeaten ? rivals[0].revenue - revenue : 0
  const moreWelfare = isBeaten ? rivals.at(-1)!.welfare - welfare : 0
  if (moreRevenue > revenueNoise)
    return `Another auction ${words.earn}s ${style.money(moreRevenue, 3)} more, with no less welfare.`
  if (moreWelfare > welfareNoise)
    return `Another auction creates ${style.money(moreWelfare, 3)} more welfare, and ${words.earn}s no less.`
  return frontier.epsilon === 0
    ? 'It is on the frontier: no deterministic truthful auction beats it.'
    : 'No auction shown on the frontier beats it.'
}
