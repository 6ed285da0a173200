import { z } from 'zod'
import { InputError } from '../input-error'
import { LIMITS } from '../limits'
import type { Numeral } from '../numbers/exact'
import type { Nested } from './nested'
import { checkHeader, parseWith, tableOf, uncheckedList } from './schema'

export const INSTANCE_FORMAT = 'auction-frontier/instance'

export const nameSchema = z
  .string()
  .max(LIMITS.nameLength, `a name has at most ${LIMITS.nameLength} characters`)

/** A field of version 2. Version 1 ignores it whatever it holds, so read-terms.ts checks it. */
function term<T>(jsonSchema: object, description: string): z.ZodOptional<z.ZodType<T>> {
  return z
    .custom<T>()
    .meta({ ...jsonSchema, description })
    .optional()
}

const bidderSchema = z.object({
  name: nameSchema.nullish(),
  values: uncheckedList('What one unit may be worth to this bidder, or cost them: numbers, zero or more.'),
  weights: uncheckedList('How likely each value is. Scaled to sum to one. Absent with "joint".').nullish(),
})

export const instanceFileSchema = z.object({
  format: z.literal(INSTANCE_FORMAT),
  version: z.literal([1, 2]),
  name: nameSchema.nullish(),
  notes: z.string().max(LIMITS.notesLength, `notes have at most ${LIMITS.notesLength} characters`).nullish(),
  currency: z
    .string()
    .regex(/^[A-Za-z]{3}$/, 'expected a three-letter code such as EUR')
    .nullish(),
  unit: term<'%'>({ enum: ['%'] }, 'Amounts are shares, and are shown as percentages.'),
  side: term<'sell' | 'buy'>(
    { enum: ['sell', 'buy'] },
    'When buying, the values are costs. The default is "sell".',
  ),
  ownValue: term<Numeral>(
    { $ref: '#/$defs/number' },
    'What one unit is worth to the organiser. A buyer must give it.',
  ),
  units: term<Numeral>(
    { type: 'integer', minimum: 1 },
    'How many identical units there are. A bidder takes at most one.',
  ),
  slots: term<Numeral[]>(
    { type: 'array', items: { $ref: '#/$defs/number' } },
    'In place of "units": the sizes of unequal lots.',
  ),
  bidders: z.array(bidderSchema).min(1, 'at least one bidder is needed'),
  joint: uncheckedList<Nested<Numeral>>(
    'Weights of the profiles: one level of lists for each bidder.',
    tableOf('weights'),
  ).nullish(),
})

export type InstanceFile = z.infer<typeof instanceFileSchema>
export type BidderFile = InstanceFile['bidders'][number]

/** Checks the outline of an instance file; `readInstance` checks its numbers. */
export function parseInstanceFile(data: unknown): InstanceFile {
  checkHeader(data, INSTANCE_FORMAT, 2)
  // Counted first, so that a vast list is not read entry by entry.
  const { bidders } = data as { bidders?: unknown }
  if (Array.isArray(bidders) && bidders.length > LIMITS.bidders) {
    const cause = `${bidders.length} bidders are past the limit of ${LIMITS.bidders}`
    throw InputError.of([{ path: ['bidders'], place: 'bidders', cause }])
  }
  return parseWith(instanceFileSchema, data)
}

export function bidderName(bidder: BidderFile, position: number): string {
  return bidder.name?.trim() || `Bidder ${position + 1}`
}

export function marketName({ name }: Pick<InstanceFile, 'name'>): string {
  return name?.trim() || 'Untitled market'
}

/** What a file's amounts are shown in: a currency's code, "%" for shares, or nothing. */
export function unitOf({ unit, currency }: Pick<InstanceFile, 'unit' | 'currency'>): string {
  return unit === '%' ? unit : (currency?.toUpperCase() ?? '')
}
