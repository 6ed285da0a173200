import type { Instance } from '@shared/auction/instance'
import { NumberStyle } from '@shared/numbers/display'

const BRIEF_NOTES = { characters: 300, lines: 3 }

/** Longer notes would crowd the first page. */
export function areBrief(notes: string): boolean {
  return notes.length <= BRIEF_NOTES.characters && notes.split('\n').length <= BRIEF_NOTES.lines
}

class RoundedStyle extends NumberStyle {
  override price(amount: number): string {
    return this.money(amount)
  }
}

/** Shares of an estimate run to many digits, which only a clause needs. Values that differ must still look different. */
export function briefStyle({ bidders }: Instance, numbers: NumberStyle): NumberStyle {
  if (numbers.currency !== '%') return numbers
  const rounded = new RoundedStyle(numbers.locale, numbers.currency)
  const staysApart = bidders.every(
    ({ values }) => new Set(values.map((value) => rounded.price(value))).size === values.length,
  )
  return staysApart ? rounded : numbers
}
