// Observed amounts become a bidder's listed values: as they are if the limits allow, else rounded towards less gain.
import { checkShape } from '@shared/auction/instance-limits'
import { counted, InputError } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { epsilonText } from '@shared/numbers/display'
import { Fraction, readFraction, toNumber, toNumeral, type Numeral } from '@shared/numbers/exact'
import { stepsOf, topTwoOf, topTwoOfRows, type Spread, type TopTwo } from './grouping'
import { optionAmount } from './numbers'
import { Question, type Reading } from './table'
import { ownValueOf } from './terms'

/** Grouping starts with so many steps, and doubles them until it loses little or meets a limit. */
const FEWEST_STEPS = 250
const AIMED_LOSS = 0.001
const TOLERATED_LOSS = 0.002
/** Quotients with no short common denominator keep this many digits. */
const QUOTIENT_DIGITS = 10
/** Leaves room in the common denominator for an own value. */
const LONGEST_DENOMINATOR = 10n ** BigInt(LIMITS.denominatorDigits - 100)

/** One list of observations: its different amounts by rising gain, and which of them each observation is. */
interface Sample extends Spread {
  amounts: Fraction[]
  places: Int32Array
  rowChances: Float64Array
}

function toMultiple(amount: Fraction, step: Fraction, isUp: boolean): Fraction {
  const [top, bottom] = [amount.n * step.d, amount.d * step.n]
  return step.mul((isUp ? top + bottom - 1n : top) / bottom)
}

function shortened(amount: Fraction, isUp: boolean): Fraction {
  if (amount.n === 0n) return amount
  const power = Math.floor(Math.log10(toNumber(amount))) + 1 - QUOTIENT_DIGITS
  const scale = 10n ** BigInt(Math.abs(power))
  return toMultiple(amount, power < 0 ? new Fraction(1n, scale) : new Fraction(scale), isUp)
}

function haveShortDenominator(lists: Fraction[][]): boolean {
  let common = 1n
  for (const amounts of lists) {
    for (const { d } of amounts) {
      if (common % d === 0n) continue
      common *= new Fraction(common % d, d).d
      if (common > LONGEST_DENOMINATOR) return false
    }
  }
  return true
}

function sampleOf(observed: Fraction[], gainOf: (amount: number) => number, weights?: Fraction[]): Sample {
  const found = new Map<string | number, { amount: Fraction; gain: number; place: number }>()
  const entries = observed.map((amount) => {
    // Fractions this short differ as doubles too.
    const key = amount.n < 2 ** 36 && amount.d < 2 ** 15 ? toNumber(amount) : `${amount.n}/${amount.d}`
    let entry = found.get(key)
    if (!entry) found.set(key, (entry = { amount, gain: gainOf(toNumber(amount)), place: 0 }))
    return entry
  })
  const sign = Math.sign(gainOf(1e30) - gainOf(0))
  const sorted = [...found.values()].sort((a, b) => a.gain - b.gain || sign * a.amount.compare(b.amount))
  sorted.forEach((entry, place) => (entry.place = place))
  const masses = Float64Array.from(observed, (_, row) => (weights ? toNumber(weights[row]) : 1))
  const total = masses.reduce((sum, mass) => sum + mass, 0)
  const rowChances = masses.map((mass) => mass / total)
  const places = Int32Array.from(entries, ({ place }) => place)
  const chances = new Float64Array(sorted.length)
  places.forEach((place, row) => (chances[place] += rowChances[row]))
  const gains = Float64Array.from(sorted, ({ gain }) => gain)
  return { amounts: sorted.map(({ amount }) => amount), gains, chances, places, rowChances }
}

/** The most values that each bidder may have, those with fewer keeping all of theirs. */
function mostThatFit(counts: number[], isJoint: boolean): number {
  const fits = (most: number): boolean => {
    try {
      checkShape(
        counts.map((count) => Math.min(count, most)),
        isJoint,
      )
      return true
    } catch (error) {
      if (error instanceof InputError && most > 1) return false
      throw error
    }
  }
  let [low, high] = [1, Math.max(1, ...counts) + 1]
  fits(low)
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (fits(middle)) low = middle
    else high = middle
  }
  return low
}

const asTheyAre = (samples: Sample[]): Int32Array[] => samples.map((sample) => stepsOf(sample, Infinity, 0))

