import { directionOf } from '@shared/auction/payoffs'
import { capitalised } from '@shared/auction/vocabulary'
import type { PastAuctions } from '@shared/formats/past-auctions'
import { counted, quote } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import type { Fraction, Numeral } from '@shared/numbers/exact'
import { columnNamed, optionalColumn } from './columns'
import { valuesBehind } from './first-price-log'
import { GroupedPlaces } from './grouped-places'
import { namesRole } from './headings'
import { levelsOf, tally } from './levels'
import { logColumns, type LogColumns } from './log-columns'
import { NumberReader, optionAmount } from './numbers'
import { compareNumerals, divided, nearestDouble } from './observed-amounts'
import { figureOf } from './profile'
import type { TableBidders } from './shapes'
import { isMissing, keyOf, Question, type Reading, type Row, type Table } from './table'
import { checkBidderCount } from './table-size'
import { tenderSigns } from './tender-signs'

/** Three lists with an entry for each bid; millions of objects would take several times the room. */
interface Bids {
  /** The place of its row in the table. */
  rows: Int32Array
  auctions: Int32Array
  amounts: Numeral[]
}

interface Type {
  name: string
  bids: Bids
}

/** The columns of the divisor and of the weights are -1 where there are none. */
type Columns = LogColumns & { per: number; weight: number }

/** Numbers the different keys as they come. Most cells are written alike, and are compared only once. */
class Keys {
  private readonly written = new Map<string, number>()
  private readonly numbers = new Map<string, number>()

  get size(): number {
    return this.numbers.size
  }

  numberOf({ cells }: Row, columns: number[]): number {
    const text = columns.length === 1 ? String(cells[columns[0]]) : columns.map((at) => cells[at]).join('\0')
    let number = this.written.get(text)
    if (number !== undefined) return number
    const key = keyOf(text)
    number = this.numbers.get(key) ?? this.numbers.size
    this.numbers.set(key, number)
    this.written.set(text, number)
    return number
  }
}

function selected({ rows, auctions, amounts }: Bids, places: Int32Array): Bids {
  return {
    rows: places.map((at) => rows[at]),
    auctions: places.map((at) => auctions[at]),
    amounts: new Array<Numeral>(places.length).fill(0).map((_, at) => amounts[places[at]]),
  }
}

/** Each bidder's best bid in each auction; of equal bids, the first. Several value columns are several rounds. */
function bestBids(table: Table, reading: Reading, columns: Columns, numbers: NumberReader): Bids {
  const { options, counts, words } = reading
  const { auction, bidder, values, per, weight } = columns
  const { headings, rows } = table
  const sign = directionOf(options)
  const auctions = new Keys()
  const bidders = new Keys()
  const pairs = new Map<number, number>()
  const most = rows.length * values.length
  const best: Bids = { rows: new Int32Array(most), auctions: new Int32Array(most), amounts: [] }
  // For each pair of an auction and a bidder, and each round: its place in `best` counted from 1, or 0.
  const places = new Int32Array(most)
  const keys = bidder < 0 ? auction : [...auction, bidder]
  let outbid = 0
  rows.forEach((row, at) => {
    const missing = keys.find((column) => isMissing(row.cells[column]))
    if (missing !== undefined) return reading.leaveOut(row, `${quote(headings[missing])} is missing`)
    const divisor = per < 0 ? undefined : numbers.divisor(row, per, headings[per])
    if (per >= 0 && !divisor) return
    if (weight >= 0 && numbers.lenient(row, weight, headings[weight]) === undefined) return
    let sale: number | undefined
    let pair = 0
    values.forEach((value, round) => {
      const bid = numbers.lenient(row, value, headings[value])
      if (bid === undefined) return
      if (sale === undefined) {
        sale = auctions.numberOf(row, auction)
        const key = sale * rows.length + (bidder < 0 ? at : bidders.numberOf(row, [bidder]))
        pair = pairs.get(key) ?? pairs.size
        pairs.set(key, pair)
      }
      const amount = divisor ? divided(bid, divisor) : bid
      const slot = pair * values.length + round
      if (places[slot] > 0) {
        outbid++
        if (sign * compareNumerals(amount, best.amounts[places[slot] - 1]) <= 0) return
      } else places[slot] = best.amounts.length + 1
      const place = places[slot] - 1
      best.rows[place] = at
      best.auctions[place] = sale * values.length + round
      best.amounts[place] = amount
    })
  })
  const count = best.amounts.length
  if (auction.length > 0) counts.auctions = auctions.size
  if (bidder >= 0) counts.bidders = bidders.size
  if (bidder < 0)
    reading.notes.push(`No bidder column is used, so every row counts${reading.hint('--bidder')}.`)
  else if (auction.length === 0 && count < rows.length && bidders.size < rows.length)
    reading.warnings.push(
      `No auction column is used, so only each bidder’s best bid in the whole table counts${reading.hint('--auction, or --no-bidder to count every row')}.`,
    )
  const rowsRead = rows.length + reading.filteredOut
  reading.notes.push(
    `${counted(rowsRead, 'row')} ${rowsRead === 1 ? 'makes' : 'make'} ${counted(count, `${words.bidder}–${words.auction} pair`)}.`,
  )
  const shading =
    sign > 0
      ? 'people bid less than the item is worth to them'
      : 'suppliers ask more than the work costs them'
  if (options.auctionFormat !== 'first-price')
    reading.notes.push(
      `Bids are only a stand-in for ${words.value}s: where the winner ${words.pays} their own bid, ${shading}${reading.hint('--auction-format first-price')}.`,
    )
  if (outbid > 0)
    reading.notes.push(`${counted(outbid, 'bid')} gave way to the same bidder’s best in that auction.`)
  if (values.length > 1) reading.notes.push('Each column of amounts counts as a round with bids of its own.')
  return { ...best, rows: best.rows.subarray(0, count), auctions: best.auctions.subarray(0, count) }
}

