import { directionOf } from '@shared/auction/payoffs'
import { counted, InputError } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import type { Numeral } from '@shared/numbers/exact'
import { nearestDouble } from './observed-amounts'
import type { Reading } from './table'
import { unshaded, type Offers } from './unshading'

const DIGITS = 6
const SHOWN_QUANTILES = Array.from({ length: 19 }, (_, at) => (at + 1) / 20)
const FEWEST_BIDS = 100
export const UNSOUND =
  'The recovered amounts assume that bidders compete freely and that the best bid wins, so do not rely on them.'

export interface TypeBids {
  name: string
  auctions: Int32Array
  amounts: Numeral[]
}

function offersOf(types: TypeBids[], sign: number): Offers {
  const count = types.reduce((sum, { amounts }) => sum + amounts.length, 0)
  const all = {
    auctions: new Int32Array(count),
    kinds: new Int32Array(count),
    offers: new Float64Array(count),
  }
  let next = 0
  types.forEach(({ auctions, amounts }, kind) => {
    all.auctions.set(auctions, next)
    all.kinds.fill(kind, next, next + amounts.length)
    for (const amount of amounts) all.offers[next++] = sign * nearestDouble(amount)
  })
  return all
}

/** The values behind each type's bids. Says how far they are from the bids, and where the log contradicts the method. */
export function valuesBehind(types: TypeBids[], reading: Reading): number[][] {
  const sign = directionOf(reading.options)
  const { value } = reading.words
  const { values, falling } = unshaded(offersOf(types, sign))
  if (!values.every(Number.isFinite))
    throw new InputError(`a bid is out of range; none may pass ${LIMITS.largestValue}`)
  let next = 0
  const found = types.map(({ amounts }) =>
    amounts.map(() => Number(Math.max(0, sign * values[next++]).toPrecision(DIGITS))),
  )
  const quantiles = (amounts: number[]): number[] => {
    const sorted = Float64Array.from(amounts).sort()
    return SHOWN_QUANTILES.map((share) => sorted[Math.floor(share * sorted.length)])
  }
  reading.shading = types.map(({ name, amounts }, kind) => ({
    name,
    bids: quantiles(amounts.map(nearestDouble)),
    values: quantiles(found[kind]),
  }))
  reading.notes.push(
    `The ${value}s were recovered from first-price bids, supposing that bidders knew how many of each type took part, and bid as well as they could.`,
  )
  const negative = values.filter((recovered) => sign * recovered < 0).length
  if (negative > 0)
    reading.notes.push(
      `For ${counted(negative, 'bid')}, only a ${value} under zero would explain the bid; zero was taken.`,
    )
  if (values.length < FEWEST_BIDS)
    reading.warnings.push(
      `${counted(values.length, 'bid')} are too few to recover ${value}s with any precision.`,
    )
  if (falling > 0)
    reading.contradictions.push(
      `Among ${counted(falling, 'bid')}, the ${value}s that would explain them fall as the bids rise; they were put in order.`,
    )
  return found
}
