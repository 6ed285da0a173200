import { chargeOf, type Award } from '@shared/auction/awards'
import type { Instance } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { quotient, toNumber } from '@shared/numbers/exact'

export function stepSizes({ lots }: Instance): number[] {
  return lots.steps.map(({ size }) => quotient(size, lots.scale))
}

/** Without simple terms one item's price is a listed value, which spares a fraction in each of a million rows. */
export function nearestCharge(instance: Instance, bidder: number, award: Award): number {
  if (award.step < 0) return 0
  if (isOneItem(instance.lots) && !award.prices) return instance.bidders[bidder].values[award.thresholds[0]]
  return toNumber(chargeOf(instance, bidder, award))
}
