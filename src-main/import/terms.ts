import type { InstanceFile } from '@shared/formats/instance-file'
import type { ImportOptions } from '@shared/formats/table-import'
import { Fraction, readFraction, toNumeral } from '@shared/numbers/exact'
import { typedNumeral } from '@shared/numbers/typed'
import { quote } from '@shared/input-error'
import { Question } from './table'

/** As given; a buyer whose bids are shares of an estimate has the estimate itself. */
export function ownValueOf({ side, ownValue, per }: ImportOptions): Fraction {
  if (!ownValue) {
    if (side !== 'buy' || per) return new Fraction(side === 'buy' ? 1 : 0)
    throw new Question(
      'a buyer must say what the purchase is worth to them, or divide the bids by a column that does (--per)',
      'ownValue',
    )
  }
  const numeral = typedNumeral(ownValue, '.')
  if (numeral === undefined || readFraction(numeral).s < 0n)
    throw new Question(`${quote(ownValue)} is not an amount from zero up`, 'ownValue')
  return readFraction(numeral)
}

/** The fields that say who trades. A sale with no own value needs none, and stays version 1. */
export function termsFor(options: ImportOptions): Pick<InstanceFile, 'version' | 'side' | 'ownValue'> {
  const ownValue = ownValueOf(options)
  if (options.side === 'buy') return { version: 2, side: 'buy', ownValue: toNumeral(ownValue) }
  return ownValue.n > 0n ? { version: 2, ownValue: toNumeral(ownValue) } : { version: 1 }
}
