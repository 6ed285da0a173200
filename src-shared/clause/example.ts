import { randomLcg } from 'd3-random'
import type { Rule } from '../auction/rule'
import { hasSizes } from '../explain/lot-words'
import { profileDrawer, runAuction, type Round } from '../explain/play'
import { capitalised } from '../auction/vocabulary'
import { hasEndingDigits } from '../numbers/display'
import type { Drafting, Part, Table } from './drafting'

const TRIES = 40

export interface Example {
  table: Table
  lines: string[]
}

/** A short amount near the middle of two. */
function between(a: number, b: number): number {
  const near = [2, 3, 4, 6, 9].map((digits) => Number(((a + b) / 2).toPrecision(digits)))
  return near.find((amount) => (amount - a) * (amount - b) < 0) ?? a
}

/** Likely bids, off the listed values, that show the most: winners, whose price is set by a rival. */
function tellingBids({ instance, isSale }: Drafting, rule: Rule): number[] {
  const draw = profileDrawer(instance, randomLcg(1))
  const tried = Array.from({ length: TRIES }, () => {
    const bids = draw().map((at, place) => {
      const { values } = instance.bidders[place]
      const value = values[at]
      // A best value such as a third cannot be printed as a bid, so the bid is a little better.
      const pastBest = hasEndingDigits(value) ? value : value * (isSale ? 1.02 : 0.98)
      return between(value, values[at + 1] ?? pastBest)
    })
    const { awards, winner, thresholds } = runAuction(instance, rule, bids)
    if (awards.length === 0) return { bids, merit: 0 }
    const alone = bids.map((bid, place) => (place === winner ? bid : instance.bidders[place].values[0]))
    const isContested = runAuction(instance, rule, alone).thresholds[winner] !== thresholds[winner]
    return {
      bids,
      merit: 4 * awards.length + 2 * Number(isContested) + Number(thresholds[winner] !== bids[winner]),
    }
  })
  return tried.reduce((best, each) => (each.merit > best.merit ? each : best)).bids
}

function resultOf(drafting: Drafting, { awards, steps }: Round, place: number): string {
  const { lots } = drafting.instance
  const { words } = drafting
  const award = awards.find(({ bidder }) => bidder === place)
  if (!award) return 'does not win'
  const charge = drafting.paid(award.charge)
  if (!hasSizes(lots)) return `wins, and ${words.pays} ${charge}`
  const terms = lots.steps
    .slice(0, award.step + 1)
    .map(({ height }, step) => `${drafting.size(height)} × ${drafting.worked(steps[place][step]!)}`)
  return `wins size ${drafting.size(lots.steps[award.step].size)}, and ${words.pays} ${terms.join(' + ')} = ${charge}`
}

/** With its `part`, the example shows how the rule's tables lead to the result. */
export function exampleOf(drafting: Drafting, rule: Rule, suffix: string, part?: Part): Example {
  const { instance, words, style, drawn } = drafting
  const bids = tellingBids(drafting, rule)
  const round = runAuction(instance, rule, bids)
  const working = part?.working(bids, round)
  const lines = working?.lines ?? []
  return {
    table: {
      title: `Worked example${suffix}${drawn.length > 0 ? `, in which the lot leaves each ${words.bidder} in their listed place` : ''}`,
      head: [capitalised(words.bidder), 'Bid', ...(working ? [working.head] : []), 'Result'],
      rows: bids.map((bid, place) => [
        drafting.listedHolder(place),
        style.price(bid),
        ...(working ? [working.cells[place]] : []),
        resultOf(drafting, round, place),
      ]),
    },
    lines: round.awards.length > 0 ? lines : [...lines, `Nothing is ${words.traded}.`],
  }
}
