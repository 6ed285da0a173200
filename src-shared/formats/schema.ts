import { z } from 'zod'
import { InputError, pathText, quote, type Path } from '../input-error'
import type { Numeral } from '../numbers/exact'
import { roundLongNumber } from './json'

// The window's content security policy forbids the code generation that zod would try.
z.config({ jitless: true })

export const numeralSchema = z.union([z.number(), z.string()], { error: 'expected a number' })

/**
 * A list whose entries are checked as they are read: zod would take seconds over a million of them.
 * `entry` is their JSON Schema, for the published one.
 */
export function uncheckedList<T = Numeral>(
  description: string,
  entry: object = { $ref: '#/$defs/number' },
): z.ZodType<T[]> {
  return z
    .custom<T[]>(Array.isArray, {
      error: ({ input }) =>
        input === undefined ? 'this field is missing' : `expected a list, found ${quote(input)}`,
    })
    .meta({ type: 'array', description, items: entry })
}

/** The JSON Schema of a table's entries: one of those named in `JSON_SCHEMA_DEFINITIONS`, or lists of them. */
export function tableOf(name: 'weights' | 'winners' | 'prices'): object {
  return { $ref: `#/$defs/${name}` }
}

const orListsOf = (name: string, ...kinds: object[]): object => ({
  anyOf: [...kinds, { type: 'array', items: { $ref: `#/$defs/${name}` } }],
})

export const JSON_SCHEMA_DEFINITIONS = {
  number: { type: ['number', 'string'], description: 'A JSON number, or a decimal or a fraction as text.' },
  weights: orListsOf('weights', { $ref: '#/$defs/number' }),
  winners: orListsOf('winners', { type: 'integer', minimum: 0 }),
  prices: orListsOf('prices', { $ref: '#/$defs/number' }, { type: 'null' }),
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'invalid_type') return undefined
  if (issue.input === undefined) return 'this field is missing'
  const kinds: Record<string, string> = { array: 'a list', object: 'an object', string: 'text' }
  return `expected ${kinds[issue.expected] ?? `a ${issue.expected}`}, found ${quote(issue.input)}`
}

export function parseWith<T>(schema: z.ZodType<T>, data: unknown): T {
  const result = schema.safeParse(data, { error: describeIssue })
  if (result.success) return result.data
  // A number too long for a double was kept as text. A field that wants a double gets the nearest.
  if (result.error.issues.filter(({ path }) => roundLongNumber(data, path)).length > 0)
    return parseWith(schema, data)
  throw InputError.of(
    result.error.issues.map((issue) => {
      const path = issue.path as Path
      return { path, place: pathText(path), cause: issue.message }
    }),
  )
}

export function formatOf(data: unknown): unknown {
  return (data as { format?: unknown } | null)?.format
}

/** Checks a file's format and version before anything else, since they explain every other mismatch. */
export function checkHeader(data: unknown, format: string, newest: number): void {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) {
    throw new InputError(`expected an object with "format": "${format}", found ${quote(data)}`)
  }
  if (formatOf(data) !== format)
    throw new InputError(`format: expected "${format}", found ${quote(formatOf(data))}`)
  const found = (data as { version?: unknown }).version
  if (typeof found === 'number' && found > newest) {
    throw new InputError(
      `version: this file has version ${found}, from a newer Auction Frontier; update to open it`,
    )
  }
  if (!Number.isInteger(found) || Number(found) < 1)
    throw new InputError(`version: expected 1${newest > 1 ? ` or ${newest}` : ''}, found ${quote(found)}`)
}
