import type { ImportOptions, TableShape } from '@shared/formats/table-import'
import { quote } from '@shared/input-error'
import { HEADINGS, LABELS, namesRole, wordsOf, type Role } from './headings'
import { isJointHeader } from './layout'
import { isNumeric } from './numbers'
import { isMissing, keyOf, Question, type Reading, type Table } from './table'

const HEADER_SEARCH = 50

export function columnNamed({ headings }: Table, name: string, option: keyof ImportOptions): number {
  const column = headings.findIndex((heading) => keyOf(heading) === keyOf(name))
  if (column >= 0) return column
  throw new Question(
    `there is no column ${quote(name)}; the columns are ${headings.map(quote).join(', ')}`,
    option,
  )
}

/** The column for a role, as given or by its heading; -1 for none. */
export function columnFor(table: Table, { options }: Reading, role: Role, isNeeded: boolean): number {
  const kinds: (keyof typeof HEADINGS)[] =
    role !== 'value' ? [role] : options.shape === 'bids' ? ['bid', 'value'] : ['value', 'bid']
  const matches =
    kinds
      .map((kind) => table.headings.filter((heading) => HEADINGS[kind].test(wordsOf(heading))))
      .find(({ length }) => length > 0) ?? []
  if (options[role] === undefined && matches.length > 1 && role !== 'auction') {
    throw new Question(
      `${matches.map(quote).join(' and ')} could each be the ${role} column; say which`,
      role,
    )
  }
  const name = (options[role] ??= matches[0] ?? '')
  if (!name && isNeeded)
    throw new Question(
      `no ${role} column was found among ${table.headings.map(quote).join(', ')}; say which it is`,
      role,
    )
  return name ? columnNamed(table, name, role) : -1
}

export function isLabelColumn(heading: string): boolean {
  return LABELS.test(wordsOf(heading))
}

export function guessShape(table: Table, options: ImportOptions): TableShape {
  const { header, headings, rows } = table
  const has = (role: keyof typeof HEADINGS): boolean => namesRole(headings, role)
  if (isJointHeader([header, ...rows.slice(0, 3)])) return 'joint'
  if (options.weight || ((has('value') || has('bid')) && has('weight') && !has('auction')))
    return 'distributions'
  if (options.auction || options.splitBy || has('bid') || (has('value') && has('auction'))) return 'bids'
  const sample = rows.slice(0, HEADER_SEARCH)
  const holdsNumbers = (column: number): boolean => sample.some(({ cells }) => isNumeric(cells[column]))
  const isPlain = headings.every(
    (heading, column) =>
      isLabelColumn(heading) || holdsNumbers(column) || sample.every(({ cells }) => isMissing(cells[column])),
  )
  if (options.columns || (isPlain && !has('value') && !has('weight') && !has('bidder'))) return 'observations'
  throw new Question(
    `the columns ${headings.map(quote).join(', ')} do not show what kind of table this is; name them bidder, value and probability, or say which kind it is`,
    'shape',
  )
}
