import { flagOf, listOf, type ImportOptions, type TableShape } from '@shared/formats/table-import'
import { keyOf, type Reading } from './table'

type Name = keyof ImportOptions

/** The shapes that an option can affect, where that is not all of them. */
const SHAPES_OF: Partial<Record<Name, TableShape[]>> = {
  bidder: ['distributions', 'bids'],
  value: ['distributions', 'bids', 'observations'],
  weight: ['distributions', 'bids', 'observations'],
  auction: ['bids'],
  splitBy: ['bids'],
  cutOff: ['bids'],
  copies: ['bids'],
  asCame: ['bids'],
  auctionFormat: ['bids', 'observations'],
  columns: ['observations', 'distributions'],
  correlated: ['observations'],
  step: ['bids', 'observations'],
  per: ['bids', 'observations'],
}
const COLUMN_OPTIONS = ['bidder', 'value', 'weight', 'auction', 'columns', 'splitBy', 'per'] as const

function whyIdle(name: Name, { given, options, roles }: Reading, isWorkbook: boolean): string | undefined {
  if (name === 'sheet' && !isWorkbook) return 'the file has no sheets'
  if ((name === 'encoding' || name === 'delimiter') && isWorkbook) return 'the file is a workbook'
  if (SHAPES_OF[name]?.includes(options.shape!) === false) return `the table was read as ${options.shape}`
  if (name === 'cutOff' && !options.splitBy) return `it needs ${flagOf('splitBy')}`
  if (name === 'asCame' && !listOf(options.auction).some(Boolean)) return 'no column names the auction'
  if (name === 'copies' && options.asCame) return `${flagOf('asCame')} sets their number`
  if (name === 'copies' && options.splitBy)
    return `each type makes one bidder, unless ${flagOf('asCame')} is given`
  const columns = COLUMN_OPTIONS.flatMap((option) => (option === name ? listOf(given[option]) : []))
  const used = new Set(roles.filter(({ role }) => role !== 'filter').map(({ heading }) => keyOf(heading)))
  return columns.some((column) => column && !used.has(keyOf(column)))
    ? 'this reading has no use for that column'
    : undefined
}

/** A warning for each option that was given and could not affect the result. */
export function idleOptions(reading: Reading, isWorkbook: boolean): string[] {
  return (Object.keys(reading.given) as Name[]).flatMap((name) => {
    const why = listOf<unknown>(reading.given[name]).some(Boolean) && whyIdle(name, reading, isWorkbook)
    return why ? [`${flagOf(name)} has no effect: ${why}.`] : []
  })
}
