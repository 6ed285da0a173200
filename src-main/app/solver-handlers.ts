import type { BrowserWindow } from 'electron'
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
): Handlers<'solve' | 'cancelSolve' | 'overlay' | 'ask' | 'landmarks'> {
  /** A result that cannot be stored is still worth showing. */
  const store = (write: () => void): void => {
    try {
      write()
    } catch (error) {
      send(window, 'problem', `The result could not be stored. ${explain(error)}`)
    }
  }
  return {
    async solve({ ticket, instance, precision, afresh }) {
      lanes.frontier.cancel('solve')
      const fingerprint = fingerprintOf(instance)
      const stored = afresh ? undefined : results.find(fingerprint, precision)
      if (stored && isTrusted(stored, instance)) {
        setImmediate(() => store(() => results.markUsed(fingerprint)))
        return { frontier: stored, wasStored: true }
      }
      const { output, wasCancelled } = await lanes.frontier.run(
        'solve',
        { instance, precision },
        (frontier) => send(window, 'progress', { ticket, frontier }),
      )
      if (output && !wasCancelled)
        store(() => results.save(fingerprint, precision, { ...output, isSelfProved: true }))
      return output ? { frontier: output, wasStored: false } : null
    },
    cancelSolve: () => lanes.frontier.cancel('solve'),
    async overlay(id) {
      const { instance, precision } = markets.read(id)
      const frontier =
        results.find(fingerprintOf(instance), precision) ??
        (await lanes.files.run('solve', { instance, precision: 'auto' })).output!
      return frontier.points.map(({ welfare, revenue }) => ({ welfare, revenue }))
    },
    async ask(request) {
      lanes.queries.cancel('ask')
      const { output, wasCancelled } = await lanes.queries.run('ask', request)
      return wasCancelled ? null : output!
    },
    async landmarks(instance) {
      lanes.files.cancel('landmarks')
      return (await lanes.files.run('landmarks', instance)).output ?? null
    },
  }
}
