// An auction of several lots, recomputed from its awards line by line. The lots must go round, a bidder's
// size must never fall as their bid improves, and each step up costs its height times the bid that makes it.
import { exactValue, type Instance } from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import { entryCount, forEachProfile, indicesOf, type Profile } from '../grids/profiles'
import { counted, quote, within } from '../input-error'
import { Fraction, quotient, readFraction, toNumber, toNumeral } from '../numbers/exact'
import { StatedThresholds } from './check-thresholds'
import { lieFault, sizeOutcome } from './lies'
import { sizesByLevel, Sums, weigher } from './sums'
import { placeOf, readTables } from './tables'
import {
  agrees,
  CHARGE_TOLERANCE,
  faultAt,
  MAX_FAULTS,
  PRICE_TOLERANCE,
  sizeText,
  type Checked,
  type Fault,
} from './verdict'

/** For each bidder, the level of their lot (see `sizesByLevel`) at each profile. */
export type Levels = Uint8Array[]

/** `faults` name the awards that are no lot's size. With any, `levels` mean nothing. */
export function readAwards(instance: Instance, awards: unknown): { levels: Levels; faults: Fault[] } {
  const sizes = sizesByLevel(instance).map((size) => new Fraction(size, instance.lots.scale))
  const known = new Map<unknown, number>()
  const faults: Fault[] = []
  const levelOf = (stated: unknown, bidder: number, index: number): number => {
    const profile = indicesOf(instance.shape, index)
    const place = placeOf(instance, ['awards', bidder], profile)
    const find = (tolerance: number): number =>
      sizes.findIndex((size) => agrees(stated, size, tolerance, place))
    const level = find(0) >= 0 ? find(0) : find(PRICE_TOLERANCE)
    const what = `${instance.bidders[bidder].name} is given ${quote(stated)}, but no lot has that size`
    if (level < 0) faults.push(faultAt(instance, 'lots', profile, what))
    known.set(stated, level)
    return level
  }
  const levels = readTables(instance, awards, 'awards').map((table, bidder) =>
    Uint8Array.from(table, (stated, index) =>
      faults.length >= MAX_FAULTS ? 0 : (known.get(stated) ?? levelOf(stated, bidder, index)),
    ),
  )
  return { levels, faults }
}

function shortages(instance: Instance, levels: Levels): Fault[] {
  const { steps } = instance.lots
  const faults: Fault[] = []
  const takers = new Uint8Array(steps.length + 1)
  for (let index = 0; index < levels[0].length && faults.length < MAX_FAULTS; index++) {
    takers.fill(0)
    for (const own of levels) takers[own[index]]++
    const short = steps.findIndex(({ lots }, at) => takers[at + 1] > lots)
    if (short < 0) continue
    const what = `${takers[short + 1]} lots of size ${sizeText(instance, short + 1)} are awarded, but the market has ${counted(steps[short].lots, 'such lot')}`
    faults.push(faultAt(instance, 'lots', indicesOf(instance.shape, index), what))
  }
  return faults
}

/** One bidder's values, from the worst to the best, against fixed bids of the others. */
class Line {
  readonly levels: number[]
  /** The first position that reaches each level, from level 1. */
  readonly firsts: number[] = []
  /** What each level that is reached should cost, in units of 1 / (`valueScale` × `lots.scale`). */
  readonly due: bigint[] = [0n]

  constructor(
    readonly instance: Instance,
    readonly bidder: number,
    own: Uint8Array,
    sizes: bigint[],
    readonly indices: number[],
  ) {
    const { scaledValues } = instance.bidders[bidder]
    this.levels = indices.map((index) => own[index])
    this.levels.forEach((level, position) => {
      for (let next = this.due.length; next <= level; next++) {
        this.firsts.push(position)
        this.due.push(this.due[next - 1] + (sizes[next] - sizes[next - 1]) * scaledValues[position])
      }
    })
  }

  profileAt(position: number): Profile {
    return indicesOf(this.instance.shape, this.indices[position])
  }

  dueAt(position: number): Fraction {
    const { valueScale, lots } = this.instance
    return new Fraction(this.due[this.levels[position]], valueScale * lots.scale)
  }

  /** The stated charges. A decimal that stands for the right one is that one: its rounding is no gain. */
  pricesIn(charges: unknown[]): Fraction[] {
    return this.indices.map((index, position) => {
      const stated = charges[index] ?? 0
      const due = this.dueAt(position)
      const place = placeOf(this.instance, ['charges', this.bidder], this.profileAt(position))
      return agrees(stated, due, CHARGE_TOLERANCE, place) ? due : within(place, () => readFraction(stated))
    })
  }

