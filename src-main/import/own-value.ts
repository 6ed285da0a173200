import { Fraction, readFraction } from '@shared/numbers/exact'
import { typedNumeral } from '@shared/numbers/typed'
import { quote } from '@shared/input-error'
import { Question, type Reading } from './table'

/** As given; a buyer whose bids are shares of an estimate has the estimate itself. */
export function ownValueOf(reading: Reading, isDivided: boolean = Boolean(reading.options.per)): Fraction {
  const { side, ownValue } = reading.options
  if (!ownValue) {
    if (side !== 'buy') return new Fraction(0)
    if (isDivided) return new Fraction(1)
    throw new Question(
      `a buyer must say what the purchase is worth to them, or divide the bids by a column that does${reading.hint('--per')}`,
      'ownValue',
    )
  }
  const numeral = typedNumeral(ownValue, '.')
  if (numeral === undefined || readFraction(numeral).s < 0n)
    throw new Question(`${quote(ownValue)} is not an amount from zero up`, 'ownValue')
  return readFraction(numeral)
}
