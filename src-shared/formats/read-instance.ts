import { inFileOrder, type Bidder, type Instance } from '../auction/instance'
import { checkShape } from '../auction/instance-limits'
import { gainOf } from '../auction/payoffs'
import { vocabularyOf, type Vocabulary } from '../auction/vocabulary'
import { entryCount, flatIndexOf, forEachProfile, indicesOf } from '../grids/profiles'
import { counted, InputError, pathText, quote, type Path, type Problem } from '../input-error'
import { LIMITS } from '../limits'
import { overCommonDenominator } from '../numbers/common-denominator'
import {
  bitLength,
  compareIntegers,
  Fraction,
  quotient,
  sumOf,
  toNumeral,
  type Numeral,
} from '../numbers/exact'
import { bidderName, marketName, parseInstanceFile, type InstanceFile } from './instance-file'
import { flatten, nest, type Nested } from './nested'
import { readLots, readSide, tradeFieldsIn, writtenTradeFields } from './read-terms'

/** An instance with the file that it was read from. */
export interface LoadedInstance extends Instance {
  /** Its values are sorted and merged, and every other number is as it was typed. */
  file: InstanceFile
  /** What was in the file and did not count. */
  warnings: string[]
}

const MAX_PROBLEMS = 100
// Below this, products of probabilities and values underflow and the proofs would not hold.
const SMALLEST_EXPECTATION = 1e-40

class Problems {
  private readonly found: Problem[] = []

  constructor(
    private readonly file: InstanceFile,
    readonly words: Vocabulary,
  ) {}

  add(path: Path, cause: string): void {
    this.found.push({ path, place: this.describe(path), cause })
    if (this.found.length >= MAX_PROBLEMS) this.throwIfAny()
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw InputError.of(this.found)
  }

  private describe(path: Path): string {
    const [section, position, list, entry] = path
    if (section !== 'bidders' || typeof position !== 'number') return pathText(path)
    const name = quote(bidderName(this.file.bidders[position], position))
    const item = typeof entry === 'number' ? `, ${list === 'values' ? 'value' : 'weight'} ${entry + 1}` : ''
    return `${pathText(path)} (${name}${item})`
  }
}

/** One bidder's values in rising order, and where each value of the file went. */
interface Support {
  scaledValues: bigint[]
  numerals: Numeral[]
  positions: number[]
}

interface Weights {
  integers: bigint[]
  numerals: Numeral[]
}

function checkLists(file: InstanceFile, problems: Problems): void {
  const { words } = problems
  file.bidders.forEach(({ values, weights }, bidder) => {
    const path = ['bidders', bidder, 'weights']
    if (values.length === 0)
      problems.add(['bidders', bidder, 'values'], `at least one ${words.value} is needed`)
    else if (file.joint && weights) problems.add(path, 'give either "weights" or "joint", not both')
    else if (!file.joint && !weights)
      problems.add(path, `give "weights" for each ${words.bidder}, or "joint" for all`)
    else if (weights && weights.length !== values.length) {
      problems.add(path, `${counted(weights.length, 'weight')} for ${counted(values.length, words.value)}`)
    }
  })
  problems.throwIfAny()
}

function sortSupport(scaledValues: bigint[], numerals: Numeral[]): Support {
  const order = scaledValues
    .map((_, at) => at)
    .sort((a, b) => compareIntegers(scaledValues[a], scaledValues[b]))
  const support: Support = { scaledValues: [], numerals: [], positions: order.map(() => 0) }
  for (const at of order) {
    if (scaledValues[at] !== support.scaledValues.at(-1)) {
      support.scaledValues.push(scaledValues[at])
      support.numerals.push(numerals[at])
    }
    support.positions[at] = support.scaledValues.length - 1
  }
  return support
}

function readSupports(
  file: InstanceFile,
  ownValue: Numeral,
  problems: Problems,
): { supports: Support[]; valueScale: bigint; ownValue: bigint } {
  const paths: Path[] = file.bidders.flatMap(({ values }, bidder) =>
    values.map((_, at) => ['bidders', bidder, 'values', at]),
  )
  const numerals = [...file.bidders.flatMap(({ values }) => values), ownValue]
  paths.push(['ownValue'])
  const { integers, denominator } = overCommonDenominator(numerals, (at, cause) =>
    problems.add(paths[at], cause),
  )
  integers.forEach((scaledValues, at) => {
    const value = quotient(scaledValues, denominator)
    if (scaledValues === 0n || (value >= LIMITS.smallestValue && value <= LIMITS.largestValue)) return
    const range = `${LIMITS.smallestValue} to ${LIMITS.largestValue}`
    const noun = paths[at][0] === 'ownValue' ? 'value' : problems.words.value
    problems.add(paths[at], `${quote(numerals[at])} is out of range; a ${noun} is 0 or from ${range}`)
  })
  let start = 0
  const supports = file.bidders.map(({ values }) =>
    sortSupport(integers.slice(start, (start += values.length)), values),
  )
  return { supports, valueScale: denominator, ownValue: integers.at(-1)! }
}

