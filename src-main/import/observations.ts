import { checkShape } from '@shared/auction/instance-limits'
import { nest, type Nested } from '@shared/formats/nested'
import { LOOSE, type PastAuctions } from '@shared/formats/past-auctions'
import { listOf } from '@shared/formats/table-import'
import { entryCount, flatIndexOf } from '@shared/grids/profiles'
import { quote } from '@shared/input-error'
import { Fraction, toNumber, toNumeral, type Numeral } from '@shared/numbers/exact'
import { columnNamed, optionalColumn } from './columns'
import { valuesBehind } from './first-price-log'
import { levelsOf, tally } from './levels'
import { NumberReader } from './numbers'
import { observedColumns } from './observed-columns'
import type { TableBidders } from './shapes'
import { Question, type Reading, type Table } from './table'

const [ZERO, ONE] = [new Fraction(0), new Fraction(1)]

/** A column of observed values for each bidder, and perhaps a weight for each row. */
export function readObservations(table: Table, reading: Reading): TableBidders {
  const { options, roles } = reading
  const { headings, rows } = table
  const [per, weight] = (['per', 'weight'] as const).map((role) => optionalColumn(table, reading, role))
  options.columns ??= options.value ? listOf(options.value) : observedColumns(table, reading, [per, weight])
  options.correlated ??= false
  if (options.columns.length === 0)
    throw new Question('no column of values was found; say which columns are bidders', 'columns')
  const columns = options.columns.map((name) => columnNamed(table, name, 'columns'))
  const names = columns.map((column) => headings[column].normalize('NFC'))
  roles.push(...columns.map((column) => ({ heading: headings[column], role: 'observed' as const })))
  const numbers = new NumberReader(
    reading,
    rows,
    [...columns, per, weight].filter((column) => column >= 0),
  )
  const [observed, masses] = [0, 1].map(() => columns.map((): Fraction[] => []))
  const lines = columns.map((): number[] => [])
  const past: PastAuctions = { side: options.side ?? 'sell', auction: [], kind: [], amount: [] }
  for (const row of rows) {
    const mass = weight < 0 ? ONE : numbers.lenient(row, weight, headings[weight])
    const divisor = mass && (per < 0 ? ONE : numbers.divisor(row, per, headings[per]))
    if (!mass || !divisor) continue
    const amounts: (Fraction | undefined)[] = []
    for (const column of columns) {
      if (options.correlated && amounts.includes(undefined)) break
      amounts.push(numbers.lenient(row, column, headings[column]))
    }
    if (options.correlated && amounts.includes(undefined)) continue
    if (
      options.auctionFormat === 'first-price' &&
      columns.length > 1 &&
      amounts.filter(Boolean).length === 1
    ) {
      reading.leaveOut(row, 'the only bid of its auction')
      continue
    }
    amounts.forEach((amount, bidder) => {
      if (!amount) return
      observed[bidder].push(per < 0 ? amount : amount.div(divisor))
      masses[bidder].push(mass)
      lines[bidder].push(row.line)
      // A gap may be a bidder who stayed away, or only the end of a shorter list.
      past.auction.push(amounts.includes(undefined) ? LOOSE : row.line)
      past.kind.push(bidder)
      past.amount.push(toNumber(observed[bidder].at(-1)!))
    })
  }
  const empty = observed.findIndex(({ length }) => length === 0)
  if (empty >= 0) throw new Question(`the column ${quote(names[empty])} has no values`, 'columns')
  if (options.auctionFormat === 'first-price') {
    if (columns.length < 2)
      throw new Question('first-price bids need a column for each of two or more bidders', 'columns')
    const values = valuesBehind(
      observed.map((amounts, at) => ({ name: names[at], amounts, auctions: lines[at] })),
      reading,
    )
    const next = columns.map(() => 0)
    Object.assign(past, {
      bid: past.amount,
      amount: past.kind.map((kind) => toNumber(values[kind][next[kind]++])),
    })
    observed.splice(0, observed.length, ...values)
  }
  if (weight < 0) reading.past = past
  const weights = weight < 0 ? undefined : masses
  const levels = levelsOf(observed, reading, options.correlated, weights)
  const bidders = levels.map((own, at) => ({ name: names[at], ...tally(own, weights?.[at]) }))
  if (!options.correlated) return { bidders }

  const shape = bidders.map(({ values }) => values.length)
  checkShape(shape, true)
  const positions = bidders.map(({ values }) => new Map(values.map((value, at) => [value, at])))
  const sums = new Array<Fraction>(entryCount(shape)).fill(ZERO)
  masses[0].forEach((mass, row) => {
    const at = flatIndexOf(
      shape,
      levels.map((own, bidder) => positions[bidder].get(own[row])!),
    )
    sums[at] = sums[at].add(mass)
  })
  return {
    bidders: bidders.map(({ name, values }) => ({ name, values })),
    joint: nest(shape, (at) => (sums[at] === ZERO ? 0 : toNumeral(sums[at]))) as Nested<Numeral>[],
  }
}
