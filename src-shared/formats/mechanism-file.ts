import { z } from 'zod'
import { within } from '../input-error'
import { LIMITS } from '../limits'
import type { Numeral } from '../numbers/exact'
import { instanceFileSchema, parseInstanceFile } from './instance-file'
import type { Nested } from './nested'
import {
  checkHeader,
  JSON_SCHEMA_DEFINITIONS,
  numeralSchema,
  parseWith,
  tableOf,
  uncheckedList,
} from './schema'

export const MECHANISM_FORMAT = 'auction-frontier/mechanism'
export const TIE_RULE = 'first-bidder'

const exactSchema = z
  .object({
    welfare: numeralSchema.optional(),
    revenue: numeralSchema.optional(),
    probability: numeralSchema.optional(),
    thresholds: uncheckedList<Nested<Numeral | null>>(
      'Given when a value is not exactly a JSON number.',
      tableOf('prices'),
    ).optional(),
  })
  .describe('The same numbers as fractions.')

const scoresSchema = uncheckedList<(number | null)[]>(
  'For each bidder, a whole number for each value, or null if it never wins. The highest score wins.',
  { type: 'array', items: { type: ['integer', 'null'], minimum: 0 } },
)

const auctionSchema = z.object({
  welfare: numeralSchema.optional().describe('Expected value of the winner.'),
  revenue: numeralSchema.optional().describe('Expected payment.'),
  exact: exactSchema.optional(),
  allocation: uncheckedList<Nested<number>>(
    'The winner at each profile, from 1; 0 is no sale.',
    tableOf('winners'),
  ).optional(),
  payments: uncheckedList<Nested<Numeral | null>>(
    'What the winner pays at each profile.',
    tableOf('prices'),
  ).optional(),
  thresholds: uncheckedList<Nested<Numeral | null>>(
    "For each bidder, the least winning bid against the others' values; null if no bid wins.",
    tableOf('prices'),
  ).optional(),
  scores: scoresSchema.optional(),
  ties: z.literal(TIE_RULE).optional().describe('Of equal scores, the bidder listed first wins.'),
  second: z
    .object({
      referees: z
        .array(z.object({ bidder: z.int().min(1), mark: numeralSchema }))
        .min(1)
        .max(LIMITS.referees),
      scores: scoresSchema,
    })
    .optional()
    .describe(
      'Scores that apply instead, unless the first referee who does not bid their mark bids under it. Both tables treat each referee alike.',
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
  solverEpsilon: z
    .number()
    .optional()
    .describe('A finer precision that was not proved, but taken from the solver in restsOn.'),
  restsOn: z.literal('highs').optional().describe('The solver on whose word solverEpsilon rests.'),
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
  within('instance', () => parseInstanceFile((data as MechanismFile).instance))
  return parseWith(mechanismFileSchema, data)
}

/** Published as resources/mechanism.schema.json. */
export function mechanismJsonSchema(): object {
  const schema = z.toJSONSchema(mechanismFileSchema, { io: 'input', unrepresentable: 'any' })
  const anyOf = ['allocation', 'scores', 'lottery'].map((field) => ({ required: [field] }))
  return { title: 'Auction Frontier mechanism', ...schema, anyOf, $defs: JSON_SCHEMA_DEFINITIONS }
}