  /** A value that does better by another bid at these prices. If the size falls anywhere, there is one. */
  lieAt(prices: Fraction[]): Fault | undefined {
    const { instance, bidder, levels } = this
    const sign = instance.organiser.side === 'sell' ? 1 : -1
    const sizes = sizesByLevel(instance).map((size) => new Fraction(size, instance.lots.scale))
    const bestBids = new Map<number, number>()
    levels.forEach((level, bid) => {
      const best = bestBids.get(level)
      if (best === undefined || sign * prices[bid].compare(prices[best]) < 0) bestBids.set(level, bid)
    })
    for (const position of levels.keys()) {
      const value = exactValue(instance, bidder, position)
      const kept = (bid: number): Fraction => value.mul(sizes[levels[bid]]).sub(prices[bid]).mul(sign)
      const honest = kept(position)
      const bid = [...bestBids.values()].find((other) => kept(other).gt(honest))
      if (bid === undefined) continue
      const outcome = (at: number): string => sizeOutcome(instance, levels[at], prices[at])
      return lieFault(instance, this.profileAt(position), bidder, bid, [outcome(position), outcome(bid)])
    }
    return undefined
  }
}

function chargeFaults(line: Line, charges: unknown[], prices: Fraction[]): Fault[] {
  const { instance, bidder } = line
  return prices.flatMap((price, position) => {
    const due = line.dueAt(position)
    if (price.equals(due)) return []
    const shown = due.toFraction().length > 24 ? toNumber(due) : toNumeral(due)
    const reason = line.levels[position] === 0 ? 'they get no lot' : `their steps in size come to ${shown}`
    const what = `${instance.bidders[bidder].name}'s charge is given as ${quote(charges[line.indices[position]])}, but ${reason}`
    return [faultAt(instance, 'payment', line.profileAt(position), what)]
  })
}

/** With no `charges`, each step costs its height times the first value that reaches it. */
export function checkAwards(instance: Instance, levels: Levels, fields: AuctionFields): Checked {
  const { shape, bidders, valueScale, lots } = instance
  const charges = fields.charges && readTables(instance, fields.charges, 'charges')
  const thresholds = new StatedThresholds(instance, fields)
  const sizes = sizesByLevel(instance)
  const sums = new Sums()
  const weightAt = weigher(instance)
  const weights: bigint[] = []
  forEachProfile(shape, (profile, index) => weights.push(weightAt(profile, index)))
  const lies: Fault[] = []
  const wrong: Fault[] = []
  let isMonotone = true
  bidders.forEach(({ scaledValues }, bidder) => {
    const stride = entryCount(shape.slice(bidder + 1))
    for (let at = 0; at < weights.length / shape[bidder]; at++) {
      const start = Math.floor(at / stride) * stride * shape[bidder] + (at % stride)
      const indices = scaledValues.map((_, position) => start + position * stride)
      const line = new Line(instance, bidder, levels[bidder], sizes, indices)
      const falls = line.levels.some((level, position) => level < line.levels[position - 1])
      isMonotone &&= !falls
      line.levels.forEach((level, position) => {
        if (level === 0) return
        const weight = weights[indices[position]]
        sums.traded += weight * sizes[level]
        sums.valued += weight * sizes[level] * scaledValues[position]
        sums.paid += weight * line.due[level]
      })
      if (lies.length >= MAX_FAULTS) continue
      const own = charges?.[bidder]
      const nearest = own ? line.due.map((due) => quotient(due, valueScale * lots.scale)) : []
      if (falls || (own && indices.some((index, at) => (own[index] ?? 0) !== nearest[line.levels[at]]))) {
        const prices = own ? line.pricesIn(own) : indices.map((_, position) => line.dueAt(position))
        const isOff = prices.some((price, position) => !price.equals(line.dueAt(position)))
        const lie = falls || isOff ? line.lieAt(prices) : undefined
        if (lie) lies.push(lie)
        if (own && wrong.length < MAX_FAULTS)
          wrong.push(...chargeFaults(line, own, prices).slice(0, MAX_FAULTS - wrong.length))
      }
      if (!thresholds.isEmpty && wrong.length < MAX_FAULTS)
        wrong.push(...thresholds.faultsOnLine(line.profileAt(shape[bidder] - 1), bidder, at, line.firsts))
    }
  })
  const faults = [...shortages(instance, levels), ...lies]
  return isMonotone ? { faults: [...faults, ...wrong], totals: sums.figures(instance) } : { faults }
}
