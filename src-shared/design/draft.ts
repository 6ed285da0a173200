import { z } from 'zod'
import type { Organiser } from '../auction/instance'
import { marketName, nameSchema, unitOf, type InstanceFile } from '../formats/instance-file'
import { flatten } from '../formats/nested'
import { numeralSchema } from '../formats/schema'
import { entryCount } from '../grids/profiles'
import { LIMITS } from '../limits'
import type { Numeral } from '../numbers/exact'
import type { DecimalMark } from '../numbers/typed'
import { nameOrDefault } from './names'

export const MAX_CORRELATION = 0.95
export const MAX_LEVELS = 1000
/** What a new family has until its grid is fitted. */
export const FIRST_LEVELS = 10
const FAMILY_KINDS = [
  'uniform',
  'normal',
  'lognormal',
  'exponential',
  'beta',
  'pareto',
  'equal-revenue',
  'two-peaks',
] as const

const familySchema = z.object({
  kind: z.enum(FAMILY_KINDS),
  low: z.number(),
  high: z.number(),
  levels: z.int().min(1).max(MAX_LEVELS),
  parameters: z.array(z.number()).max(4),
  /** The grid is fitted to the market (see fitted-grid.ts), and `levels` is not used. */
  automatic: z.boolean().optional(),
})
export type Family = z.infer<typeof familySchema>

/** What was lost in making a table, from a file or from families. */
const roundingSchema = z.object({
  /** As shares (see grid-error.ts). */
  moved: z.partialRecord(z.enum(['welfare', 'revenue', 'cost', 'spending']), z.number().min(0)),
  /** Of equal steps. */
  step: z.number().optional(),
  /** A buyer's gains were counted from the highest cost, and not from an own value above it. */
  fromHighestCost: z.boolean().optional(),
})
export type Rounding = z.infer<typeof roundingSchema>

const cellsSchema = z.custom<Numeral[]>(
  (cells) => Array.isArray(cells) && cells.every((cell) => typeof cell === 'string' || Number.isFinite(cell)),
  'expected a list of numbers or text',
)

const bidderSchema = z
  .object({
    name: nameSchema,
    values: cellsSchema,
    weights: cellsSchema,
    family: familySchema.optional(),
    /** Bidders with the same number here are kept alike (see groups.ts). */
    group: z.int().optional(),
  })
  .refine(
    ({ values, weights }) => values.length > 0 && values.length === weights.length,
    'each value needs a weight',
  )

/** A market as it stands in the designer: cells hold what was typed, valid or not, in the order of a file. */
export const draftSchema = z
  .object({
    name: nameSchema,
    notes: z.string().max(LIMITS.notesLength),
    currency: z.string().regex(/^([A-Z]{3}|%)?$/),
    decimalMark: z.enum(['.', ',']),
    bidders: z.array(bidderSchema).min(1).max(LIMITS.bidders),
    side: z.enum(['sell', 'buy']).optional(),
    ownValue: numeralSchema.optional(),
    units: numeralSchema.optional(),
    slots: cellsSchema.optional(),
    /** A Gaussian copula over the bidders' own weights. */
    correlation: z.number().min(-MAX_CORRELATION).max(MAX_CORRELATION),
    /** A weight for each profile, last bidder fastest. It overrides the weights and the correlation. */
    joint: cellsSchema.optional(),
    /** Dropped by the first edit of a number. */
    rounding: roundingSchema.optional(),
  })
  .refine(
    ({ bidders, joint }) => !joint || joint.length === entryCount(bidders.map(({ values }) => values.length)),
    'the joint table must have a cell for each profile',
  )

export type Draft = z.infer<typeof draftSchema>
export type DraftBidder = Draft['bidders'][number]

export type Side = Organiser['side']

export function shapeOf(draft: Draft): number[] {
  return draft.bidders.map(({ values }) => values.length)
}

/** The correlation that applies. A lone bidder has none, and only two can move opposite ways. */
export function correlationIn({ bidders, correlation }: Draft): number {
  return bidders.length === 2 || (bidders.length > 2 && correlation > 0) ? correlation : 0
}

export function draftOf(file: InstanceFile, decimalMark: DecimalMark): Draft {
  const cells = (numerals: unknown[]): Numeral[] =>
    (numerals as Numeral[]).map((each) =>
      typeof each === 'string' ? each.replaceAll('.', decimalMark) : each,
    )
  const shape = file.bidders.map(({ values }) => values.length)
  return {
    name: marketName(file),
    notes: file.notes ?? '',
    currency: unitOf(file),
    decimalMark,
    ...(file.version > 1 && {
      side: file.side,
      ownValue: file.ownValue && cells([file.ownValue])[0],
      units: file.units,
      slots: file.slots && cells(file.slots),
    }),
    bidders: file.bidders.map((bidder, at) => ({
      name: nameOrDefault(bidder, at, file.version > 1 ? file.side : undefined),
      values: cells(bidder.values),
      weights: cells(bidder.weights ?? bidder.values.map(() => 1)),
    })),
    correlation: 0,
    joint: file.joint ? cells(flatten(file.joint, shape, ['joint'])) : undefined,
  }
}
