// A painted or a pinned auction may trade at a loss. Its totals are then told as losses, not as negative gains.
import type { Objective, Organiser, Point } from '../auction/instance'
import type { NumberStyle } from '../numbers/display'
import { vocabularyOf } from '../auction/vocabulary'

/** As in "savings 5", or "a loss to the buyer of 5". */
export function totalInWords(
  side: Organiser['side'],
  axis: Objective,
  amount: number,
  style: NumberStyle,
): string {
  const { organiser, revenue } = vocabularyOf(side)
  if (amount >= 0) return `${axis === 'welfare' ? axis : revenue} ${style.money(amount)}`
  return `a loss ${axis === 'welfare' ? 'in welfare' : `to the ${organiser}`} of ${style.money(-amount)}`
}

/** For an auction whose revenue is under zero. */
export function lossInWords(
  side: Organiser['side'],
  { welfare, revenue }: Point,
  style: NumberStyle,
): string {
  const own = vocabularyOf(side).loss(style.money(-revenue))
  const whole =
    welfare < 0
      ? `All parties together lose ${style.money(-welfare)}.`
      : `Its welfare is ${style.money(welfare)}.`
  return `This auction trades at a loss: on average ${own}. ${whole}`
}
