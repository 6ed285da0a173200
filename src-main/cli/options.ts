import { InvalidArgumentError, Option } from 'commander'
import { SIMPLE_FAMILIES } from '@shared/auction/simple'
import { hasSpending } from '@shared/auction/spending'
import { parseJson } from '@shared/formats/json'
import { readInstance, type LoadedInstance } from '@shared/formats/read-instance'
import { decodeJsonText } from '@shared/formats/text'
import { InputError, messageOf, within } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { readFraction, toNumber, type Fraction } from '@shared/numbers/exact'
import { readBytes } from '../files/read-file'
import { DEFAULT_TIME_LIMIT } from '../solver'
import { warn } from './terminal'

/** Reads a file, and warns of what it holds that does not count. */
export function readJsonFile<T extends { warnings: string[] }>(path: string, read: (data: unknown) => T): T {
  const place = path === '-' ? 'standard input' : path
  const content = within(place, () => read(parseJson(decodeJsonText(readBytes(path)))))
  for (const warning of content.warnings) warn(`warning: ${place}: ${warning}`)
  return content
}

export function readInstanceFile(path: string): LoadedInstance {
  return readJsonFile(path, readInstance)
}

export function checkOfSpending(instance: LoadedInstance, ofSpending: boolean | undefined): void {
  if (ofSpending && !hasSpending(instance))
    throw new InputError('--of-spending: this is for a market with "side": "buy"')
}

export function parseAmount(text: string): Fraction {
  let amount: Fraction
  try {
    amount = readFraction(text)
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}.`)
  }
  if (amount.s < 0n) throw new InvalidArgumentError('It must be zero or more.')
  return amount
}

/** Keeps the text, so that the solver reads it exactly. */
export function checkAmount(text: string): string {
  parseAmount(text)
  return text
}

export function checkFloor(text: string): string {
  parseAmount(text.replace(/%$/, ''))
  return text
}

export function parseEpsilon(text: string): number {
  const epsilon = toNumber(parseAmount(text.replace(/%$/, '')).div(text.endsWith('%') ? 100 : 1))
  if (epsilon >= LIMITS.smallestEpsilon && epsilon <= 1e6) return epsilon
  throw new InvalidArgumentError(
    `It must be from ${LIMITS.smallestEpsilon} to a million; for no error at all use --exact with solve or pick.`,
  )
}

function parseSeconds(text: string): number {
  const seconds = toNumber(parseAmount(text))
  if (seconds === 0) throw new InvalidArgumentError('It must be more than zero.')
  return seconds
}

export const options = {
  epsilon: (): Option =>
    new Option('--epsilon <E>', 'the precision to prove, such as 0.001 or 0.1%')
      .argParser(parseEpsilon)
      .default(0.01),
  exact: (): Option => new Option('--exact', 'no error at all, in fractions').conflicts('epsilon'),
  ofSpending: (): Option =>
    new Option('--of-spending', 'when buying: take ε as a share of spending').conflicts('exact'),
  simple: (): Option =>
    new Option(
      '--simple <TERMS>',
      'only auctions with one reserve, a reserve for each kind, or reserves and credits',
    )
      .choices(SIMPLE_FAMILIES)
      .conflicts(['randomized', 'method']),
  timeLimit: (): Option =>
    new Option('--time-limit <SECONDS>', 'stop then, with the best answer so far')
      .argParser(parseSeconds)
      .default(DEFAULT_TIME_LIMIT),
  json: (): Option => new Option('--json', 'print JSON'),
}
