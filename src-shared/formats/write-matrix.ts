// A rule as tables over the profiles: who gets what, for how much, and at which thresholds.
import { exactValue, type Instance } from '../auction/instance'
import { NO_LOT } from '../auction/lots'
import type { ListedRule, TruthfulRule } from '../auction/rule'
import { thresholdsBySteps, winnersOf } from '../auction/thresholds'
import { auctioneerFor } from '../auction/run'
import { Lines } from '../grids/lines'
import { entryCount, forEachProfile, without } from '../grids/profiles'
import { Fraction, quotient, toNumeral, type Numeral } from '../numbers/exact'
import { allocationOf } from './allocation'
import { fileTable } from './file-order'
import type { AuctionFields } from './mechanism-file'
import { listCount, type Nested } from './nested'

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

export function hasMatrix({ shape, lots }: Instance, rule: TruthfulRule): boolean {
  if (rule.kind === 'thresholds') return true
  if (entryCount(shape) > MAX_WRITTEN_PROFILES) return false
  return lots.count === 1 || 2 * shape.length * tableLength(shape) <= MAX_LOT_TEXT
}

/** How many entries a rule takes, or lists if those are more, in a frontier file. */
export function writtenEntries(instance: Instance, rule: TruthfulRule): number {
  const { shape, lots } = instance
  if (!hasMatrix(instance, rule)) return shape.reduce((sum, size) => sum + size, 0)
  // A charge is several times as long as a winner's number.
  const tables = lots.count > 1 ? 8 * shape.length : rule.kind === 'simple' ? 8 : 1
  return tables * Math.max(entryCount(shape), listCount(shape))
}

function profileTable<T>(instance: Instance, entry: (profile: number) => T): Nested<T>[] {
  return fileTable(instance, instance.shape, entry) as Nested<T>[]
}

/** Each step's size as the nearest double, or exactly if that would not tell two of them apart. */
function writtenSizes({ lots: { steps, scale } }: Instance): Numeral[] {
  const nearest = steps.map(({ size }) => quotient(size, scale))
  if (new Set(nearest).size === steps.length) return nearest
  return steps.map(({ size }) => toNumeral(new Fraction(size, scale)))
}

/** Who gets what at each profile, and for how much. */
function outcomeTables(instance: Instance, rule: TruthfulRule): AuctionFields {
  const { shape, lots } = instance
  const run = auctioneerFor(instance, rule)
  const sizes = writtenSizes(instance)
  const isOneLot = lots.count === 1
  const blank = (): Numeral[][] =>
    (isOneLot ? [0] : shape).map(() => new Array<Numeral>(entryCount(shape)).fill(0))
  const won = blank()
  const paid = blank()
  forEachProfile(shape, (profile, index) => {
    const round = run({ profile })
    round.steps.forEach((step, bidder) => {
      if (step === NO_LOT) return
      won[isOneLot ? 0 : bidder][index] = isOneLot ? bidder + 1 : sizes[step]
      paid[isOneLot ? 0 : bidder][index] = round.charge(bidder)
    })
  })
  const [awards, charges] = [won, paid].map((tables) =>
    tables.map((table) => profileTable(instance, (profile) => table[profile])),
  )
  return isOneLot ? { allocation: awards[0] as Nested<number>[], payments: charges[0] } : { awards, charges }
}

function thresholdFields(instance: Instance, rule: ListedRule, auctions: number): AuctionFields {
  const { shape, bidders, lots } = instance
  const numerals = bidders.map(({ scaledValues }, bidder) =>
    scaledValues.map((_, at) => toNumeral(exactValue(instance, bidder, at))),
  )
  const isRounded = numerals.some((values) => values.some((value) => typeof value === 'string'))
  if (!hasThresholds(instance, isRounded ? 2 : 1, auctions)) return {}
  const lines = new Lines(shape)
  const thresholds = thresholdsBySteps(instance, lines, rule)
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

/** What a frontier file says of each point's rule. The payments for one lot follow from a listed rule's allocation. */
export function outcomeFields(instance: Instance, rule: TruthfulRule): AuctionFields {
  if (rule.kind === 'simple' || instance.lots.count > 1) return outcomeTables(instance, rule)
  const allocation = allocationOf(winnersOf(new Lines(instance.shape), rule))
  return { allocation: profileTable(instance, (profile) => allocation[profile]) }
}

/** All the tables of one of a file's `auctions`. A simple auction's terms give its thresholds, for any bids. */
export function matrixFields(instance: Instance, rule: TruthfulRule, auctions: number): AuctionFields {
  return {
    ...outcomeTables(instance, rule),
    ...(rule.kind !== 'simple' && thresholdFields(instance, rule, auctions)),
  }
}
