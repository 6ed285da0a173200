// A rule as tables over the profiles: who gets what, for how much, and at which thresholds.
import { thresholdsBySteps } from '../auction/awards'
import { exactValue, type Instance } from '../auction/instance'
import {
  simpleTermsOf,
  thresholdsOf,
  winnersOf,
  type Rule,
  type SimpleTerms,
  type Winners,
} from '../auction/rule'
import { Lines } from '../grids/lines'
import { entryCount, forEachProfile, without } from '../grids/profiles'
import { Fraction, quotient, toNumeral, type Numeral } from '../numbers/exact'
import { allocationOf } from './allocation'
import { fileTable } from './file-order'
import type { AuctionFields } from './mechanism-file'
import { listCount, type Nested } from './nested'
import { simpleOutcomes } from './simple-outcomes'

/** A rule of scores also gets its matrix, up to this many profiles. */
export const MAX_WRITTEN_PROFILES = 50_000
/**
 * Each one-valued bidder adds a table of thresholds as large as the matrix, and a level to every table.
 * They are left out when, as indented JSON, they would be longer than a JavaScript string can be.
 */
const MAX_THRESHOLD_TEXT = 2 ** 29
/**
 * With several lots every bidder has tables of their own. Those of awards and charges, and those of
 * thresholds, each keep to this length, so that a lottery of two is still a file that can be opened.
 */
const MAX_LOT_TEXT = 24_000_000
/** A double at its longest, with its comma. */
const ENTRY_TEXT = 24

/** Each list is indented by two spaces a level, on one line if it holds entries, else on two. */
function indentedLength(shape: number[]): number {
  return shape.reduceRight(
    (inner, size, level) => size * inner + (level === shape.length - 1 ? 2 : 4) * (level + 3),
    2,
  )
}

function tableLength(shape: number[]): number {
  // A table inside a lottery, and inside a list of tables, is indented further.
  return indentedLength([1, 1, 1, ...shape]) + ENTRY_TEXT * entryCount(shape)
}

function hasThresholds({ shape, lots }: Instance, copies: number, auctions: number): boolean {
  const total = (length: (shape: number[]) => number): number =>
    shape.reduce((sum, _, bidder) => sum + length(without(shape, bidder)), 0)
  if (lots.count === 1) return auctions * copies * total(indentedLength) <= MAX_THRESHOLD_TEXT
  return (copies + lots.steps.length) * total(tableLength) <= MAX_LOT_TEXT
}

export function hasMatrix({ shape, lots }: Instance, rule: Rule): boolean {
  if (rule.kind === 'thresholds') return true
  if (entryCount(shape) > MAX_WRITTEN_PROFILES) return false
  return lots.count === 1 || 2 * shape.length * tableLength(shape) <= MAX_LOT_TEXT
}

/** How many entries a rule takes, or lists if those are more, in a frontier file. */
export function writtenEntries(instance: Instance, rule: Rule): number {
  const { shape, lots } = instance
  if (!hasMatrix(instance, rule)) return shape.reduce((sum, size) => sum + size, 0)
  // A charge is several times as long as a winner's number.
  const tables = lots.count > 1 ? 8 * shape.length : simpleTermsOf(rule) ? 8 : 1
  return tables * Math.max(entryCount(shape), listCount(shape))
}

function profileTable<T>(instance: Instance, entry: (profile: number) => T): Nested<T>[] {
  return fileTable(instance, instance.shape, entry) as Nested<T>[]
}

function allocationField(instance: Instance, winners: Winners): Nested<number>[] {
  const allocation = allocationOf(winners)
  return profileTable(instance, (profile) => allocation[profile])
}

function paymentsField(instance: Instance, lines: Lines, winners: Winners): Nested<number>[] {
  const { bidders, lots, valueScale } = instance
  const prices = bidders.map(({ scaledValues }) =>
    scaledValues.map((value) => quotient(value * lots.steps[0].size, valueScale * lots.scale)),
  )
  const leastWinning = new Uint16Array(lines.profiles)
  winners.forEach((winner, profile) => {
    if (winner < 0) return
    const position = lines.position(winner, profile)
    const below = profile - lines.strides[winner]
    leastWinning[profile] = position > 0 && winners[below] === winner ? leastWinning[below] : position
  })
  return profileTable(instance, (profile) => prices[winners[profile]]?.[leastWinning[profile]] ?? 0)
}

/** Each step's size as the nearest double, or exactly if that would not tell two of them apart. */
function writtenSizes({ lots: { steps, scale } }: Instance): Numeral[] {
  const nearest = steps.map(({ size }) => quotient(size, scale))
  if (new Set(nearest).size === steps.length) return nearest
  return steps.map(({ size }) => toNumeral(new Fraction(size, scale)))
}

