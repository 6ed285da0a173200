import { listOf, type ImportOptions } from '@shared/formats/table-import'
import { quote } from '@shared/input-error'
import { HEADINGS, LABELS, wordsOf, type Role } from './headings'
import { keyOf, Question, someOf, type Reading, type Table } from './table'

export function columnNamed({ headings }: Table, name: string, option: keyof ImportOptions): number {
  const column = headings.findIndex((heading) => keyOf(heading) === keyOf(name))
  if (column >= 0) return column
  throw new Question(`there is no column ${quote(name)}; the columns are ${someOf(headings)}`, option)
}

/** The columns for a role, as given or by their headings. They are recorded for the preview. */
export function columnsFor(
  table: Table,
  { options, roles }: Reading,
  role: Role,
  isNeeded: boolean,
): number[] {
  const kinds: (keyof typeof HEADINGS)[] =
    role !== 'value' ? [role] : options.shape === 'bids' ? ['bid', 'value'] : ['value', 'bid']
  const matches =
    kinds
      .map((kind) => table.headings.filter((heading) => HEADINGS[kind].test(wordsOf(heading))))
      .find(({ length }) => length > 0) ?? []
  if (options[role] === undefined && matches.length > 1 && role !== 'auction')
    throw new Question(`${someOf(matches)} could each be the ${role} column; say which`, role)
  if (role === 'auction' && matches.length > 1) options.auction ??= matches
  const names = listOf((options[role] ??= matches[0] ?? '')).filter(Boolean)
  if (names.length === 0 && isNeeded)
    throw new Question(`no ${role} column was found among ${someOf(table.headings)}; say which it is`, role)
  const columns = names.map((name) => columnNamed(table, name, role))
  roles.push(...columns.map((column) => ({ heading: table.headings[column], role })))
  return columns
}

/** The one column for a role; -1 for none. */
export function columnFor(table: Table, reading: Reading, role: Role, isNeeded: boolean): number {
  const columns = columnsFor(table, reading, role, isNeeded)
  if (columns.length > 1) throw new Question(`this kind of table has one ${role} column; say which`, role)
  return columns[0] ?? -1
}

export function isLabelColumn(heading: string): boolean {
  return LABELS.test(wordsOf(heading))
}
