import type { ImportOptions, LeftOut } from '@shared/formats/table-import'
import { InputError } from '@shared/input-error'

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
  rows: Row[]
}

/** The file can be read in more than one way, and `option` says which. */
export class Question extends InputError {
  constructor(
    message: string,
    readonly option: keyof ImportOptions,
  ) {
    super(message)
  }
}

/** What the reading decided and skipped, for the preview. */
export class Reading {
  readonly notes: string[] = []
  private readonly skipped = new Map<string, LeftOut>()

  constructor(readonly options: ImportOptions) {}

  get leftOut(): LeftOut[] {
    return [...this.skipped.values()]
  }

  leaveOut({ line }: Row, reason: string): void {
    const entry = this.skipped.get(reason) ?? { reason, count: 0, firstLine: line }
    entry.count++
    this.skipped.set(reason, entry)
  }
}

const MISSING = /^(|na|n\/a|#n\/a|n\.a\.|nan|null|none|nil|\\n|-+|–|—|\.|\?)$/i
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|mean|average|marginal|σ):?$/i

export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== 'number' && MISSING.test(cell ?? '')
}

export function isTotalLabel(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && TOTAL.test(cell)
}

/** Text as it is compared: letter case, spacing and the way accents are composed do not count. */
export function keyOf(cell: Cell | undefined): string {
  return String(cell ?? '')
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase()
}
