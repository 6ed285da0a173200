import { openMarket } from '../support/open-market'
import { expect, onTestFinished, test, vi } from 'vitest'
import { setCells } from '@shared/design/edits'

test('edits that come during a save are merged into one more, which keeps their last valid market', async () => {
  const { window, market, rename, stored } = await openMarket()
  const release = window.hold('saveMarket')
  rename('First')
  for (const text of ['25', 'much']) market.edit(setCells(market.draft, 0, 1, 0, [[text]]))
  expect(market.isSaving).toBe(true)
  release()
  const { draft, instance } = await stored()
  expect([draft.bidders[0].values[1], Number(instance.bidders[0].values[1])]).toEqual(['much', 25])
  expect(window.sent('saveMarket')).toHaveLength(2)
  expect(market.isSaving).toBe(false)
})

test('a failed save is told, and is tried again by itself with what was undone meanwhile', async () => {
  const { window, id, market, rename } = await openMarket()
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const mend = window.fail('saveMarket')
  rename('Kept')
  rename('Undone')
  market.travel('undo')
  await expect(market.flush()).rejects.toThrow('on purpose')
  expect(market.saveFailure).toContain('on purpose')
  expect(market.isSaving).toBe(true)
  mend()
  await vi.runOnlyPendingTimersAsync()
  expect(window.library.markets.read(id).draft.name).toBe('Kept')
  expect([market.saveFailure, market.isSaving]).toEqual([undefined, false])
})
