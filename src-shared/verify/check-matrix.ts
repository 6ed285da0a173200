import { exactPointOf, exactValue, type Instance } from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import { flatten } from '../formats/nested'
import { entryCount, flatIndexOf, forEachProfile, indicesOf, without, type Profile } from '../grids/profiles'
import { InputError, pathText, quote } from '../input-error'
import { Fraction } from '../numbers/exact'
import { lieFault, StatedPrices } from './lies'
import { agrees, faultAt, MAX_FAULTS, PRICE_TOLERANCE, valueText, type Checked, type Fault } from './verdict'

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

/** The weight of a profile. Bidders with one value are the same factor in all, and there may be many. */
function weigher({ joint, bidders }: Instance): (profile: Profile, index: number) => bigint {
  if (joint) return (_, index) => joint[index]
  const varying = bidders.flatMap(({ weights }, bidder) => (weights.length > 1 ? [bidder] : []))
  const fixed = bidders.reduce((all, { weights }) => (weights.length > 1 ? all : all * weights[0]), 1n)
  return (profile) => varying.reduce((all, bidder) => all * bidders[bidder].weights[profile[bidder]], fixed)
}

export function readAllocation({ shape }: Instance, allocation: unknown): number[] {
  const winners = flatten(allocation, shape, ['allocation'])
  const bad = winners.findIndex(
    (entry) => !Number.isInteger(entry) || Number(entry) < 0 || Number(entry) > shape.length,
  )
  if (bad < 0) return winners as number[]
  const place = pathText(['allocation', ...indicesOf(shape, bad)])
  throw new InputError(
    `${place}: expected a bidder's number from 1 to ${shape.length}, or 0, found ${quote(winners[bad])}`,
  )
}

/** Compares the prices that a file states with those that its allocation implies. */
class PriceCheck {
  readonly faults: Fault[] = []
  welfare: bigint = 0n
  revenue: bigint = 0n
  hasWrongPayment: boolean = false
  readonly payments?: unknown[]
  private readonly thresholds: { tables: unknown[][]; tolerance: number; field: string }[] = []

  constructor(
    private readonly instance: Instance,
    private readonly winners: number[],
    { payments, thresholds, exact }: AuctionFields,
  ) {
    const { shape } = instance
    const read = (tables: unknown[], path: string[]): unknown[][] =>
      flatten(tables, [shape.length], path).map((table, bidder) =>
        flatten(table, without(shape, bidder), [...path, bidder]),
      )
    this.payments = payments && flatten(payments, shape, ['payments'])
    if (thresholds)
      this.thresholds.push({
        tables: read(thresholds, ['thresholds']),
        tolerance: PRICE_TOLERANCE,
        field: 'thresholds',
      })
    if (exact?.thresholds)
      this.thresholds.push({
        tables: read(exact.thresholds, ['exact', 'thresholds']),
        tolerance: 0,
        field: 'exact.thresholds',
      })
  }

  run(): void {
    const { instance, winners, payments } = this
    const { shape, bidders } = instance
    const strides = shape.map((_, bidder) => strideOf(shape, bidder))
    const weightAt = weigher(instance)
    const leastWinning = new Uint16Array(winners.length)
    forEachProfile(shape, (profile, index) => {
      const winner = winners[index] - 1
      if (winner >= 0) {
        const below = index - strides[winner]
        const winsBelow = profile[winner] > 0 && winners[below] === winner + 1
        leastWinning[index] = winsBelow ? leastWinning[below] : profile[winner]
        const weight = weightAt(profile, index)
        this.welfare += weight * bidders[winner].scaledValues[profile[winner]]
        this.revenue += weight * bidders[winner].scaledValues[leastWinning[index]]
      }
      const isFull = this.faults.length >= MAX_FAULTS
      if (payments && !(isFull && this.hasWrongPayment))
        this.checkPayment(profile, payments[index], winner, leastWinning[index])
      if (isFull || this.thresholds.length === 0) return
      for (let bidder = 0; bidder < shape.length; bidder++) {
        if (profile[bidder] < shape[bidder] - 1) continue
        const stride = strides[bidder]
        const line = Math.floor(index / (stride * shape[bidder])) * stride + (index % stride)
        this.checkThreshold(profile, bidder, line, winner === bidder ? leastWinning[index] : null)
      }
    })
  }

  private checkPayment(profile: Profile, stated: unknown, winner: number, position: number): void {
    const { instance } = this
    if ((stated ?? 0) === (winner < 0 ? 0 : instance.bidders[winner].values[position])) return
    const right = winner < 0 ? new Fraction(0) : exactValue(instance, winner, position)
    if (agrees(stated ?? 0, right, PRICE_TOLERANCE, pathText(['payments', ...profile]))) return
    const due =
      winner < 0
        ? 'nothing is sold'
        : `${instance.bidders[winner].name}'s least winning value is ${valueText(instance, winner, position)}`
    this.hasWrongPayment = true
    this.faults.push(
      faultAt(instance, 'payment', profile, `the payment is given as ${quote(stated)}, but ${due}`),
    )
  }

  private checkThreshold(profile: Profile, bidder: number, line: number, position: number | null): void {
    const { instance } = this
    for (const { tables, tolerance, field } of this.thresholds) {
      const stated = tables[bidder][line]
      if (
        position === null
          ? stated === null
          : tolerance > 0 && stated === instance.bidders[bidder].values[position]
      )
        continue
      if (position !== null && stated !== null) {
        const place = pathText([field, bidder, ...without(profile, bidder)])
        if (agrees(stated, exactValue(instance, bidder, position), tolerance, place)) continue
      }
      const due =
        position === null
          ? 'no bid wins'
          : `the least winning value is ${valueText(instance, bidder, position)}`
      const what = `${instance.bidders[bidder].name}'s ${tolerance > 0 ? '' : 'exact '}threshold is given as ${quote(stated)}, but ${due}`
      this.faults.push(faultAt(instance, 'threshold', profile, what))
    }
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

/** Recomputes an auction from its allocation, profile by profile. With no `payments`, winners pay their least winning value. */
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
  return { faults: [...paidLies, ...prices.faults], totals: exactPointOf(instance, prices) }
}
