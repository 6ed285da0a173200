import { inFileOrder, type Instance } from '../auction/instance'
import { canHoldPlaceWithoutBid, likeliestTiedBand } from '../auction/oddities'
import type { Mechanism } from '../auction/rule'
import { statisticsOf } from '../explain/statistics'
import { vocabularyOf } from '../auction/vocabulary'
import type { NumberStyle } from '../numbers/display'
import { Drafting, groupName } from './drafting'

const FEW_VALUES = 40
/** A rise in a chance that a board should hear of. */
const NOTABLE = 0.01
/** A band of equal scores is named if a bid falls in it at least this often. */
const LIKELY_BAND = 0.1

export function absenceInWords({ instance, words }: Drafting, mechanism: Mechanism): string | undefined {
  if (!mechanism.some(({ rule }) => canHoldPlaceWithoutBid(instance, rule))) return undefined
  return `A ${words.bidder} who makes no bid, or bids ${words.shortOf} every listed ${words.value}, can still hold a winning place. What it would have won is then not ${words.traded}, even if others bid.`
}

export function tiedBandInWords(drafting: Drafting, mechanism: Mechanism): string | undefined {
  const { instance } = drafting
  const band = mechanism.length === 1 && likeliestTiedBand(instance, mechanism[0].rule)
  if (!band || band.chance < LIKELY_BAND) return undefined
  const [low, high] = inFileOrder(instance, [band.first, band.last]).map((at) =>
    drafting.listed(band.group[0], at),
  )
  return `For ${groupName(instance, band.group)}, all bids from ${low} to ${high} have the same score. Between such bids the place drawn decides, and not the amount.`
}

/** What a rule does that its totals hide. `winChancesToday` are those of the auction that it would replace. */
export function pitfallsOf(
  instance: Instance,
  mechanism: Mechanism,
  winChancesToday: number[],
  style: NumberStyle,
): { empty?: string; others(): string[] } {
  const { lots, organiser, shape } = instance
  const { value } = vocabularyOf(organiser.side)
  const { noSale, soldToLower = 0 } = statisticsOf(instance, mechanism)
  const [empty, emptyToday] = [noSale, lots.count - winChancesToday.reduce((a, b) => a + b)].map((count) =>
    Math.max(0, Number((count / lots.count).toFixed(9))),
  )
  const often =
    empty > emptyToday + NOTABLE &&
    `${style.percent(empty, 2)} of ${lots.count > 1 ? 'the lots' : 'auctions'} end with ${vocabularyOf(organiser.side).noSale}, against ${style.percent(emptyToday, 2)} today. The figures count no cost for that beyond your own value.`
  function others(): string[] {
    const drafting = new Drafting(instance, style)
    const lines = [
      soldToLower > NOTABLE &&
        `In ${style.percent(soldToLower, 2)} of auctions the winner is not the one who bid best.`,
      tiedBandInWords(drafting, mechanism),
      absenceInWords(drafting, mechanism),
      Math.max(...shape) <= FEW_VALUES &&
        `Part of the gain may come only from prices sitting on the few listed ${value}s, which real bids would miss.`,
    ]
    return lines.filter((line) => typeof line === 'string')
  }
  return { empty: often || undefined, others }
}
