import type { BrowserWindow } from 'electron'
import type { QueryName } from '@shared/api/queries'
import { isTrusted } from '@shared/workshop/stored-frontier'
import type { Lane } from '../jobs/lane'
import type { Library } from '../store/library'
import { fingerprintOf } from '../store/results'
import { explain, type Handlers } from './ipc'
import { send } from './window'

/** The frontier has a process to itself, so that neither a query nor a file holds it up. */
export type Lanes = Record<'frontier' | 'queries' | 'files' | 'advice', Lane>

export function solverHandlers(
  { results, markets }: Library,
  window: BrowserWindow,
  lanes: Lanes,
): Handlers<Exclude<QueryName, 'previewTable'>> {
  /** A result that cannot be stored is still worth showing. */
  const store = (write: () => void): void => {
    try {
      write()
    } catch (error) {
      send(window, 'problem', `The result could not be stored. ${explain(error)}`)
    }
  }
  return {
    async solve({ instance, precision, afresh }, { signal, onProgress }) {
      const fingerprint = fingerprintOf(instance)
      const stored = afresh ? undefined : results.find(fingerprint, precision)
      if (stored && isTrusted(stored, instance)) {
        setImmediate(() => store(() => results.markUsed(fingerprint)))
        return { frontier: stored, wasStored: true }
      }
      const { output, wasCancelled } = await lanes.frontier.run(
        'solve',
        { instance, precision },
        { signal, onProgress: (frontier) => onProgress({ frontier, wasStored: false }) },
      )
      if (output && !wasCancelled)
        store(() => results.save(fingerprint, precision, { ...output, isSelfProved: true }))
      return output ? { frontier: output, wasStored: false } : null
    },
    async overlay(id, { signal }) {
      const { instance, precision } = markets.read(id)
      const frontier =
        results.find(fingerprintOf(instance), precision) ??
        (await lanes.files.answer('solve', { instance, precision: 'auto' }, { signal }))
      return frontier && frontier.points.map(({ welfare, revenue }) => ({ welfare, revenue }))
    },
    ask: (request, call) => lanes.queries.answer('ask', request, call),
    firstPrice: (request, call) => lanes.queries.answer('firstPrice', request, call),
    simple: (request, call) => lanes.advice.answer('simple', request, call),
    firstPriceCurve: ({ instance }, call) => lanes.advice.answer('firstPriceCurve', instance, call),
    whatIf: (request, call) => lanes.advice.answer('whatIf', request, call),
    todayIf: (request, call) => lanes.advice.answer('todayIf', request, call),
    assess: (request, call) => lanes.advice.answer('assess', request, call),
    landmarks: ({ instance }, call) => lanes.files.answer('landmarks', instance, call),
    scoreElsewhere: ({ marketId, ...request }, call) =>
      lanes.files.answer('scoreElsewhere', { ...request, market: markets.read(marketId).instance }, call),
  }
}
