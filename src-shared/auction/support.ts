import { InputError } from '../input-error'
import { gcd } from '../numbers/exact'
import type { Instance, Organiser } from './instance'
import { lotCounts } from './lots'

/** What a rule was made for: all that gives its thresholds a meaning. */
export interface Support {
  scale: bigint
  scaledValues: bigint[][]
  side: Organiser['side']
  /** How many lots each step has. */
  lots: number[]
}

/** A rule made for one instance suits any other with the same key. Selling one item has the shortest form. */
export function supportKey({ bidders, valueScale, organiser, lots }: Instance): string {
  const divisor = bidders.flatMap(({ scaledValues }) => scaledValues).reduce(gcd, valueScale)
  const values = [
    valueScale / divisor,
    ...bidders.map(({ scaledValues }) => scaledValues.map((value) => value / divisor)),
  ].join(';')
  return organiser.side === 'sell' && lots.count === 1
    ? values
    : `${values}|${organiser.side}|${lotCounts(lots)}`
}

export function readSupportKey(key: string): Support {
  const [values, side = 'sell', lots = '1'] = key.split('|')
  const isList = /^[1-9][\d,;]*\d$/.test(values) && !/[,;]{2}|^\d+(,|$)/.test(values)
  if (!isList || (side !== 'sell' && side !== 'buy') || !/^\d{1,4}(,\d{1,4}){0,999}$/.test(lots))
    throw new InputError('support: this is not a list of values')
  const [scale, ...lists] = values.split(';')
  return {
    scale: BigInt(scale),
    scaledValues: lists.map((list) => list.split(',').map(BigInt)),
    side,
    lots: lots.split(',').map(Number),
  }
}
