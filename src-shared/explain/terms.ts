import { ownAmount, type Instance } from '../auction/instance'
import { isOneItem, sizesByRank } from '../auction/lots'
import type { NumberStyle } from '../numbers/display'
import { quotient } from '../numbers/exact'
import { mustBuyWorth } from '../auction/must-buy'
import { vocabularyOf } from '../auction/vocabulary'

/** What is traded, and what it is worth to the organiser. */
export function termsInWords(instance: Instance, style: NumberStyle): string {
  const { lots, organiser } = instance
  const words = vocabularyOf(organiser.side)
  const own = style.price(ownAmount(instance))
  const worth = (what: string): string =>
    mustBuyWorth(instance) !== undefined
      ? ' The buyer cannot do without.'
      : organiser.ownValue > 0n
        ? ` ${what} is worth ${own} to the ${words.organiser}.`
        : ''
  if (isOneItem(lots)) return `One item is ${words.offered}.${worth('It')}`
  const limit = `A ${words.bidder} takes one at most.`
  if (lots.steps.length === 1 && lots.steps[0].size === lots.scale)
    return `${style.count(lots.count)} identical units are ${words.offered}. ${limit}${worth('Each')}`
  const sizes = sizesByRank(lots, lots.count)
    .map((size) => style.number(quotient(size, lots.scale)))
    .join('; ')
  return `Lots of these sizes are ${words.offered}: ${sizes}. ${limit} All ${words.value}s are for a size of 1.${worth('That size')}`
}
