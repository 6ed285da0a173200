import type { Report } from '@shared/api'
import { gridInWords } from '@shared/design/grid-error'
import { withoutFlags } from '@shared/explain/import-words'
import { useAdvice } from '../state/advice'
import { useMarket } from '../state/market'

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
    basis: [
      `The grid: ${gridInWords(market.draft, market.style)}`,
      `The sample: ${sample}`,
      ...words.assumptions(),
    ],
  }
}
