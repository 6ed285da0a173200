import { LIMITS } from '../limits'
import type { Numeral } from './exact'

export type DecimalMark = '.' | ','

const CURRENCY_WORD = String.raw`(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}|kr\.?|Fr\.?|Rs\.?|zł|Kč|Ft|円|元)`
const CURRENCY = new RegExp(String.raw`^(-?)\s*${CURRENCY_WORD}\s*|\s*${CURRENCY_WORD}$`, 'gu')
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
// Groups of three, or India's twos before a three. A leading zero rules grouping out.
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}(?:(?:[, ']\d{3})+|(?:,\d{2})+,\d{3})(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[. ']\d{3})+(?:,\d*)?$/,
}

function readPart(text: string, mark: DecimalMark): string | undefined {
  if (GROUPED[mark].test(text))
    return mark === '.' ? text.replace(/[, ']/g, '') : text.replace(/[. ']/g, '').replace(',', '.')
  if (mark === ',' && text.includes('.')) return undefined
  const plain = mark === ',' ? text.replace(',', '.') : text
  return PLAIN.test(plain) ? plain : undefined
}

function hundredth(decimal: string): string {
  const [digits, exponent = '0'] = decimal.split(/e/i)
  return `${digits}e${Number(exponent) - 2}`
}

/**
 * A number as people write it, with grouping, a currency, a percent sign or as a fraction, in the form
 * that instance files use. Undefined if it is no number with this decimal mark.
 */
export function plainNumeral(typed: string, mark: DecimalMark): string | undefined {
  if (typed.length > LIMITS.numberLength) return undefined
  if (/^\d+$/.test(typed)) return typed
  const text = typed
    .replace(
      /[\uFF01-\uFF5E\u00BC-\u00BE\u2150-\u215E]/g,
      (wide) => (/[\uFF01-\uFF5E]/.test(wide) ? '' : ' ') + wide.normalize('NFKC'),
    )
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .replaceAll('⁄', '/')
    .trim()
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(CURRENCY, '$1')
  const isPercent = /^%|%$/.test(text)
  const parts = text
    .replace(/^%|%$/, '')
    .split('/')
    .map((part) => readPart(part.trim(), mark))
  if (parts.length > 2 || parts.includes(undefined)) return undefined
  if (isPercent) parts[0] = hundredth(parts[0]!)
  return parts.join('/')
}

/** A JSON number where that changes nothing, so that files stay plain. */
export function compactNumeral(plain: string): Numeral {
  const number = Number(plain)
  const isShort =
    plain.replace(/e.*/i, '').length <= 15 && Math.abs(number) > 1e-300 && Math.abs(number) < 1e300
  return isShort || /^[0.]+$/.test(plain) ? number : plain
}

/** Reads by the user's own decimal mark, or by the other where only that makes a number. */
export function typedNumeral(typed: string, mark: DecimalMark): Numeral | undefined {
  const plain = plainNumeral(typed, mark) ?? plainNumeral(typed, mark === '.' ? ',' : '.')
  return plain && compactNumeral(plain)
}

export function typedText(numeral: Numeral, mark: DecimalMark): string {
  return typeof numeral === 'string' ? numeral : String(numeral).replace('.', mark)
}

export function decimalMarkOf(locale: string): DecimalMark {
  return new Intl.NumberFormat(locale).format(0.5).includes(',') ? ',' : '.'
}
