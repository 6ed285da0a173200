// What an auction comes to for a buyer who must buy. Their own value only stands in for "any price", yet welfare
// and savings count it for every lot left unbought, and it is the price where neither a bid nor a ceiling sets
// one. A purchase holds the real money, and no figure in it depends on the own value.
import { withoutRounding } from '../numbers/closeness'
import { quotient, readFraction, sumOf, toNumber, Fraction } from '../numbers/exact'
import { ownAmount, type Instance, type Objective, type Point } from './instance'
import { sizesByRank } from './lots'
import { mustBuyWorth } from './must-buy'
import type { Mechanism } from './rule'
import { expectedPayments } from './scoring'

/** Auctions whose shares of the lots left unbought are this near buy the same, and their money can be compared. */
export const SAME_SHARE = 1e-4

export interface Purchase {
  /** What the work that is bought costs its suppliers. */
  cost: number
  /** Absent where some price has no bound, since neither a rival's bid nor a ceiling sets it. */
  spending?: number
  /** The share of all the lots, by size. */
  unbought: number
}

/** Totals, which for a buyer who must buy come with their purchase. */
export interface PricedPoint extends Point {
  purchase?: Purchase
}

/** The average of some points, which count alike unless their chances are given. */
export function meanPoint(points: PricedPoint[], chances?: number[]): PricedPoint {
  const mean = (part: (point: PricedPoint) => number): number =>
    points.reduce((sum, point, at) => sum + (chances?.[at] ?? 1) * part(point), 0) /
    (chances ? 1 : points.length)
  const totals = { welfare: mean(({ welfare }) => welfare), revenue: mean(({ revenue }) => revenue) }
  if (!points[0].purchase) return totals
  const isPriced = points.every((point) => point.purchase!.spending !== undefined)
  const purchase = {
    cost: mean((point) => point.purchase!.cost),
    spending: isPriced ? mean((point) => point.purchase!.spending!) : undefined,
    unbought: mean((point) => point.purchase!.unbought),
  }
  return { ...totals, purchase }
}

/** Whether a ceiling is no ceiling at all, but the own value of a buyer who must buy. */
export function isNoCeiling(instance: Instance, ceiling: number): boolean {
  return mustBuyWorth(instance) !== undefined && ceiling >= ownAmount(instance)
}

/** Whether a reserve keeps out no bid at all. */
export function isNoLimit(instance: Instance, reserve: number): boolean {
  return instance.organiser.side === 'sell' ? reserve === 0 : isNoCeiling(instance, reserve)
}

/** The size of the lots that so many suppliers can take; of all the lots, if no number is given. */
export function sizeOfLots({ lots }: Instance, suppliers: number = lots.count): number {
  return quotient(sumOf(sizesByRank(lots, suppliers)), lots.scale)
}

export function shareUnbought(boughtSize: number, wholeSize: number): number {
  return Math.max(0, withoutRounding(1 - boughtSize / wholeSize, 1))
}

/** What no auction can buy, as the market has more lots than suppliers. */
export function leastUnbought(instance: Instance): number {
  return shareUnbought(sizeOfLots(instance, instance.bidders.length), sizeOfLots(instance))
}

/** From an auction's totals and payments. The suppliers keep welfare less savings, whatever the own value. */
export function purchaseOf(
  instance: Instance,
  { welfare, revenue }: Point,
  payments: number,
  isPriced: boolean = true,
): Purchase {
  return {
    cost: Math.max(0, payments - (welfare - revenue)),
    spending: isPriced ? payments : undefined,
    unbought: shareUnbought((revenue + payments) / ownAmount(instance), sizeOfLots(instance)),
  }
}

/** Undefined unless some ceiling is the own value. Half of that is still far over every cost. */
function withLowerCeilings(instance: Instance, mechanism: Mechanism): Mechanism | undefined {
  const isOpen = (ceiling: string): boolean => isNoCeiling(instance, toNumber(readFraction(ceiling)))
  if (!mechanism.some(({ rule }) => rule.kind === 'simple' && rule.reserves.some(isOpen))) return undefined
  const half = new Fraction(instance.organiser.ownValue, 2n * instance.valueScale).toFraction()
  return mechanism.map(({ probability, rule }) => {
    if (rule.kind !== 'simple') return { probability, rule }
    const reserves = rule.reserves.map((ceiling) => (isOpen(ceiling) ? half : ceiling))
    return { probability, rule: { ...rule, reserves } }
  })
}

/** `paymentsOf` may score the auction on another market than `instance`, which it was made for. */
export function purchaseUnder(
  instance: Instance,
  mechanism: Mechanism,
  totals: Point,
  paymentsOf: (mechanism: Mechanism) => Fraction = (each) => expectedPayments(instance, each),
): Purchase {
  const payments = paymentsOf(mechanism)
  const lowered = withLowerCeilings(instance, mechanism)
  return purchaseOf(instance, totals, toNumber(payments), !lowered || paymentsOf(lowered).equals(payments))
}

/** Second price with no ceiling, among so many suppliers. Only a losing bid bounds its prices. */
export function secondPricePurchase(instance: Instance, totals: Point, suppliers: number): Purchase {
  const payments = sizeOfLots(instance, suppliers) * ownAmount(instance) - totals.revenue
  return purchaseOf(instance, totals, payments, suppliers > instance.lots.count)
}

/** By what share of the lots one auction buys less than another; zero if that is too little to matter. */
export function shortfallOf(own: Purchase, other: Pick<Purchase, 'unbought'>): number {
  const shortfall = own.unbought - other.unbought
  return Math.abs(shortfall) > SAME_SHARE ? shortfall : 0
}

/** Whether an auction leaves lots unbought that the suppliers could have taken. */
export function buysLessThanItCould(instance: Instance, purchase: Purchase): boolean {
  return shortfallOf(purchase, { unbought: leastUnbought(instance) }) > 0
}

/** How much better one auction is on each count. Spending less by buying less is no gain, and has no figure. */
export function leadsOf(own: PricedPoint, other: PricedPoint): Partial<Point> {
  if (!own.purchase || !other.purchase)
    return { welfare: own.welfare - other.welfare, revenue: own.revenue - other.revenue }
  if (shortfallOf(own.purchase, other.purchase) !== 0) return {}
  const { cost, spending } = own.purchase
  const rivals = other.purchase.spending
  return {
    welfare: other.purchase.cost - cost,
    revenue: spending === undefined || rivals === undefined ? undefined : rivals - spending,
  }
}

/** The same on one count, and none where rounding alone could have made it. */
export function leadOf(own: PricedPoint, other: PricedPoint, axis: Objective): number | undefined {
  const lead = leadsOf(own, other)[axis]
  return lead && withoutRounding(lead, own.welfare, own.purchase?.cost)
}

/** Totals that fall short of `worth` by just the real cost and spending. Spending with no bound stays as it was. */
export function realTotals({ welfare, revenue, purchase }: PricedPoint, worth?: number): Point {
  if (!purchase || worth === undefined) return { welfare, revenue }
  const { cost, spending } = purchase
  return { welfare: worth - cost, revenue: spending === undefined ? revenue : worth - spending }
}
