import { listOf, type Filter } from '@shared/formats/table-import'
import { columnNamed } from './columns'
import { isNumeric, NumberReader, optionAmount } from './numbers'
import { keyOf, Question, Reading, type Row, type Table } from './table'

function testOf(
  { comparison, value }: Filter,
  column: number,
  table: Table,
  { options }: Reading,
): (row: Row) => boolean {
  const holds = (order: number): boolean =>
    comparison === '!=' ? order !== 0 : comparison.includes(order < 0 ? '<' : order > 0 ? '>' : '=')
  if (!isNumeric(value) && !/[<>]/.test(comparison))
    return ({ cells }) => holds(Number(keyOf(cells[column]) !== keyOf(value)))
  const limit = optionAmount(value, 'filter')
  // A column of whole numbers says nothing about the decimal mark of the amounts, so it is read apart.
  const numbers = new NumberReader(new Reading(options), table.rows, [column])
  return (row) => {
    const amount = numbers.amount(row, column)
    return amount ? holds(amount.compare(limit)) : comparison === '!='
  }
}

/** The rows that pass every filter. */
export function filtered(table: Table, reading: Reading): Table {
  let { rows } = table
  const filters = listOf(reading.options.filter)
  for (const filter of filters) {
    const column = columnNamed(table, filter.column, 'filter')
    const text = `${table.headings[column]} ${filter.comparison} ${filter.value}`
    const passes = testOf(filter, column, table, reading)
    const kept = rows.filter(
      (row) =>
        passes(row) || void reading.leaveOut(row, filters.length > 1 ? `the filter ${text}` : 'the filter'),
    )
    if (kept.length === 0) throw new Question(`no row passes the filter ${text}`, 'filter')
    if (kept.length === rows.length) reading.warnings.push(`The filter ${text} leaves no row out.`)
    reading.roles.push({ heading: table.headings[column], role: 'filter' })
    rows = kept
  }
  reading.filteredOut = table.rows.length - rows.length
  return { ...table, rows }
}
