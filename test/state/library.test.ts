import { openMarket, readCase } from '../support/open-market'
import { expect, test } from 'vitest'
import { LESSONS } from '@shared/lessons/lessons'
import { useLibrary } from '../../src-renderer/state/library'
import { useNotices } from '../../src-renderer/ui/notices'

test('a market with unsaved edits is never left', async () => {
  const { window, id, market, rename } = await openMarket()
  const other = await window.addMarket(readCase('one-bidder'))
  const mend = window.fail('saveMarket')
  rename('Unsaved')
  await expect(useLibrary().open(id)).rejects.toThrow('on purpose')
  expect(market.id).toBe(other)
  mend()
  await useLibrary().open(id)
  expect(window.library.markets.read(other).draft.name).toBe('Unsaved')
})

test('a copy has the choices of its market, and none of its history', async () => {
  const { id, market } = await openMarket()
  market.setView({ bids: [12, 3] })
  await useLibrary().duplicate()
  expect(market.id).not.toBe(id)
  expect([market.draft.name, market.view.bids]).toEqual(['figure-2 (copy)', [12, 3]])
  expect(market.canTravel('undo')).toBe(false)
})

test('a lesson is made once', async () => {
  const { id, market } = await openMarket()
  const library = useLibrary()
  await library.openLesson(LESSONS[0])
  const lesson = market.id
  await library.open(id)
  await library.openLesson(LESSONS[0])
  expect([market.id, library.all.length]).toEqual([lesson, 2])
})

test('Undo after a deletion brings the market back with its history, and touches no other', async () => {
  const { window, id, market, rename } = await openMarket()
  const library = useLibrary()
  rename('Stays')
  const deleted = await window.addMarket(readCase('one-bidder'))
  rename('Goes')
  await library.remove()
  expect([market.id, library.deleted.length]).toEqual([id, 1])
  await market.travel('undo')
  expect([market.id, library.deleted.length, useNotices().all.length]).toEqual([deleted, 0, 0])
  market.travel('undo')
  expect(library.all.map(({ name }) => name).sort()).toEqual(['Stays', 'one-bidder'])
})

test('after a later change, Undo reverses that, and the notice still restores the market', async () => {
  const { window, id, market, rename } = await openMarket()
  const deleted = await window.addMarket(readCase('one-bidder'))
  await useLibrary().remove()
  rename('Later')
  market.travel('undo')
  expect([market.id, market.draft.name]).toEqual([id, 'figure-2'])
  await useNotices().act(useNotices().all[0])
  expect(market.id).toBe(deleted)
})
