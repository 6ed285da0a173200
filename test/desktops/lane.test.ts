// Electron 25 never sends a utility process's `error` event, so an emitter stands in for the process.
import { EventEmitter } from 'node:events'
import { expect, test, vi } from 'vitest'
import { Lane } from '../../src-main/jobs/lane'

const workers = vi.hoisted(() => [])
vi.mock('electron', () => ({
  utilityProcess: {
    fork() {
      workers.push(Object.assign(new EventEmitter(), { postMessage: vi.fn(), kill: vi.fn() }))
      return workers.at(-1)
    },
  },
}))

test('a fatal error fails its own job only, and the next gets a new process', async () => {
  const lane = new Lane('Files')
  const first = lane.run('exportText', {})
  const second = lane.run('exportText', {})
  workers[0].emit('error', 'FatalError', 'heap', '{}')
  await expect(first).rejects.toThrow('stopped unexpectedly')
  workers[0].emit('error', 'FatalError', 'heap', '{}')
  workers[0].emit('exit', 0)
  const [{ id }] = workers[1].postMessage.mock.lastCall
  workers[1].emit('message', { type: 'done', id, output: 'text' })
  expect(await second).toEqual({ output: 'text', wasCancelled: false })
})
