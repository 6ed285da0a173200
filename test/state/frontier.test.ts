import { openWindow, until } from '../support/window'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { useFrontier } from '../../src-renderer/state/frontier'
import { useLibrary } from '../../src-renderer/state/library'

const readCase = (name) => JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8'))

test('a market is solved when it is opened, and its result is stored', async () => {
  const window = openWindow()
  const solved = useFrontier()
  const first = await window.addMarket(readCase('figure-2'))
  await until(() => solved.state === 'solved')
  const { points } = solved.frontier
  await window.addMarket(readCase('uniform-10'))
  await until(() => solved.state === 'solved' && !solved.isStale)
  await useLibrary().open(first)
  await until(() => solved.state === 'stored')
  expect(solved.frontier.points.map(({ exact }) => exact)).toEqual(points.map(({ exact }) => exact))
  expect(window.workers.named('solve')).toHaveLength(2)
})
