// Prices and thresholds as text. Those of a simple auction need not be listed values.
import type { Organiser } from '../auction/instance'
import type { Price } from '../auction/round'
import { vocabularyOf } from '../auction/vocabulary'
import { hasEndingDigits, type NumberStyle } from '../numbers/display'

/** A payment or a threshold that is worked out. If its digits never end, it is given to the cent or finer. */
export function chargeText(charge: number, style: NumberStyle): string {
  if (hasEndingDigits(charge)) return style.price(charge)
  return style.money(charge, Math.max(6, Math.floor(Math.log10(charge)) + 3))
}

export function priceText({ amount, isListed }: Price, style: NumberStyle): string {
  return isListed ? style.price(amount) : chargeText(amount, style)
}

/** In a sentence on what must be bid. A bid of just a rounded amount might fall on the wrong side of it. */
export function neededText(price: Price, style: NumberStyle): string {
  return `${hasEndingDigits(price.amount) ? '' : 'about '}${priceText(price, style)}`
}

/** For a table. `sign` marks one that a bid need only reach. */
export function thresholdText(
  { side }: Organiser,
  threshold: Price | undefined,
  style: NumberStyle,
  sign: string = '',
): string {
  if (!threshold) return 'never'
  return `${threshold.losesTie ? vocabularyOf(side).passes : sign} ${priceText(threshold, style)}`.trimStart()
}
