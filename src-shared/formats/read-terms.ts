// The fields of version 2: who trades, and what.
import type { Organiser } from '../auction/instance'
import { isOneItem, lotsOf, ONE_ITEM, type Lots } from '../auction/lots'
import { counted, InputError, pathText, quote, type Path } from '../input-error'
import { LIMITS } from '../limits'
import { overCommonDenominator } from '../numbers/common-denominator'
import { quotient } from '../numbers/exact'
import type { InstanceFile } from './instance-file'

export const TRADE_FIELDS = ['side', 'ownValue', 'units', 'slots'] as const
export type TradeFields = Pick<InstanceFile, (typeof TRADE_FIELDS)[number]>

/** Sizes multiply values, and must not take their products out of the range that the proofs hold in. */
const SIZES = { smallest: 1e-9, largest: 1e9 }

function refuse(path: Path, cause: string): never {
  throw InputError.of([{ path, place: pathText(path), cause }])
}

/** The terms that apply to a file, and a warning if it has some that its version ignores. */
export function tradeFieldsIn(file: InstanceFile): { terms: TradeFields; warnings: string[] } {
  const given = TRADE_FIELDS.filter((name) => file[name] !== undefined && file[name] !== null)
  if (file.version > 1)
    return { terms: Object.fromEntries(given.map((name) => [name, file[name]])), warnings: [] }
  const warning = `${given.map(quote).join(', ')} ${given.length > 1 ? 'are' : 'is'} ignored in a file of version 1; write "version": 2 to use ${given.length > 1 ? 'them' : 'it'}`
  return { terms: {}, warnings: given.length > 0 ? [warning] : [] }
}

export function readSide({ side = 'sell', ownValue }: TradeFields): Organiser['side'] {
  if (side !== 'sell' && side !== 'buy') refuse(['side'], `expected "sell" or "buy", found ${quote(side)}`)
  if (side === 'buy' && ownValue === undefined)
    refuse(
      ['ownValue'],
      'a buyer must say what one unit is worth to them; one who must buy gives a very high amount',
    )
  return side
}

export function readLots({ units, slots }: TradeFields): Lots {
  if (units !== undefined && slots !== undefined)
    refuse(['slots'], 'give either "units" or "slots", not both')
  if (units !== undefined) {
    const wrong = (): never =>
      refuse(
        ['units'],
        `expected a whole number from 1 to ${LIMITS.units.toLocaleString('en')}, found ${quote(units)}`,
      )
    const { integers, denominator } = overCommonDenominator([units], wrong)
    const count = quotient(integers[0], denominator)
    if (integers[0] % denominator !== 0n || count < 1 || count > LIMITS.units) wrong()
    return lotsOf(new Array<bigint>(count).fill(1n), 1n)
  }
  if (slots === undefined) return ONE_ITEM
  if (!Array.isArray(slots) || slots.length === 0)
    refuse(
      ['slots'],
      `expected a list of sizes, such as [1, 0.7], found ${Array.isArray(slots) ? 'none' : quote(slots)}`,
    )
  if (slots.length > LIMITS.slots)
    refuse(['slots'], `${counted(slots.length, 'slot')} are past the limit of ${LIMITS.slots}`)
  const { integers, denominator } = overCommonDenominator(
    slots,
    (at, cause) => refuse(['slots', at], cause),
    'more than zero',
  )
  integers.forEach((scaled, at) => {
    const size = quotient(scaled, denominator)
    if (scaled === 0n) refuse(['slots', at], 'a size must be more than zero')
    if (size < SIZES.smallest || size > SIZES.largest)
      refuse(
        ['slots', at],
        `${quote(slots[at])} is out of range; a size is from ${SIZES.smallest} to ${SIZES.largest.toExponential()}`,
      )
  })
  const lots = lotsOf(integers, denominator)
  return isOneItem(lots) ? ONE_ITEM : lots
}

/** The fields to write. A default is left out, so that a market that uses nothing new is of version 1. */
export function writtenTradeFields(
  terms: TradeFields,
  { side, ownValue }: Organiser,
  lots: Lots,
): TradeFields & Pick<InstanceFile, 'version'> {
  const written: TradeFields = {
    side: side === 'buy' ? side : undefined,
    ownValue: side === 'buy' || ownValue !== 0n ? terms.ownValue : undefined,
    units: isOneItem(lots) || terms.slots ? undefined : lots.count,
    slots: isOneItem(lots) ? undefined : terms.slots,
  }
  return { version: TRADE_FIELDS.some((name) => written[name] !== undefined) ? 2 : 1, ...written }
}
