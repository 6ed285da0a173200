import betaCdf from '@stdlib/stats-base-dists-beta-cdf'
import normalCdf from '@stdlib/stats-base-dists-normal-cdf'
import { vocabularyOf } from '../auction/vocabulary'
import { InputError } from '../input-error'
import type { Family, Side } from './draft'

export interface Parameter {
  name: string
  min: number
  max: number
  start: number
  /** A place in the range of values, or a length, is kept as a share of the range so that it moves with it. */
  unit: 'place' | 'length' | 'share' | 'number'
}

interface Definition {
  name: string
  parameters: Parameter[]
  needsPositiveLow?: boolean
  /** `split` takes a share of the range in place of a value. */
  isOnShares?: boolean
  /** The chances of being under and over a value. Both are given, so that a far tail keeps its digits. */
  split(value: number, parameters: number[], low: number): [under: number, over: number]
}

function slider(unit: Parameter['unit'], name: string, start: number, min = 0.01, max = 1): Parameter {
  return { name, min, max, start, unit }
}

const bell = (z: number): [number, number] => [normalCdf(z, 0, 1), normalCdf(-z, 0, 1)]
const tail = (over: number): [number, number] => [1 - over, over]

export const FAMILIES: Record<Family['kind'], Definition> = {
  uniform: { name: 'Uniform', parameters: [], isOnShares: true, split: (share) => [share, 1 - share] },
  normal: {
    name: 'Normal',
    parameters: [slider('place', 'Centre', 0.5), slider('length', 'Spread', 0.15)],
    split: (value, [centre, spread]) => bell((value - centre) / spread),
  },
  lognormal: {
    name: 'Lognormal',
    parameters: [slider('place', 'Median', 0.3), slider('number', 'Log spread', 0.5, 0.05, 2)],
    split: (value, [median, spread]) => bell(Math.log(value / median) / spread),
  },
  exponential: {
    name: 'Exponential',
    parameters: [slider('length', 'Mean above the lowest', 0.25)],
    split: (value, [mean], low) => tail(Math.exp((low - value) / mean)),
  },
  beta: {
    name: 'Beta',
    isOnShares: true,
    parameters: [
      slider('number', 'Pull to high (α)', 2, 0.2, 10),
      slider('number', 'Pull to low (β)', 3, 0.2, 10),
    ],
    split: (share, [alpha, beta]) => [betaCdf(share, alpha, beta), betaCdf(1 - share, beta, alpha)],
  },
  pareto: {
    name: 'Pareto',
    parameters: [slider('number', 'Tail index', 2, 0.2, 6)],
    needsPositiveLow: true,
    split: (value, [index], low) => tail((low / value) ** index),
  },
  'equal-revenue': {
    name: 'Equal revenue',
    parameters: [],
    needsPositiveLow: true,
    split: (value, _, low) => tail(low / value),
  },
  'two-peaks': {
    name: 'Two peaks',
    parameters: [
      slider('place', 'First peak', 0.25),
      slider('place', 'Second peak', 0.75),
      slider('length', 'Spread', 0.07),
      slider('share', 'Share in the second', 0.3, 0.01, 0.99),
    ],
    split(value, [first, second, spread, share]) {
      const a = bell((value - first) / spread)
      const b = bell((value - second) / spread)
      return [(1 - share) * a[0] + share * b[0], (1 - share) * a[1] + share * b[1]]
    },
  },
}

export function familyOf(
  kind: Family['kind'],
  { low, high, levels, automatic }: Pick<Family, 'low' | 'high' | 'levels' | 'automatic'>,
): Family {
  const { parameters, needsPositiveLow } = FAMILIES[kind]
  const start = needsPositiveLow && low <= 0 ? high / 10 : low
  const starts = parameters.map((parameter) => parameter.start)
  return { kind, low: start, high, levels, parameters: starts, ...(automatic && { automatic }) }
}

/** The parameters in the units of the values. */
export function parameterAmounts({ kind, low, high, parameters }: Family): number[] {
  return FAMILIES[kind].parameters.map(({ unit, start }, at) => {
    const given = parameters[at] ?? start
    return unit === 'place' ? low + given * (high - low) : unit === 'length' ? given * (high - low) : given
  })
}

export interface Discretised {
  values: number[]
  weights: number[]
  /** Each amount is rounded by less than this, so the welfare of a unit is understated by less than this. */
  step: number
  /** The share of the family that lies outside the range and is left out. */
  truncated: number
}

/** Undefined for a family that can be discretised. */
export function whyUnsound({ kind, low, high }: Family, side?: Side): string | undefined {
  const { value } = vocabularyOf(side)
  if (!(low >= 0 && high > low)) return `the lowest ${value} must be zero or more, and under the highest`
  if (FAMILIES[kind].needsPositiveLow && low === 0) return `this family needs a lowest ${value} above zero`
  return undefined
}

export type Split = [under: number, over: number]

/** The chances of being under and over an amount in the range. */
export function splitterOf(family: Family): (amount: number) => Split {
  const { low, high } = family
  const { split, isOnShares } = FAMILIES[family.kind]
  const amounts = parameterAmounts(family)
  return (amount) =>
    split(isOnShares ? Math.min(1, Math.max(0, (amount - low) / (high - low))) : amount, amounts, low)
}

export function massBetween([under, over]: Split, [nextUnder, nextOver]: Split): number {
  return under < 0.5 ? nextUnder - under : over - nextOver
}

/** Equal revenue keeps its tail on the top value; no listed cost would cover a tail of costs. */
export function keepsTail({ kind }: Family, side: Side = 'sell'): boolean {
  return kind === 'equal-revenue' && side === 'sell'
}

function tableOf(family: Family, side: Side, edges: number[], splits: Split[]): Omit<Discretised, 'step'> {
  const values = side === 'buy' ? edges.slice(1) : edges.slice(0, -1)
  if (keepsTail(family, side)) splits[values.length] = [1, 0]
  const weights = values.map((_, at) => {
    const mass = massBetween(splits[at], splits[at + 1])
    return mass > 1e-30 ? Number(mass.toPrecision(8)) : 0
  })
  return { values, weights, truncated: splits[0][0] + splits[values.length][1] }
}

/**
 * Rounds values down to equal steps (Remark 1 of the paper) and costs up, so that whoever wins at a listed
 * amount can bear it.
 */
export function discretise(family: Family, side: Side = 'sell'): Discretised {
  const cause = whyUnsound(family, side)
  if (cause) throw new InputError(cause)
  const { low, high, levels } = family
  const step = (high - low) / levels
  const edges = Array.from({ length: levels + 1 }, (_, at) => Number((low + at * step).toPrecision(10)))
  const { split, isOnShares } = FAMILIES[family.kind]
  const amounts = parameterAmounts(family)
  const splits = edges.map((edge, at) => split(isOnShares ? at / levels : edge, amounts, low))
  return { ...tableOf(family, side, edges, splits), step }
}

/** The same for any steps. The edges rise from the family's lowest amount to its highest. */
export function discretiseAt(family: Family, side: Side, edges: number[]): Omit<Discretised, 'step'> {
  return tableOf(family, side, edges, edges.map(splitterOf(family)))
}
