import { z } from 'zod'
import { LIMITS } from '../limits'
import type { InstanceFile } from './instance-file'
import type { PastAuctions } from './past-auctions'

export const TABLE_SHAPES = ['distributions', 'joint', 'observations', 'bids'] as const
export const AUCTION_FORMATS = ['second-price', 'first-price'] as const
export const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='] as const
export const ROLES = ['bidder', 'value', 'weight', 'auction'] as const

const MOST_REPEATS = 10_000

/** A column's heading, in any letter case; empty for none. */
const columnSchema = z.string().max(1000)
const textSchema = z.string().max(LIMITS.numberLength)

const filterSchema = z.object({ column: columnSchema, comparison: z.enum(COMPARISONS), value: textSchema })
const oneOrMore = <T extends z.ZodType>(schema: T): z.ZodUnion<[T, z.ZodArray<T>]> =>
  z.union([schema, z.array(schema).max(MOST_REPEATS)])

/** The entries of an option that may be given once or several times. */
export function listOf<T>(option: T | T[] | undefined): T[] {
  return option === undefined ? [] : Array.isArray(option) ? option : [option]
}

/** How to read a table. Whatever is left out is worked out from the file. */
export const importOptionsSchema = z.object({
  encoding: z.string().max(40).optional(),
  sheet: z.string().max(200).optional(),
  delimiter: z.string().length(1).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  /** 0 for no headings. */
  headerLine: z.int().min(0).optional(),
  shape: z.enum(TABLE_SHAPES).optional(),
  bidder: columnSchema.optional(),
  /** Several are pooled, as rounds in columns are. */
  value: oneOrMore(columnSchema).optional(),
  weight: columnSchema.optional(),
  /** Several make one key together. */
  auction: oneOrMore(columnSchema).optional(),
  /** Observations: the columns that are bidders, and whether a row's values go together. */
  columns: z.array(columnSchema).max(LIMITS.bidders).optional(),
  correlated: z.boolean().optional(),
  filter: oneOrMore(filterSchema).optional(),
  /** Bids: a type of bidder for each entry of this column, or two types split at a cut-off. */
  splitBy: columnSchema.optional(),
  cutOff: textSchema.optional(),
  /** Bids with no split: how many bidders share the distribution. */
  copies: z.int().min(1).max(LIMITS.bidders).optional(),
  /** Bids: as many bidders of each type as an auction had on average. */
  asCame: z.boolean().optional(),
  /** Values are rounded down to multiples of this; 0 keeps them as they are. */
  step: textSchema.optional(),
  side: z.enum(['sell', 'buy']).optional(),
  ownValue: textSchema.optional(),
  /** With first price, values are recovered from the bids. Otherwise bids are taken for values. */
  auctionFormat: z.enum(AUCTION_FORMATS).optional(),
  /** Each amount is divided by this column, such as an estimate. */
  per: columnSchema.optional(),
})
export type ImportOptions = z.infer<typeof importOptionsSchema>
export type TableShape = (typeof TABLE_SHAPES)[number]

export function flagOf(option: keyof ImportOptions): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

export type Filter = z.infer<typeof filterSchema>

/** What a column was used for. `observed` is one bidder's values, and `weight` may be one bidder's too. */
export type ColumnRole = (typeof ROLES)[number] | 'observed' | 'type' | 'filter' | 'per'

/** One way to settle a question: options that, added to the given ones, read the table or lead to the next question. */
export interface Answer {
  label: string
  options: ImportOptions
}

export interface LeftOut {
  reason: string
  count: number
  firstLine: number
}

export interface ImportPreview {
  /** The options in force, given or worked out, as far as the reading got. */
  options: ImportOptions
  sheets: string[]
  headings: string[]
  sample: { line: number; cells: string[] }[]
  rows: number
  leftOut: LeftOut[]
  notes: string[]
  /** What may be wrong, and options that had no effect. */
  warnings: string[]
  /** The columns that were used. */
  roles: { heading: string; role: ColumnRole }[]
  /** Of a log: the different auctions and bidders, where it has such columns. */
  counts: { auctions?: number; bidders?: number }
  instance?: InstanceFile
  /** Where the table shows which bids met in one auction. */
  past?: PastAuctions
  /** With first price: for each type, the quantiles from 5% to 95% of its bids and of the values behind them. */
  shading?: { name: string; bids: number[]; values: number[] }[]
  /** How the market fails to behave like those auctions, if it does. */
  doubts?: string[]
  /** The shares of the most welfare and of second price's revenue that a step or a limit lost. */
  rounding?: { moved: { welfare: number; revenue: number }; step?: number; fromHighestCost?: boolean }
  /** Why there is no instance, and the option that would settle it, if one would. */
  problem?: { message: string; option?: keyof ImportOptions; answers?: Answer[] }
}
