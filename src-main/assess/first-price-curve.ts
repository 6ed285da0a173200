// First price as its reserve tightens. Each reserve needs an equilibrium, so a fine grid's are sampled, and the best
// is then searched for. Second price's revenue is known at every reserve and has the same peaks and dips, while its
// distance from first price's changes slowly; together they predict the reserves that have not been solved.
import { firstPriceTotals } from '@shared/auction/expected'
import { TOLERATED_REGRET } from '@shared/auction/first-price'
import { ownAmount, type Instance, type Point } from '@shared/auction/instance'
import { mustBuyWorth } from '@shared/auction/must-buy'
import { realTotals, SAME_SHARE } from '@shared/auction/purchase'
import { commonReserves, secondPriceOf } from '@shared/auction/textbook'
import { toNumber } from '@shared/numbers/exact'
import { firstPrice, type Control } from '../solver'

/** Up to so many reserves are all solved. Of more, fewer are sampled, and at most so many searched. */
const ALL_UP_TO = 48
const SAMPLES = 20
const MOST_SEARCHED = 28
const SECONDS_EACH = 1
/** Unless the best reserve lies further, the curve ends where second price keeps this share of the most welfare. */
const CURVE_END = 0.6

export interface CurvePoint extends Point {
  reserve: number
}

/** Second price at every reserve worth drawing, from the most lenient. A buyer who must buy needs the award. */
function candidatesOf(instance: Instance): CurvePoint[] {
  const plain = secondPriceOf(instance)
  const lenient = {
    reserve: ownAmount(instance),
    welfare: toNumber(plain.welfare),
    revenue: toNumber(plain.revenue),
  }
  const listed = commonReserves(instance)
    .reverse()
    .map((point) => ({ ...point, reserve: toNumber(point.reserve) }))
    .filter(({ reserve }) => reserve !== lenient.reserve)
  const worth = mustBuyWorth(instance)
  if (worth === undefined) return [lenient, ...listed]
  const buying = listed.filter(({ welfare }) => welfare >= (1 - SAME_SHARE) * lenient.welfare)
  return instance.bidders.length > 1 ? [lenient, ...buying] : buying
}

/** The candidate to solve next: the one predicted to beat the best by most, or else one beside the best. */
function nextCandidate(
  candidates: CurvePoint[],
  solved: Map<number, CurvePoint | undefined>,
): number | undefined {
  const known = [...solved.keys()].filter((at) => solved.get(at)).sort((a, b) => a - b)
  if (known.length === 0) return undefined
  const revenueAt = (at: number): number => solved.get(at)!.revenue
  const leadAt = (at: number): number => revenueAt(at) - candidates[at].revenue
  const best = known.reduce((top, at) => (revenueAt(at) > revenueAt(top) ? at : top))
  let next: number | undefined
  let most = revenueAt(best)
  let passed = 0
  candidates.forEach(({ revenue }, at) => {
    while (known[passed] < at) passed++
    if (solved.has(at)) return
    const before = known[passed - 1] ?? known[passed]
    const after = known[passed] ?? before
    const way = after > before ? (at - before) / (after - before) : 0
    const predicted = revenue + (1 - way) * leadAt(before) + way * leadAt(after)
    if (predicted <= most) return
    most = predicted
    next = at
  })
  const place = known.indexOf(best)
  const halfways = [known[place - 1] ?? -1, known[place + 1] ?? best + 2].map((at) =>
    Math.floor((at + best) / 2),
  )
  return next ?? halfways.find((at) => candidates[at] && !solved.has(at))
}

/** From the most lenient reserve. One whose equilibrium is not found in time is left out. */
export async function firstPriceCurve(
  instance: Instance,
  { isCancelled, pause }: Control<never>,
): Promise<CurvePoint[]> {
  const candidates = candidatesOf(instance)
  const solved = new Map<number, CurvePoint | undefined>()
  async function solveAt(at: number): Promise<void> {
    const { reserve } = candidates[at]
    const control = { isCancelled, pause, timeLimit: SECONDS_EACH }
    const play = await firstPrice(instance, reserve, control, TOLERATED_REGRET)
    const totals = realTotals(firstPriceTotals(instance, play), mustBuyWorth(instance))
    solved.set(at, play.regret <= TOLERATED_REGRET ? { ...totals, reserve } : undefined)
  }

  const last = candidates.filter(({ welfare }) => welfare >= CURVE_END * candidates[0].welfare).length - 1
  const every = last < ALL_UP_TO ? 1 : Math.ceil(last / SAMPLES)
  for (let at = 0; at < last + every && !isCancelled?.(); at += every) await solveAt(Math.min(at, last))
  for (let searched = 0; searched < MOST_SEARCHED && !isCancelled?.(); searched++) {
    const next = nextCandidate(candidates, solved)
    if (next === undefined) break
    await solveAt(next)
  }
  return [...candidates.keys()].flatMap((at) => solved.get(at) ?? [])
}
