import { InputError, quote, within } from '@shared/input-error'
import { Fraction, readRatio, type Numeral } from '@shared/numbers/exact'
import { compactNumeral, plainNumeral, typedNumeral, type DecimalMark } from '@shared/numbers/typed'
import { isMissing, Question, type Cell, type Reading, type Row } from './table'

export function isNumeric(cell: Cell | undefined): boolean {
  return (
    typeof cell === 'number' ||
    (cell !== undefined && (plainNumeral(cell, '.') ?? plainNumeral(cell, ',')) !== undefined)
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
      const [byPoint, byComma] = [plainNumeral(cell, '.'), plainNumeral(cell, ',')]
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
  )
}

/** Reads the numbers of some columns, by one decimal mark for the whole table. */
export class NumberReader {
  private readonly mark: DecimalMark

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
    const plain = plainNumeral(cell, this.mark)
    return plain && compactNumeral(plain)
  }

  /** A number from zero up. Anything else is an error that names its place. */
  strict(row: Row, column: number, heading: string): Numeral {
    const cell = row.cells[column]
    return within(`line ${row.line}, ${heading}`, () => {
      const numeral = this.signed(cell)
      if (numeral === undefined) throw new InputError(`${quote(cell ?? '')} is not a number`)
      if (readRatio(numeral).numerator < 0n) throw new InputError(`${quote(cell)} is negative`)
      return numeral
    })
  }

  /** A number from zero up. Anything else is left out, and counted with its reason. */
  lenient(row: Row, column: number, heading: string): Fraction | undefined {
    const cell = row.cells[column]
    const amount = isMissing(cell) ? undefined : this.amount(row, column)
    if (amount && amount.s >= 0n) return amount
    const reason = isMissing(cell) ? 'is missing' : amount ? 'is negative' : 'is not a number'
    this.reading.leaveOut(row, `${quote(heading)} ${reason}`)
    return undefined
  }

  amount({ line, cells }: Row, column: number): Fraction | undefined {
    const numeral = this.signed(cells[column])
    return numeral === undefined ? undefined : within(`line ${line}`, () => fractionOf(numeral))
  }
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
