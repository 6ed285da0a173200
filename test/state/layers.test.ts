import { openWindow, until } from '../support/window'
import { expect, test } from 'vitest'
import { useFrontier } from '../../src-renderer/state/frontier'
import { useLayers } from '../../src-renderer/state/layers'
import { caseFile } from '../support/oracle'

const tender = (ownValue) => ({
  format: 'auction-frontier/instance',
  version: 2,
  side: 'buy',
  ownValue,
  bidders: [
    { values: [10, 20, 30], weights: [1, 1, 1] },
    { values: [15, 25], weights: [1, 1] },
  ],
})

test.each([1e4, 1e9, 1e12])(
  'a buyer who must buy, at %d, sees only the ceilings that always buy',
  async (own) => {
    const window = openWindow()
    const layers = useLayers()
    await window.addMarket(tender(own))
    layers.toggle('reserves')
    const { reserveCurve } = await until(() => layers.landmarks)
    expect(reserveCurve.map(({ reserve }) => reserve)).toEqual([25, 30])
  },
)

test('an overlay that was asked for in one market never appears in another', async () => {
  const window = openWindow()
  const layers = useLayers()
  const other = await window.addMarket(caseFile('uniform-10'))
  await window.addMarket(caseFile('figure-2'))
  await until(() => useFrontier().state === 'solved')
  await layers.toggleOverlay(other)
  expect([...layers.overlays.keys()]).toEqual([other])
  await layers.toggleOverlay(other)
  const release = window.hold('overlay')
  const toggled = layers.toggleOverlay(other)
  await window.addMarket(tender(50))
  release()
  await toggled
  expect(layers.overlays.size).toBe(0)
})
