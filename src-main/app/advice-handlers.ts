import type { BrowserWindow } from 'electron'
import type { JobInput, JobName, JobOutput } from '../jobs/jobs'
import type { Library } from '../store/library'
import type { Handlers } from './ipc'
import type { Lanes } from './solver-handlers'
import { send } from './window'

export function adviceHandlers(
  { markets }: Library,
  window: BrowserWindow,
  { advice, files, queries }: Lanes,
): Handlers<
  | 'firstPrice'
  | 'firstPriceCurve'
  | 'simple'
  | 'whatIf'
  | 'todayIf'
  | 'assess'
  | 'stopAssessing'
  | 'scoreElsewhere'
> {
  /** Only the newest question of its kind is answered. */
  const latest =
    <Name extends Exclude<JobName, 'assess'>>(name: Name) =>
    async (input: JobInput<Name>): Promise<NonNullable<JobOutput<Name>> | null> => {
      advice.cancel(name)
      const { output, wasCancelled } = await advice.run(name, input)
      return wasCancelled ? null : output!
    }
  return {
    simple: latest('simple'),
    // The market's own figure and a game may both ask, so neither cancels the other.
    firstPrice: async (request) => (await queries.run('firstPrice', request)).output ?? null,
    firstPriceCurve: latest('firstPriceCurve'),
    whatIf: latest('whatIf'),
    todayIf: latest('todayIf'),
    async assess(request) {
      advice.cancel('assess')
      const { output, wasCancelled } = await advice.run('assess', request, (done) =>
        send(window, 'assessing', done),
      )
      return wasCancelled ? null : (output ?? null)
    },
    stopAssessing: () => advice.cancel('assess'),
    scoreElsewhere: async ({ marketId, ...request }) =>
      (await files.run('scoreElsewhere', { ...request, market: markets.read(marketId).instance })).output!,
  }
}
