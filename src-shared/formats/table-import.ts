import { z } from 'zod'
import { LIMITS } from '../limits'
import type { InstanceFile } from './instance-file'

export const TABLE_SHAPES = ['distributions', 'joint', 'observations', 'bids'] as const
export const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='] as const
export const ROLES = ['bidder', 'value', 'weight', 'auction'] as const

/** A column's heading, in any letter case; empty for none. */
const columnSchema = z.string().max(1000)
const textSchema = z.string().max(LIMITS.numberLength)

/** How to read a table. Whatever is left out is worked out from the file. */
export const importOptionsSchema = z.object({
  encoding: z.string().max(40).optional(),
  sheet: z.string().max(200).optional(),
  delimiter: z.string().length(1).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  headerLine: z.int().min(1).optional(),
  shape: z.enum(TABLE_SHAPES).optional(),
  bidder: columnSchema.optional(),
  value: columnSchema.optional(),
  weight: columnSchema.optional(),
  auction: columnSchema.optional(),
  /** Observations: the columns that are bidders, and whether a row's values go together. */
  columns: z.array(columnSchema).max(LIMITS.bidders).optional(),
  correlated: z.boolean().optional(),
  filter: z.object({ column: columnSchema, comparison: z.enum(COMPARISONS), value: textSchema }).optional(),
  /** Bids: a type of bidder for each entry of this column, or two types split at a cut-off. */
  splitBy: columnSchema.optional(),
  cutOff: textSchema.optional(),
  /** Bids with no split: how many bidders share the distribution. */
  copies: z.int().min(1).max(LIMITS.bidders).optional(),
  /** Values are rounded down to multiples of this; 0 keeps them as they are. */
  step: textSchema.optional(),
})
export type ImportOptions = z.infer<typeof importOptionsSchema>
export type TableShape = (typeof TABLE_SHAPES)[number]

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
  instance?: InstanceFile
  /** Why there is no instance, and the option that would settle it, if one would. */
  problem?: { message: string; option?: keyof ImportOptions }
}
