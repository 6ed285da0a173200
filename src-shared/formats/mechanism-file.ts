import { z } from 'zod'
import type { Numeral } from '../numbers/exact'
import { instanceFileSchema } from './instance-file'
import type { Nested } from './nested'
import { checkHeader, numeralSchema, parseWith, uncheckedList } from './schema'
import { within } from '../input-error'

export const MECHANISM_FORMAT = 'auction-frontier/mechanism'
export const TIE_RULE = 'first-bidder'

const exactSchema = z
  .object({
    welfare: numeralSchema.optional(),
    revenue: numeralSchema.optional(),
    probability: numeralSchema.optional(),
    thresholds: uncheckedList<Nested<Numeral | null>>(
      'Given when a value is not exactly a JSON number.',
    ).optional(),
  })
  .describe('The same numbers as fractions.')

const scoresSchema = uncheckedList<(number | null)[]>(
  'For each bidder, a whole number for each value, or null if it never wins. The highest score wins.',
)

const auctionSchema = z.object({
  welfare: numeralSchema.optional().describe('Expected value of the winner.'),
  revenue: numeralSchema.optional().describe('Expected payment.'),
  exact: exactSchema.optional(),
  allocation: uncheckedList<Nested<number>>('The winner at each profile, from 1; 0 is no sale.').optional(),
  payments: uncheckedList<Nested<Numeral | null>>('What the winner pays at each profile.').optional(),
  thresholds: uncheckedList<Nested<Numeral | null>>(
    "For each bidder, the least winning bid against the others' values; null if no bid wins.",
  ).optional(),
  scores: scoresSchema.optional(),
  ties: z.literal(TIE_RULE).optional().describe('Of equal scores, the bidder listed first wins.'),
  referee: z
    .object({ bidder: z.int().min(1), from: numeralSchema, scores: scoresSchema })
    .optional()
    .describe(
      'When this bidder bids "from" or more, these scores apply instead. Both treat the referee alike.',
    ),
})

export const mechanismFileSchema = auctionSchema.extend({
  format: z.literal(MECHANISM_FORMAT),
  version: z.literal(1),
  name: z.string().optional(),
  epsilon: z
    .number()
    .optional()
    .describe('The precision proved for the frontier or query that it came from.'),
  instance: instanceFileSchema,
  lottery: z
    .array(auctionSchema.extend({ probability: numeralSchema }))
    .min(1)
    .optional()
    .describe('One of these auctions is drawn before the bids are opened.'),
})

export type AuctionFields = z.infer<typeof auctionSchema>
export type MechanismFile = z.infer<typeof mechanismFileSchema>

export function parseMechanismFile(data: unknown): MechanismFile {
  checkHeader(data, MECHANISM_FORMAT, 1)
  within('instance', () => checkHeader((data as MechanismFile).instance, 'auction-frontier/instance', 1))
  return parseWith(mechanismFileSchema, data)
}