function defaultName({ words }: Reading, position: number): string {
  return `${capitalised(words.bidder)} ${position + 1}`
}

function splitIntoTypes(bids: Bids, table: Table, reading: Reading, numbers: NumberReader): Type[] {
  const { splitBy, cutOff } = reading.options
  if (!splitBy)
    return Array.from({ length: (reading.options.copies ??= 2) }, (_, at) => ({
      name: defaultName(reading, at),
      bids,
    }))
  const column = columnNamed(table, splitBy, 'splitBy')
  const heading = table.headings[column]
  reading.roles.push({ heading, role: 'type' })
  const limit = cutOff ? optionAmount(cutOff, 'cutOff') : undefined
  const sides = [`${heading} under ${cutOff}`, `${heading} ${cutOff} or more`]
  const types = new Map((limit ? sides : []).map((name) => [keyOf(name), { name, places: [] as number[] }]))
  const placesFor = (row: Row): number[] | undefined => {
    const cell = row.cells[column]
    const amount = limit && numbers.amount(row, column)
    if (isMissing(cell) || (limit && !amount)) return undefined
    const name = amount ? sides[Number(amount.gte(limit))] : String(cell).normalize('NFC')
    const key = keyOf(name)
    if (!types.has(key)) types.set(key, { name, places: [] })
    return types.get(key)!.places
  }
  let places: number[] | undefined
  bids.rows.forEach((at, bid) => {
    const row = table.rows[at]
    if (at !== bids.rows[bid - 1]) places = placesFor(row)
    if (places) places.push(bid)
    else
      reading.leaveOut(
        row,
        `${quote(heading)} ${isMissing(row.cells[column]) ? 'is missing' : 'is not a number'}`,
      )
  })
  if (types.size > LIMITS.bidders) {
    throw new Question(
      `${quote(heading)} has ${types.size} different entries, too many types of bidder; give a cut-off`,
      'cutOff',
    )
  }
  const empty = [...types.values()].find((type) => type.places.length === 0)
  if (empty) throw new Question(`no bid has ${empty.name}; choose another cut-off`, 'cutOff')
  const found = [...types.values()].map(({ name, places }) => ({
    name,
    bids: selected(bids, new Int32Array(places)),
  }))
  return limit ? found : found.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
}

/** Each type as often as it came on average, and at least once. */
function asTheyCame(types: Type[], all: Bids, reading: Reading): Type[] {
  const auctions = new GroupedPlaces(all.auctions).count
  return types
    .filter(({ bids }, at) => bids !== types[at - 1]?.bids)
    .flatMap(({ name, bids }) =>
      Array.from({ length: Math.max(1, Math.round(bids.rows.length / auctions)) }, (_, at) => ({
        name: bids === all ? defaultName(reading, at) : at > 0 ? `${name} (${at + 1})` : name,
        bids,
      })),
    )
}

