import { counted, quote } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { toNumber, type Fraction } from '@shared/numbers/exact'
import { columnNamed, optionalColumn } from './columns'
import { valuesBehind } from './first-price-log'
import { namesRole } from './headings'
import { levelsOf, tally } from './levels'
import { logColumns, type LogColumns } from './log-columns'
import { NumberReader, optionAmount } from './numbers'
import { figureOf } from './profile'
import type { TableBidders } from './shapes'
import { isMissing, keyOf, Question, type Reading, type Row, type Table } from './table'
import { tenderSigns } from './tender-signs'

interface Bid {
  row: Row
  auction: number
  amount: Fraction
  weight?: Fraction
}

interface Type {
  name: string
  bids: Bid[]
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

/** Each bidder's best bid in each auction; of equal bids, the first. Several value columns are several rounds. */
function bestBids(table: Table, reading: Reading, columns: Columns, numbers: NumberReader): Bid[] {
  const { options, counts } = reading
  const { auction, bidder, values, per, weight } = columns
  const { headings, rows } = table
  const sign = options.side === 'buy' ? -1 : 1
  const [best, auctions, bidders] = [new Map<number, Bid>(), new Keys(), new Keys()]
  const keys = bidder < 0 ? auction : [...auction, bidder]
  let outbid = 0
  rows.forEach((row, at) => {
    const missing = keys.find((column) => isMissing(row.cells[column]))
    if (missing !== undefined) return reading.leaveOut(row, `${quote(headings[missing])} is missing`)
    const divisor = per < 0 ? undefined : numbers.divisor(row, per, headings[per])
    if (per >= 0 && !divisor) return
    const mass = weight < 0 ? undefined : numbers.lenient(row, weight, headings[weight])
    if (weight >= 0 && !mass) return
    values.forEach((value, round) => {
      const bid = numbers.lenient(row, value, headings[value])
      if (!bid) return
      const sale = auctions.numberOf(row, auction) * values.length + round
      const pair = sale * rows.length + (bidder < 0 ? at : bidders.numberOf(row, [bidder]))
      const [amount, earlier] = [divisor ? bid.div(divisor) : bid, best.get(pair)]
      if (earlier) outbid++
      if (!earlier || sign * amount.compare(earlier.amount) > 0)
        best.set(pair, { row, auction: sale, amount, weight: mass })
    })
  })
  if (auction.length > 0) counts.auctions = auctions.size
  if (bidder >= 0) counts.bidders = bidders.size
  if (bidder < 0) reading.notes.push('No bidder column is used, so every row counts (--bidder).')
  else if (auction.length === 0 && best.size < rows.length && bidders.size < rows.length)
    reading.warnings.push(
      'No auction column is used, so only each bidder’s best bid in the whole table counts (--auction, or --no-bidder to count every row).',
    )
  reading.notes.push(
    `${counted(rows.length + reading.filteredOut, 'row')} ${rows.length + reading.filteredOut === 1 ? 'makes' : 'make'} ${counted(best.size, sign > 0 ? 'bidder–auction pair' : 'supplier–tender pair')}.`,
  )
  if (options.auctionFormat !== 'first-price')
    reading.notes.push(
      sign > 0
        ? 'Bids are only a stand-in for values: where the winner pays their own bid, people bid less than the item is worth to them (--auction-format first-price).'
        : 'Bids are only a stand-in for costs: where the winner is paid their own bid, suppliers ask more than the work costs them (--auction-format first-price).',
    )
  if (outbid > 0)
    reading.notes.push(`${counted(outbid, 'bid')} gave way to the same bidder’s best in that auction.`)
  if (values.length > 1) reading.notes.push('Each column of amounts counts as a round with bids of its own.')
  return [...best.values()]
}

function splitIntoTypes(bids: Bid[], table: Table, reading: Reading, numbers: NumberReader): Type[] {
  const { splitBy, cutOff } = reading.options
  if (!splitBy)
    return Array.from({ length: (reading.options.copies ??= 2) }, (_, at) => ({
      name: `${reading.options.side === 'buy' ? 'Supplier' : 'Bidder'} ${at + 1}`,
      bids,
    }))
  const column = columnNamed(table, splitBy, 'splitBy')
  const heading = table.headings[column]
  reading.roles.push({ heading, role: 'type' })
  const limit = cutOff ? optionAmount(cutOff, 'cutOff') : undefined
  const sides = [`${heading} under ${cutOff}`, `${heading} ${cutOff} or more`]
  const types = new Map((limit ? sides : []).map((name) => [keyOf(name), { name, bids: [] as Bid[] }]))
  for (const bid of bids) {
    const cell = bid.row.cells[column]
    const amount = limit && numbers.amount(bid.row, column)
    if (isMissing(cell) || (limit && !amount)) {
      reading.leaveOut(bid.row, `${quote(heading)} ${isMissing(cell) ? 'is missing' : 'is not a number'}`)
      continue
    }
    const name = amount ? sides[Number(amount.gte(limit))] : String(cell).normalize('NFC')
    if (!types.has(keyOf(name))) types.set(keyOf(name), { name, bids: [] })
    types.get(keyOf(name))!.bids.push(bid)
  }
  if (types.size > LIMITS.bidders) {
    throw new Question(
      `${quote(heading)} has ${types.size} different entries, too many types of bidder; give a cut-off`,
      'cutOff',
    )
  }
  const empty = [...types.values()].find((type) => type.bids.length === 0)
  if (empty) throw new Question(`no bid has ${empty.name}; choose another cut-off`, 'cutOff')
  return limit
    ? [...types.values()]
    : [...types.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
}

/** Each type as often as it came on average, and at least once. */
function asTheyCame(types: Type[], all: Bid[]): Type[] {
  const auctions = new Set(all.map(({ auction }) => auction)).size
  return types
    .filter(({ bids }, at) => bids !== types[at - 1]?.bids)
    .flatMap(({ name, bids }) =>
      Array.from({ length: Math.max(1, Math.round(bids.length / auctions)) }, (_, at) => ({
        name: bids === all ? name.replace(/1$/, String(at + 1)) : at > 0 ? `${name} (${at + 1})` : name,
        bids,
      })),
    )
}

/** For first price: the bids that had a rival. A lone bid says nothing of its value. */
function contested(
  bids: Bid[],
  table: Table,
  reading: Reading,
  { auction, bidder, values, per }: Columns,
): Bid[] {
  if (auction.length === 0)
    throw new Question(
      'first-price bids can be read only with their auctions; say which column names them',
      'auction',
    )
  const tendered = bids.map(({ row, auction: sale, amount }) => ({
    row,
    auction: sale,
    bid: per < 0 ? toNumber(amount) : Number((toNumber(amount) * figureOf(row.cells[per])).toPrecision(12)),
  }))
  const sign = reading.options.side === 'buy' ? -1 : 1
  reading.contradictions.push(...tenderSigns(table, tendered, sign, auction, [...auction, bidder, ...values]))
  const sizes = new Map<number, number>()
  for (const bid of bids) sizes.set(bid.auction, (sizes.get(bid.auction) ?? 0) + 1)
  return bids.filter(
    (bid) => sizes.get(bid.auction)! > 1 || void reading.leaveOut(bid.row, 'the only bid of its auction'),
  )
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
      `The heading ${quote(ofTenders)} suggests a purchase, but the bids are read as those of a sale (--side buy).`,
    )
  const columns = logColumns(table, reading, [per, weight, type])
  const numeric = [...columns.values, per, weight, options.cutOff ? type : -1].filter((column) => column >= 0)
  const numbers = new NumberReader(reading, table.rows, numeric)
  const best = bestBids(table, reading, { ...columns, per, weight }, numbers)
  const isShaded = options.auctionFormat === 'first-price'
  const bids = isShaded ? contested(best, table, reading, { ...columns, per, weight }) : best
  if (bids.length === 0) return { bidders: [] }
  const split = splitIntoTypes(bids, table, reading, numbers)
  const types = options.asCame && columns.auction.length > 0 ? asTheyCame(split, bids) : split
  const lists = [...new Set(types.map((own) => own.bids))]
  const written = lists.map((own) => ({
    name: options.splitBy ? types.find((each) => each.bids === own)!.name : 'All',
    auctions: own.map(({ auction }) => auction),
    amounts: own.map(({ amount }) => amount),
  }))
  const amounts = isShaded ? valuesBehind(written, reading) : written.map((own) => own.amounts)
  const weights = lists.map((own) => (weight < 0 ? undefined : own.map((bid) => bid.weight!)))
  const listFor = types.map((own) => lists.indexOf(own.bids))
  const levels = levelsOf(
    listFor.map((list) => amounts[list]),
    reading,
    false,
    listFor.map((list) => weights[list]),
  )
  if (columns.auction.length > 0 && weight < 0)
    reading.past = {
      side: options.side ?? 'sell',
      auction: lists.flatMap((own) => own.map(({ auction }) => auction)),
      kind: lists.flatMap((own, kind) => own.map(() => kind)),
      amount: amounts.flatMap((own) => own.map(toNumber)),
      ...(isShaded && { bid: written.flatMap((own) => own.amounts.map(toNumber)) }),
    }
  const tallies = lists.map((_, list) => tally(levels[listFor.indexOf(list)], weights[list]))
  return { bidders: types.map(({ name }, at) => ({ name, ...tallies[listFor[at]] })) }
}
