// Observed amounts become a bidder's listed values: as they are if the limits allow, else rounded towards less gain.
import { whyTooLarge } from '@shared/auction/instance-limits'
import { directionOf } from '@shared/auction/payoffs'
import { capitalised } from '@shared/auction/vocabulary'
import { firstPosition } from '@shared/grids/sorted'
import { counted } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { epsilonText } from '@shared/numbers/display'
import {
  Fraction,
  powerOfTen,
  quotient,
  readFraction,
  toNumber,
  toNumeral,
  type Numeral,
  type Ratio,
} from '@shared/numbers/exact'
import { compactNumeral } from '@shared/numbers/typed'
import { stepsOf, topTwoOf, topTwoOfRows, type Spread, type TopTwo } from './grouping'
import { optionAmount } from './numbers'
import {
  compareNumerals,
  falling,
  nearestDouble,
  numeralOf,
  ratioOf,
  rising,
  type Ranking,
} from './observed-amounts'
import { ownValueOf } from './own-value'
import { Question, type Reading } from './table'
import { checkMarketSize } from './table-size'

/** Grouping starts with so many steps, and doubles them until it loses little or meets a limit. */
const FEWEST_STEPS = 250
const AIMED_LOSS = 0.001
const TOLERATED_LOSS = 0.002
/** Quotients with no short common denominator keep this many digits. */
const QUOTIENT_DIGITS = 10
/** Leaves room in the common denominator for an own value. */
const LONGEST_DENOMINATOR = 10n ** BigInt(LIMITS.denominatorDigits - 100)

/** One list of observations: its different amounts by rising gain, and which of them each observation is. */
interface Sample extends Spread, Ranking {
  chanceOfRow(row: number): number
}

/** How many whole steps of `top` ÷ `bottom` an amount is rounded to. */
function stepsIn({ numerator, denominator }: Ratio, top: bigint, bottom: bigint, isUp: boolean): bigint {
  const divisor = denominator * top
  return (numerator * bottom + (isUp ? divisor - 1n : 0n)) / divisor
}

function toMultiple(amount: Numeral, { n, d }: Fraction, isUp: boolean): Numeral {
  return numeralOf(new Fraction(n * stepsIn(ratioOf(amount), n, d, isUp), d))
}

function shortened(amount: Numeral, isUp: boolean): Numeral {
  if (amount === 0) return amount
  const ratio = ratioOf(amount)
  const power = Math.floor(Math.log10(quotient(ratio.numerator, ratio.denominator))) + 1 - QUOTIENT_DIGITS
  // Far out of range, which the market's own check reports.
  if (!Number.isFinite(power)) return amount
  const digits = stepsIn(ratio, powerOfTen(Math.max(0, power)), powerOfTen(Math.max(0, -power)), isUp)
  return compactNumeral(`${digits}e${power}`)
}

function haveShortDenominator(lists: Numeral[][]): boolean {
  if (lists.every((amounts) => amounts.every((amount) => typeof amount === 'number'))) return true
  let common = 1n
  for (const amounts of lists) {
    for (const amount of amounts) {
      if (common % ratioOf(amount).denominator === 0n) continue
      const { d } = readFraction(amount)
      common *= new Fraction(common % d, d).d
      if (common > LONGEST_DENOMINATOR) return false
    }
  }
  return true
}

function sampleOf(
  { amounts, places }: Ranking,
  gainOf: (amount: number) => number,
  weights?: Fraction[],
): Sample {
  const massOf = (row: number): number => (weights ? toNumber(weights[row]) : 1)
  const total = places.reduce((sum, _, row) => sum + massOf(row), 0)
  const chanceOfRow = (row: number): number => massOf(row) / total
  const chances = new Float64Array(amounts.length)
  places.forEach((place, row) => (chances[place] += chanceOfRow(row)))
  const gains = chances.map((_, place) => gainOf(nearestDouble(amounts[place])))
  return { amounts, gains, chances, places, chanceOfRow }
}

/** The most values that each bidder may have, those with fewer keeping all of theirs. */
function mostThatFit(counts: number[], isJoint: boolean): number {
  const shapeWith = (most: number): number[] => counts.map((count) => Math.min(count, most))
  checkMarketSize(shapeWith(1), isJoint)
  return firstPosition(Math.max(1, ...counts), (most) => Boolean(whyTooLarge(shapeWith(most + 1), isJoint)))
}

const asTheyAre = (samples: Sample[]): Int32Array[] => samples.map((sample) => stepsOf(sample, Infinity, 0))

function topTwoAt(samples: Sample[], steps: Int32Array[], copies: number[], isJoint: boolean): TopTwo {
  const moved = samples.map(({ gains }, at) => gains.map((_, place) => gains[steps[at][place]]))
  if (!isJoint)
    return topTwoOf(
      samples.map(({ chances }, at) => ({ gains: moved[at], chances })),
      copies,
    )
  const byRow = (figureAt: (row: number) => number): Float64Array =>
    new Float64Array(samples[0].places.length).map((_, row) => figureAt(row))
  const columns = samples.map(({ places }, at) => byRow((row) => moved[at][places[row]]))
  return topTwoOfRows(columns, byRow(samples[0].chanceOfRow))
}

function sharesLost(whole: TopTwo, left: TopTwo): TopTwo {
  const lost = (axis: keyof TopTwo): number =>
    whole[axis] > 0 ? Math.max(0, 1 - left[axis] / whole[axis]) : 0
  return { welfare: lost('welfare'), revenue: lost('revenue') }
}

