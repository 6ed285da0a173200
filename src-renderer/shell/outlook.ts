import type { Report } from '@shared/api'
import { gridInWords } from '@shared/design/grid-error'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { InputError } from '@shared/input-error'
import { useAdvice } from '../state/advice'
import type { Outcome } from '../state/answers'
import { useBaseline } from '../state/baseline'
import { useMarket } from '../state/market'
import { useToday } from '../state/today'

/** The auction that the report measures gains from. */
export function todaysAuction(): Report['today'] {
  const { name, notes, isTruthful, winChances, failure } = useToday()
  const { point, drawn, hasNoCeiling } = useBaseline()
  if (!point)
    throw new InputError(`Nothing was exported. Today’s auction could not be worked out. ${failure}`)
  const price = !isTruthful
    ? 'at its own amount'
    : hasNoCeiling
      ? 'at the best losing bid, with no ceiling'
      : `at the best losing bid or the ${vocabularyOf(useMarket().draft.side).reserve}, whichever is better for you`
  const how = `Today’s auction is ${useMarket().view.today ? '' : 'taken to be '}${name.toLowerCase()}: the best bid wins, ${price}.`
  return { name, ...point, isDrawn: Boolean(drawn), winChances: winChances(), notes: [how, ...notes] }
}

/** What the checks of the printed auction found, for the report. */
export function outlookOf(forecast: Outcome<'assess'>, whatIf: Outcome<'whatIf'>): Report['outlook'] {
  const assessment = forecast.answer
  const market = useMarket()
  const advice = useAdvice()
  const { words, check } = advice
  const { bidder, value } = vocabularyOf(market.draft.side)
  const sample = assessment
    ? `${words.method(assessment)} ${market.past?.bid ? `The ${value}s were recovered from first-price bids, supposing free competition.` : `Past bids are taken for ${value}s, which they may not have been.`}`
    : market.past
      ? `The market began as past bids, but ${forecast.failure ? 'the test of this auction on them failed to run' : 'this auction was not tested on them'}. Figures fitted to past bids tend to promise too much.`
      : 'The market is as it was described. Nothing here tests it against real bids.'
  const overToday = useToday().distinct ? assessment?.overToday : assessment?.gain
  const doesBetter = (rival: string, gain: typeof overToday): string[] =>
    gain && gain.range.revenue[1] < 0 ? [`On the past auctions, ${rival} does better than this choice.`] : []
  return {
    warning: [
      ...doesBetter('plain second price', assessment?.gain),
      ...doesBetter('today’s auction', assessment?.overToday),
      ...(market.past?.contradictions ? [market.past.contradictions.join(' ')] : []),
      ...(check ? words.warning(check) : []),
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
      gain: overToday && {
        amount: words.gain(overToday.expected.revenue),
        range: overToday.range.revenue.map((end) => words.gain(end)).join(' to '),
      },
      lines: [words.leftOut(assessment), ...advice.gainsOf(assessment), words.replayed(assessment)].filter(
        Boolean,
      ),
    },
    risks: whatIf.answer
      ? advice.risksOf(whatIf.answer)
      : whatIf.failure
        ? ['The test of this auction in other markets failed to run.']
        : [],
    gist: `${assessment ? 'The forecast: ' : ''}${sample} The model supposes that just these ${bidder}s take part, that each bids their true ${value}, and that they do not collude.`,
    basis: [
      `The grid: ${gridInWords(market.draft, market.style)}`,
      `The sample: ${sample}`,
      ...words.assumptions(),
    ],
  }
}
