import { openMarket } from '../support/open-market'
import { expect, test } from 'vitest'
import { fingerprint } from '@shared/api/fingerprint'
import { certainly } from '@shared/auction/rule'
import { setCells } from '@shared/design/edits'
import { LIMITS } from '@shared/limits'

const NO_SALE = certainly({ kind: 'thresholds', thresholds: Uint16Array.of(2, 2, 2, 2) })
const setValue = (market, text) => market.edit(setCells(market.draft, 0, 1, 0, [[text]]))

test('only a change of numbers changes the fingerprint, also when it is undone', async () => {
  const { market, rename } = await openMarket()
  const numbers = () => fingerprint(market.instance.file)
  const first = numbers()
  rename('Renamed')
  expect(numbers()).toBe(first)
  expect(market.instance.name).toBe('Renamed')
  market.setView({ bids: [1, 2] })
  market.travel('undo')
  market.travel('undo')
  expect(numbers()).toBe(first)
  setValue(market, '25')
  expect(numbers()).not.toBe(first)
  market.travel('undo')
  expect(numbers()).toBe(first)
})

test('an invalid draft keeps the last valid market, and Undo brings back the two together', async () => {
  const { market, stored } = await openMarket()
  for (const text of ['25', 'much', '30']) setValue(market, text)
  market.travel('undo')
  expect(market.problemAt('bidders', 0, 'values', 1)).toContain('much')
  expect([...market.instance.bidders[0].values]).toEqual([11, 25])
  const { draft, instance } = await stored()
  expect([draft.bidders[0].values[1], Number(instance.bidders[0].values[1])]).toEqual(['much', 25])
})

test('a change that changes nothing is neither saved nor a step, and leaves Redo', async () => {
  const { window, market, rename } = await openMarket()
  rename('Renamed')
  market.travel('undo')
  await market.flush()
  const sent = window.requests.length
  rename(market.draft.name)
  market.setView({ choice: { kind: 'knee' }, simple: undefined })
  market.setPrecision('auto')
  await market.flush()
  expect(window.requests).toHaveLength(sent)
  expect([market.canTravel('undo'), market.canTravel('redo')]).toEqual([false, true])
})

test('no two pins share a name, and no name is too long to save', async () => {
  const { market, stored } = await openMarket()
  const long = 'x'.repeat(LIMITS.nameLength)
  for (const name of ['Pick 2', 'Pick 2', 'Fair', ' ', `${long}y`]) market.addPin(name, NO_SALE)
  market.renamePin(market.pins[0].id, 'Fair')
  market.renamePin(market.pins[1].id, 'Pick 3')
  expect((await stored()).pins.map(({ name }) => name)).toEqual(['Fair 2', 'Pick 3', 'Fair', 'Pick 1', long])
})
