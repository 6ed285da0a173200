import { strFromU8, unzipSync, zipSync, type Unzipped } from 'fflate'
import readExcelFile from 'read-excel-file/node'
import { InputError, messageOf, quote } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { checkTableSize } from './read-delimited'
import { keyOf, Question, type Cell, type Reading, type Row } from './table'

export function isWorkbook(bytes: Uint8Array): boolean {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw new InputError('this is an old or password-protected Excel file; save it as xlsx or CSV')
  }
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3
}

/** Unpacks no part beyond its declared size, and nothing if those add up to too much. */
function unpack(bytes: Uint8Array): Unzipped {
  let total = 0
  const isNeeded = ({ name }: { name: string }): boolean => /\.(xml|rels)$/i.test(name)
  unzipSync(bytes, { filter: (part) => ((total += isNeeded(part) ? part.originalSize : 0), false) })
  if (total > LIMITS.unpackedBytes) {
    throw new InputError(
      `the workbook unpacks to ${Math.ceil(total / 1e6)} MB, past the limit of ${LIMITS.unpackedBytes / 1e6} MB`,
    )
  }
  return unzipSync(bytes, { filter: isNeeded })
}

/** One far cell would make the reader fill a vast table with blanks. */
function checkExtent(sheet: string): void {
  let [rows, columns] = [0, 0]
  for (const [, letters, row] of sheet.matchAll(/ r=["']([A-Z]+)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row))
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
    )
  }
  checkTableSize(rows, rows * columns)
}

function cellOf(value: unknown): Cell {
  // Spreadsheets work to 15 digits; what lies beyond is noise from their arithmetic.
  if (typeof value === 'number') return Number(value.toPrecision(15))
  return value instanceof Date ? `the date ${value.toISOString().slice(0, 10)}` : String(value ?? '').trim()
}

async function readSheets(bytes: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    const parts = unpack(bytes)
    for (const [name, part] of Object.entries(parts))
      if (name.includes('worksheets/')) checkExtent(strFromU8(part))
    return await readExcelFile(Buffer.from(zipSync(parts, { level: 0 })))
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`this is not a readable xlsx workbook (${messageOf(error)})`)
  }
}

export async function readWorkbook(
  bytes: Uint8Array,
  { options, notes }: Reading,
): Promise<{ sheets: string[]; rows: Row[] }> {
  const all = (await readSheets(bytes)).filter(({ data }) => data.length > 0)
  if (all.length === 0) throw new InputError('the workbook is empty')
  const sheets = all.map(({ sheet }) => sheet)
  const hasNumbers = ({ data }: { data: unknown[][] }): boolean =>
    data.length > 1 && data.some((row) => row.length > 1 && row.some((cell) => /\d/.test(String(cell))))
  const chosen = options.sheet
    ? all.find(({ sheet }) => keyOf(sheet) === keyOf(options.sheet))
    : (all.find(hasNumbers) ?? all[0])
  if (!chosen)
    throw new Question(
      `there is no sheet ${quote(options.sheet)}; the sheets are ${sheets.map(quote).join(', ')}`,
      'sheet',
    )
  if (!options.sheet && all.length > 1)
    notes.push(`The workbook has ${all.length} sheets; ${quote(chosen.sheet)} was read.`)
  options.sheet = chosen.sheet
  return { sheets, rows: chosen.data.map((cells, at) => ({ line: at + 1, cells: cells.map(cellOf) })) }
}
