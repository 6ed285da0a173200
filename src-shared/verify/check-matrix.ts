import {
  exactPointOf,
  exactValue,
  forEachProfile,
  profileWeight,
  type Instance,
  type Profile,
} from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import { entryCount, flatIndexOf, flatten, indicesOf, without } from '../formats/nested'
import { InputError, pathText, quote } from '../input-error'
import { Fraction } from '../numbers/exact'
import { agrees, faultAt, MAX_FAULTS, valueText, type Checked, type Fault } from './verdict'

const PRICE_TOLERANCE = 2 ** -51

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

function lieFault(instance: Instance, { bidder, low, high }: Lie): Fault {
  const [own, bid] = [high, low].map((profile) => valueText(instance, bidder, profile[bidder]))
  const { name } = instance.bidders[bidder]
  return faultAt(
    instance,
    'not-truthful',
    high,
    `${name} loses with the true value ${own} but wins by bidding ${bid}`,
  )
}

export function readWinners({ shape }: Instance, allocation: unknown): number[] {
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
  private readonly payments?: unknown[]
  private readonly thresholds: { tables: unknown[][]; tolerance: number }[] = []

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
      this.thresholds.push({ tables: read(thresholds, ['thresholds']), tolerance: PRICE_TOLERANCE })
    if (exact?.thresholds)
      this.thresholds.push({ tables: read(exact.thresholds, ['exact', 'thresholds']), tolerance: 0 })
  }

  run(): void {
    const { instance, winners, payments } = this
    const { shape, bidders } = instance
    const strides = shape.map((_, bidder) => strideOf(shape, bidder))
    const leastWinning = new Uint16Array(winners.length)
    forEachProfile(shape, (profile, index) => {
      const winner = winners[index] - 1
      if (winner >= 0) {
        const below = index - strides[winner]
        const winsBelow = profile[winner] > 0 && winners[below] === winner + 1
        leastWinning[index] = winsBelow ? leastWinning[below] : profile[winner]
        const weight = profileWeight(instance, profile)
        this.welfare += weight * bidders[winner].units[profile[winner]]
        this.revenue += weight * bidders[winner].units[leastWinning[index]]
      }
      if (this.faults.length >= MAX_FAULTS) return
      if (payments) this.checkPayment(profile, payments[index], winner, leastWinning[index])
      for (let bidder = 0; bidder < shape.length; bidder++) {
        if (profile[bidder] < shape[bidder] - 1) continue
        this.checkThreshold(profile, bidder, winner === bidder ? leastWinning[index] : null)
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
    this.faults.push(
      faultAt(instance, 'payment', profile, `the payment is given as ${quote(stated)}, but ${due}`),
    )
  }

  private checkThreshold(profile: Profile, bidder: number, position: number | null): void {
    const { instance } = this
    const others = without(profile, bidder)
    for (const { tables, tolerance } of this.thresholds) {
      const stated = tables[bidder][flatIndexOf(without(instance.shape, bidder), others)]
      const isRight =
        stated === null || position === null
          ? stated === position
          : agrees(
              stated,
              exactValue(instance, bidder, position),
              tolerance,
              pathText(['thresholds', bidder, ...others]),
            )
      if (isRight) continue
      const due =
        position === null
          ? 'no bid wins'
          : `the least winning value is ${valueText(instance, bidder, position)}`
      const what = `${instance.bidders[bidder].name}'s threshold is given as ${quote(stated)}, but ${due}`
      this.faults.push(faultAt(instance, 'threshold', profile, what))
    }
  }
}

/** Recomputes an auction from its allocation, profile by profile. */
export function checkMatrix(instance: Instance, winners: number[], fields: AuctionFields): Checked {
  const prices = new PriceCheck(instance, winners, fields)
  const lies = findLies(instance.shape, winners)
  if (lies.length > 0) return { faults: lies.map((lie) => lieFault(instance, lie)) }
  prices.run()
  return { faults: prices.faults, totals: exactPointOf(instance, prices) }
}