/** For first price: the bids that had a rival. A lone bid says nothing of its value. */
function contested(
  bids: Bids,
  table: Table,
  reading: Reading,
  { auction, bidder, values, per }: Columns,
): Bids {
  if (auction.length === 0)
    throw new Question(
      'first-price bids can be read only with their auctions; say which column names them',
      'auction',
    )
  const amounts = new Float64Array(bids.rows.length).map((_, at) => {
    const amount = nearestDouble(bids.amounts[at])
    return per < 0
      ? amount
      : Number((amount * figureOf(table.rows[bids.rows[at]].cells[per])).toPrecision(12))
  })
  reading.contradictions.push(
    ...tenderSigns(table, { ...bids, amounts }, reading, auction, [...auction, bidder, ...values]),
  )
  const byAuction = new GroupedPlaces(bids.auctions)
  const places = new Int32Array(amounts.length)
  let count = 0
  bids.auctions.forEach((sale, at) => {
    if (byAuction.sizeOf(sale) > 1) places[count++] = at
    else reading.leaveOut(table.rows[bids.rows[at]], 'the only bid of its auction')
  })
  return count === places.length ? bids : selected(bids, places.subarray(0, count))
}

/** `values` are the lists' own amounts, or else what was recovered from them. */
function pastAuctions(lists: Bids[], values: Numeral[][], side: PastAuctions['side']): PastAuctions {
  const count = values.reduce((sum, { length }) => sum + length, 0)
  const joined = (figureAt: (kind: number, at: number) => number): number[] => {
    const figures = new Array<number>(count)
    let next = 0
    values.forEach((own, kind) => own.forEach((_, at) => (figures[next++] = figureAt(kind, at))))
    return figures
  }
  const isShaded = values[0] !== lists[0].amounts
  return {
    side,
    auction: joined((kind, at) => lists[kind].auctions[at]),
    kind: joined((kind) => kind),
    amount: joined((kind, at) => nearestDouble(values[kind][at])),
    ...(isShaded && { bid: joined((kind, at) => nearestDouble(lists[kind].amounts[at])) }),
  }
}

/** The weight of each bid of each list. The rounds of a row share one fraction. */
function weightsOf(lists: Bids[], { rows }: Table, column: number, numbers: NumberReader): Fraction[][] {
  const byRow = new Array<Fraction>(rows.length)
  return lists.map((own) => Array.from(own.rows, (at) => (byRow[at] ??= numbers.amount(rows[at], column)!)))
}

export function readBidLog(table: Table, reading: Reading): TableBidders {
  const { options } = reading
  const [per, weight] = (['per', 'weight'] as const).map((role) => optionalColumn(table, reading, role))
  const type = options.splitBy ? columnNamed(table, options.splitBy, 'splitBy') : -1
  // A table split by its bidders lists what each was seen to bid, and every row counts.
  if (options.splitBy && namesRole([options.splitBy], 'bidder') && table.headings.length === 2)
    options.bidder ??= ''
  const ofTenders = table.headings.find((heading) => /^(suppliers?|costs?)$/.test(keyOf(heading)))
  if (ofTenders && !options.side)
    reading.warnings.push(
      `The heading ${quote(ofTenders)} suggests a purchase, but the bids are read as those of a sale${reading.hint('--side buy')}.`,
    )
  const columns = logColumns(table, reading, [per, weight, type])
  const numeric = [...columns.values, per, weight, options.cutOff ? type : -1].filter((column) => column >= 0)
  const numbers = new NumberReader(reading, table.rows, numeric)
  const best = bestBids(table, reading, { ...columns, per, weight }, numbers)
  const isShaded = options.auctionFormat === 'first-price'
  const bids = isShaded ? contested(best, table, reading, { ...columns, per, weight }) : best
  const split = bids.rows.length === 0 ? [] : splitIntoTypes(bids, table, reading, numbers)
  if (split.length === 0) return { bidders: [] }
  const types = options.asCame && columns.auction.length > 0 ? asTheyCame(split, bids, reading) : split
  checkBidderCount(types.length)
  const lists = [...new Set(types.map((own) => own.bids))]
  const written = lists.map((own) => ({
    name: options.splitBy ? types.find((each) => each.bids === own)!.name : 'All',
    ...own,
  }))
  const amounts = isShaded ? valuesBehind(written, reading) : written.map((own) => own.amounts)
  const weights = weight < 0 ? [] : weightsOf(lists, table, weight, numbers)
  const listFor = types.map((own) => lists.indexOf(own.bids))
  const levels = levelsOf(
    listFor.map((list) => amounts[list]),
    reading,
    false,
    listFor.map((list) => weights[list]),
  )
  if (columns.auction.length > 0 && weight < 0)
    reading.past = pastAuctions(lists, amounts, options.side ?? 'sell')
  const tallies = lists.map((_, list) => tally(levels[listFor.indexOf(list)], weights[list]))
  return { bidders: types.map(({ name }, at) => ({ name, ...tallies[listFor[at]] })) }
}
