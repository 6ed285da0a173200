import { exactValue, type Instance } from '../auction/instance'
import { indicesOf, type Profile } from '../grids/profiles'
import { within } from '../input-error'
import { Fraction, readFraction, toNumber, toNumeral } from '../numbers/exact'
import { placeOf } from './tables'
import { agrees, faultAt, PRICE_TOLERANCE, sizeText, valueText, wordsOf, type Fault } from './verdict'

/** At `profile` the bidder gains by bidding the value at position `bid`. `outcomes` say how. */
export function lieFault(
  instance: Instance,
  profile: Profile,
  bidder: number,
  bid: number,
  [honest, lying]: [string, string] = ['loses', 'wins'],
): Fault {
  const { name, values } = instance.bidders[bidder]
  const [own, other] = [profile[bidder], bid].map((position) => valueText(instance, bidder, position))
  const what = `${name} ${honest} with the true ${wordsOf(instance).value} ${own} but ${lying} by bidding ${other}`
  return {
    ...faultAt(instance, 'not-truthful', profile, what),
    lie: { bidder: bidder + 1, bid: values[bid] },
  }
}

/** What a bid brings where there are several lots. */
export function sizeOutcome(instance: Instance, level: number, price?: Fraction): string {
  const lot = level === 0 ? 'gets no lot' : `gets size ${sizeText(instance, level)}`
  if (!price || (level === 0 && price.n === 0n)) return lot
  return `${lot} and ${wordsOf(instance).pays} ${toNumeral(price)}`
}

/** What the only lot is worth at one of a bidder's values. */
export function lotValue(instance: Instance, bidder: number, position: number): Fraction {
  const { steps, scale } = instance.lots
  return exactValue(instance, bidder, position).mul(new Fraction(steps[0].size, scale))
}

/** With one lot. Looks for profitable lies at the prices that a file states, whatever they should have been. */
export class StatedPrices {
  private readonly known: Map<unknown, Fraction>[]
  private readonly values: Fraction[][] = []
  private readonly nearestValues: number[][] = []

  constructor(
    private readonly instance: Instance,
    private readonly winners: ArrayLike<number>,
    private readonly payments: unknown[],
  ) {
    this.known = instance.shape.map(() => new Map())
  }

  /** A lie on the bidder's line of profiles `start`, `start + stride` and so on, if there is one. */
  lieOnLine(bidder: number, start: number, stride: number): Fault | undefined {
    const { instance } = this
    const values = this.valuesOf(bidder)
    const prices = values.map((_, at) =>
      this.winners[start + at * stride] === bidder + 1
        ? this.priceAt(bidder, start + at * stride)
        : undefined,
    )
    const isBuying = instance.organiser.side === 'buy'
    // Dearer for the bidder: a supplier wants a high price.
    const isDearer = (one: Fraction, other: Fraction): boolean => (isBuying ? one.lt(other) : one.gt(other))
    const paying = (price: Fraction): string => `${wordsOf(instance).pays} ${toNumeral(price)}`
    let cheapest = prices.findIndex(Boolean)
    if (cheapest < 0) return undefined
    prices.forEach((price, at) => {
      if (price && price !== prices[cheapest] && isDearer(prices[cheapest]!, price)) cheapest = at
    })
    const least = prices[cheapest]!
    const losing = prices.indexOf(undefined)
    for (const [at, price] of prices.entries()) {
      const fault = (bid: number, outcomes?: [string, string]): Fault =>
        lieFault(instance, indicesOf(instance.shape, start + at * stride), bidder, bid, outcomes)
      if (!price) {
        if (isDearer(values[at], least)) return fault(cheapest)
      } else if (price !== least && isDearer(price, least)) {
        return fault(cheapest, [paying(price), isBuying ? paying(least) : `only ${toNumeral(least)}`])
      } else if (losing >= 0 && isDearer(price, values[at])) {
        return fault(losing, [paying(price), 'avoids that loss'])
      }
    }
    return undefined
  }

  private valuesOf(bidder: number): Fraction[] {
    const { instance } = this
    return (this.values[bidder] ??= instance.bidders[bidder].scaledValues.map((_, at) =>
      lotValue(instance, bidder, at),
    ))
  }

  /** A decimal that stands for one of the bidder's values is that value: its rounding is no gain. */
  private priceAt(bidder: number, index: number): Fraction {
    const stated = this.payments[index] ?? 0
    let price = this.known[bidder].get(stated)
    if (price) return price
    const place = placeOf(this.instance, ['payments'], indicesOf(this.instance.shape, index))
    const typed = within(place, () => readFraction(stated))
    const nearest = toNumber(typed)
    const listed = (this.nearestValues[bidder] ??= this.valuesOf(bidder).map(toNumber))
    const close = this.valuesOf(bidder).filter(
      (_, at) => Math.abs(listed[at] - nearest) <= PRICE_TOLERANCE * listed[at],
    )
    price =
      close.find((value) => value.equals(typed)) ??
      close.find((value) => agrees(stated, value, PRICE_TOLERANCE, place)) ??
      typed
    this.known[bidder].set(stated, price)
    return price
  }
}
