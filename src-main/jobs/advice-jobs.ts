import type { Assessment } from '@shared/advice/assessment'
import { pastOf } from '@shared/advice/past'
import { whatIf, type WhatIf } from '@shared/advice/what-if'
import type { RequestOf, Responses } from '@shared/api'
import { scoreOn } from '@shared/auction/cross-scoring'
import { drawnIn } from '@shared/auction/draw'
import { nearestPoint } from '@shared/auction/instance'
import { secondPriceOf } from '@shared/auction/textbook'
import type { InstanceFile } from '@shared/formats/instance-file'
import { readInstance } from '@shared/formats/read-instance'
import { assess } from '../assess'
import type { Control } from '../solver'

/** For each fold's answer. */
const FOLD_SECONDS = 3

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

export async function assessJob(
  request: RequestOf<'assess'>,
  control: Control<number>,
): Promise<Assessment | undefined> {
  const instance = readInstance(request.instance)
  const past = pastOf(instance, request.past)
  return past && assess({ ...request, instance, past, seed: 1 }, { ...control, timeLimit: FOLD_SECONDS })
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
