import type { Assessment } from '@shared/advice/assessment'
import { pastOf } from '@shared/advice/past'
import { secondPriceOn, totalsOn, whatIf, type TodayOutcome, type WhatIf } from '@shared/advice/what-if'
import type { RequestOf, Responses } from '@shared/api'
import type { InstanceFile } from '@shared/formats/instance-file'
import { readInstance } from '@shared/formats/read-instance'
import { assess } from '../assess'
import { todayInScenarios, todaysReplayer } from '../assess/today'
import type { Control } from '../solver'

/** For each fold's answer, for first price on past bids, and for it in each scenario. */
const FOLD_SECONDS = 3
const TODAY_SECONDS = 10
const SCENARIO_SECONDS = 2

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
    request.today && (await todaysReplayer(instance, request.today, { ...control, timeLimit: TODAY_SECONDS }))
  return assess({ ...request, instance, past, today, seed: 1 }, { ...control, timeLimit: FOLD_SECONDS })
}

export type Elsewhere = Omit<RequestOf<'scoreElsewhere'>, 'marketId'> & { market: InstanceFile }

export function scoreElsewhere({ instance, mechanisms, market }: Elsewhere): Responses['scoreElsewhere'] {
  const [home, other] = [instance, market].map(readInstance)
  return {
    points: mechanisms.map((mechanism) => totalsOn(home, mechanism, other, other)),
    secondPrice: secondPriceOn(other, other),
    market,
  }
}
