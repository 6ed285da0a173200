import type { Point } from '../auction/instance'
import { reaches } from '../numbers/closeness'
import type { NumberStyle } from '../numbers/display'
import type { Most } from './most'

/** An amount as a share of the most; of its bound, where the most is not known. */
export function shareInWords(amount: number, most: Most, style: NumberStyle, floor: number = 0): string {
  if (most.bound === 0) return style.percent(1)
  return `${most.isProved ? '' : '≥ '}${style.share(Math.min(1, amount / most.bound), floor)}`
}

/** What a choice gives up and gains against one end of the frontier. */
export function tradeInWords(
  point: Point,
  mostRevenue: Point,
  mostWelfare: Point,
  style: NumberStyle,
  from: keyof Point = 'welfare',
  isEndProved: boolean = true,
): string {
  const [end, other] =
    from === 'welfare' ? ([mostWelfare, 'revenue'] as const) : ([mostRevenue, 'welfare'] as const)
  const lost = 1 - point[from] / end[from]
  const gained = point[other] / end[other] - 1
  const found = isEndProved ? '' : ' found'
  const against = `the auction with the most ${from}${found}`
  if (reaches(point[from], end[from])) return `No truthful auction${found} has more ${from} than this one.`
  if (reaches(end[other], point[other])) return `This has less ${from} than ${against}, and no more ${other}.`
  return `${style.percent(lost, 2)} less ${from} buys ${style.percent(gained, 2)} more ${other} than ${against}.`
}