/** Says what a rounding lost, and keeps that for the market. */
function report(reading: Reading, what: string, lost: TopTwo, said: string[]): void {
  said.push(
    `${what} That loses ${epsilonText(lost.welfare)} of the most welfare and ${epsilonText(lost.revenue)} of second price’s ${reading.words.revenue}.`,
  )
  reading.rounding = { moved: lost }
}

/** For each sample, the amount that stands for each of its own. Says what grouping lost, if there had to be any. */
function grouped(samples: Sample[], copies: number[], reading: Reading, isJoint: boolean): Int32Array[] {
  const counts = samples.flatMap(({ gains }, at) => new Array<number>(copies[at]).fill(gains.length))
  const most = mostThatFit(counts, isJoint)
  if (counts.every((count) => count <= most)) return asTheyAre(samples)
  const whole = topTwoAt(samples, asTheyAre(samples), copies, isJoint)
  for (let count = Math.min(most, FEWEST_STEPS); ; count = Math.min(most, 2 * count)) {
    const steps = samples.map((sample) => stepsOf(sample, count, whole.welfare))
    const lost = sharesLost(whole, topTwoAt(samples, steps, copies, isJoint))
    const worst = Math.max(lost.welfare, lost.revenue)
    if (worst > AIMED_LOSS && count < most) continue
    const { value: what, rounded: way } = reading.words
    report(
      reading,
      `A bidder’s ${counted(Math.max(...counts), `different ${what}`)} are past the limits, so ${what}s were rounded ${way} to at most ${counted(count, 'unequal step')}.`,
      lost,
      worst < TOLERATED_LOSS ? reading.notes : reading.warnings,
    )
    return steps
  }
}

/** The amounts at the user's step, or as short as a market's numbers must be. */
function rounded(lists: Numeral[][], { options, notes, words }: Reading): Numeral[][] {
  const isUp = directionOf(options) < 0
  const step = optionAmount(options.step || '0', 'step')
  if (step.s < 0n) throw new Question('the step must be zero or more', 'step')
  if (step.n > 0n) return lists.map((amounts) => amounts.map((amount) => toMultiple(amount, step, isUp)))
  if (haveShortDenominator(lists)) return lists
  notes.push(`Quotients were rounded ${words.rounded} to ${QUOTIENT_DIGITS} digits.`)
  return lists.map((amounts) => amounts.map((amount) => shortened(amount, isUp)))
}

/** The listed value for each observation of each bidder. Bidders who share a distribution pass the same list. */
export function levelsOf(
  observed: Numeral[][],
  reading: Reading,
  isJoint: boolean = false,
  weights?: (Fraction[] | undefined)[],
): Numeral[][] {
  const lists = [...new Set(observed)]
  const { options, words } = reading
  const sign = directionOf(options)
  const amounts = rounded(lists, reading)
  // Against a very high own value, any grouping would seem to lose nothing.
  const dearest =
    sign < 0
      ? amounts.reduce((most, own) => own.reduce<number>((a, b) => Math.max(a, nearestDouble(b)), most), 0)
      : Infinity
  const statedOwnValue = toNumber(ownValueOf(reading))
  const ownValue = Math.min(dearest, statedOwnValue)
  const gainOf = (amount: number): number => sign * amount - sign * ownValue
  const samplesOf = (all: Numeral[][]): Sample[] =>
    all.map((own, at) =>
      sampleOf(sign < 0 ? falling(own) : rising(own), gainOf, weights?.[observed.indexOf(lists[at])]),
    )
  const samples = samplesOf(amounts)
  const copies = lists.map((list) => observed.filter((own) => own === list).length)
  const steps =
    reading.given.step === undefined ? grouped(samples, copies, reading, isJoint) : asTheyAre(samples)
  if (reading.given.step !== undefined)
    checkMarketSize(
      observed.map((list) => samples[lists.indexOf(list)].amounts.length),
      isJoint,
    )
  const step = toNumber(optionAmount(options.step || '0', 'step'))
  if (step > 0 && amounts.some((own, list) => own.some((amount, at) => amount !== lists[list][at]))) {
    const [whole, left] = [samplesOf(lists), samples].map((own) =>
      topTwoAt(own, asTheyAre(own), copies, isJoint),
    )
    const what = `${capitalised(words.value)}s were rounded ${words.rounded} to steps of ${options.step}.`
    report(reading, what, sharesLost(whole, left), reading.notes)
    reading.rounding!.step = step
  }
  if (reading.rounding && ownValue < statedOwnValue) reading.rounding.fromHighestCost = true
  const levels = samples.map(({ amounts: own, places }, at) =>
    amounts[at].map((_, row) => own[steps[at][places[row]]]),
  )
  return observed.map((list) => levels[lists.indexOf(list)])
}

/** How often each level occurs, or its summed weights, as a bidder's values and weights. */
export function tally(levels: Numeral[], weights?: Fraction[]): { values: Numeral[]; weights: Numeral[] } {
  const counts = new Map<Numeral, number>()
  const sums = new Map<Numeral, Fraction>()
  levels.forEach((level, row) => {
    counts.set(level, (counts.get(level) ?? 0) + 1)
    if (weights) sums.set(level, sums.get(level)?.add(weights[row]) ?? weights[row])
  })
  const values = [...counts.keys()].sort(compareNumerals)
  return {
    values,
    weights: values.map((value) => (weights ? toNumeral(sums.get(value)!) : counts.get(value)!)),
  }
}
