import type { Instance } from '../auction/instance'
import { entryCount } from '../grids/profiles'
import { MAX_FAULTS, type Fault } from './verdict'

/** Whether swapping two bidders leaves the market as it was. */
export function areOfOneKind({ bidders, shape, joint }: Instance, first: number, second: number): boolean {
  const one = bidders[first]
  const other = bidders[second]
  const isSameAt = (value: bigint, at: number): boolean =>
    value === other.scaledValues[at] &&
    one.weights[at] * other.totalWeight === other.weights[at] * one.totalWeight
  if (shape[first] !== shape[second] || !one.scaledValues.every(isSameAt)) return false
  const strides = [first, second].map((bidder) => entryCount(shape.slice(bidder + 1)))
  return (joint ?? []).every((weight, index) => {
    const [a, b] = strides.map((stride) => Math.floor(index / stride) % shape[first])
    return weight === joint![index + (b - a) * (strides[0] - strides[1])]
  })
}

/** A deal keeps the totals only among bidders of one kind. `drawn` counts from 1. */
export function drawFaults(instance: Instance, drawn: number[][]): Fault[] {
  const { bidders } = instance
  const seen = new Set<number>()
  const messageFor = (number: number, first: number): string | undefined => {
    if (number > bidders.length) return `The draw lists bidder ${number}, but there is no such bidder.`
    const { name } = bidders[number - 1]
    if (seen.has(number)) return `The draw lists ${name} more than once.`
    seen.add(number)
    if (number === first || first > bidders.length || areOfOneKind(instance, first - 1, number - 1))
      return undefined
    return `The draw deals the places of ${bidders[first - 1].name} and ${name}, who are not of one kind.`
  }
  return drawn
    .flatMap((group) => group.flatMap((number) => messageFor(number, group[0]) ?? []))
    .slice(0, MAX_FAULTS)
    .map((message) => ({ kind: 'draw', message }))
}
