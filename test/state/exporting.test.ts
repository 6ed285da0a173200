import { openWindow, until } from '../support/window'
import { expect, test, vi } from 'vitest'
import { exportFile } from '../../src-renderer/shell/exporting'
import { useAdvice } from '../../src-renderer/state/advice'
import { useMarket } from '../../src-renderer/state/market'
import { useSelection } from '../../src-renderer/state/selection'
import { useToday } from '../../src-renderer/state/today'
import { useNotices } from '../../src-renderer/ui/notices'
import { caseFile } from '../support/oracle'
import { addMarketWithPast } from '../support/window-markets'

// It needs a canvas.
vi.mock('../../src-renderer/chart/chart-image', () => ({}))

/** Begins the export of a report, whose forecast waits in its worker. */
async function beginReport() {
  const window = openWindow()
  const release = window.workers.hold('assess')
  useAdvice()
  await addMarketWithPast(window)
  const forecast = await until(() => window.workers.named('assess')[0])
  const report = exportFile('pdf').then(() => window.sent('exportFile')[0].content)
  await new Promise((resolve) => setImmediate(resolve))
  return { window, release, forecast, report }
}

test.each([
  ['another point', () => useSelection().step(1)],
  [
    'typed terms',
    () =>
      useSelection().chooseTerms({ reserves: useToday().rule.reserves, credits: useToday().rule.credits }),
  ],
])('a report keeps its auction and its forecast when the selection moves to %s', async (_, move) => {
  const { release, forecast, report } = await beginReport()
  const { name, mechanism } = useSelection().selected
  move()
  expect(useSelection().selected.name).not.toBe(name)
  await new Promise((resolve) => setImmediate(resolve))
  release()
  const printed = await report
  expect(printed.outlook.gist).toMatch(/^The forecast: /)
  expect(printed).toMatchObject({ name, mechanism })
  expect(forecast.isCancelled).toBe(false)
})

test('a report whose forecast fails says so, and so does a notice', async () => {
  const { forecast, report } = await beginReport()
  forecast.kill()
  expect((await report).outlook.gist).toContain('the test of this auction on them failed to run')
  expect(useNotices().all).toMatchObject([
    { isError: true, text: expect.stringContaining('stopped unexpectedly') },
  ])
})

test('opening another market ends the export, and its forecast with it', async () => {
  const { window, forecast, report } = await beginReport()
  const refused = expect(report).rejects.toThrow('another market was opened')
  await window.addMarket(caseFile('figure-2'))
  await refused
  await until(() => forecast.isCancelled)
  expect(useNotices().all).toEqual([])
})

test('a report is of one state of the market, if today’s auction changes while it waits', async () => {
  const { window, release, report } = await beginReport()
  useMarket().setView({ today: { format: 'second-price', reserve: 60 } })
  release()
  const { today, outlook } = await report
  expect(today.name).toMatch(/reserve \D*60/)
  expect(outlook.gist).toMatch(/^The forecast: /)
  expect(window.sent('assess').at(-1).today).toMatchObject({ reserves: ['60', '60'] })
})
