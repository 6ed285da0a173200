import type { Instance } from '../auction/instance'
import { simpleTermsOf, type Mechanism } from '../auction/rule'
import { familyOfTerms } from '../auction/simple'
import { statisticsOf } from '../explain/statistics'
import { vocabularyOf } from '../auction/vocabulary'
import type { NumberStyle } from '../numbers/display'
import { Drafting } from './drafting'
import { absenceInWords, tiedBandInWords } from './oddities'

const FEW_VALUES = 40
/** A rise in a chance that a board should hear of. */
const NOTABLE = 0.01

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
    const hasOneReserve = mechanism.every(({ rule }) => {
      const terms = simpleTermsOf(rule)
      return terms && familyOfTerms(terms) === 'reserve'
    })
    const drafting = new Drafting(instance, style)
    const rules = mechanism.map(({ rule }) => rule)
    const lines = [
      soldToLower > NOTABLE &&
        !hasOneReserve &&
        `In ${style.percent(soldToLower, 2)} of auctions the winner is not the one who bid best.`,
      tiedBandInWords(drafting, rules),
      absenceInWords(drafting, rules),
      Math.max(...shape) <= FEW_VALUES &&
        `Part of the gain may come only from prices sitting on the few listed ${value}s, which real bids would miss.`,
    ]
    return lines.filter((line) => typeof line === 'string')
  }
  return { empty: often || undefined, others }
}
