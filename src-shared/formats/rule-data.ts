import { z } from 'zod'
import type { Mechanism, Rule } from '../auction/rule'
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

export const ruleSchema: z.ZodType<Rule> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('thresholds'), thresholds: wholeNumbers(Uint16Array) }),
  z.object({
    kind: z.literal('scores'),
    scores: scoresSchema,
    second: z.object({ referees: refereesSchema, scores: scoresSchema }).optional(),
    simple: simpleTermsSchema.optional(),
  }),
])

export const mechanismSchema: z.ZodType<Mechanism> = z
  .array(z.object({ probability: z.string().max(LIMITS.totalLength), rule: ruleSchema }))
  .min(1)
  .max(1000)

/** JSON in which the typed arrays of rules are plain lists. */
export function stringifyWithRules(data: unknown): string {
  return JSON.stringify(data, (_key, value: unknown) =>
    ArrayBuffer.isView(value) ? [...(value as Int32Array)] : value,
  )
}
