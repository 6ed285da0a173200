import { inFileOrder } from '../auction/instance'
import { checkShape } from '../auction/instance-limits'
import { vocabularyOf } from '../auction/vocabulary'
import { INSTANCE_FORMAT, marketName, type InstanceFile } from '../formats/instance-file'
import { nest, type Nested } from '../formats/nested'
import { readInstanceIn, type LoadedInstance } from '../formats/read-instance'
import { InputError, type Problem } from '../input-error'
import { overCommonDenominator, type ScaledIntegers } from '../numbers/common-denominator'
import { quotients, sumOf, type Numeral } from '../numbers/exact'
import { typedNumeral, type DecimalMark } from '../numbers/typed'
import { gaussianCopula } from './copula'
import { correlationIn, shapeOf, type Draft } from './draft'
import { whyUnsound } from './families'
import { nameOrDefault } from './names'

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
export function typedOrText(cell: Numeral, mark: DecimalMark): Numeral {
  return typeof cell === 'number' ? cell : (typedNumeral(cell, mark) ?? cell)
}

function familyProblems(draft: Draft): Problem[] {
  return draft.bidders.flatMap(({ family, name }, at) => {
    const cause = family && whyUnsound(family, draft.side)
    return cause ? [{ path: ['bidders', at, 'family'], place: name, cause }] : []
  })
}

/** The instance that a draft describes. Throws an `InputError` whose problems point at its cells. */
export function compileDraft(draft: Draft): LoadedInstance {
  const problems = familyProblems(draft)
  if (problems.length > 0) throw InputError.of(problems)
  const read = (cells: Numeral[]): Numeral[] => cells.map((cell) => typedOrText(cell, draft.decimalMark))
  const readIfGiven = (cell: Numeral = ''): Numeral | undefined => (cell === '' ? undefined : read([cell])[0])
  const table = (shape: number[], cells: Numeral[]): Nested<Numeral>[] =>
    nest(shape, (at) => cells[at]) as Nested<Numeral>[]
  const words = vocabularyOf(draft.side)
  const instance = readInstanceIn(words, {
    format: INSTANCE_FORMAT,
    version: 2,
    side: draft.side,
    ownValue: readIfGiven(draft.ownValue),
    units: draft.units === undefined ? undefined : read([draft.units])[0],
    slots: draft.slots && read(draft.slots),
    ...labelsOf(draft),
    bidders: draft.bidders.map(({ values, weights }, at) => ({
      name: writtenName(draft, at),
      values: read(values),
      weights: draft.joint ? undefined : read(weights),
    })),
    joint: draft.joint && table(shapeOf(draft), read(draft.joint)),
  })
  const { file, shape, bidders } = instance
  const correlation = correlationIn(draft)
  if (draft.joint || correlation === 0) return instance
  checkShape(shape, true, instance.lots, words)
  const marginals = bidders.map(({ weights, totalWeight }) =>
    quotients(inFileOrder(instance, weights), totalWeight),
  )
  const joint = table(shape, gaussianCopula(marginals, correlation))
  return readInstanceIn(words, {
    ...file,
    bidders: file.bidders.map(({ name, values }) => ({ name, values })),
    joint,
  })
}

/** True when two drafts share all their tables, and so differ in names, notes or currency at most. */
export function hasSameNumbers(a: Draft, b: Draft): boolean {
  const parts = ({ bidders, joint, correlation, side, ownValue, units, slots }: Draft): unknown[] => [
    ...[joint, correlation, bidders.length, side, ownValue, units, slots],
    ...bidders.flatMap(({ values, weights, family }) => [values, weights, family]),
  ]
  const others = parts(b)
  return parts(a).every((part, at) => part === others[at])
}

/** The instance with the draft's names, notes and currency, without reading its numbers again. */
export function withLabels(instance: LoadedInstance, draft: Draft): LoadedInstance {
  const bidders = instance.file.bidders.map((bidder, at) => ({ ...bidder, name: writtenName(draft, at) }))
  return {
    ...instance,
    name: marketName(draft),
    bidders: instance.bidders.map((bidder, at) => ({
      ...bidder,
      name: nameOrDefault(bidders[at], at, draft.side),
    })),
    file: { ...instance.file, ...labelsOf(draft), bidders },
  }
}

/** A reader would call a supplier with no name a bidder. */
function writtenName({ bidders, side }: Draft, at: number): string {
  return side === 'buy' ? nameOrDefault(bidders[at], at, side) : bidders[at].name
}

function labelsOf({
  name,
  notes,
  currency,
}: Draft): Pick<InstanceFile, 'name' | 'notes' | 'currency' | 'unit'> {
  const [unit, code] = currency === '%' ? (['%', undefined] as const) : [undefined, currency || undefined]
  return { name, notes: notes || undefined, currency: code, unit }
}
