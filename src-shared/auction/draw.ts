// Like bidders' places in a rule are dealt by chance before the bids are opened. Every deal has the same totals.
import { Lines } from '../grids/lines'
import { flatIndexOf, forEachProfile, indicesOf } from '../grids/profiles'
import { InputError } from '../input-error'
import { readFraction } from '../numbers/exact'
import { thresholdsAt } from './thresholds'
import type { Bid } from './bids'
import type { Instance } from './instance'
import { kindsOf } from './kinds'
import { Round } from './round'
import type { ScoreRule, ThresholdRule, TruthfulRule } from './rule'
import type { Auctioneer } from './run'
import { familyOfTerms } from './simple'

const MOST_DEALS = 5040

/** Lists of bidders whose places are dealt among them. */
export type Drawn = number[][]

export function drawnIn(instance: Instance): Drawn {
  return kindsOf(instance).filter(({ length }) => length > 1)
}

/** `deal[place]` is the bidder who holds that place. Each deal is as likely as any other. */
export function dealPlaces({ bidders }: Instance, drawn: Drawn, random: () => number): number[] {
  const deal = [...bidders.keys()]
  for (const places of drawn) {
    const hat = [...places]
    for (const place of places) [deal[place]] = hat.splice(Math.floor(random() * hat.length), 1)
  }
  return deal
}

/** Runs an auction with the bidders in the places that they were dealt. The round speaks of bidders, not of places. */
export function runDealt({ lots }: Instance, run: Auctioneer, bids: readonly Bid[], deal: number[]): Round {
  const placed = run(deal.map((bidder) => bids[bidder]))
  const steps = bids.map((_, bidder) => placed.steps[deal.indexOf(bidder)])
  return new Round(lots, steps, (bidder, step) => placed.price(deal.indexOf(bidder), step))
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

/** Whether the places of like bidders differ in more than who wins a tie. */
export function placesDiffer(instance: Instance, rule: TruthfulRule, [first, ...others]: number[]): boolean {
  if (rule.kind === 'simple')
    return [rule.reserves, rule.credits].some((list) =>
      others.some((other) => !readFraction(list[first]).equals(readFraction(list[other]))),
    )
  // A tie at the worst values is a difference too: one place may pay a price that the others never get.
  const worst = instance.shape.map(() => 0)
  const atWorst = thresholdsAt(instance, new Lines(instance.shape), rule, worst)
  return others.some((other) => {
    if (atWorst(first)[0] !== atWorst(other)[0]) return true
    return rule.kind === 'scores'
      ? scoresDiffer(rule, first, other)
      : thresholdsDiffer(instance, rule, first, other)
  })
}

/** A simple auction gives bidders of one kind one set of terms, which an edit of its market can undo. */
export function keepsKinds(instance: Instance, rule: TruthfulRule): boolean {
  return rule.kind !== 'simple' || !drawnIn(instance).some((kind) => placesDiffer(instance, rule, kind))
}

/** Whether the kinds of bidder have different terms. */
export function kindsDiffer(instance: Instance, rule: TruthfulRule): boolean {
  const firsts = kindsOf(instance).map(([first]) => first)
  if (rule.kind === 'simple') return firsts.length > 1 && familyOfTerms(rule) !== 'reserve'
  // Prices are listed values, so other lists are other terms.
  const lists = new Set(firsts.map((first) => instance.bidders[first].scaledValues.join()))
  return lists.size > 1 || placesDiffer(instance, rule, firsts)
}
