import { openWindow, until } from '../support/window'
import { expect, test } from 'vitest'
import { useFrontier } from '../../src-renderer/state/frontier'
import { useLibrary } from '../../src-renderer/state/library'
import { useMarket } from '../../src-renderer/state/market'
import { caseFile } from '../support/oracle'
import { editFirstValue } from '../support/window-markets'

test('a market is solved when it is opened, and its result is stored', async () => {
  const window = openWindow()
  const solved = useFrontier()
  const first = await window.addMarket(caseFile('figure-2'))
  await until(() => solved.state === 'solved')
  const { points } = solved.frontier
  await window.addMarket(caseFile('uniform-10'))
  await until(() => solved.state === 'solved' && !solved.isStale)
  await useLibrary().open(first)
  await until(() => solved.state === 'stored')
  expect(solved.frontier.points.map(({ exact }) => exact)).toEqual(points.map(({ exact }) => exact))
  expect(window.workers.named('solve')).toHaveLength(2)
})

async function openSolved() {
  const window = openWindow()
  const solved = useFrontier()
  await window.addMarket(caseFile('figure-2'))
  await until(() => solved.state === 'solved')
  return { window, solved, market: useMarket() }
}

test('after an edit the old frontier is stale at once, and keeps the market that it is for', async () => {
  const { window, solved, market } = await openSolved()
  const { frontier, instance } = solved
  const release = window.workers.hold('solve')
  editFirstValue()
  expect([solved.state, solved.isStale]).toEqual(['solving', true])
  expect(solved.frontier).toEqual(frontier)
  expect(solved.instance).toBe(instance)
  release()
  await until(() => solved.state === 'solved')
  expect(solved.isStale).toBe(false)
  expect(solved.instance).toBe(market.instance)
})

test('a new name is not solved again', async () => {
  const { solved, market } = await openSolved()
  market.edit({ ...market.draft, name: 'Renamed' })
  expect([solved.state, solved.isStale, solved.instance.name]).toEqual(['solved', false, 'Renamed'])
})

test('the frontier of a market that was left is never shown for the next', async () => {
  const { window, solved } = await openSolved()
  window.workers.hold('solve')
  await window.addMarket(caseFile('uniform-10'))
  expect([solved.state, solved.frontier]).toEqual(['solving', undefined])
})

test('a failed solve shows its cause and no old frontier, and can be tried again and again', async () => {
  const { window, solved } = await openSolved()
  const mend = window.fail('solve')
  editFirstValue()
  await until(() => solved.state === 'failed')
  expect([solved.failure, solved.frontier]).toEqual(['It failed on purpose.', undefined])
  solved.solveAgain()
  await until(() => solved.state === 'failed')
  mend()
  solved.solveAgain()
  expect([solved.state, solved.failure]).toEqual(['solving', ''])
  await until(() => solved.state === 'solved')
  expect(window.sent('solve').map(({ afresh }) => afresh)).toEqual([false, false, true, true])
})
