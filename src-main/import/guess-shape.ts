// Which kind of table this is: by its headings where they tell, else by what its columns hold.
import { TABLE_SHAPES, type Answer, type ImportOptions, type TableShape } from '@shared/formats/table-import'
import { quote } from '@shared/input-error'
import { isLabelColumn } from './columns'
import { namesRole, type HEADINGS } from './headings'
import { isJointHeader } from './layout'
import { isNumeric } from './numbers'
import {
  columnInRuns,
  columnsOf,
  groupsOf,
  holdsNames,
  holdsNumbers,
  numbersRows,
  sumsToOne,
} from './profile'
import { isMissing, keyOf, Question, someOf, type Table } from './table'

const SAMPLE_ROWS = 50

/** The columns of a table that has one list of values, and beside it each bidder's probabilities. */
export function probabilityColumns(table: Table): number[] {
  const others = columnsOf(table).slice(1)
  return others.length > 1 &&
    holdsNumbers(table, 0) &&
    others.every((column) => sumsToOne(table.rows, column))
    ? others
    : []
}

/** A column of names and one of amounts, with probabilities for each name or with auctions in runs. */
function byContent(table: Table): ImportOptions | undefined {
  const { headings } = table
  const names = columnsOf(table).filter((column) => holdsNames(table, column))
  const numbers = columnsOf(table).filter(
    (column) => holdsNumbers(table, column) && !numbersRows(table, column),
  )
  if (names.length === 1 && numbers.length === 2) {
    const groups = groupsOf(table, names[0])
    const [weight, ...more] = numbers.filter((column) => groups.every((rows) => sumsToOne(rows, column)))
    if (weight !== undefined && more.length === 0) {
      const value = numbers.find((column) => column !== weight)!
      return {
        shape: 'distributions',
        bidder: headings[names[0]],
        value: headings[value],
        weight: headings[weight],
      }
    }
  }
  const auction = columnInRuns(table, [])
  const [bidders, amounts] = [names, numbers].map((columns) => columns.filter((column) => column !== auction))
  if (auction < 0 || bidders.length !== 1 || amounts.length !== 1) return undefined
  return {
    shape: 'bids',
    auction: headings[auction],
    bidder: headings[bidders[0]],
    value: headings[amounts[0]],
  }
}

/** Asks where only some columns of numbers may be bidders: those numbered in turn, or one of each group. */
function checkAllAreBidders(table: Table): void {
  const headings = table.headings.filter(
    (heading, column) => !isLabelColumn(heading) && holdsNumbers(table, column),
  )
  const kinds = new Map<string, string[]>()
  for (const heading of headings) {
    const kind = table.subheadings?.[table.headings.indexOf(heading)] ?? keyOf(heading).replace(/\d+/g, '#')
    if (!kinds.get(kind)?.push(heading)) kinds.set(kind, [heading])
  }
  // "Firm 1" and "Firm 2" may stand beside "Incumbent", but "bid 1" and "bid 2" beside no other bidder.
  const isAmounts = (heading: string): boolean =>
    table.subheadings !== undefined ||
    (['bid', 'value'] as const).some((role) => namesRole([heading.replace(/\d+/g, '')], role))
  const series = [...kinds.values()].filter(
    (own) => own.length > 1 && own.length < headings.length && isAmounts(own[0]),
  )
  if (series.length === 0) return
  const answers = [...series, headings].map((columns): Answer => ({
    label: someOf(columns),
    options: { shape: 'observations', columns },
  }))
  throw new Question(`not all of ${someOf(headings)} may be bidders; say which are`, 'columns', answers)
}

/** Also fills in the columns that it had to find. */
export function guessShape(table: Table, options: ImportOptions): TableShape {
  const { header, headings, rows } = table
  const has = (role: keyof typeof HEADINGS): boolean => namesRole(headings, role)
  if (isJointHeader([header, ...rows.slice(0, 3)])) {
    if (/^(column 1$|unnamed)/i.test(headings[0]) || !numbersRows(table, 0) || !isLabelColumn(headings[0]))
      return 'joint'
    throw new Question(
      `${quote(headings[0])} may number the rows, or hold a bidder's values; say whether this is a table of observations or a joint one`,
      'shape',
      [
        { label: 'A column for each bidder', options: { shape: 'observations' } },
        { label: 'Joint matrix', options: { shape: 'joint' } },
      ],
    )
  }
  if (options.columns) return 'observations'
  if (options.auction) return 'bids'
  if (options.weight || ((options.value || has('value') || has('bid')) && has('weight') && !has('auction')))
    return 'distributions'
  if (options.splitBy || options.value || has('bid') || (has('value') && has('auction'))) return 'bids'
  if (probabilityColumns(table).length > 0) return 'distributions'
  const sample = rows.slice(0, SAMPLE_ROWS)
  const isPlain = headings.every(
    (heading, column) =>
      isLabelColumn(heading) ||
      sample.some(({ cells }) => isNumeric(cells[column])) ||
      sample.every(({ cells }) => isMissing(cells[column])),
  )
  if (isPlain && !has('value') && !has('weight') && !has('bidder')) {
    checkAllAreBidders(table)
    return 'observations'
  }
  const found = byContent(table)
  if (found) return Object.assign(options, { ...found, ...definedIn(options) }).shape!
  throw new Question(
    `the columns ${someOf(headings)} do not show what kind of table this is; say whether it is ${TABLE_SHAPES.join(', ')}`,
    'shape',
  )
}

function definedIn(options: ImportOptions): ImportOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
}
