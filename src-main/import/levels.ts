import { readFraction, toNumeral, type Fraction, type Numeral } from '@shared/numbers/exact'
import { optionAmount } from './numbers'
import { Question, type Reading } from './table'

const MOST_LEVELS = 200
const AIMED_LEVELS = 40

function roundStep(largest: number): number {
  const power = Math.floor(Math.log10(largest / AIMED_LEVELS))
  return [1, 2, 5, 10]
    .map((digit) => Number(`${digit}e${power}`))
    .find((step) => step * AIMED_LEVELS >= largest)!
}

/** Rounds observed values down to levels. With no step given, only a great many values are grouped. */
export function levelsFor(amounts: Fraction[], { options, notes }: Reading): (amount: Fraction) => Numeral {
  if (options.step === undefined) {
    const distinct = [...new Set(amounts.map((amount) => amount.valueOf()))]
    options.step =
      distinct.length > MOST_LEVELS ? String(roundStep(distinct.reduce((a, b) => Math.max(a, b)))) : '0'
    if (options.step !== '0')
      notes.push(`The ${distinct.length} different values were rounded down to steps of ${options.step}.`)
  }
  const step = optionAmount(options.step || '0', 'step')
  if (step.s < 0n) throw new Question('the step must be zero or more', 'step')
  const known = new Map<string, Numeral>()
  return (amount) => {
    const count = step.n === 0n ? undefined : (amount.n * step.d) / (amount.d * step.n)
    const key = String(count ?? amount.toFraction())
    if (!known.has(key)) known.set(key, toNumeral(count === undefined ? amount : step.mul(count)))
    return known.get(key)!
  }
}

export function compareNumerals(a: Numeral, b: Numeral): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : readFraction(a).compare(readFraction(b))
}

/** How often each level occurs, as a bidder's values and weights. */
export function tally(levels: Numeral[]): { values: Numeral[]; weights: number[] } {
  const counts = new Map<Numeral, number>()
  for (const level of levels) counts.set(level, (counts.get(level) ?? 0) + 1)
  const values = [...counts.keys()].sort(compareNumerals)
  return { values, weights: values.map((value) => counts.get(value)!) }
}
