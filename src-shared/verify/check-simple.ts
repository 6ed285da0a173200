// A simple auction. Its terms are truthful by their form, so what is left to check is that the tables keep to them.
import type { Instance } from '../auction/instance'
import { fileTable } from '../formats/file-order'
import type { AuctionFields } from '../formats/mechanism-file'
import type { Nested } from '../formats/nested'
import { entryCount, forEachProfile, type Profile } from '../grids/profiles'
import { InputError, quote } from '../input-error'
import { toNumber, toNumeral, type Fraction, type Numeral } from '../numbers/exact'
import { checkAwards, readAwards, type Levels } from './check-awards'
import { checkMatrix, readAllocation } from './check-matrix'
import { CountedBids, readSimpleTerms, termFaults } from './simple-terms'
import { simpleTotals } from './simple-totals'
import { placeOf, readTable, readTables } from './tables'
import { agrees, CHARGE_TOLERANCE, faultAt, MAX_FAULTS, sizeText, type Checked, type Fault } from './verdict'

/** The stated tables of prices: one of `payments`, or one of `charges` for each bidder. */
function readPrices(instance: Instance, { payments, charges }: AuctionFields): unknown[][] {
  if (payments) return [readTable(instance, payments, ['payments'])]
  return charges ? readTables(instance, charges, 'charges') : []
}

function levelsOfAllocation(instance: Instance, allocation: unknown): Levels {
  const winners = readAllocation(instance, allocation)
  return instance.shape.map((_, bidder) =>
    Uint8Array.from(winners, (winner) => Number(winner === bidder + 1)),
  )
}

/** The lies that tables invite at their own prices, whatever the terms say. */
function liesIn(instance: Instance, levels: Levels, prices: unknown[][]): Fault[] {
  const tables = prices.map(
    (table) => fileTable(instance, instance.shape, (index) => table[index]) as Nested<Numeral>[],
  )
  const winners = (): number[] =>
    Array.from(levels[0], (_, index) => levels.findIndex((own) => own[index] > 0) + 1)
  const { faults } =
    instance.lots.count === 1
      ? checkMatrix(instance, winners(), { payments: tables[0] })
      : checkAwards(instance, levels, { charges: tables.length > 0 ? tables : undefined })
  return faults.filter(({ lie }) => lie)
}

function tableFaults(
  instance: Instance,
  counted: CountedBids,
  prices: unknown[][],
  stated?: Levels,
): Fault[] {
  const { shape, bidders, lots } = instance
  const isOneLot = lots.count === 1
  const levels = stated ?? shape.map(() => new Uint8Array(entryCount(shape)))
  const faults: Fault[] = []
  const note = (kind: Fault['kind'], profile: Profile, what: string): void => {
    if (faults.length < MAX_FAULTS) faults.push(faultAt(instance, kind, profile, what))
  }
  const lotText = (level: number): string =>
    level === 0 ? 'no lot' : isOneLot ? 'the lot' : `size ${sizeText(instance, level)}`
  const known = shape.map(() => new Map<bigint, [exact: Fraction, nearest: number, text: string]>())
  const checkPrice = (profile: Profile, index: number, bidder: number, due: bigint): void => {
    if (!known[bidder].has(due)) {
      const exact = counted.amountOf(bidder, due).div(lots.scale)
      known[bidder].set(due, [exact, toNumber(exact), exact.toFraction()])
    }
    const [exact, nearest, text] = known[bidder].get(due)!
    const table = prices[isOneLot ? 0 : bidder]
    const given = table[index] ?? 0
    const path = isOneLot ? ['payments'] : ['charges', bidder]
    if (given === nearest || agrees(given, exact, CHARGE_TOLERANCE, placeOf(instance, path, profile))) {
      // A decimal that stands for the right price is that price: its rounding is no gain.
      table[index] = text
      return
    }
    const what = isOneLot ? 'the payment' : `${bidders[bidder].name}'s charge`
    note('payment', profile, `${what} is given as ${quote(given)}, but the terms make it ${toNumeral(exact)}`)
  }
  forEachProfile(shape, (profile, index) => {
    const round = counted.roundAt(profile)
    const winner = round.findIndex(({ level }) => level > 0)
    round.forEach(({ level, due }, bidder) => {
      if (!stated) levels[bidder][index] = level
      const given = levels[bidder][index]
      if (given !== level)
        note(
          'terms',
          profile,
          `${bidders[bidder].name} is given ${lotText(given)}, but by the terms gets ${lotText(level)}`,
        )
      if (prices.length > 0 && (!isOneLot || bidder === Math.max(0, winner)))
        checkPrice(profile, index, bidder, due)
    })
  })
  return faults.length > 0 ? [...liesIn(instance, levels, prices), ...faults] : []
}

export function checkSimple(instance: Instance, fields: AuctionFields): Checked {
  const { allocation, awards, exact, scores, second, thresholds, steps } = fields
  const listed = Object.entries({ scores, second, thresholds, steps, 'exact.thresholds': exact?.thresholds })
  const other = listed.find(([, given]) => given)
  if (other) throw new InputError(`${other[0]}: leave this out beside "simple", whose terms imply it`)
  const terms = readSimpleTerms(instance, fields.simple!)
  const faults = termFaults(instance, terms)
  // With such a credit a better bid would not count for more.
  if (terms.credits.some((credit) => credit.lte(-1))) return { faults, isUndecided: true }
  const counted = new CountedBids(instance, terms)
  const dealt = awards && readAwards(instance, awards)
  if (dealt && dealt.faults.length > 0) return { faults: [...faults, ...dealt.faults], isUndecided: true }
  const stated = allocation ? levelsOfAllocation(instance, allocation) : dealt?.levels
  const prices = readPrices(instance, fields)
  if (stated || prices.length > 0) faults.push(...tableFaults(instance, counted, prices, stated))
  return { faults, totals: simpleTotals(instance, counted) }
}
