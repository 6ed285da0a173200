import { randomLcg } from 'd3-random'
import { NO_LOT } from '../auction/lots'
import { directionOf } from '../auction/payoffs'
import type { Round } from '../auction/round'
import type { TruthfulRule } from '../auction/rule'
import { auctioneerFor, type Auctioneer } from '../auction/run'
import { hasSizes } from '../explain/lot-words'
import { profileDrawer } from '../explain/play'
import { capitalised } from '../auction/vocabulary'
import { hasEndingDigits } from '../numbers/display'
import type { Drafting, Part, Schedule } from './drafting'

const TRIES = 40

export interface Example {
  table: Schedule
  lines: string[]
}

/** A short amount near the middle of two. */
function between(a: number, b: number): number {
  const near = [2, 3, 4, 6, 9].map((digits) => Number(((a + b) / 2).toPrecision(digits)))
  return near.find((amount) => (amount - a) * (amount - b) < 0) ?? a
}

/** Likely bids, off the listed values, that show the most: winners, whose price is set by a rival. */
function tellingBids({ instance }: Drafting, run: Auctioneer): number[] {
  const draw = profileDrawer(instance, randomLcg(1))
  const tried = Array.from({ length: TRIES }, () => {
    const bids = draw().map((at, place) => {
      const { values } = instance.bidders[place]
      const value = values[at]
      // A best value such as a third cannot be printed as a bid, so the bid is a little better.
      const pastBest = hasEndingDigits(value) ? value : value * (1 + 0.02 * directionOf(instance.organiser))
      return between(value, values[at + 1] ?? pastBest)
    })
    const round = run(bids)
    const { winners, winner } = round
    if (winners.length === 0) return { bids, merit: 0 }
    const price = round.price(winner, 0)!.amount
    const alone = bids.map((bid, place) => (place === winner ? bid : instance.bidders[place].values[0]))
    const isContested = run(alone).price(winner, 0)?.amount !== price
    return {
      bids,
      merit: 4 * winners.length + 2 * Number(isContested) + Number(price !== bids[winner]),
    }
  })
  return tried.reduce((best, each) => (each.merit > best.merit ? each : best)).bids
}

function resultOf(drafting: Drafting, round: Round, place: number): string {
  const { lots } = drafting.instance
  const { words } = drafting
  const reached = round.steps[place]
  if (reached === NO_LOT) return 'does not win'
  const charge = drafting.paid(round.charge(place))
  if (!hasSizes(lots)) return `wins, and ${words.pays} ${charge}`
  const terms = lots.steps
    .slice(0, reached + 1)
    .map(
      ({ height }, step) => `${drafting.size(height)} × ${drafting.worked(round.price(place, step)!.amount)}`,
    )
  return `wins size ${drafting.size(lots.steps[reached].size)}, and ${words.pays} ${terms.join(' + ')} = ${charge}`
}

/** With its `part`, the example shows how the rule's tables lead to the result. */
export function exampleOf(drafting: Drafting, rule: TruthfulRule, suffix: string, part?: Part): Example {
  const { instance, words, style, drawn } = drafting
  const run = auctioneerFor(instance, rule)
  const bids = tellingBids(drafting, run)
  const round = run(bids)
  const working = part?.working(bids, round)
  const lines = working?.lines ?? []
  return {
    table: {
      title: `Worked example${suffix}${drawn.length > 0 ? `, in which the draw leaves each ${words.bidder} in their listed place` : ''}`,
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
