import { nest, type Nested } from '@shared/formats/nested'
import { LOOSE, type PastAuctions } from '@shared/formats/past-auctions'
import { listOf } from '@shared/formats/table-import'
import { entryCount, flatIndexOf } from '@shared/grids/profiles'
import { quote } from '@shared/input-error'
import { Fraction, toNumeral, type Numeral } from '@shared/numbers/exact'
import { columnNamed, optionalColumn } from './columns'
import { valuesBehind } from './first-price-log'
import { levelsOf, tally } from './levels'
import { NumberReader } from './numbers'
import { divided, nearestDouble } from './observed-amounts'
import { observedColumns } from './observed-columns'
import type { TableBidders } from './shapes'
import { Question, type Reading, type Table } from './table'
import { checkBidderCount } from './table-size'

const ZERO = new Fraction(0)
const ONE = new Fraction(1)

/** For each bidder, in the order of the rows: the amounts, and the place in the table of each one's row. */
interface Observed {
  amounts: Numeral[][]
  rows: Int32Array[]
  /** For each row of the table, its weight if there are any, and how many amounts it gave. */
  masses: Fraction[]
  counts: Int32Array
}

function observe(table: Table, reading: Reading, columns: number[], per: number, weight: number): Observed {
  const { headings, rows } = table
  const { correlated, auctionFormat } = reading.options
  const numeric = [...columns, per, weight].filter((column) => column >= 0)
  const numbers = new NumberReader(reading, rows, numeric)
  const amounts = columns.map((): Numeral[] => [])
  const places = columns.map(() => new Int32Array(rows.length))
  const masses = new Array<Fraction>(rows.length)
  const counts = new Int32Array(rows.length)
  rows.forEach((row, at) => {
    const mass = weight < 0 ? ONE : numbers.weight(row, weight, headings[weight])
    if (!mass) return
    const divisor = per < 0 ? undefined : numbers.divisor(row, per, headings[per])
    if (per >= 0 && !divisor) return
    const own: (Numeral | undefined)[] = []
    for (const column of columns) {
      const amount = numbers.lenient(row, column, headings[column])
      if (correlated && amount === undefined) return
      own.push(amount)
    }
    const count = own.filter((amount) => amount !== undefined).length
    if (auctionFormat === 'first-price' && columns.length > 1 && count === 1)
      return reading.leaveOut(row, 'the only bid of its auction')
    masses[at] = mass
    counts[at] = count
    own.forEach((amount, bidder) => {
      if (amount === undefined) return
      places[bidder][amounts[bidder].length] = at
      amounts[bidder].push(divisor ? divided(amount, divisor) : amount)
    })
  })
  return {
    amounts,
    rows: places.map((own, bidder) => own.subarray(0, amounts[bidder].length)),
    masses,
    counts,
  }
}

/** One figure for each amount, row by row. `at` is the amount's place among its bidder's. */
function byRow({ rows, counts }: Observed, figureOf: (bidder: number, at: number) => number): number[] {
  const figures = new Array<number>(counts.reduce((sum, count) => sum + count, 0))
  const next = rows.map(() => 0)
  let filled = 0
  for (let row = 0; row < counts.length; row++)
    for (let bidder = 0; bidder < rows.length; bidder++)
      if (rows[bidder][next[bidder]] === row) figures[filled++] = figureOf(bidder, next[bidder]++)
  return figures
}

function pastAuctions(
  { rows }: Table,
  observed: Observed,
  values: Numeral[][],
  side: PastAuctions['side'],
): PastAuctions {
  const { amounts, counts } = observed
  const doubles = (lists: Numeral[][]): number[] =>
    byRow(observed, (bidder, at) => nearestDouble(lists[bidder][at]))
  // A gap may be a bidder who stayed away, or only the end of a shorter list.
  const auctionIn = (row: number): number => (counts[row] < amounts.length ? LOOSE : rows[row].line)
  return {
    side,
    auction: byRow(observed, (bidder, at) => auctionIn(observed.rows[bidder][at])),
    kind: byRow(observed, (bidder) => bidder),
    amount: doubles(values),
    ...(values !== amounts && { bid: doubles(amounts) }),
  }
}

/** A column of observed values for each bidder, and perhaps a weight for each row. */
export function readObservations(table: Table, reading: Reading): TableBidders {
  const { options, roles } = reading
  const { headings } = table
  const [per, weight] = (['per', 'weight'] as const).map((role) => optionalColumn(table, reading, role))
  options.columns ??= options.value ? listOf(options.value) : observedColumns(table, reading, [per, weight])
  options.correlated ??= false
  if (options.columns.length === 0)
    throw new Question('no column of values was found; say which columns are bidders', 'columns')
  checkBidderCount(options.columns.length)
  const columns = options.columns.map((name) => columnNamed(table, name, 'columns'))
  const names = columns.map((column) => headings[column].normalize('NFC'))
  roles.push(...columns.map((column) => ({ heading: headings[column], role: 'observed' as const })))
  const observed = observe(table, reading, columns, per, weight)
  const empty = observed.amounts.findIndex(({ length }) => length === 0)
  if (empty >= 0) throw new Question(`the column ${quote(names[empty])} has no values`, 'columns')
  const isShaded = options.auctionFormat === 'first-price'
  if (isShaded && columns.length < 2)
    throw new Question('first-price bids need a column for each of two or more bidders', 'columns')
  const bids = observed.amounts.map((amounts, at) => ({
    name: names[at],
    amounts,
    auctions: observed.rows[at],
  }))
  const amounts = isShaded ? valuesBehind(bids, reading) : observed.amounts
  const weights =
    weight < 0 ? undefined : observed.rows.map((own) => Array.from(own, (row) => observed.masses[row]))
  const levels = levelsOf(amounts, reading, options.correlated, weights)
  if (weight < 0) reading.past = pastAuctions(table, observed, amounts, options.side ?? 'sell')
  const bidders = levels.map((own, at) => ({ name: names[at], ...tally(own, weights?.[at]) }))
  if (!options.correlated) return { bidders }

  const shape = bidders.map(({ values }) => values.length)
  const positions = bidders.map(({ values }) => new Map(values.map((value, at) => [value, at])))
  const sums = new Array<Fraction>(entryCount(shape)).fill(ZERO)
  observed.rows[0].forEach((place, row) => {
    const at = flatIndexOf(
      shape,
      levels.map((own, bidder) => positions[bidder].get(own[row])!),
    )
    sums[at] = sums[at].add(observed.masses[place])
  })
  return {
    bidders: bidders.map(({ name, values }) => ({ name, values })),
    joint: nest(shape, (at) => (sums[at] === ZERO ? 0 : toNumeral(sums[at]))) as Nested<Numeral>[],
  }
}
