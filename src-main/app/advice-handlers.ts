import type { BrowserWindow } from 'electron'
import type { Library } from '../store/library'
import type { Handlers } from './ipc'
import type { Lanes } from './solver-handlers'
import { send } from './window'

export function adviceHandlers(
  { markets }: Library,
  window: BrowserWindow,
  { advice, files, queries }: Lanes,
): Handlers<
  'firstPrice' | 'firstPriceCurve' | 'simple' | 'whatIf' | 'assess' | 'stopAssessing' | 'scoreElsewhere'
> {
  return {
    async simple(request) {
      advice.cancel('simple')
      const { output, wasCancelled } = await advice.run('simple', request)
      return wasCancelled ? null : output!
    },
    // The market's own figure and a game may both ask, so neither cancels the other.
    firstPrice: async (request) => (await queries.run('firstPrice', request)).output ?? null,
    async firstPriceCurve(instance) {
      advice.cancel('firstPriceCurve')
      const { output, wasCancelled } = await advice.run('firstPriceCurve', instance)
      return wasCancelled ? null : output!
    },
    async whatIf(request) {
      advice.cancel('whatIf')
      const { output, wasCancelled } = await advice.run('whatIf', request)
      return wasCancelled ? null : output!
    },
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
