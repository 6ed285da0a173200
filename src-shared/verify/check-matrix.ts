import type { Instance } from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import { entryCount, flatIndexOf, forEachProfile, indicesOf, type Profile } from '../grids/profiles'
import { InputError, quote } from '../input-error'
import { Fraction, quotient, toNumeral } from '../numbers/exact'
import { StatedThresholds } from './check-thresholds'
import { lieFault, lotValue, StatedPrices } from './lies'
import { Sums, weigher } from './sums'
import { placeOf, readTable } from './tables'
import {
  agrees,
  faultAt,
  MAX_FAULTS,
  PRICE_TOLERANCE,
  sizeText,
  valueText,
  wordsOf,
  type Checked,
  type Fault,
} from './verdict'

/** A bidder who wins at `low` but not at `high`, one value up, and so gains by a lie. */
export interface Lie {
  bidder: number
  low: Profile
  high: Profile
}

function strideOf(shape: number[], bidder: number): number {
  return entryCount(shape.slice(bidder + 1))
}

/** No payments make an allocation truthful unless a winner still wins with a higher value. */
export function findLies(shape: number[], winners: ArrayLike<number>): Lie[] {
  const strides = shape.map((_, bidder) => strideOf(shape, bidder))
  const lies: Lie[] = []
  forEachProfile(shape, (profile, index) => {
    const bidder = winners[index] - 1
    if (bidder < 0 || profile[bidder] === shape[bidder] - 1 || lies.length >= MAX_FAULTS) return
    const above = index + strides[bidder]
    if (winners[above] !== bidder + 1) lies.push({ bidder, low: [...profile], high: indicesOf(shape, above) })
  })
  return lies
}

export function readAllocation(instance: Instance, allocation: unknown): number[] {
  const { shape } = instance
  const winners = readTable(instance, allocation, ['allocation'])
  const bad = winners.findIndex(
    (entry) => !Number.isInteger(entry) || Number(entry) < 0 || Number(entry) > shape.length,
  )
  if (bad < 0) return winners as number[]
  const place = placeOf(instance, ['allocation'], indicesOf(shape, bad))
  throw new InputError(
    `${place}: expected a bidder's number from 1 to ${shape.length}, or 0, found ${quote(winners[bad])}`,
  )
}

/** Compares the prices that a file states with those that its allocation implies. */
class PriceCheck {
  readonly faults: Fault[] = []
  readonly sums: Sums = new Sums()
  hasWrongPayment: boolean = false
  readonly payments?: unknown[]
  private readonly thresholds: StatedThresholds
  /** The lot's price at each threshold of each bidder, as the nearest double. */
  private readonly nearest: number[][]

  constructor(
    private readonly instance: Instance,
    private readonly winners: number[],
    fields: AuctionFields,
  ) {
    const { bidders, lots, valueScale } = instance
    this.payments = fields.payments && readTable(instance, fields.payments, ['payments'])
    this.thresholds = new StatedThresholds(instance, fields)
    this.nearest = bidders.map(({ scaledValues }) =>
      scaledValues.map((value) => quotient(value * lots.steps[0].size, valueScale * lots.scale)),
    )
  }

  run(): void {
    const { instance, winners, payments, sums } = this
    const { shape, bidders, lots } = instance
    const strides = shape.map((_, bidder) => strideOf(shape, bidder))
    const weightAt = weigher(instance)
    const leastWinning = new Uint16Array(winners.length)
    forEachProfile(shape, (profile, index) => {
      const winner = winners[index] - 1
      if (winner >= 0) {
        const below = index - strides[winner]
        const winsBelow = profile[winner] > 0 && winners[below] === winner + 1
        leastWinning[index] = winsBelow ? leastWinning[below] : profile[winner]
        const traded = weightAt(profile, index) * lots.steps[0].size
        sums.traded += traded
        sums.valued += traded * bidders[winner].scaledValues[profile[winner]]
        sums.paid += traded * bidders[winner].scaledValues[leastWinning[index]]
      }
      const isFull = this.faults.length >= MAX_FAULTS
      if (payments && !(isFull && this.hasWrongPayment))
        this.checkPayment(profile, payments[index], winner, leastWinning[index])
      if (isFull || this.thresholds.isEmpty) return
      for (let bidder = 0; bidder < shape.length; bidder++) {
        if (profile[bidder] < shape[bidder] - 1) continue
        const stride = strides[bidder]
        const line = Math.floor(index / (stride * shape[bidder])) * stride + (index % stride)
        const firsts = winner === bidder ? [leastWinning[index]] : []
        this.faults.push(...this.thresholds.faultsOnLine(profile, bidder, line, firsts))
      }
    })
  }

  private checkPayment(profile: Profile, stated: unknown, winner: number, position: number): void {
    const { instance } = this
    if ((stated ?? 0) === (winner < 0 ? 0 : this.nearest[winner][position])) return
    const right = winner < 0 ? new Fraction(0) : lotValue(instance, winner, position)
    if (agrees(stated ?? 0, right, PRICE_TOLERANCE, placeOf(instance, ['payments'], profile))) return
    const { least, value } = wordsOf(instance)
    const size = sizeText(instance, 1)
    const sized = size === '1' ? '' : `, which for size ${size} makes ${toNumeral(right)}`
    const due =
      winner < 0
        ? `nothing is ${instance.organiser.side === 'sell' ? 'sold' : 'bought'}`
        : `${instance.bidders[winner].name}'s ${least} winning ${value} is ${valueText(instance, winner, position)}${sized}`
    this.hasWrongPayment = true
    this.faults.push(
      faultAt(instance, 'payment', profile, `the payment is given as ${quote(stated)}, but ${due}`),
    )
  }
}

/** A profitable lie on each line that has one. */
function liesAtPrices({ shape }: Instance, stated: StatedPrices): Fault[] {
  const faults: Fault[] = []
  shape.forEach((size, bidder) => {
    const stride = strideOf(shape, bidder)
    const lines = size > 1 ? entryCount(shape) / size : 0
    for (let line = 0; line < lines && faults.length < MAX_FAULTS; line++) {
      const fault = stated.lieOnLine(
        bidder,
        Math.floor(line / stride) * stride * size + (line % stride),
        stride,
      )
      if (fault) faults.push(fault)
    }
  })
  return faults
}

/** Recomputes an auction of one lot from its allocation, profile by profile. With no `payments`, winners pay their least winning value. */
export function checkMatrix(instance: Instance, winners: number[], fields: AuctionFields): Checked {
  const { shape } = instance
  const prices = new PriceCheck(instance, winners, fields)
  const stated = prices.payments && new StatedPrices(instance, winners, prices.payments)
  const lies = findLies(shape, winners).map(({ bidder, low, high }) => {
    const stride = strideOf(shape, bidder)
    // Such a line has a lie at any prices, but they decide which of the two values gains by it.
    const atPrices = stated?.lieOnLine(bidder, flatIndexOf(shape, low) - low[bidder] * stride, stride)
    return atPrices ?? lieFault(instance, high, bidder, low[bidder])
  })
  if (lies.length > 0) return { faults: [...new Map(lies.map((lie) => [lie.message, lie])).values()] }
  prices.run()
  const paidLies = stated && prices.hasWrongPayment ? liesAtPrices(instance, stated) : []
  return { faults: [...paidLies, ...prices.faults], totals: prices.sums.figures(instance) }
}
