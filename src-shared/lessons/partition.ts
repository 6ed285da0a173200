import type { Instance } from '../auction/instance'
import type { TruthfulRule } from '../auction/rule'
import { auctioneerFor } from '../auction/run'
import { INSTANCE_FORMAT, type InstanceFile } from '../formats/instance-file'
import { InputError, quote } from '../input-error'
import { Fraction } from '../numbers/exact'

const MOST_NUMBERS = 16
const LARGEST_NUMBER = 100_000

/** The numbers in falling order, as the reduction needs them. */
export function readPartitionNumbers(text: string): number[] {
  const words = text.split(/[\s,;]+/).filter(Boolean)
  const bad = words.find((word) => !/^\d+$/.test(word) || Number(word) < 1 || Number(word) > LARGEST_NUMBER)
  if (bad) throw new InputError(`${quote(bad)} is not a whole number from 1 to ${LARGEST_NUMBER}.`)
  if (words.length < 2 || words.length > MOST_NUMBERS)
    throw new InputError(`Give from 2 to ${MOST_NUMBERS} numbers.`)
  return words.map(Number).sort((a, b) => b - a)
}

/** The reduction in the proof sketch of Theorem 3.1: some auction has `welfare` exactly when the numbers split evenly. */
export function partitionMarket(numbers: number[]): { file: InstanceFile; welfare: string } {
  const count = numbers.length
  const total = numbers.reduce((sum, number) => sum + number)
  const nudges = numbers.map((number) => new Fraction(number, 10 * count * total))
  const weights = numbers.map(() => 1)
  const welfare = nudges
    .reduce(
      (sum, nudge, at) => sum.add(nudge.mul(at)),
      new Fraction(2 * (count - 1) * count * (count + 1), 3),
    )
    .add(count * (count + 1), 2)
    .add(1, 20 * count)
    .div(count * count)
  const bidders = [
    { name: 'Plain', values: numbers.map((_, at) => at + 1), weights },
    { name: 'Nudged', values: nudges.map((nudge, at) => nudge.add(at + 1).toFraction()), weights },
  ]
  return { file: { format: INSTANCE_FORMAT, version: 1, bidders }, welfare: welfare.toFraction() }
}

/** The two halves, read off who wins on the diagonal. */
export function halvesOf(numbers: number[], instance: Instance, rule: TruthfulRule): number[][] {
  const run = auctioneerFor(instance, rule)
  return [0, 1].map((bidder) => numbers.filter((_, at) => run({ profile: [at, at] }).winner === bidder))
}
