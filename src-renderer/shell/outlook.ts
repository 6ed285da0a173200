import type { Report } from '@shared/api'
import { scoredTerms } from '@shared/advice/round-terms'
import { drawnIn } from '@shared/auction/draw'
import { certainly, type Mechanism } from '@shared/auction/rule'
import { listedIn, secondPriceTerms, simpleRule } from '@shared/auction/simple'
import { gridInWords } from '@shared/design/grid-error'
import { withoutFlags } from '@shared/explain/import-words'
import { statisticsOf } from '@shared/explain/statistics'
import { vocabularyOf } from '@shared/explain/vocabulary'
import { useAdvice } from '../state/advice'
import { useMarket } from '../state/market'
import { request } from '../ui/bridge'

/** The auction that the report measures gains from. */
export function todaysAuction(): Report['today'] {
  const { instance } = useMarket()
  const { reserve, organiser } = vocabularyOf(instance.organiser.side)
  const { terms, welfare, revenue } = scoredTerms(instance, secondPriceTerms(instance))
  const { bidders } = statisticsOf(
    instance,
    certainly(simpleRule(listedIn(instance), terms)),
    drawnIn(instance),
  )
  const limit =
    instance.organiser.ownValue > 0n ? `no ${reserve} but the ${organiser}’s own value` : `no ${reserve}`
  return {
    name: 'Plain second price',
    welfare,
    revenue,
    winChances: bidders.map(({ winChance }) => winChance),
    notes: [
      `Today’s auction is taken to be second price with ${limit}: the best bid wins, at the best losing bid.`,
    ],
  }
}

/** The risks of a simple auction that stands in for the selected one. */
export async function risksOf(mechanism: Mechanism): Promise<string[]> {
  const { words, check } = useAdvice()
  const whatIf = await request('whatIf', { instance: useMarket().instance.file, mechanism })
  return whatIf ? [words.fragility(whatIf, check)] : []
}

/** What the checks found, for the report. They are of the selected auction, so a painted one has none of its own. */
export function outlookOf(isSelected: boolean): Report['outlook'] {
  const [market, advice] = [useMarket(), useAdvice()]
  const { words, check } = advice
  const [assessment, whatIf] = isSelected ? [advice.assessment, advice.whatIf] : []
  const sample = assessment
    ? `${words.method(assessment)} Past bids are taken for ${market.draft.side === 'buy' ? 'costs' : 'values'}, which they may not have been.`
    : market.past
      ? 'The market began as past bids, but this auction was not tested on them. Figures fitted to past bids tend to promise too much.'
      : 'The market is as it was described. Nothing here tests it against real bids.'
  const { bidder, value } = vocabularyOf(market.draft.side)
  return {
    warning: [
      ...(assessment && assessment.gain.range.revenue[1] < 0
        ? ['On the past auctions, plain second price does better than this choice.']
        : []),
      ...(check ? words.warning(check).map(withoutFlags) : []),
    ],
    expected: assessment && {
      welfare: {
        amount: words.total(assessment.expected.welfare),
        range: words.range(assessment.range.welfare),
      },
      revenue: {
        amount: words.total(assessment.expected.revenue),
        range: words.range(assessment.range.revenue),
      },
      lines: [words.gainOverSecondPrice(assessment, check!), words.replayed(assessment)],
    },
    risks: whatIf ? [words.fragility(whatIf, check)] : [],
    gist: `${assessment ? 'The forecast: ' : ''}${sample} The model supposes that just these ${bidder}s take part, that each bids their true ${value}, and that they do not collude.`,
    basis: [
      `The grid: ${gridInWords(market.draft, market.style)}`,
      `The sample: ${sample}`,
      ...words.assumptions(),
    ],
  }
}
