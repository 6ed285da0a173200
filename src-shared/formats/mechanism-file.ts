import { z } from 'zod'
import { InputError, quote, within } from '../input-error'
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
  'For each bidder, a whole number for each value, or null if it never wins. The highest score wins; further lots go to the next scores, the largest first.',
  { type: 'array', items: { type: ['integer', 'null'], minimum: 0 } },
)

const auctionSchema = z.object({
  welfare: numeralSchema.optional().describe('The expected gain from trade.'),
  revenue: numeralSchema
    .optional()
    .describe("The organiser's part of it: a seller's revenue over their own value, or a buyer's savings."),
  exact: exactSchema.optional(),
  allocation: uncheckedList<Nested<number>>(
    'With one lot: the winner at each profile, from 1; 0 is no trade.',
    tableOf('winners'),
  ).optional(),
  payments: uncheckedList<Nested<Numeral | null>>(
    'With one lot: what the winner pays, or is paid, at each profile.',
    tableOf('prices'),
  ).optional(),
  awards: uncheckedList<Nested<Numeral>>(
    'With more than one lot: for each bidder, the size that they get at each profile.',
    tableOf('weights'),
  ).optional(),
  charges: uncheckedList<Nested<Numeral | null>>(
    'With more than one lot: for each bidder, what they pay, or are paid, at each profile.',
    tableOf('prices'),
  ).optional(),
  thresholds: uncheckedList<Nested<Numeral | null>>(
    "For each bidder, the least bid that wins a lot against the others' values, or the highest when buying; null if no bid wins.",
    tableOf('prices'),
  ).optional(),
  steps: z
    .array(
      z.object({
        size: numeralSchema,
        thresholds: uncheckedList<Nested<Numeral | null>>(
          'As "thresholds", for a lot of this size or more.',
          tableOf('prices'),
        ),
      }),
    )
    .max(LIMITS.slots)
    .optional()
    .describe('With lots of several sizes: each size, rising, with its thresholds.'),
  simple: z
    .object({
      reserves: uncheckedList('For each bidder, the least bid that is in, or the highest when buying.'),
      credits: uncheckedList(
        'For each bidder: a bid counts as bid × (1 + credit), or when buying as bid ÷ (1 + credit).',
      ),
    })
    .optional()
    .describe('The terms of a simple auction. They set its prices, which need not be listed values.'),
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

const ticketSchema = auctionSchema.extend({ probability: numeralSchema })

export const mechanismFileSchema = auctionSchema.extend({
  format: z.literal(MECHANISM_FORMAT),
  version: z
    .literal([1, 2])
    .describe('2 if the instance has version 2, or the file has "simple" or "drawn".'),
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
  drawn: z
    .array(z.array(z.int().min(1)).max(LIMITS.bidders))
    .max(LIMITS.bidders)
    .optional()
    .describe(
      'Lists of like bidders, from 1, whose places in the rule are dealt at random before the bids are opened.',
    ),
  lottery: z
    .array(ticketSchema)
    .min(1)
    .optional()
    .describe('One of these auctions is drawn before the bids are opened.'),
})

export type AuctionFields = z.infer<typeof auctionSchema>
export type MechanismFile = z.infer<typeof mechanismFileSchema>

const NEWER_RULE_FIELDS = { awards: true, charges: true, steps: true, simple: true } as const
const NEWER_FIELDS = { ...NEWER_RULE_FIELDS, drawn: true } as const

/** Version 1 does not know the fields of several lots, simple terms or the draw, whatever they hold. */
const firstVersionSchema = mechanismFileSchema.omit(NEWER_FIELDS).extend({
  lottery: z.array(ticketSchema.omit(NEWER_RULE_FIELDS)).min(1).optional(),
})

export function parseMechanismFile(data: unknown): MechanismFile {
  checkHeader(data, MECHANISM_FORMAT, 2)
  const { version, instance } = data as MechanismFile
  if (within('instance', () => parseInstanceFile(instance)).version > version)
    throw new InputError('version: expected 2, since the instance has version 2')
  return parseWith<MechanismFile>(version === 1 ? firstVersionSchema : mechanismFileSchema, data)
}

/** For a file that `parseMechanismFile` has accepted: the fields that its version ignores. */
export function mechanismWarnings(data: unknown): string[] {
  const file = data as MechanismFile
  const ignored = Object.keys(NEWER_FIELDS).filter(
    (name) => file.version === 1 && [file, ...(file.lottery ?? [])].some((part) => name in part),
  )
  if (ignored.length === 0) return []
  return [
    `${ignored.map(quote).join(', ')} ${ignored.length > 1 ? 'are' : 'is'} ignored in a file of version 1`,
  ]
}

/** Published as resources/mechanism.schema.json. */
export function mechanismJsonSchema(): object {
  const schema = z.toJSONSchema(mechanismFileSchema, { io: 'input', unrepresentable: 'any' })
  const anyOf = ['allocation', 'awards', 'scores', 'simple', 'lottery'].map((field) => ({
    required: [field],
  }))
  return { title: 'Auction Frontier mechanism', ...schema, anyOf, $defs: JSON_SCHEMA_DEFINITIONS }
}
