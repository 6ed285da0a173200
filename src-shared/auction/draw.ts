// Like bidders' places in a rule are dealt by lot before the bids are opened. Every deal has the same totals.
import { Lines } from '../grids/lines'
import { flatIndexOf, forEachProfile, indicesOf } from '../grids/profiles'
import { InputError } from '../input-error'
import { readFraction } from '../numbers/exact'
import { stepThresholds } from './awards'
import type { Instance } from './instance'
import { kindsOf } from './kinds'
import { simpleTermsOf, type Rule, type ScoreRule, type ThresholdRule } from './rule'

const MOST_DEALS = 5040

/** Lists of bidders whose places are dealt among them. */
export type Drawn = number[][]

export function drawnIn(instance: Instance): Drawn {
  return kindsOf(instance).filter(({ length }) => length > 1)
}

/** The same market with bidder `order[place]` in each place. */
export function reordered(instance: Instance, order: number[]): Instance {
  const bidders = order.map((at) => instance.bidders[at])
  const shape = order.map((at) => instance.shape[at])
  if (!instance.joint) return { ...instance, bidders, shape }
  const joint = new Array<bigint>(instance.joint.length)
  forEachProfile(instance.shape, (profile, index) => {
    joint[
      flatIndexOf(
        shape,
        order.map((at) => profile[at]),
      )
    ] = instance.joint![index]
  })
  return { ...instance, bidders, shape, joint }
}

/** The deals that differ in `market`, where the drawn bidders need not be alike. All are equally likely. */
export function dealsIn(market: Instance, drawn: Drawn): number[][] {
  const kinds = kindsOf(market)
  const kindOf = market.bidders.map((_, bidder) => kinds.findIndex((kind) => kind.includes(bidder)))
  let deals: number[][] = [[]]
  market.bidders.forEach((_, place) => {
    const pool = drawn.find((group) => group.includes(place)) ?? [place]
    deals = deals.flatMap((deal) => {
      const left = pool.filter((bidder) => !deal.includes(bidder))
      return left
        .filter((bidder, at) => left.findIndex((other) => kindOf[other] === kindOf[bidder]) === at)
        .map((bidder) => [...deal, bidder])
    })
    if (deals.length > MOST_DEALS)
      throw new InputError(
        `the drawn places can be dealt to these bidders in over ${MOST_DEALS.toLocaleString('en')} ways, too many to score; leave "drawn" out to score one deal`,
      )
  })
  return deals
}

function scoresDiffer({ scores, second }: ScoreRule, a: number, b: number): boolean {
  const leastOf = (table: Int32Array): number => table.findIndex((score) => score >= 0)
  // A lower value of one place beats a higher value of the other, and would not the other way round.
  const isFavoured = (own: Int32Array, other: Int32Array): boolean =>
    own.some((score, at) => at + 1 < own.length && other[at + 1] >= 0 && score > other[at + 1])
  return [scores, second?.scores ?? scores].some(
    (table) =>
      leastOf(table[a]) !== leastOf(table[b]) ||
      isFavoured(table[a], table[b]) ||
      isFavoured(table[b], table[a]),
  )
}

function thresholdsDiffer({ shape }: Instance, { thresholds }: ThresholdRule, a: number, b: number): boolean {
  const lines = new Lines(shape)
  for (let line = lines.offsets[a]; line < lines.offsets[a + 1]; line++) {
    const profile = indicesOf(shape, lines.start(line))
    const rival = profile[b]
    ;[profile[a], profile[b]] = [rival, 0]
    const mirrored = lines.through(b, lines.indexOf(profile))
    for (let at = 0; at < thresholds.length; at += lines.count) {
      const own = thresholds[at + line]
      const other = thresholds[at + mirrored]
      const isTie = Math.min(own, other) === rival && Math.max(own, other) === rival + 1
      if (own !== other && !isTie) return true
    }
  }
  return false
}

/** A simple auction gives bidders of one kind one set of terms, which an edit of its market can undo. */
export function keepsKinds(instance: Instance, rule: Rule): boolean {
  return !simpleTermsOf(rule) || !drawnIn(instance).some((kind) => placesDiffer(instance, rule, kind))
}

/** Whether the places of like bidders differ in more than who wins a tie. */
export function placesDiffer(instance: Instance, rule: Rule, [first, ...others]: number[]): boolean {
  // A tie at the worst values is a difference too: one place may pay a price that the others never get.
  const leastPrice = (bidder: number): number =>
    stepThresholds(
      instance,
      new Lines(instance.shape),
      rule,
      bidder,
      instance.shape.map(() => 0),
    )[0]
  return others.some((other) => {
    if (!simpleTermsOf(rule) && leastPrice(first) !== leastPrice(other)) return true
    if (rule.kind === 'thresholds') return thresholdsDiffer(instance, rule, first, other)
    if (!rule.simple) return scoresDiffer(rule, first, other)
    return [rule.simple.reserves, rule.simple.credits].some(
      (list) => !readFraction(list[first]).equals(readFraction(list[other])),
    )
  })
}