function topTwoAt(samples: Sample[], steps: Int32Array[], copies: number[], isJoint: boolean): TopTwo {
  const moved = samples.map(({ gains }, at) => gains.map((_, place) => gains[steps[at][place]]))
  if (!isJoint)
    return topTwoOf(
      samples.map(({ chances }, at) => ({ gains: moved[at], chances })),
      copies,
    )
  const columns = samples.map(({ places }, at) => Float64Array.from(places, (place) => moved[at][place]))
  return topTwoOfRows(columns, samples[0].rowChances)
}

function sharesLost(whole: TopTwo, left: TopTwo): TopTwo {
  const lost = (axis: keyof TopTwo): number =>
    whole[axis] > 0 ? Math.max(0, 1 - left[axis] / whole[axis]) : 0
  return { welfare: lost('welfare'), revenue: lost('revenue') }
}

/** Says what a rounding lost, and keeps that for the market. */
function report(reading: Reading, what: string, lost: TopTwo, said: string[]): void {
  const gain = reading.options.side === 'buy' ? 'savings' : 'revenue'
  said.push(
    `${what} That loses ${epsilonText(lost.welfare)} of the most welfare and ${epsilonText(lost.revenue)} of second price’s ${gain}.`,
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
    const [what, way] = reading.options.side === 'buy' ? ['cost', 'up'] : ['value', 'down']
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
function rounded(lists: Fraction[][], { options, notes }: Reading): Fraction[][] {
  const isUp = options.side === 'buy'
  const step = optionAmount(options.step || '0', 'step')
  if (step.s < 0n) throw new Question('the step must be zero or more', 'step')
  if (step.n > 0n) return lists.map((amounts) => amounts.map((amount) => toMultiple(amount, step, isUp)))
  if (haveShortDenominator(lists)) return lists
  notes.push(`Quotients were rounded ${isUp ? 'up' : 'down'} to ${QUOTIENT_DIGITS} digits.`)
  return lists.map((amounts) => amounts.map((amount) => shortened(amount, isUp)))
}

/** The listed value for each observation of each bidder. Bidders who share a distribution pass the same list. */
export function levelsOf(
  observed: Fraction[][],
  reading: Reading,
  isJoint: boolean = false,
  weights?: (Fraction[] | undefined)[],
): Numeral[][] {
  const lists = [...new Set(observed)]
  const isBuying = reading.options.side === 'buy'
  const amounts = rounded(lists, reading)
  // Against a very high own value, any grouping would seem to lose nothing.
  const dearest = isBuying
    ? amounts.reduce((most, own) => own.reduce((a, b) => Math.max(a, toNumber(b)), most), 0)
    : Infinity
  const ownValue = Math.min(dearest, toNumber(ownValueOf(reading.options)))
  const gainOf = (amount: number): number => (isBuying ? ownValue - amount : amount - ownValue)
  const samplesOf = (all: Fraction[][]): Sample[] =>
    all.map((own, at) => sampleOf(own, gainOf, weights?.[observed.indexOf(lists[at])]))
  const samples = samplesOf(amounts)
  const copies = lists.map((list) => observed.filter((own) => own === list).length)
  const steps =
    reading.given.step === undefined ? grouped(samples, copies, reading, isJoint) : asTheyAre(samples)
  const step = toNumber(optionAmount(reading.options.step || '0', 'step'))
  if (step > 0 && amounts.some((own, list) => own.some((amount, at) => !amount.equals(lists[list][at])))) {
    const [whole, left] = [samplesOf(lists), samples].map((own) =>
      topTwoAt(own, asTheyAre(own), copies, isJoint),
    )
    const what = `${isBuying ? 'Costs were rounded up' : 'Values were rounded down'} to steps of ${reading.options.step}.`
    report(reading, what, sharesLost(whole, left), reading.notes)
    reading.rounding!.step = step
  }
  if (reading.rounding && ownValue < toNumber(ownValueOf(reading.options)))
    reading.rounding.fromHighestCost = true
  const levels = samples.map(({ amounts, places }, at) => {
    const numerals = new Array<Numeral>(amounts.length)
    return Array.from(
      places,
      (place) => (numerals[steps[at][place]] ??= toNumeral(amounts[steps[at][place]])),
    )
  })
  return observed.map((list) => levels[lists.indexOf(list)])
}

export function compareNumerals(a: Numeral, b: Numeral): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : readFraction(a).compare(readFraction(b))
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
