import type { Frontier } from '@shared/auction/frontier'
import { pointOf, type Instance } from '@shared/auction/instance'
import { certainly, type Rule } from '@shared/auction/rule'
import { expectedPayments, totalsOf } from '@shared/auction/scoring'
import type { NumberStyle } from '@shared/numbers/display'
import { toNumber } from '@shared/numbers/exact'

/** The share of a total within which two auctions count as equal on it. */
const SAME = 1e-11

/** Whether an auction on the frontier beats this one, and by how much. */
export function verdictOn(instance: Instance, rule: Rule, frontier: Frontier, style: NumberStyle): string {
  const { welfare, revenue } = pointOf(instance, totalsOf(instance, rule))
  const isSale = instance.organiser.side === 'sell'
  // A buyer's totals grow with their own value, beside which a real saving would pass for noise.
  const scale = isSale ? Infinity : toNumber(expectedPayments(instance, certainly(rule)))
  const [welfareNoise, revenueNoise] = [welfare, revenue]
    .map(Math.abs)
    .map((total) => SAME * Math.min(total, scale) + Number.EPSILON * total)
  const rivals = frontier.points.filter(
    (point) => point.welfare >= welfare - welfareNoise && point.revenue >= revenue - revenueNoise,
  )
  const [moreRevenue, moreWelfare] =
    rivals.length > 0 ? [rivals[0].revenue - revenue, rivals.at(-1)!.welfare - welfare] : [0, 0]
  if (moreRevenue > 10 * revenueNoise)
    return `Another auction ${isSale ? 'earns' : 'saves'} ${style.money(moreRevenue, 3)} more, with no less welfare.`
  if (moreWelfare > 10 * welfareNoise)
    return `Another auction creates ${style.money(moreWelfare, 3)} more ${isSale ? 'value, with no less revenue' : 'welfare, and saves no less'}.`
  return frontier.epsilon === 0
    ? 'It is on the frontier: no deterministic truthful auction beats it.'
    : 'No auction shown on the frontier beats it.'
}
