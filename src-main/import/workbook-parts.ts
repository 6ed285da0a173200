// Prepares a zipped workbook for SheetJS, which has no limits of its own, reads a formula with no
// stored result as 0, and does not report what an OpenDocument file hides.
import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate'
import { InputError } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { NO_RESULT } from './numbers'
import { checkTableSize } from './table-size'

/** Rows and columns count from 0. */
export interface Hidden {
  sheet: boolean
  row: (at: number) => boolean
  column: (at: number) => boolean
}

export interface Prepared {
  bytes: Uint8Array
  /** Whether to ask for styles, which is slower, and the only way to learn of hidden rows. */
  needsStyles: boolean
  /** Of each sheet of an OpenDocument file. */
  hidden?: Hidden[]
}

/** Unpacks no part beyond its declared size, and nothing if those add up to too much. */
function unpack(bytes: Uint8Array): Unzipped {
  let total = 0
  const isNeeded = ({ name }: { name: string }): boolean => /\.(xml|rels)$/i.test(name)
  unzipSync(bytes, {
    filter: (part) => {
      if (isNeeded(part)) total += part.originalSize
      return false
    },
  })
  if (total > LIMITS.unpackedBytes) {
    throw new InputError(
      `the workbook unpacks to ${Math.ceil(total / 1e6)} MB, past the limit of ${LIMITS.unpackedBytes / 1e6} MB`,
    )
  }
  return unzipSync(bytes, { filter: isNeeded })
}

/** One far cell would make the reader fill a vast table with blanks. */
function checkExtent(sheet: string): void {
  let rows = 0
  let columns = 0
  for (const [, letters, row] of sheet.matchAll(/ r=["']([A-Z]+)(\d+)["']/g)) {
    let column = 0
    for (let at = 0; at < letters.length; at++) column = column * 26 + letters.charCodeAt(at) - 64
    rows = Math.max(rows, Number(row))
    columns = Math.max(columns, column)
  }
  checkTableSize(rows, rows * columns)
}

const BARE_FORMULA =
  /<((?:\w+:)?)c\b([^<>]*)>\s*<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)\s*(<\1v\s*\/>|<\1v><\/\1v>)?\s*<\/\1c>/g

function mendExcelSheet(sheet: string): string {
  // Links and column styles are spread over their whole ranges, however vast.
  const bounded = sheet
    .replace(/<(?:\w+:)?hyperlink\s[^<>]*>/g, '')
    .replace(/ max=["']\d{6,}["']/g, ' max="16384"')
  if (!/<(?:\w+:)?f[\s>/]/.test(bounded)) return bounded
  return bounded.replace(BARE_FORMULA, (cell, prefix: string, attributes: string, emptyResult?: string) =>
    emptyResult && / t=["']str["']/.test(attributes)
      ? cell
      : `<${prefix}c${attributes.replace(/ t=["']\w*["']/, '')} t="str"><${prefix}v>${NO_RESULT}</${prefix}v></${prefix}c>`,
  )
}

function mendOpenDocument(content: string): string {
  return content.replace(
    /<table:table-cell\b([^<>]*?)(?:\/>|>\s*(?:<text:p\s*\/>\s*)?<\/table:table-cell>)/g,
    (cell, attributes: string) => {
      if (/office:(\w+-)?value=/.test(attributes)) return `<table:table-cell${attributes}></table:table-cell>`
      if (!attributes.includes('table:formula=') || cell.includes('<text:p')) return cell
      const untyped = attributes.replace(/ office:value-type=["']\w*["']/, '')
      return `<table:table-cell${untyped} office:value-type="string"><text:p>${NO_RESULT}</text:p></table:table-cell>`
    },
  )
}

type Span = [start: number, end: number]

/** Whether a place lies in one of some spans, which are in order. */
const isWithin =
  (spans: Span[]) =>
  (at: number): boolean => {
    let low = 0
    let high = spans.length
    while (low < high) {
      const middle = (low + high) >> 1
      if (spans[middle][1] <= at) low = middle + 1
      else high = middle
    }
    return low < spans.length && spans[low][0] <= at
  }

/** Finds what is hidden, and refuses cells that repeat past the limits before they are written out. */
function surveyOpenDocument(content: string): Hidden[] {
  const hiddenStyles = new Set<string | undefined>()
  const sheets: Hidden[] = []
  let hiddenRows: Span[] = []
  let hiddenColumns: Span[] = []
  let style = ''
  let rows = 0
  let columns = 0
  let declared = 0
  let width = 0
  let extent = 0
  let earlier = 0
  const tags =
    /<(?:[\w.-]+:)?(style|table|table-(?:properties|column|row|cell)|covered-table-cell)(\s[^<>]*)?>/g
  for (const [tag, name, attributes = ''] of content.matchAll(tags)) {
    const repeats = Number(/number-(?:rows|columns)-repeated=["']([^"']*)/.exec(attributes)?.[1]) || 1
    const isHidden = /visibility=["'](collapse|filter)/.test(attributes)
    if (name === 'style') style = /:name=["']([^"']*)/.exec(attributes)?.[1] ?? ''
    else if (name === 'table-properties') {
      if (/display=["']false/.test(attributes)) hiddenStyles.add(style)
    } else if (name === 'table') {
      if (tag.endsWith('/>')) continue
      earlier += extent
      hiddenRows = []
      hiddenColumns = []
      rows = 0
      declared = 0
      width = 0
      extent = 0
      const sheet = hiddenStyles.has(/style-name=["']([^"']*)/.exec(attributes)?.[1])
      sheets.push({ sheet, row: isWithin(hiddenRows), column: isWithin(hiddenColumns) })
    } else if (name === 'table-column') {
      if (isHidden) hiddenColumns.push([declared, declared + repeats])
      declared += repeats
    } else if (name === 'table-row') {
      if (isHidden) hiddenRows.push([rows, rows + repeats])
      rows += repeats
      columns = 0
    } else {
      columns += repeats
      if (tag.endsWith('/>') && !attributes.includes('value-type')) continue
      width = Math.max(width, columns)
      extent = rows * width
      checkTableSize(rows, earlier + extent)
    }
  }
  return sheets
}

export function prepareZipped(bytes: Uint8Array): Prepared {
  const parts = unpack(bytes)
  let needsStyles = false
  let hidden: Hidden[] | undefined
  for (const [name, part] of Object.entries(parts)) {
    const isOpenDocument = name.toLowerCase() === 'content.xml'
    if (!isOpenDocument && !name.includes('worksheets/')) continue
    const text = strFromU8(part)
    const mended = isOpenDocument ? mendOpenDocument(text) : mendExcelSheet(text)
    if (isOpenDocument) hidden = surveyOpenDocument(mended)
    else checkExtent(mended)
    needsStyles ||= !isOpenDocument && / hidden=["'](1|true)/.test(mended)
    if (mended !== text) parts[name] = strToU8(mended)
  }
  // OpenDocument lets the styles be left out, and SheetJS does not.
  if (hidden) parts['styles.xml'] ??= strToU8('<office:document-styles/>')
  return { bytes: zipSync(parts, { level: 0 }), needsStyles, hidden }
}
