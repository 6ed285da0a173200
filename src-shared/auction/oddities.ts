// What a rule on listed values does with real bids that its reader would not expect.
import { Lines } from '../grids/lines'
import { quotient, sumOf } from '../numbers/exact'
import { thresholdsAt } from './thresholds'
import { drawnIn } from './draw'
import type { Instance } from './instance'
import type { TruthfulRule } from './rule'

/** A missing bid counts as the worst listed value, so a place that can win there can block a trade without a bid. */
export function canHoldPlaceWithoutBid(instance: Instance, rule: TruthfulRule): boolean {
  const { shape } = instance
  if (rule.kind === 'simple' || shape.length < 2) return false
  if (rule.kind === 'thresholds') return rule.thresholds.includes(0)
  const worst = shape.map(() => 0)
  const atWorst = thresholdsAt(instance, new Lines(shape), rule, worst)
  return shape.some((_, place) => atWorst(place)[0] === 0)
}

/** A run of two or more values over which all the places of a group have one score. */
interface Band {
  group: number[]
  first: number
  last: number
  chance: number
}

function bandsOf({ bidders }: Instance, scores: Int32Array[], group: number[]): Band[] {
  const { weights, totalWeight } = bidders[group[0]]
  const own = scores[group[0]]
  const isShared = (at: number, score: number): boolean => group.every((place) => scores[place][at] === score)
  const bands: Band[] = []
  for (let first = 0, last = 0; first < own.length; first = ++last) {
    if (own[first] < 0 || !isShared(first, own[first])) continue
    while (isShared(last + 1, own[first])) last++
    const chance = quotient(sumOf(weights.slice(first, last + 1)), totalWeight)
    if (last > first) bands.push({ group, first, last, chance })
  }
  return bands
}

/** Ironing gives a stretch of values one score, so that among like bidders the better bid need not win. */
export function likeliestTiedBand(instance: Instance, rule: TruthfulRule): Band | undefined {
  if (rule.kind !== 'scores' || rule.second) return undefined
  return drawnIn(instance)
    .flatMap((group) => bandsOf(instance, rule.scores, group))
    .sort((a, b) => b.chance - a.chance)
    .at(0)
}
