// What rounding to a grid moves, measured against the same market unrounded, and said in a sentence.
import { MUST_BUY_FACTOR } from '../auction/must-buy'
import { capitalised, vocabularyOf } from '../auction/vocabulary'
import { listInWords } from '../input-error'
import { epsilonText, type NumberStyle } from '../numbers/display'
import { crowdOf } from './crowd'
import type { Draft } from './draft'
import { surveyOf, type Figures } from './survey'
import { lotsOfDraft } from './terms'

/** A grid is fine if it moves no figure by more than this share. */
export const GRID_TOLERANCE = 0.005
/** Under this, a share is lost in the error of measuring it. */
const LEAST_STATED = 1e-4

/** The share by which each figure moves. Those that the market does not show, or that are zero, are left out. */
export type GridError = Partial<Figures>

/** Undefined where nothing is known to be rounded, and for a draft that needs mending. */
export function gridErrorOf(draft: Draft): GridError | undefined {
  if (draft.rounding) return draft.rounding.moved
  if (!draft.bidders.some(({ family }) => family)) return undefined
  const whole = crowdOf(draft, 'unrounded')
  const rounded = crowdOf(draft, 'rounded')
  if (!whole || !rounded) return undefined
  const before = surveyOf(whole)
  const after = surveyOf(rounded)
  const mustBuy = rounded.kinds.every(({ places }) => rounded.origin <= MUST_BUY_FACTOR * places[0])
  // With no losing bid, second price pays the own value.
  const outlays: (keyof Figures)[] =
    draft.bidders.length > lotsOfDraft(draft).count ? ['cost', 'spending'] : ['cost']
  const buyers: (keyof Figures)[] = mustBuy ? outlays : ['welfare', 'revenue', 'spending']
  const shown: (keyof Figures)[] = draft.side === 'buy' ? buyers : ['welfare', 'revenue']
  return Object.fromEntries(
    shown.filter((name) => before[name] > 0).map((name) => [name, Math.abs(after[name] / before[name] - 1)]),
  )
}

export function worstOf(error: GridError = {}): number {
  return Math.max(0, ...Object.values(error))
}

/** As in "moves the most welfare by 1.2% and second price’s revenue by 3%". */
export function errorInWords({ side, rounding }: Draft, error: GridError, style: NumberStyle): string {
  const names: Record<keyof Figures, string> = {
    welfare: 'the most welfare',
    cost: 'the least cost',
    revenue: `second price’s ${vocabularyOf(side).revenue}`,
    spending: error.revenue === undefined ? 'second price’s spending' : 'its spending',
  }
  const parts = (Object.entries(error) as [keyof Figures, number][]).map(
    ([name, share]) =>
      `${names[name]} by ${share < LEAST_STATED ? 'under ' : ''}${epsilonText(Math.max(share, LEAST_STATED), style.locale)}`,
  )
  if (parts.length === 0) return 'moves nothing, as no trade gains anything'
  return `moves ${listInWords(parts)}${rounding?.fromHighestCost ? ', both counted from the highest cost' : ''}`
}

/** One sentence on what the grid is and what rounding to it moves. */
export function gridInWords(draft: Draft, style: NumberStyle): string {
  const { value, bidder, rounded: way } = vocabularyOf(draft.side)
  const amounts = `${capitalised(value)}s`
  const error = gridErrorOf(draft)
  const effect = error ? `, which ${errorInWords(draft, error, style)}` : ''
  const steps = draft.rounding?.step ? `steps of ${style.price(draft.rounding.step)}` : 'fewer levels'
  if (draft.rounding) return `${amounts} were rounded ${way} to ${steps}${effect}.`
  const counts = draft.bidders.filter(({ family }) => family).map(({ values }) => values.length)
  if (counts.length === 0 || draft.joint) return `The ${value}s are used just as they are listed.`
  const fewest = Math.min(...counts)
  const most = Math.max(...counts)
  const levels = `${fewest < most ? `between ${style.count(fewest)} and ` : ''}${style.count(most)} level${most > 1 ? 's' : ''}`
  const whose = counts.length < draft.bidders.length ? ' that come from a family' : ''
  return `${amounts}${whose} are rounded ${way} to ${levels}${counts.length > 1 ? ` for each ${bidder}` : ''}${effect}.`
}
