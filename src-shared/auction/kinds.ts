import { Lines } from '../grids/lines'
import type { Instance } from './instance'

function areAlike({ bidders, shape, joint }: Instance, first: number, second: number): boolean {
  const a = bidders[first]
  const b = bidders[second]
  const sameAlone =
    shape[first] === shape[second] &&
    a.scaledValues.every((value, at) => value === b.scaledValues[at]) &&
    a.weights.every((weight, at) => weight * b.totalWeight === b.weights[at] * a.totalWeight)
  if (!sameAlone || !joint) return sameAlone
  const lines = new Lines(shape)
  const step = lines.strides[first] - lines.strides[second]
  return joint.every(
    (weight, index) =>
      weight === joint[index + (lines.position(second, index) - lines.position(first, index)) * step],
  )
}

/**
 * The bidders of each kind, rising, with kinds in the order of their first bidder. Bidders are of one kind
 * if swapping them leaves the market unchanged. Swaps compose, so any reordering within kinds does too.
 */
export function kindsOf(instance: Instance): number[][] {
  const kinds: number[][] = []
  instance.bidders.forEach((_, bidder) => {
    const kind = kinds.find(([first]) => areAlike(instance, first, bidder))
    if (kind) kind.push(bidder)
    else kinds.push([bidder])
  })
  return kinds
}
