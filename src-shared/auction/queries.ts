import { z } from 'zod'
import { LIMITS } from '../limits'
import type { Objective } from './instance'
import type { ListedRule, Mechanism, TruthfulRule } from './rule'
import { SIMPLE_FAMILIES } from './simple'

const epsilonSchema = z.number().min(LIMITS.smallestEpsilon).max(1e6)

/** An ε, the exact set, or whatever about a second allows. */
export const precisionSchema = z.union([epsilonSchema, z.enum(['exact', 'auto'])])
export type Precision = z.infer<typeof precisionSchema>

export const METHODS = ['auto', 'fptas'] as const

/**
 * When buying, the ε asked is a share of what the auction with the most savings spends. The ε reported is
 * still a factor on welfare and revenue. A seller's request ignores it.
 */
const ofSpendingSchema = z.literal(true).optional()

/** Only auctions of this family. ε is still the gap to all auctions. */
const simpleSchema = z.enum(SIMPLE_FAMILIES).optional()

export const solveRequestSchema = z.object({
  precision: precisionSchema,
  ofSpending: ofSpendingSchema,
  method: z.enum(METHODS).optional(),
  simple: simpleSchema,
  /** Only the hull is wanted; `points` is then the hull too. */
  randomized: z.boolean().optional(),
})
export type SolveRequest = z.infer<typeof solveRequestSchema>

const amountSchema = z.string().max(LIMITS.totalLength)
/** Zero asks for the exact optimum. */
const toleranceSchema = z.union([z.literal(0), epsilonSchema])

export const querySchema = z.discriminatedUnion('kind', [
  // A floor is an amount, or a percentage of the most that is possible.
  z.object({
    kind: z.literal('floors'),
    welfare: amountSchema.optional(),
    revenue: amountSchema.optional(),
    epsilon: toleranceSchema,
    ofSpending: ofSpendingSchema,
    randomized: z.boolean().optional(),
    simple: simpleSchema,
  }),
  z.object({
    kind: z.literal('weighted'),
    lambda: amountSchema,
    epsilon: toleranceSchema,
    ofSpending: ofSpendingSchema,
    simple: simpleSchema,
  }),
  z.object({
    kind: z.literal('knee'),
    epsilon: toleranceSchema,
    ofSpending: ofSpendingSchema,
    simple: simpleSchema,
  }),
  z.object({
    kind: z.literal('exact-value'),
    objective: z.enum(['welfare', 'revenue']),
    amount: amountSchema,
  }),
  z.object({
    kind: z.literal('gap'),
    welfare: amountSchema,
    revenue: amountSchema,
    delta: epsilonSchema,
    method: z.enum(METHODS).optional(),
  }),
])
export type Query = z.infer<typeof querySchema>
export type QueryOf<Kind extends Query['kind']> = Extract<Query, { kind: Kind }>

/** What a query with floors makes the most of: revenue, unless that alone has a floor. */
export function objectiveOf({ welfare, revenue }: Partial<Record<Objective, string>>): Objective {
  return welfare === undefined && revenue !== undefined ? 'welfare' : 'revenue'
}

export type Answer<Held extends TruthfulRule = ListedRule> =
  /** No mechanism that qualifies is better by more than a factor 1 + ε. */
  | {
      status: 'found'
      mechanism: Mechanism<Held>
      epsilon: number
      /** A smaller ε that rests on HiGHS's word. `complete` may rest on it. */
      solverEpsilon?: number
      complete: boolean
      /** The exact amounts that were applied, for a query with floors. A floor that was not given is "0". */
      floors?: { welfare: string; revenue: string }
    }
  /** Proved, unless it rests on HiGHS's word. The reason then says so. */
  | { status: 'none'; reason: string; restsOn?: 'highs' }
  | { status: 'undecided'; reason: string }
