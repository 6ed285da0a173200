import { vocabularyOf, type Vocabulary } from '@shared/auction/vocabulary'
import { flagHint, type Audience } from '@shared/explain/import-words'
import type { PastAuctions } from '@shared/formats/past-auctions'
import type { Answer, ImportOptions, ImportPreview, LeftOut } from '@shared/formats/table-import'
import { InputError, quote } from '@shared/input-error'

/** Text, or a number that a workbook stored as one. */
export type Cell = string | number

export interface Row {
  /** Where the row starts in the file, from 1. */
  line: number
  cells: Cell[]
}

export interface Table {
  headings: string[]
  header: Row
  /** Where the headings take two rows, the lower one. */
  subheadings?: string[]
  rows: Row[]
}

/** The file can be read in more than one way, and `option` says which. */
export class Question extends InputError {
  constructor(
    message: string,
    readonly option: keyof ImportOptions,
    readonly answers: Answer[] = [],
  ) {
    super(message)
  }
}

/** What the reading decided and skipped, for the preview. */
export class Reading {
  readonly notes: string[] = []
  /** Rows that a filter took from the table. */
  filteredOut = 0
  past?: PastAuctions
  shading?: ImportPreview['shading']
  /** Where a log of first-price auctions contradicts the method that recovers its values. */
  readonly contradictions: string[] = []
  readonly warnings: string[] = []
  readonly roles: ImportPreview['roles'] = []
  readonly counts: ImportPreview['counts'] = {}
  rounding: ImportPreview['rounding']
  private readonly skipped = new Map<string, LeftOut>()

  /** Those given, and then those worked out. */
  readonly options: ImportOptions

  constructor(
    readonly given: Readonly<ImportOptions>,
    readonly audience: Audience = 'command line',
  ) {
    this.options = { ...given }
  }

  get words(): Vocabulary {
    return vocabularyOf(this.options.side)
  }

  get leftOut(): LeftOut[] {
    return [...this.skipped.values()]
  }

  hint(flags: string): string {
    return flagHint(this.audience, flags)
  }

  /** Takes what was worked out, wherever nothing was given. */
  assume(found: ImportOptions): void {
    for (const name of Object.keys(found) as (keyof ImportOptions)[])
      if (this.options[name] === undefined) Object.assign(this.options, { [name]: found[name] })
  }

  leaveOut({ line }: Row, reason: string): void {
    const entry = this.skipped.get(reason) ?? { reason, count: 0, firstLine: line }
    entry.count++
    this.skipped.set(reason, entry)
  }
}

const MOST_LISTED = 8

/** A few names and a count of the rest, so that a message fits on a screen. */
export function someOf(names: readonly string[]): string {
  const listed = names
    .slice(0, MOST_LISTED)
    .map(quote)
    .join(names.length === 2 ? ' and ' : ', ')
  return names.length > MOST_LISTED
    ? `${listed} and ${(names.length - MOST_LISTED).toLocaleString('en')} more`
    : listed
}

const MISSING = /^(|na|n\/a|#n\/a|n\.a\.|nan|null|none|nil|\\n|-+|–|—|\.|\?)$/i
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|mean|average|marginal|σ):?$/i

/** Settles most cells of a large table without a pattern. */
function startsWithDigit(cell: string = ''): boolean {
  const code = cell.charCodeAt(0)
  return code >= 0x30 && code <= 0x39
}

export const isFilled = (cell: Cell | undefined): boolean => cell !== undefined && cell !== ''

export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== 'number' && !startsWithDigit(cell) && MISSING.test(cell ?? '')
}

export function isTotalLabel(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && !startsWithDigit(cell) && TOTAL.test(cell)
}

/** Text as it is compared: letter case, spacing and the way accents are composed do not count. */
export function keyOf(cell: Cell | undefined): string {
  const text = String(cell ?? '')
  if (/^[!-~]*$/.test(text)) return text.toLowerCase()
  return text.normalize('NFC').replace(/\s+/g, ' ').trim().toLowerCase()
}
