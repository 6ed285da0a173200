import type { Answer } from '@shared/formats/table-import'
import { InputError, quote, within } from '@shared/input-error'
import { Fraction, readFraction, readRatio, toNumeral, type Numeral, type Ratio } from '@shared/numbers/exact'
import { compactNumeral, typedNumeral, type DecimalMark } from '@shared/numbers/typed'
import { cellNumeral, currencyOf, FOOTNOTE } from './amounts'
import { ratioOf } from './observed-amounts'
import { isMissing, Question, type Cell, type Reading, type Row } from './table'

/** Stands for a workbook's formula that was never calculated. */
export const NO_RESULT = '(formula with no result)'
const ERROR_CELL = /^(?:#[\p{Lu}/0_¡¿]{3,}[!?]|#N\/[AD]|#NV|Err:\d{3})$/u
/** Nearly every amount of a long log, which is read with no more ado. */
const PLAIN = /^\d+(?:\.\d+)?$/
const LONGEST_PLAIN = 15
const MOST_CURRENCIES = 8
const MARK_ANSWERS: Answer[] = [
  { label: 'Decimal point: 1,234.5', options: { decimalMark: '.' } },
  { label: 'Decimal comma: 1.234,5', options: { decimalMark: ',' } },
]

/** What a spreadsheet shows in place of a result, such as #REF!. */
export function isErrorCell(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && (cell === NO_RESULT || ERROR_CELL.test(cell))
}

export function isNumeric(cell: Cell | undefined): boolean {
  return (
    typeof cell === 'number' ||
    (cell !== undefined && (cellNumeral(cell, '.') ?? cellNumeral(cell, ',')) !== undefined)
  )
}

interface Example {
  line: number
  cell: string
}

/** The first cell that is a number with only one of the marks, for each, and one that differs by mark. */
function evidenceIn(rows: Row[], columns: number[]): Partial<Record<DecimalMark | 'either', Example>> {
  const evidence: Partial<Record<DecimalMark | 'either', Example>> = {}
  for (const { line, cells } of rows) {
    for (const column of columns) {
      const cell = cells[column]
      if (typeof cell !== 'string' || !(cell.includes(',') || cell.includes('.'))) continue
      if (evidence['.'] && !cell.includes(',') && cell.indexOf('.') === cell.lastIndexOf('.')) continue
      const byPoint = cellNumeral(cell, '.')
      const byComma = cellNumeral(cell, ',')
      if (byPoint === byComma) continue
      evidence[byPoint && byComma ? 'either' : byPoint ? '.' : ','] ??= { line, cell }
    }
  }
  return evidence
}

function findDecimalMark(rows: Row[], columns: number[], delimiter: string | undefined): DecimalMark {
  const { '.': point, ',': comma, either } = evidenceIn(rows, columns)
  if (point && comma) {
    throw new Question(
      `line ${point.line} has ${quote(point.cell)} and line ${comma.line} has ${quote(comma.cell)}; say whether the decimal mark is a point or a comma`,
      'decimalMark',
      MARK_ANSWERS,
    )
  }
  if (point || comma || !either) return comma ? ',' : '.'
  // A file that is delimited by commas does not group its digits by points.
  if (
    delimiter === ',' &&
    rows.every(({ cells }) => columns.every((column) => !String(cells[column]).includes(',')))
  )
    return '.'
  throw new Question(
    `line ${either.line}: ${quote(either.cell)} may be in thousands or in thousandths; say whether the decimal mark is a point or a comma`,
    'decimalMark',
    MARK_ANSWERS,
  )
}

/** Reads the numbers of some columns, by one decimal mark for the whole table. */
export class NumberReader {
  private readonly mark: DecimalMark
  private readonly currencies = new Map<string, string>()
  private currencyWarning?: number
  private hasFootnote = false

  constructor(
    private readonly reading: Reading,
    rows: Row[],
    columns: number[],
  ) {
    this.mark = reading.options.decimalMark ??= findDecimalMark(rows, columns, reading.options.delimiter)
  }

  /** Undefined if the cell is no number. */
  signed(cell: Cell | undefined): Numeral | undefined {
    if (typeof cell !== 'string') return cell
    if (cell.length <= LONGEST_PLAIN && PLAIN.test(cell) && (this.mark === '.' || !cell.includes('.')))
      return Number(cell)
    const plain = cellNumeral(cell, this.mark)
    return plain && compactNumeral(plain)
  }

  /** A number from zero up. Anything else is an error that names its place. */
  strict(row: Row, column: number, heading: string): Numeral {
    const cell = row.cells[column]
    return within(`line ${row.line}, ${heading}`, () => {
      const numeral = this.signed(cell)
      if (numeral === undefined) throw new InputError(`${quote(cell ?? '')} is not a number`)
      if (typeof numeral === 'number' ? numeral < 0 : readRatio(numeral).numerator < 0n)
        throw new InputError(`${quote(cell)} is negative`)
      this.remarkOn(cell, row.line)
      return numeral
    })
  }

  /** A number from zero up. Anything else is left out, and counted with its reason. */
  lenient(row: Row, column: number, heading: string): Numeral | undefined {
    const amount = this.numeral(row, column)
    const isNegative = typeof amount === 'string' ? amount.startsWith('-') : (amount ?? 0) < 0
    if (amount !== undefined && !isNegative) return amount
    const reason = isNegative ? 'is negative' : whyNoNumber(row.cells[column])
    this.reading.leaveOut(row, `${quote(heading)} ${reason}`)
    return undefined
  }

  /** As `lenient`, for a weight. */
  weight(row: Row, column: number, heading: string): Fraction | undefined {
    const amount = this.lenient(row, column, heading)
    return amount === undefined ? undefined : readFraction(amount)
  }

  /** As `lenient`, and not zero. */
  divisor(row: Row, column: number, heading: string): Ratio | undefined {
    const amount = this.lenient(row, column, heading)
    if (amount === 0) this.reading.leaveOut(row, `${quote(heading)} is zero`)
    return amount ? ratioOf(amount) : undefined
  }

  amount(row: Row, column: number): Fraction | undefined {
    const numeral = this.numeral(row, column)
    return numeral === undefined ? undefined : readFraction(numeral)
  }

  /** The same numeral for every way of writing one number. */
  private numeral({ line, cells }: Row, column: number): Numeral | undefined {
    const numeral = this.signed(cells[column])
    if (numeral === undefined) return undefined
    this.remarkOn(cells[column], line)
    // A workbook may hold a negative zero.
    if (typeof numeral === 'number') return numeral || 0
    return within(`line ${line}`, () => toNumeral(fractionOf(numeral)))
  }

  /** Reports what a cell says beside its number. Only cells that are read count, so a filter can settle a mix. */
  private remarkOn(cell: Cell, line: number): void {
    if (typeof cell === 'number' || !/[^\d.,]/.test(cell)) return
    const { notes, warnings } = this.reading
    if (!this.hasFootnote && FOOTNOTE.test(cell)) {
      this.hasFootnote = true
      const note = `Amounts with a footnote mark, such as ${quote(cell)} on line ${line}, were read without it.`
      if (!notes.includes(note)) notes.push(note)
    }
    const currency = currencyOf(cell)
    if (!currency || this.currencies.has(currency.name) || this.currencies.size === MOST_CURRENCIES) return
    this.currencies.set(currency.name, `${currency.written} (line ${line})`)
    if (this.currencies.size === 1) return
    warnings[(this.currencyWarning ??= warnings.length)] =
      `The amounts are in several currencies: ${[...this.currencies.values()].join(', ')}. Nothing was converted.`
  }
}

function whyNoNumber(cell: Cell | undefined): string {
  if (cell === NO_RESULT) return 'is a formula with no result'
  if (isErrorCell(cell)) return 'is an error cell'
  return isMissing(cell) ? 'is missing' : 'is not a number'
}

function fractionOf(numeral: Numeral): Fraction {
  const { numerator, denominator } = readRatio(numeral)
  return new Fraction(numerator, denominator)
}

/** A number that the user gave as an option. */
export function optionAmount(text: string, option: 'step' | 'cutOff' | 'filter'): Fraction {
  const numeral = typedNumeral(text, '.')
  if (numeral === undefined) throw new Question(`${quote(text)} is not a number`, option)
  return fractionOf(numeral)
}
