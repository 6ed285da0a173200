import { openWindow, until } from '../support/window'
import { expect, test } from 'vitest'
import { useAdvice } from '../../src-renderer/state/advice'
import { useLayers } from '../../src-renderer/state/layers'
import { useSelection } from '../../src-renderer/state/selection'
import { useSimpleFrontiers } from '../../src-renderer/state/simple-frontiers'
import { useNotices } from '../../src-renderer/ui/notices'
import { caseFile } from '../support/oracle'

const floorAt = (text, lottery = false) => ({ kind: 'floor', axis: 'welfare', text, lottery })

test('a worker that dies in the search for simple rules is not taken for a result', async () => {
  const window = openWindow()
  const release = window.workers.hold('simple')
  const selection = useSelection()
  await window.addMarket(caseFile('figure-2'))
  selection.choose(floorAt('50%'))
  selection.chooseFamily('reserve')
  const search = await until(() => window.workers.named('simple')[0])
  search.kill()
  await until(() => !selection.isRefining)
  expect(selection.problem).toMatch(/^The search for simple rules failed. The solver stopped unexpectedly/)
  release()
  useSimpleFrontiers().searchAgain()
  expect(selection.problem).toBe('Looking for the best simple terms…')
  await until(() => !selection.isRefining)
  expect(selection.problem).toBeUndefined()
  expect(selection.selected.name).toBe(selection.ladder[0].auction.name)
})

test('a failed search on a floor is told, though a listed point meets the floor', async () => {
  const window = openWindow()
  window.fail('ask')
  const selection = useSelection()
  await window.addMarket(caseFile('figure-2'))
  selection.choose(floorAt('97%', true))
  const notice = await until(() => useNotices().all[0])
  expect(notice.text).toBe('The search for the best auction on this floor failed. It failed on purpose.')
  expect(selection.isRefining).toBe(false)
})

test('a layer that cannot be worked out is told', async () => {
  const window = openWindow()
  window.fail('landmarks')
  await window.addMarket(caseFile('figure-2'))
  useLayers().toggle('textbook')
  const notice = await until(() => useNotices().all[0])
  expect(notice.text).toBe('The other auctions on the chart could not be worked out. It failed on purpose.')
})

test('a what-if that fails is told, since Explore then has no word on whether the auction is fragile', async () => {
  const window = openWindow()
  window.fail('whatIf')
  useAdvice()
  await window.addMarket(caseFile('figure-2'))
  const notice = await until(() => useNotices().all[0])
  expect(notice.text).toBe('The auction could not be tried on other markets. It failed on purpose.')
})
