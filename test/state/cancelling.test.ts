import { openWindow, until } from '../support/window'
import { expect, test } from 'vitest'
import { ref } from 'vue'
import { useAdvice } from '../../src-renderer/state/advice'
import { awaitAnswer } from '../../src-renderer/state/answers'
import { useFrontier } from '../../src-renderer/state/frontier'
import { useMarket } from '../../src-renderer/state/market'
import { useSelection } from '../../src-renderer/state/selection'
import { useToday } from '../../src-renderer/state/today'
import { request } from '../../src-renderer/ui/bridge'
import { caseFile } from '../support/oracle'
import { addMarketWithPast } from '../support/window-markets'

/** A cancel is sent at once, and nothing that it passes through waits for a timer. */
const afterMessages = () => new Promise((resolve) => setImmediate(resolve))

test('the forecast of a market that was left is cancelled, and holds nothing up', async () => {
  const window = openWindow()
  window.workers.hold('assess')
  useAdvice()
  await addMarketWithPast(window)
  const forecast = await until(() => window.workers.named('assess')[0])
  await window.addMarket(caseFile('figure-2'))
  await afterMessages()
  expect(forecast.isCancelled).toBe(true)
  await until(() => useSelection().ladder.length > 0)
})

test('a first-price solve is cancelled when another reserve supersedes it', async () => {
  const window = openWindow()
  const release = window.workers.hold('firstPrice')
  const today = useToday()
  await window.addMarket(caseFile('uniform-10'))
  for (const reserve of [2, 3, 4]) {
    useMarket().setView({ today: { format: 'first-price', reserve } })
    await afterMessages()
    expect(window.workers.named('firstPrice').filter((job) => !job.isCancelled)).toEqual([])
    await until(() => window.workers.named('firstPrice').at(-1)?.input.reserve === reserve)
  }
  release()
  await until(() => today.equilibrium)
  expect(window.workers.named('firstPrice').map((job) => job.isCancelled)).toEqual([true, true, false])
})

test('a cancel ends its own request, and not another of the same name', async () => {
  const window = openWindow()
  const release = window.workers.hold('firstPrice')
  const instance = caseFile('uniform-10')
  const isWanted = ref(true)
  const kept = awaitAnswer('firstPrice', { instance, reserve: 2 }, () => true)
  const dropped = awaitAnswer('firstPrice', { instance, reserve: 3 }, () => isWanted.value)
  await until(() => window.sent('firstPrice').length === 2)
  isWanted.value = false
  expect(await dropped).toEqual({ answer: undefined, failure: '' })
  release()
  expect((await kept).answer.revenue).toBeGreaterThan(0)
  // The second was still in the queue, and never reached a worker.
  expect(window.workers.named('firstPrice')).toMatchObject([{ input: { reserve: 2 }, isCancelled: false }])
})

test('two who ask the same share one job, which goes on while either waits', async () => {
  const window = openWindow()
  const release = window.workers.hold('firstPrice')
  const instance = caseFile('uniform-10')
  const isWanted = ref(true)
  const first = awaitAnswer('firstPrice', { instance, reserve: 2 }, () => isWanted.value)
  const renamed = { ...instance, name: 'Another name' }
  const second = awaitAnswer('firstPrice', { instance: renamed, reserve: 2 }, () => true)
  await until(() => window.workers.named('firstPrice')[0])
  isWanted.value = false
  await first
  release()
  expect((await second).answer.revenue).toBeGreaterThan(0)
  expect(window.workers.named('firstPrice')).toMatchObject([{ isCancelled: false }])
})

test('a forecast that the user stopped is no failure, and can be asked again', async () => {
  const window = openWindow()
  const release = window.workers.hold('assess')
  const { forecast } = useAdvice()
  await addMarketWithPast(window)
  const job = await until(() => window.workers.named('assess')[0])
  forecast.stop()
  await until(() => !forecast.isPending)
  expect([job.isCancelled, forecast.answer, forecast.failure]).toEqual([true, undefined, ''])
  release()
  forecast.askAgain()
  expect(forecast.isPending).toBe(true)
  await until(() => forecast.answer)
})

test('a page that starts again cancels what it had asked', async () => {
  const window = openWindow()
  window.workers.hold('solve')
  useFrontier()
  await window.addMarket(caseFile('figure-2'))
  const job = await until(() => window.workers.named('solve')[0])
  await request('start', undefined)
  expect(job.isCancelled).toBe(true)
})