function awardFields(instance: Instance, lines: Lines, thresholds: Uint16Array): AuctionFields {
  const { bidders, lots, valueScale } = instance
  const sizes = writtenSizes(instance)
  const tables = bidders.map(({ scaledValues }, bidder) => {
    const awards = new Array<Numeral>(lines.profiles).fill(0)
    const charges = new Float64Array(lines.profiles)
    for (let line = lines.offsets[bidder]; line < lines.offsets[bidder + 1]; line++) {
      const start = lines.start(line)
      let charge = 0n
      lots.steps.forEach(({ height }, step) => {
        const from = thresholds[step * lines.count + line]
        const to = thresholds[(step + 1) * lines.count + line] ?? scaledValues.length
        charge += height * (scaledValues[from] ?? 0n)
        const amount = from < to ? quotient(charge, lots.scale * valueScale) : 0
        for (let position = from; position < to; position++) {
          awards[start + position * lines.strides[bidder]] = sizes[step]
          charges[start + position * lines.strides[bidder]] = amount
        }
      })
    }
    return [awards, charges].map((table) => profileTable<Numeral>(instance, (profile) => table[profile]))
  })
  return { awards: tables.map(([awards]) => awards), charges: tables.map(([, charges]) => charges) }
}

/** It has no tables of thresholds: its terms give them, for any bids. */
function simpleTables(instance: Instance, terms: SimpleTerms): AuctionFields {
  const { shape, lots } = instance
  const outcomesAt = simpleOutcomes(instance, terms)
  const sizes = writtenSizes(instance)
  const isOneLot = lots.count === 1
  const blank = (): Numeral[][] =>
    (isOneLot ? [0] : shape).map(() => new Array<Numeral>(entryCount(shape)).fill(0))
  const won = blank()
  const paid = blank()
  forEachProfile(shape, (profile, index) =>
    outcomesAt(profile).forEach(({ step, charge }, bidder) => {
      if (step < 0) return
      won[isOneLot ? 0 : bidder][index] = isOneLot ? bidder + 1 : sizes[step]
      paid[isOneLot ? 0 : bidder][index] = charge
    }),
  )
  const [awards, charges] = [won, paid].map((tables) =>
    tables.map((table) => profileTable(instance, (profile) => table[profile])),
  )
  return isOneLot ? { allocation: awards[0] as Nested<number>[], payments: charges[0] } : { awards, charges }
}

function thresholdFields(
  instance: Instance,
  lines: Lines,
  auctions: number,
  listThresholds: () => Uint16Array,
): AuctionFields {
  const { shape, bidders, lots } = instance
  const numerals = bidders.map(({ scaledValues }, bidder) =>
    scaledValues.map((_, at) => toNumeral(exactValue(instance, bidder, at))),
  )
  const isRounded = numerals.some((values) => values.some((value) => typeof value === 'string'))
  if (!hasThresholds(instance, isRounded ? 2 : 1, auctions)) return {}
  const thresholds = listThresholds()
  const tablesOf = <T>(values: T[][], step: number = 0): Nested<T | null>[] =>
    shape.map((_, bidder) => {
      const first = step * lines.count + lines.offsets[bidder]
      return fileTable(
        instance,
        without(shape, bidder),
        (line) => values[bidder][thresholds[first + line]] ?? null,
      )
    })
  const steps = (): AuctionFields['steps'] =>
    writtenSizes(instance).map((size, step) => ({ size, thresholds: tablesOf(numerals, step) }))
  return {
    thresholds: tablesOf(bidders.map(({ values }) => values)),
    ...(lots.steps.length > 1 && { steps: steps() }),
    exact: isRounded ? { thresholds: tablesOf(numerals) } : undefined,
  }
}

/** What a frontier file says of each point's rule. */
export function outcomeFields(instance: Instance, rule: Rule): AuctionFields {
  const terms = simpleTermsOf(rule)
  if (terms) return simpleTables(instance, terms)
  const lines = new Lines(instance.shape)
  return instance.lots.count === 1
    ? { allocation: allocationField(instance, winnersOf(lines, rule)) }
    : awardFields(instance, lines, thresholdsBySteps(instance, lines, rule))
}

/** All the tables of one of a file's `auctions`. */
export function matrixFields(instance: Instance, rule: Rule, auctions: number): AuctionFields {
  if (simpleTermsOf(rule)) return outcomeFields(instance, rule)
  const lines = new Lines(instance.shape)
  if (instance.lots.count > 1) {
    const thresholds = thresholdsBySteps(instance, lines, rule)
    return {
      ...awardFields(instance, lines, thresholds),
      ...thresholdFields(instance, lines, auctions, () => thresholds),
    }
  }
  const winners = winnersOf(lines, rule)
  return {
    allocation: allocationField(instance, winners),
    payments: paymentsField(instance, lines, winners),
    ...thresholdFields(instance, lines, auctions, () => thresholdsOf(lines, rule)),
  }
}
