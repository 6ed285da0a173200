import { counted } from '@shared/input-error'
import { readFraction, toNumber, type Fraction } from '@shared/numbers/exact'
import type { Reading } from './table'
import { unshaded } from './unshading'

const DIGITS = 6
const SHOWN_QUANTILES = Array.from({ length: 19 }, (_, at) => (at + 1) / 20)
const FEWEST_BIDS = 100
export const UNSOUND =
  'The recovered amounts assume that bidders compete freely and that the best bid wins, so do not rely on them.'

export interface TypeBids {
  name: string
  auctions: number[]
  amounts: Fraction[]
}

/** The values behind each type's bids. Says how far they are from the bids, and where the log contradicts the method. */
export function valuesBehind(types: TypeBids[], reading: Reading): Fraction[][] {
  const [sign, value] = reading.options.side === 'buy' ? [-1, 'cost'] : [1, 'value']
  const bids = types.flatMap(({ auctions, amounts }, kind) =>
    amounts.map((amount, at) => ({ auction: auctions[at], kind, offer: sign * toNumber(amount) })),
  )
  const { values, falling } = unshaded(bids, types.length)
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
    bids: quantiles(amounts.map(toNumber)),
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
  if (bids.length < FEWEST_BIDS)
    reading.warnings.push(
      `${counted(bids.length, 'bid')} are too few to recover ${value}s with any precision.`,
    )
  if (falling > 0)
    reading.contradictions.push(
      `Among ${counted(falling, 'bid')}, the ${value}s that would explain them fall as the bids rise; they were put in order.`,
    )
  return found.map((own) => own.map(readFraction))
}
