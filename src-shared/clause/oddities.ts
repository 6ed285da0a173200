// What a rule on listed values does with real bids that its reader would not expect.
import { stepThresholds } from '../auction/awards'
import { simpleTermsOf, type Rule } from '../auction/rule'
import { Lines } from '../grids/lines'
import { quotient, sumOf } from '../numbers/exact'
import { groupName, type Drafting } from './drafting'

/** A band of equal scores is named if a bid falls in it at least this often. */
const LIKELY_BAND = 0.1

interface Band {
  group: number[]
  first: number
  last: number
  chance: number
}

/** A missing bid counts as the worst listed value, so a place that can win there can win without a bid. */
export function absenceInWords({ instance, words }: Drafting, rules: Rule[]): string | undefined {
  const { shape } = instance
  const lines = new Lines(shape)
  const worst = shape.map(() => 0)
  const winsAtWorst = (rule: Rule): boolean =>
    rule.kind === 'thresholds'
      ? rule.thresholds.includes(0)
      : shape.some((_, place) => stepThresholds(instance, lines, rule, place, worst)[0] === 0)
  if (shape.length < 2 || !rules.some((rule) => !simpleTermsOf(rule) && winsAtWorst(rule))) return undefined
  return `A ${words.bidder} who makes no bid, or bids ${words.shortOf} every listed ${words.value}, can still hold a winning place. What it would have won is then not ${words.traded}, even if others bid.`
}

/** The runs of two or more values over which all the places of a group have one score. */
function bandsOf({ instance }: Drafting, scores: Int32Array[], group: number[]): Band[] {
  const { weights, totalWeight } = instance.bidders[group[0]]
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
export function tiedBandInWords(drafting: Drafting, [rule, otherRule]: Rule[]): string | undefined {
  if (otherRule || rule.kind !== 'scores' || rule.simple || rule.second) return undefined
  const band = drafting.drawn
    .flatMap((group) => bandsOf(drafting, rule.scores, group))
    .sort((a, b) => b.chance - a.chance)
    .at(0)
  if (!band || band.chance < LIKELY_BAND) return undefined
  const { group, first, last } = band
  const ends = drafting.isSale ? [first, last] : [last, first]
  const [low, high] = ends.map((at) => drafting.listed(group[0], at))
  return `For ${groupName(drafting.instance, group)}, all bids from ${low} to ${high} have the same score. Between such bids the place drawn decides, and not the amount.`
}
