import { expect, test, vi } from 'vitest'
import { withOneRelaunch } from '../e2e/relaunch'

const exit = (signal) => `<process did exit: exitCode=null, signal=${signal}>`
const early = new Error(`Debugger attached.\n${exit('SIGSEGV')}`)

test('a crash before Electron is ready is reported, and launched again', async () => {
  const launch = vi.fn().mockRejectedValueOnce(early).mockResolvedValue('app')
  const report = vi.fn()
  expect(await withOneRelaunch(launch, report)).toBe('app')
  expect(report).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('SIGSEGV'))
})

test.each([
  ['the same crash twice', early, 2],
  ['a crash once it is ready', new Error(`DevTools listening on ws://\n${exit('SIGSEGV')}`), 1],
  ['another signal', new Error(exit('SIGABRT')), 1],
])('%s fails', async (_, error, launches) => {
  const launch = vi.fn().mockRejectedValue(error)
  await expect(withOneRelaunch(launch, vi.fn())).rejects.toBe(error)
  expect(launch).toHaveBeenCalledTimes(launches)
})
