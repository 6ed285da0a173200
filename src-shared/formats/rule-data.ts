import { z } from 'zod'
import type { ListedRule, Mechanism, TodaysRule } from '../auction/rule'
import { keysOf, scoresOfKeys, type Listed } from '../auction/simple'
import { LIMITS } from '../limits'

/** Takes a typed array, as messages carry it, or a plain list, as JSON does. */
function wholeNumbers<T extends Uint16Array | Int32Array>(type: { new (list: number[]): T }): z.ZodType<T> {
  const fits = (list: unknown): boolean =>
    list instanceof type || (Array.isArray(list) && new type(list).every((number, at) => number === list[at]))
  return z.custom<number[]>(fits, 'expected a list of whole numbers').transform((list) => new type(list))
}

const scoresSchema = z.array(wholeNumbers(Int32Array)).max(LIMITS.bidders)
const refereesSchema = z
  .array(z.object({ bidder: z.int().min(0), mark: z.int().min(0) }))
  .min(1)
  .max(LIMITS.referees)

const termsSchema = z
  .array(
    z
      .string()
      .max(LIMITS.numberLength)
      .regex(/^\d+(\.\d+|\/[1-9]\d*)?$/),
  )
  .min(1)
  .max(LIMITS.bidders)
export const simpleTermsSchema = z
  .object({ reserves: termsSchema, credits: termsSchema })
  .refine(
    ({ reserves, credits }) => reserves.length === credits.length,
    'each bidder needs a reserve and a credit',
  )

const listedRules = [
  z.object({ kind: z.literal('thresholds'), thresholds: wholeNumbers(Uint16Array) }),
  z.object({
    kind: z.literal('scores'),
    scores: scoresSchema,
    second: z.object({ referees: refereesSchema, scores: scoresSchema }).optional(),
  }),
] as const
export const listedRuleSchema: z.ZodType<ListedRule> = z.discriminatedUnion('kind', listedRules)

const simpleRuleSchema = simpleTermsSchema.safeExtend({ kind: z.literal('simple') })

/** The library and workshop files hold a simple auction as scores with its terms beside them. Only the terms count. */
function fromStoredForm(data: unknown): unknown {
  const { kind, simple } = (data ?? {}) as { kind?: unknown; simple?: unknown }
  return kind === 'scores' && simple !== undefined ? { ...simple, kind: 'simple' } : data
}

export function inStoredForm(mechanism: Mechanism, listed: () => Listed): Mechanism {
  return mechanism.map(({ probability, rule }) => {
    if (rule.kind !== 'simple') return { probability, rule }
    const simple = { reserves: rule.reserves, credits: rule.credits }
    return { probability, rule: { ...scoresOfKeys(keysOf(listed(), simple)), simple } }
  })
}

const ticketSchema = z.object({
  probability: z.string().max(LIMITS.totalLength),
  rule: z.preprocess(fromStoredForm, z.discriminatedUnion('kind', [...listedRules, simpleRuleSchema])),
})
export const mechanismSchema: z.ZodType<Mechanism> = z.array(ticketSchema).min(1).max(1000)

/** The auctions that can be today's. */
export const todaysRuleSchema: z.ZodType<TodaysRule> = z.discriminatedUnion('kind', [
  simpleRuleSchema,
  z.object({ kind: z.literal('first-price'), reserve: z.number().min(0) }),
])

/**
 * For the library: thresholds as the bytes of their `Uint16Array`, little-endian on every platform that the app
 * runs on; tables of scores as JSON. Stored results depend on this width, so it cannot follow a wider
 * `MAX_THRESHOLD` (grids/packing.ts) without a migration.
 */
export function packRule(rule: ListedRule): Uint8Array | string {
  if (rule.kind === 'scores') return stringifyWithRules(rule)
  return new Uint8Array(rule.thresholds.buffer, rule.thresholds.byteOffset, rule.thresholds.byteLength)
}

export function unpackRule(packed: Uint8Array | string): ListedRule {
  if (typeof packed === 'string') return listedRuleSchema.parse(JSON.parse(packed))
  return { kind: 'thresholds', thresholds: new Uint16Array(new Uint8Array(packed).buffer) }
}

/** JSON in which the typed arrays of rules are plain lists. */
export function stringifyWithRules(data: unknown): string {
  return JSON.stringify(data, (_key, value: unknown) =>
    ArrayBuffer.isView(value) ? [...(value as Int32Array)] : value,
  )
}
