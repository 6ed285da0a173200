// The ways that tables write amounts, beyond those that can be typed in the designer.
import { LIMITS } from '@shared/limits'
import { plainNumeral, type DecimalMark } from '@shared/numbers/typed'

const CURRENCY = /[A-Z]{0,2}\p{Sc}|(?<![A-Za-z])(?:[A-Z]{3}|kr|S?Fr|Rs|zł|Kč|Ft)(?![A-Za-z])|[円元]/u
const SAME_CURRENCY: Record<string, string> = {
  USD: '$',
  US$: '$',
  EUR: '€',
  GBP: '£',
  JPY: '¥',
  円: '¥',
  INR: '₹',
  Rs: '₹',
  Fr: 'CHF',
  SFr: 'CHF',
  PLN: 'zł',
  CZK: 'Kč',
  HUF: 'Ft',
}
export const FOOTNOTE = /\s?[*†‡]{1,3}$/
/** A dash for "and no cents", as in 300,- and 50,000/-. */
const NO_CENTS = /(?<=\d)([.,/]) ?[-–—=]{1,2}(?=\D*$)/
const SCALE = /(?<=\d) ?(k|K|M|m|B|mn|bn|Mio\.?|Mrd\.?|[Ll]akhs?|[Cc]rores?)(?=$| ?\p{Sc}$| \S{2,3}$)/u
const POWERS: Record<string, number> = { k: 3, m: 6, b: 9, mn: 6, bn: 9, mio: 6, mrd: 9, lakh: 5, crore: 7 }

/** The currency as a cell writes it, and one name for all the ways to write it. */
export function currencyOf(cell: string): { written: string; name: string } | undefined {
  const written = CURRENCY.exec(cell.normalize('NFKC'))?.[0]
  return written === undefined ? undefined : { written, name: SAME_CURRENCY[written] ?? written }
}

function scaled(text: string, mark: DecimalMark): string | undefined {
  const suffix = SCALE.exec(text)?.[1]
  // Without a currency, 5m may be a length and 12B a label.
  if (!suffix || (/^[mB]$/.test(suffix) && !currencyOf(text))) return undefined
  const plain = plainNumeral(text.replace(SCALE, ''), mark)
  if (plain === undefined || /[e/]/i.test(plain)) return undefined
  return `${plain}e${POWERS[suffix.toLowerCase().replace(/[s.]$/, '')]}`
}

/** A cell's number in the form that instance files use. Undefined if it is none with this decimal mark. */
export function cellNumeral(cell: string, mark: DecimalMark): string | undefined {
  if (cell.length > LIMITS.numberLength) return undefined
  if (mark === '.' && /^\d+(?:\.\d+)?$/.test(cell)) return cell
  if (!/\p{N}/u.test(cell)) return undefined
  const plain = plainNumeral(cell, mark)
  if (plain !== undefined) return plain
  const text = cell
    .replace(/\s+/g, ' ')
    .replace(FOOTNOTE, '')
    .replace(/(?<=\d)[‘ʼ´`′](?=\d)/g, "'")
    .replace(/^(?:SFr|fr|rs|RS)\.? ?(?=\d)/, '')
  const before = NO_CENTS.exec(text)?.[1]
  // What stands before the dash shows the cell's own decimal mark.
  if (before) return plainNumeral(text.replace(NO_CENTS, ''), before === ',' ? ',' : '.')
  return scaled(text, mark) ?? (text === cell ? undefined : plainNumeral(text, mark))
}
