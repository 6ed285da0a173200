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

const bidderSchema = z.object({
  name: nameSchema.nullish(),
  values: uncheckedList('What the item may be worth to this bidder: numbers, zero or more.'),
  weights: uncheckedList('How likely each value is. Scaled to sum to one. Absent with "joint".').nullish(),
})

export const instanceFileSchema = z.object({
  format: z.literal(INSTANCE_FORMAT),
  version: z.literal(1),
  name: nameSchema.nullish(),
  notes: z.string().max(LIMITS.notesLength, `notes have at most ${LIMITS.notesLength} characters`).nullish(),
  currency: z
    .string()
    .regex(/^[A-Za-z]{3}$/, 'expected a three-letter code such as EUR')
    .nullish(),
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
  checkHeader(data, INSTANCE_FORMAT, 1)
  // Counted first, so that a vast list is not read entry by entry.
  const { bidders } = data as { bidders?: unknown }
  if (Array.isArray(bidders) && bidders.length > LIMITS.bidders) {
    throw new InputError(`bidders: ${bidders.length} bidders are past the limit of ${LIMITS.bidders}`)
  }
  return parseWith(instanceFileSchema, data)
}

export function bidderName(bidder: BidderFile, position: number): string {
  return bidder.name?.trim() || `Bidder ${position + 1}`
}

export function marketName({ name }: Pick<InstanceFile, 'name'>): string {
  return name?.trim() || 'Untitled market'
}
