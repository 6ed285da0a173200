import type { WorkSheet } from '@e965/xlsx'
import { InputError, messageOf, quote } from '@shared/input-error'
import { isNumeric } from './numbers'
import { cellOf, rowsOf, storedRows } from './sheet-rows'
import { isFilled, keyOf, Question, someOf, type Reading, type Row } from './table'
import { prepareZipped, type Hidden, type Prepared } from './workbook-parts'

interface Sheet {
  name: string
  content: WorkSheet
  hidden: Hidden
}

const MOST_ANSWERS = 8

const isZipped = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3

export function isWorkbook(bytes: Uint8Array): boolean {
  return isZipped(bytes) || (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11)
}

async function readSheets(file: Uint8Array): Promise<Sheet[]> {
  try {
    const { bytes, needsStyles, hidden }: Prepared = isZipped(file)
      ? prepareZipped(file)
      : { bytes: file, needsStyles: true }
    // Loaded here, so that no other command waits for it.
    const { read } = await import('@e965/xlsx')
    const { SheetNames, Sheets, Workbook } = read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
      type: 'buffer',
      dense: true,
      cellDates: true,
      UTC: true,
      cellNF: true,
      cellStyles: needsStyles,
      cellFormula: false,
      cellHTML: false,
      cellText: false,
    })
    return SheetNames.map((name, at) => {
      const content = Sheets[name]
      if (!content) throw new Error(`the sheet ${quote(name)} is damaged`)
      return {
        name,
        content,
        hidden: hidden?.[at] ?? {
          sheet: Boolean(Workbook?.Sheets?.[at]?.Hidden),
          row: (row) => Boolean(content['!rows']?.[row]?.hidden),
          column: (column) => Boolean(content['!cols']?.[column]?.hidden),
        },
      }
    })
  } catch (error) {
    if (error instanceof InputError) throw error
    if (/password|encrypt/i.test(messageOf(error)))
      throw new InputError('this workbook is protected by a password; save a copy without one')
    throw new InputError(
      `this is not a readable xlsx, xls or ods workbook (${messageOf(error).slice(0, 200)})`,
    )
  }
}

/** The cells in rows that hold a number and something beside it, which a cover or a page of notes has few of. */
function tableCells({ content }: Sheet): number {
  let wide = 0
  let lone = 0
  storedRows(content).forEach((row) => {
    const cells = row.map(cellOf).filter(isFilled)
    if (!cells.some(isNumeric)) return
    if (cells.length > 1) wide += cells.length
    else lone++
  })
  return Math.max(wide, lone)
}

/** A cover sets one figure beside each label; a table has more in a row. */
function holdsTable({ content }: Sheet): boolean {
  return storedRows(content).some((row) => {
    const cells = row.map(cellOf).filter(isFilled)
    return cells.filter(isNumeric).length >= (cells.length > 2 ? 1 : 2)
  })
}

/** The first sheet that holds a table, or else the one that comes nearest. */
function likeliest(sheets: Sheet[]): Sheet {
  const first = sheets.length === 1 ? sheets[0] : sheets.find(holdsTable)
  if (first) return first
  const sizes = sheets.map(tableCells)
  return sheets[sizes.indexOf(Math.max(...sizes))]
}

const namesOf = (sheets: Sheet[]): string => someOf(sheets.map(({ name }) => name))

function chooseSheet(all: Sheet[], { options, notes }: Reading): Sheet {
  const ask = (cause: string): Question =>
    new Question(
      `${cause}; the sheets are ${namesOf(all)}`,
      'sheet',
      all.slice(0, MOST_ANSWERS).map(({ name }) => ({ label: name, options: { sheet: name } })),
    )
  if (options.sheet) {
    const named = all.find(({ name }) => keyOf(name) === keyOf(options.sheet))
    if (!named) throw ask(`there is no sheet ${quote(options.sheet)}`)
    if (named.hidden.sheet) notes.push(`The sheet ${quote(named.name)} is hidden in the workbook.`)
    return named
  }
  const shown = all.filter(({ hidden }) => !hidden.sheet)
  if (shown.length === 0) throw ask('every sheet that holds anything is hidden, so say which to read')
  const chosen = likeliest(shown)
  const others = shown.filter((sheet) => sheet !== chosen)
  if (others.length > 0)
    notes.push(
      `The workbook has ${all.length} sheets; ${quote(chosen.name)} was read, and not ${namesOf(others)}.`,
    )
  if (shown.length < all.length)
    notes.push(`Hidden sheets were not read: ${namesOf(all.filter(({ hidden }) => hidden.sheet))}.`)
  return chosen
}

export async function readWorkbook(
  bytes: Uint8Array,
  reading: Reading,
): Promise<{ sheets: string[]; rows: Row[] }> {
  const all = (await readSheets(bytes)).filter(({ content }) =>
    storedRows(content).some((row) => row.some((cell) => cellOf(cell) !== '')),
  )
  if (all.length === 0) throw new InputError('the workbook is empty')
  const chosen = chooseSheet(all, reading)
  reading.options.sheet = chosen.name
  return { sheets: all.map(({ name }) => name), rows: rowsOf(chosen.content, chosen.hidden, reading) }
}
