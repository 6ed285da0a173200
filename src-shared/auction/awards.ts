import type { Lines } from '../grids/lines'
import { indicesOf, type Profile } from '../grids/profiles'
import { firstPosition } from '../grids/sorted'
import { Fraction, quotient, toNumber } from '../numbers/exact'
import { exactValue, type Instance, type Point } from './instance'
import { gainOfPrice } from './payoffs'
import { simpleRound } from './simple'
import { scoresAt, simpleTermsOf, thresholdsOf, type Rule, type ScoreRule } from './rule'

export const NO_LOT = -1

/** What one bidder gets at one profile. */
export interface Award {
  /** The highest step that they reach, or `NO_LOT`. */
  step: number
  /** For each step, the position of the least value that reaches it against the others' values. */
  thresholds: number[]
  /** In a simple auction: for each step, its price, which need not be a listed value. */
  prices?: Fraction[]
}

export function stepThresholds(
  { lots }: Instance,
  lines: Lines,
  rule: Rule,
  bidder: number,
  profile: Profile,
): number[] {
  if (rule.kind === 'thresholds') {
    const line = lines.through(bidder, lines.indexOf(profile))
    return lots.steps.map((_, step) => rule.thresholds[step * lines.count + line])
  }
  const scores = scoresAt(rule, (at) => profile[at])
  // The score that passes each rival, hardest first. A step is reached by passing all but `reach` - 1 of them.
  const passing = scores
    .flatMap((table, rival) => (rival === bidder ? [] : [table[profile[rival]] + (rival < bidder ? 1 : 0)]))
    .sort((a, b) => b - a)
  return lots.steps.map(({ reach }) => {
    const needed = Math.max(0, passing[reach - 1] ?? 0)
    return firstPosition(scores[bidder].length, (position) => scores[bidder][position] >= needed)
  })
}

/** The highest step that a position reaches, or `NO_LOT`. */
export function stepReached(thresholds: readonly number[], position: number): number {
  return firstPosition(thresholds.length, (step) => thresholds[step] > position) - 1
}

/** Every bidder's `stepThresholds`, from one ranking of them all. */
function thresholdsByRank({ lots }: Instance, rule: ScoreRule, profile: Profile): number[][] {
  const scores = scoresAt(rule, (at) => profile[at])
  const held = profile.map((position, bidder) => scores[bidder][position])
  const ranking = held.map((_, bidder) => bidder).sort((a, b) => held[b] - held[a] || a - b)
  return scores.map((table, bidder) => {
    const rank = ranking.indexOf(bidder)
    return lots.steps.map(({ reach }) => {
      const rival = ranking.at(rank < reach ? reach : reach - 1)
      const needed = rival === undefined ? 0 : Math.max(0, held[rival] + (rival < bidder ? 1 : 0))
      return firstPosition(table.length, (position) => table[position] >= needed)
    })
  })
}

export function awardsAt(instance: Instance, lines: Lines, rule: Rule, profile: Profile): Award[] {
  const all =
    rule.kind === 'scores'
      ? thresholdsByRank(instance, rule, profile)
      : profile.map((_, bidder) => stepThresholds(instance, lines, rule, bidder, profile))
  const terms = simpleTermsOf(rule)
  const round =
    terms &&
    simpleRound(
      instance,
      terms,
      profile.map((at, bidder) => exactValue(instance, bidder, at)),
    )
  return all.map((thresholds, bidder) => ({
    step: stepReached(thresholds, profile[bidder]),
    thresholds,
    ...(round && { prices: round[bidder].prices }),
  }))
}

/** The bid that a step costs; undefined if no bid reaches it. */
export function priceOfStep(
  instance: Instance,
  bidder: number,
  { thresholds, prices }: Award,
  step: number,
): Fraction | undefined {
  return (
    prices?.[step] ??
    (thresholds[step] < instance.shape[bidder] ? exactValue(instance, bidder, thresholds[step]) : undefined)
  )
}

/** The bidders who get a lot, from the largest lot down. */
export function holdersOf(awards: readonly Award[]): number[] {
  return awards
    .flatMap(({ step }, bidder) => (step === NO_LOT ? [] : [bidder]))
    .sort((a, b) => awards[b].step - awards[a].step)
}

/** What an award creates, and the organiser's part of that. */
export function gainsOfAward(instance: Instance, bidder: number, position: number, award: Award): Point {
  const { bidders, lots, valueScale } = instance
  const scale = lots.scale * valueScale
  let welfare = 0n
  let revenue = new Fraction(0)
  for (let at = 0; at <= award.step; at++) {
    welfare += lots.steps[at].height * bidders[bidder].gains[position]
    const gain = award.prices
      ? gainOfPrice(instance, award.prices[at])
      : new Fraction(bidders[bidder].gains[award.thresholds[at]])
    revenue = revenue.add(gain.mul(lots.steps[at].height))
  }
  return { welfare: quotient(welfare, scale), revenue: toNumber(revenue.div(scale)) }
}

export function sizeOfAward({ lots }: Instance, { step }: Award): Fraction {
  return new Fraction(step === NO_LOT ? 0n : lots.steps[step].size, lots.scale)
}

/** What the bidder pays, or is paid: each step's height times the value at which it comes. */
export function chargeOf(
  { bidders, lots, valueScale }: Instance,
  bidder: number,
  { step, thresholds, prices }: Award,
): Fraction {
  if (prices)
    return prices
      .slice(0, step + 1)
      .reduce((sum, price, at) => sum.add(price.mul(lots.steps[at].height)), new Fraction(0))
      .div(lots.scale)
  let charge = 0n
  for (let at = 0; at <= step; at++)
    charge += lots.steps[at].height * bidders[bidder].scaledValues[thresholds[at]]
  return new Fraction(charge, lots.scale * valueScale)
}

/** Any rule as a `ThresholdRule` holds it. */
export function thresholdsBySteps(instance: Instance, lines: Lines, rule: Rule): Uint16Array {
  if (rule.kind === 'thresholds' || instance.lots.count === 1) return thresholdsOf(lines, rule)
  const thresholds = new Uint16Array(instance.lots.steps.length * lines.count)
  for (let line = 0; line < lines.count; line++) {
    const profile = indicesOf(lines.shape, lines.start(line))
    stepThresholds(instance, lines, rule, lines.bidderOf(line), profile).forEach(
      (threshold, step) => (thresholds[step * lines.count + line] = threshold),
    )
  }
  return thresholds
}
