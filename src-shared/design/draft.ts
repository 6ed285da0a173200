import { z } from 'zod'
import type { Instance } from '../auction/instance'
import { checkShape } from '../auction/instance-limits'
import { readInstance } from '../auction/read-instance'
import {
  bidderName,
  INSTANCE_FORMAT,
  marketName,
  nameSchema,
  type InstanceFile,
} from '../formats/instance-file'
import { entryCount, flatten, nest, type Nested } from '../formats/nested'
import { InputError, type Problem } from '../input-error'
import { LIMITS } from '../limits'
import { quotients, sumOf, type Numeral } from '../numbers/exact'
import { overCommonDenominator, type ScaledIntegers } from '../numbers/common-denominator'
import { typedNumeral, type DecimalMark } from '../numbers/typed'
import { gaussianCopula, MAX_CORRELATION } from './copula'
import { discretise, familySchema } from './families'

const cellsSchema = z.custom<Numeral[]>(
  (cells) => Array.isArray(cells) && cells.every((cell) => typeof cell === 'string' || Number.isFinite(cell)),
  'expected a list of numbers or text',
)

const bidderSchema = z
  .object({ name: nameSchema, values: cellsSchema, weights: cellsSchema, family: familySchema.optional() })
  .refine(
    ({ values, weights }) => values.length > 0 && values.length === weights.length,
    'each value needs a weight',
  )

/** A market as it stands in the designer: cells hold what was typed, valid or not. */
export const draftSchema = z
  .object({
    name: nameSchema,
    notes: z.string().max(LIMITS.notesLength),
    currency: z.string().regex(/^([A-Z]{3})?$/),
    decimalMark: z.enum(['.', ',']),
    bidders: z.array(bidderSchema).min(1).max(LIMITS.bidders),
    /** A Gaussian copula over the bidders' own weights. */
    correlation: z.number().min(-MAX_CORRELATION).max(MAX_CORRELATION),
    /** A weight for each profile, last bidder fastest. It overrides the weights and the correlation. */
    joint: cellsSchema.optional(),
  })
  .refine(
    ({ bidders, joint }) => !joint || joint.length === entryCount(bidders.map(({ values }) => values.length)),
    'the joint table must have a cell for each profile',
  )

export type Draft = z.infer<typeof draftSchema>
export type DraftBidder = Draft['bidders'][number]

export function shapeOf(draft: Draft): number[] {
  return draft.bidders.map(({ values }) => values.length)
}

export function draftOf(file: InstanceFile, decimalMark: DecimalMark): Draft {
  const cells = (numerals: unknown[]): Numeral[] =>
    (numerals as Numeral[]).map((each) =>
      typeof each === 'string' ? each.replaceAll('.', decimalMark) : each,
    )
  const shape = file.bidders.map(({ values }) => values.length)
  return {
    name: marketName(file),
    notes: file.notes ?? '',
    currency: file.currency?.toUpperCase() ?? '',
    decimalMark,
    bidders: file.bidders.map((bidder, at) => ({
      name: bidderName(bidder, at),
      values: cells(bidder.values),
      weights: cells(bidder.weights ?? bidder.values.map(() => 1)),
    })),
    correlation: 0,
    joint: file.joint ? cells(flatten(file.joint, shape, ['joint'])) : undefined,
  }
}

/** The cells as integers over one denominator, or undefined if one is not a number from zero up. */
export function integersOf(cells: readonly Numeral[], mark: DecimalMark): ScaledIntegers | undefined {
  let isValid = true
  const numerals = cells.map((cell) => typedOrText(cell, mark))
  const scaled = overCommonDenominator(numerals, () => (isValid = false))
  return isValid ? scaled : undefined
}

export function probabilitiesOf(weights: readonly Numeral[], mark: DecimalMark): Float64Array | undefined {
  const integers = integersOf(weights, mark)?.integers ?? []
  const total = sumOf(integers)
  return total > 0n ? quotients(integers, total) : undefined
}

/** Text that is no number is passed on as it is, for the instance reader to report in its place. */
function typedOrText(cell: Numeral, mark: DecimalMark): Numeral {
  return typeof cell === 'number' ? cell : (typedNumeral(cell, mark) ?? cell)
}

function familyProblems(draft: Draft): Problem[] {
  return draft.bidders.flatMap(({ family, name }, at) => {
    try {
      if (family) discretise(family)
      return []
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      return [{ path: ['bidders', at, 'family'], place: name, cause: error.message }]
    }
  })
}

/** The instance that a draft describes. Throws an `InputError` whose problems point at its cells. */
export function compileDraft(draft: Draft): Instance {
  const problems = familyProblems(draft)
  if (problems.length > 0) throw InputError.of(problems)
  const read = (cells: Numeral[]): Numeral[] => cells.map((cell) => typedOrText(cell, draft.decimalMark))
  const table = (shape: number[], cells: Numeral[]): Nested<Numeral>[] =>
    nest(shape, (at) => cells[at]) as Nested<Numeral>[]
  const instance = readInstance({
    format: INSTANCE_FORMAT,
    version: 1,
    ...labelsOf(draft),
    bidders: draft.bidders.map(({ name, values, weights }) => ({
      name,
      values: read(values),
      weights: draft.joint ? undefined : read(weights),
    })),
    joint: draft.joint && table(shapeOf(draft), read(draft.joint)),
  })
  const { file, shape, bidders } = instance
  const correlation = shape.length > 2 ? Math.max(0, draft.correlation) : draft.correlation
  if (draft.joint || correlation === 0 || shape.length === 1) return instance
  checkShape(shape, true)
  const marginals = bidders.map(({ weights, totalWeight }) => quotients(weights, totalWeight))
  const joint = table(shape, gaussianCopula(marginals, correlation))
  return readInstance({ ...file, bidders: file.bidders.map(({ name, values }) => ({ name, values })), joint })
}

/** True when two drafts share all their tables, and so differ in names, notes or currency at most. */
export function hasSameNumbers(a: Draft, b: Draft): boolean {
  const parts = ({ bidders, joint, correlation }: Draft): unknown[] => [
    ...[joint, correlation, bidders.length],
    ...bidders.flatMap(({ values, weights, family }) => [values, weights, family]),
  ]
  const others = parts(b)
  return parts(a).every((part, at) => part === others[at])
}

/** The instance with the draft's names, notes and currency, without reading its numbers again. */
export function withLabels(instance: Instance, draft: Draft): Instance {
  const bidders = instance.file.bidders.map((bidder, at) => ({ ...bidder, name: draft.bidders[at].name }))
  return {
    ...instance,
    name: marketName(draft),
    bidders: instance.bidders.map((bidder, at) => ({ ...bidder, name: bidderName(bidders[at], at) })),
    file: { ...instance.file, ...labelsOf(draft), bidders },
  }
}

function labelsOf({ name, notes, currency }: Draft): Pick<InstanceFile, 'name' | 'notes' | 'currency'> {
  return { name, notes: notes || undefined, currency: currency || undefined }
}