/** Reads the weights of a table over `supports`, moving and adding them up as their values were. */
function readWeights(numerals: unknown[], supports: Support[], path: Path, problems: Problems): Weights {
  const given = supports.map(({ positions }) => positions.length)
  let valid = true
  const { integers, denominator } = overCommonDenominator(numerals, (at, cause) => {
    valid = false
    problems.add([...path, ...indicesOf(given, at)], cause)
  })
  if (valid && integers.every((weight) => weight === 0n)) problems.add(path, 'the weights are all zero')
  if (supports.every(({ positions }) => positions.every((position, at) => position === at))) {
    return { integers, numerals: numerals as Numeral[] }
  }
  const shape = supports.map(({ scaledValues }) => scaledValues.length)
  const merged: Weights = { integers: new Array<bigint>(entryCount(shape)).fill(0n), numerals: [] }
  merged.numerals.length = merged.integers.length
  forEachProfile(given, (profile, from) => {
    const to = flatIndexOf(
      shape,
      profile.map((at, level) => supports[level].positions[at]),
    )
    merged.integers[to] += integers[from]
    merged.numerals[to] =
      to in merged.numerals
        ? toNumeral(new Fraction(merged.integers[to], denominator))
        : (numerals[from] as Numeral)
  })
  return merged
}

function marginalsOf(joint: bigint[], shape: number[]): bigint[][] {
  let stride = joint.length
  return shape.map((size) => {
    stride /= size
    const marginal = new Array<bigint>(size).fill(0n)
    for (let at = 0; at < joint.length;) {
      for (let position = 0; position < size; position++) {
        let sum = marginal[position]
        for (const end = at + stride; at < end; at++) sum += joint[at]
        marginal[position] = sum
      }
    }
    return marginal
  })
}

function checkMagnitudes({ bidders, totalWeight, valueScale }: Instance, problems: Problems): void {
  if (bitLength(totalWeight) * Math.log10(2) > LIMITS.totalWeightDigits) {
    problems.add(['bidders'], `together the weights need over ${LIMITS.totalWeightDigits} digits; round them`)
  }
  const sums = bidders.map(({ gains, weights }) =>
    sumOf(gains.map((gain, at) => (gain > 0n ? gain * weights[at] : 0n))),
  )
  const means = sums.map((sum, at) => quotient(sum, bidders[at].totalWeight * valueScale))
  if (sums.some((sum) => sum > 0n) && Math.max(...means) < SMALLEST_EXPECTATION) {
    problems.add(
      ['bidders'],
      `every ${problems.words.bidder}'s mean ${problems.words.value} is under ${SMALLEST_EXPECTATION}, too small to work with`,
    )
  }
  problems.throwIfAny()
}

/** Makes an exact instance from parsed JSON, or throws an `InputError` that lists what is wrong. */
export function readInstance(data: unknown): LoadedInstance {
  // On either side, a file's fields are called "bidders" and "values".
  return readInstanceIn(vocabularyOf('sell'), data)
}

/** The same, with the causes of its problems in these words. */
export function readInstanceIn(words: Vocabulary, data: unknown): LoadedInstance {
  const file = parseInstanceFile(data)
  const problems = new Problems(file, words)
  const given = file.bidders.map(({ values }) => values.length)
  const { terms, warnings } = tradeFieldsIn(file)
  const side = readSide(terms)
  const lots = readLots(terms)
  checkShape(given, Boolean(file.joint), lots, words)
  checkLists(file, problems)
  const { supports, valueScale, ownValue } = readSupports(file, terms.ownValue ?? 0, problems)
  const entries = file.joint && flatten(file.joint, given, ['joint'])
  const joint = entries && readWeights(entries, supports, ['joint'], problems)
  const own = file.bidders.map(
    ({ weights }, at) =>
      weights && readWeights(weights, [supports[at]], ['bidders', at, 'weights'], problems),
  )
  problems.throwIfAny()

  const shape = supports.map(({ scaledValues }) => scaledValues.length)
  const marginals = joint ? marginalsOf(joint.integers, shape) : own.map((weights) => weights!.integers)
  const organiser = { side, ownValue }
  const bidders = supports.map((support, at): Bidder => {
    const scaledValues = inFileOrder({ organiser }, support.scaledValues)
    return {
      name: bidderName(file.bidders[at], at),
      values: scaledValues.map((value) => quotient(value, valueScale)),
      scaledValues,
      gains: scaledValues.map((value) => gainOf(organiser, value)),
      weights: inFileOrder({ organiser }, marginals[at]),
      totalWeight: sumOf(marginals[at]),
    }
  })
  const tableOf = (numerals: Numeral[]): InstanceFile['joint'] =>
    numerals === entries ? file.joint : (nest(shape, (at) => numerals[at]) as Nested<Numeral>[])
  const instance: LoadedInstance = {
    name: marketName(file),
    organiser,
    lots,
    warnings,
    bidders,
    shape,
    joint: joint ? inFileOrder({ organiser }, joint.integers) : null,
    totalWeight: joint
      ? bidders[0].totalWeight
      : bidders.reduce((product, each) => product * each.totalWeight, 1n),
    valueScale,
    file: {
      ...file,
      ...writtenTradeFields(terms, organiser, lots),
      bidders: file.bidders.map((bidder, at) => ({
        ...bidder,
        values: supports[at].numerals,
        weights: own[at]?.numerals,
      })),
      joint: joint ? tableOf(joint.numerals) : undefined,
    },
  }
  checkMagnitudes(instance, problems)
  return instance
}
