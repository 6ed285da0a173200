import type { Frontier } from '@shared/auction/frontier'
import type { Objective, Point } from '@shared/auction/instance'
import type { Measures } from '@shared/explain/measures'
import { mostOf } from '@shared/explain/most'
import { reaches } from '@shared/numbers/closeness'
import type { NumberStyle } from '@shared/numbers/display'
import { readFraction, toNumber, type Fraction } from '@shared/numbers/exact'
import { typedText } from '@shared/numbers/typed'
import type { Choice } from '@shared/workshop/market-view'
import { decimalMark } from './library'
import { readTypedFraction } from '../ui/typed-amount'

/** Totals are shown to four digits or more, so a shown one is at most this share too high. */
const SHOWN_ROUNDING = 5e-4

/** A buyer's bare number up to this, in a market of far larger amounts, was probably meant as a percentage. */
const MOST_LIKELY_PERCENT = 10

const LIKELY_KEPT = 0.5

export type FloorChoice = Extract<Choice, { kind: 'floor' }>

export interface Floor {
  axis: Objective
  amount: Fraction
  /** Set if it was typed as a share of the most. */
  share?: number
  /** A buyer types how much may be given up against the best, in money or as a share of spending. */
  loss?: number
  /** As the solver takes it. */
  query: string
}

/** A typed floor; undefined if it is no number. A share is of the most, or of its bound where that is all we know. */
export function floorOf(
  { axis, text }: FloorChoice,
  frontier: Frontier,
  measures: Measures,
): Floor | undefined {
  const typed = readTypedFraction(text)
  if (!typed) return undefined
  const { exact } = frontier.points.at(axis === 'welfare' ? -1 : 0)!
  const most = readFraction(exact?.[axis] ?? mostOf(frontier, axis).bound)
  if (measures.readsMoney) {
    const loss = text.includes('%') ? typed.mul(readFraction(measures.spending)) : typed
    if (loss.n === 0n) return { axis, amount: most, share: 1, loss: 0, query: '100%' }
    const amount = most.gt(loss) ? most.sub(loss) : most.mul(0)
    return { axis, amount, loss: toNumber(loss), query: amount.toFraction() }
  }
  if (!text.includes('%')) return { axis, amount: typed, query: typed.toFraction() }
  return {
    axis,
    amount: typed.mul(most),
    share: toNumber(typed),
    query: `${typed.mul(100).toFraction()}%`,
  }
}

/** What the user would type for a floor at this amount. */
export function floorText(amount: number, most: number, { readsMoney }: Measures): string {
  if (readsMoney) return typedText(Number(Math.max(0, most - amount).toPrecision(3)), decimalMark)
  return amount >= most ? '100%' : typedText(amount, decimalMark)
}

export function missesFloor(point: Point, floor?: Floor): boolean {
  return floor !== undefined && !reaches(point[floor.axis], toNumber(floor.amount))
}

/** Such as "welfare of at least €624,851 (97% of the most)". */
export function floorInWords(
  { axis, amount, share, loss }: Floor,
  frontier: Frontier,
  measures: Measures,
): string {
  const { style } = measures
  if (loss !== undefined)
    return `${measures.name(axis).toLowerCase()} at most ${measures.gap(loss)} ${measures.standingName} possible`
  if (share === undefined) return `${axis} of at least ${style.price(toNumber(amount))}`
  const most = mostOf(frontier, axis).isProved ? 'the most' : 'a proved bound on the most'
  return `${axis} of at least ${style.money(toNumber(amount), 6)} (${style.percent(share, 10)} of ${most})`
}

export function unmetInWords({ axis, amount, loss }: Floor, frontier: Frontier, style: NumberStyle): string {
  if (loss !== undefined) return 'No auction found is proved to come this near the best; allow a little more.'
  const { found, bound, isProved } = mostOf(frontier, axis)
  const least = toNumber(amount)
  const [best, limit] = [found, bound].map((most) => style.moneyBeside(most, least))
  if (isProved) return `No auction reaches this floor; the most ${axis} is ${best}.`
  return `No auction found reaches this floor; the most ${axis} found is ${best}, and none has over ${limit}.`
}

/** Another floor that the user may have meant: a share for a bare number, or the most for its rounded figure. */
export function likelyFloor(
  { axis, amount, share, loss }: Floor,
  frontier: Frontier,
  { style, spending }: Measures,
): string | undefined {
  // A buyer who types 97% most likely means "keep 97%".
  if (loss !== undefined && loss >= LIKELY_KEPT * spending && loss < spending)
    return `${style.number(100 * (1 - loss / spending), 6)}%`
  if (loss !== undefined)
    return share === undefined &&
      loss <= MOST_LIKELY_PERCENT &&
      spending > 1000 * MOST_LIKELY_PERCENT &&
      Number.isInteger(2 * loss)
      ? `${style.number(loss, 10)}%`
      : undefined
  if (share !== undefined) return undefined
  const least = toNumber(amount)
  const { found, isProved } = mostOf(frontier, axis)
  if (least > found && isProved && least <= found * (1 + SHOWN_ROUNDING)) return '100%'
  const isOffTheChart = least > found || least < frontier.points.at(axis === 'welfare' ? 0 : -1)![axis]
  return isOffTheChart && least > 1 && least <= 100 ? `${style.number(least, 10)}%` : undefined
}
