// A game that a room plays. It holds its own copy of the market and the rules, so no edit changes it.
import { z } from 'zod'
import { LIMITS } from '../limits'
import { instanceFileSchema, nameSchema } from './instance-file'
import { mechanismSchema } from './rule-data'

export const GAME_RULES = ['first-price', 'second-price', 'chosen'] as const
export type GameRule = (typeof GAME_RULES)[number]
export const MOST_ROUNDS = 30

const amountSchema = z.number().min(0)
const placesSchema = z.array(z.int().min(0)).max(LIMITS.bidders)

const roundSchema = z.object({
  rule: z.enum(GAME_RULES),
  /** The position of each bidder's value. */
  profile: placesSchema,
  /** Who holds each place in the chosen rule, and which rule of a lottery was drawn. */
  deal: placesSchema,
  ticket: z.int().min(0),
  /** What the app bids for each bidder, or would if they were absent. Null stays out. */
  appBids: z.array(amountSchema.nullable()).max(LIMITS.bidders),
  /** The people's bids so far. */
  sealed: z.array(z.object({ bidder: z.int().min(0), bid: amountSchema.nullable() })).max(LIMITS.bidders),
})
export type GameRound = z.infer<typeof roundSchema>

export const gameSchema = z.object({
  seed: z.int().min(0),
  market: instanceFileSchema,
  frontier: z.array(z.object({ welfare: z.number(), revenue: z.number() })).min(1),
  /** The bidders who are in the room. */
  people: placesSchema.min(1),
  dealing: z.enum(['laptop', 'cards']),
  /** Of first and second price. */
  reserve: amountSchema,
  chosen: z.object({ name: nameSchema, mechanism: mechanismSchema }).optional(),
  equilibrium: z
    .object({
      regret: z.number(),
      strategies: z.array(z.array(z.array(z.object({ bid: amountSchema, probability: z.number() })))),
    })
    .optional(),
  rounds: z.array(roundSchema).min(1).max(MOST_ROUNDS),
  /** How many rounds have had their bids opened. */
  opened: z.int().min(0),
  stage: z.enum(['bidding', 'result', 'end']),
})
export type Game = z.infer<typeof gameSchema>

/** One bidder in one round. The price is that of a winner. */
export const gameRowSchema = z.object({
  round: z.int(),
  rule: z.string().max(2 * LIMITS.nameLength),
  bidder: nameSchema,
  value: amountSchema,
  bid: amountSchema.nullable(),
  price: amountSchema.nullable(),
  isPerson: z.boolean(),
})
export type GameRow = z.infer<typeof gameRowSchema>

export const LONGEST_LINE = 2000
const lineSchema = z.string().max(LONGEST_LINE)

/** What is printed for the people in the room, as text. */
export const cardsSchema = z.object({
  title: lineSchema,
  valueHeading: lineSchema,
  notes: z.array(lineSchema).max(10),
  rules: z.array(lineSchema).max(MOST_ROUNDS),
  people: z
    .array(z.object({ name: nameSchema, values: z.array(lineSchema).max(MOST_ROUNDS) }))
    .max(LIMITS.bidders),
})
export type Cards = z.infer<typeof cardsSchema>
