import type { Assessment } from '@shared/advice/assessment'
import { pastOf } from '@shared/advice/past'
import { whatIf, type TodayOutcome, type WhatIf } from '@shared/advice/what-if'
import type { RequestOf, Responses } from '@shared/api'
import { scoreOn } from '@shared/auction/cross-scoring'
import { drawnIn } from '@shared/auction/draw'
import { TOLERATED_REGRET } from '@shared/auction/first-price'
import { nearestPoint, type Point } from '@shared/auction/instance'
import { commonReserves, secondPriceOf } from '@shared/auction/textbook'
import type { InstanceFile } from '@shared/formats/instance-file'
import { readInstance } from '@shared/formats/read-instance'
import { quotient, toNumber } from '@shared/numbers/exact'
import { assess } from '../assess'
import { todayInScenarios, todaysRunner } from '../assess/today'
import { firstPrice, type Control } from '../solver'

/** For each fold's answer, for first price on past bids, and for it in each scenario. */
const [FOLD_SECONDS, TODAY_SECONDS, SCENARIO_SECONDS] = [3, 10, 2]
const [CURVE_POINTS, CURVE_SECONDS] = [20, 1]
/** The curve ends where second price with that reserve keeps this share of the most welfare. */
const CURVE_END = 0.6

export async function whatIfJob(
  { instance, mechanism }: RequestOf<'whatIf'>,
  { isCancelled, pause }: Control<never>,
): Promise<WhatIf | undefined> {
  for (const steps = whatIf(readInstance(instance), mechanism); !isCancelled?.(); await pause?.()) {
    const { done, value } = steps.next()
    if (done) return value
  }
  return undefined
}

export function todayIfJob(
  { instance, today }: RequestOf<'todayIf'>,
  control: Control<never>,
): Promise<TodayOutcome[] | undefined> {
  return todayInScenarios(readInstance(instance), today, { ...control, timeLimit: SCENARIO_SECONDS })
}

export async function assessJob(
  request: RequestOf<'assess'>,
  control: Control<number>,
): Promise<Assessment | undefined> {
  const instance = readInstance(request.instance)
  const past = pastOf(instance, request.past)
  if (!past) return undefined
  const today =
    request.today && (await todaysRunner(instance, request.today, { ...control, timeLimit: TODAY_SECONDS }))
  return assess({ ...request, instance, past, today, seed: 1 }, { ...control, timeLimit: FOLD_SECONDS })
}

export type Elsewhere = Omit<RequestOf<'scoreElsewhere'>, 'marketId'> & { market: InstanceFile }

export function scoreElsewhere({ instance, mechanisms, market }: Elsewhere): Responses['scoreElsewhere'] {
  const [home, other] = [instance, market].map(readInstance)
  return {
    points: mechanisms.map((mechanism) => nearestPoint(scoreOn(home, mechanism, other, drawnIn(home)))),
    secondPrice: nearestPoint(secondPriceOf(other)),
    market,
  }
}

/** First price as its reserve tightens. A reserve whose equilibrium is not found in time is left out. */
export async function firstPriceCurve(
  file: InstanceFile,
  { isCancelled, pause }: Control<never>,
): Promise<Point[]> {
  const instance = readInstance(file)
  const all = commonReserves(instance).reverse()
  const reserves = all
    .filter(({ welfare }) => welfare >= CURVE_END * all[0].welfare)
    .map(({ reserve }) => toNumber(reserve))
  const every = Math.ceil(reserves.length / CURVE_POINTS)
  const points: Point[] = []
  for (const reserve of [
    quotient(instance.organiser.ownValue, instance.valueScale),
    ...reserves.filter((_, at) => at % every === 0),
  ]) {
    if (isCancelled?.()) break
    const { welfare, revenue, regret } = await firstPrice(
      instance,
      reserve,
      { isCancelled, pause, timeLimit: CURVE_SECONDS },
      TOLERATED_REGRET,
    )
    if (regret <= TOLERATED_REGRET) points.push({ welfare, revenue })
  }
  return points
}
