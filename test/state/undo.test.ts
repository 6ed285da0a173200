import { openMarket, readCase, untilSolved } from '../support/open-market'
import { expect, test } from 'vitest'
import { removeBidder, setCells } from '@shared/design/edits'
import { useBuilder } from '../../src-renderer/state/builder'
import { useGame } from '../../src-renderer/state/game'
import { useLibrary } from '../../src-renderer/state/library'
import { useSelection } from '../../src-renderer/state/selection'
import { useNotices } from '../../src-renderer/ui/notices'

const TERMS = { reserves: ['12', '3'], credits: ['0', '0'] }

test('typed terms that arrow keys replaced come back with one Undo, and the edit in Design stays', async () => {
  const { market, goTo, screen } = await openMarket('uniform-10', { isSolved: true })
  const selection = useSelection()
  goTo('design')
  market.edit(setCells(market.draft, 0, 0, 1, [['7']]))
  const edited = market.draft
  await untilSolved()
  goTo('explore')
  selection.chooseTerms(TERMS)
  const typed = selection.selected.mechanism
  for (const steps of [1, 1, -3]) selection.step(steps)
  expect(market.view.choice.kind).toBe('point')

  market.travel('undo')
  expect(selection.selected.mechanism).toEqual(typed)
  expect(market.draft).toBe(edited)
  expect(screen()).toBe('explore')
  market.travel('undo')
  expect(market.view.choice).toEqual({ kind: 'knee' })
  market.travel('undo')
  expect(screen()).toBe('design')
  expect(market.lastTravel.from.draft).toBe(edited)
  expect(market.canTravel('undo')).toBe(false)
})

test('a removed bidder comes back after a look at another market, which has a history of its own', async () => {
  const { window, id, market, rename, stored } = await openMarket()
  market.edit(removeBidder(market.draft, 1))
  const other = await window.addMarket(readCase('uniform-10'))
  expect(market.canTravel('undo')).toBe(false)
  rename('Other')
  market.travel('undo')

  await useLibrary().open(id)
  expect(market.canTravel('redo')).toBe(false)
  market.travel('undo')
  expect(market.instance.bidders).toHaveLength(2)
  expect((await stored()).instance.bidders).toHaveLength(2)
  await useLibrary().open(other)
  market.travel('redo')
  expect(market.draft.name).toBe('Other')
})

test('changes of every kind are undone and redone in order, each on its screen, and saved', async () => {
  const { market, goTo, screen, stored } = await openMarket('figure-2', { isSolved: true })
  const selection = useSelection()
  const builder = useBuilder()
  const changes = [
    ['explore', () => selection.pin(selection.selected)],
    ['explore', () => selection.pin(selection.ends[1])],
    ['build', () => builder.set(builder.winners.map(() => 1))],
    ['explore', () => market.renamePin(market.pins[0].id, 'Fair')],
    ['inspect', () => market.setView({ rival: market.pins[0].id })],
    ['explore', () => market.removePin(market.pins[0])],
    ['play', () => market.setView({ bids: [12, 3] })],
    ['explore', () => selection.choose({ kind: 'floor', axis: 'welfare', text: '95%', lottery: false })],
    ['explore', () => selection.chooseFamily('reserve')],
    ['explore', () => market.setView({ today: { format: 'second-price', reserve: 12 } })],
    ['check', () => market.setPrecision(0.01)],
    ['design', () => market.edit(removeBidder(market.draft, 0))],
  ]
  const states = [await stored()]
  for (const [where, change] of changes) {
    goTo(where)
    change()
    states.push(await stored())
    expect(states.at(-1)).not.toEqual(states.at(-2))
  }
  for (const [at, [where]] of [...changes.entries()].reverse()) {
    market.travel('undo')
    expect([screen(), await stored()]).toEqual([where, states[at]])
  }
  for (const [at, [where]] of changes.entries()) {
    market.travel('redo')
    expect([screen(), await stored()]).toEqual([where, states[at + 1]])
  }
})

test('a gesture ends with other input, on another screen and in another market', async () => {
  const { window, id, market, rename, goTo } = await openMarket()
  const ends = [
    () => market.endGesture(),
    () => goTo('play'),
    () => window.addMarket(readCase('one-bidder')).then(() => useLibrary().open(id)),
  ]
  for (const end of ends) {
    rename('A', 'name')
    await end()
    rename('AB', 'name')
    rename('ABC', 'name')
    market.travel('undo')
    expect(market.draft.name).toBe('A')
  }
})

test('a notice undoes its step, and goes once that is no longer the last', async () => {
  const { market, rename } = await openMarket('figure-2', { isSolved: true })
  const notices = useNotices()
  const pin = useSelection().pin(useSelection().selected)
  market.removePin(pin)
  notices.act(notices.all[0])
  expect(market.pins).toEqual([pin])
  market.removePin(pin)
  rename('Later')
  expect(notices.all).toEqual([])
})

test('Undo leaves a game as it is and stays on its screen, but brings back one that was put away', async () => {
  const { market, goTo, screen, rename } = await openMarket()
  const play = useGame()
  goTo('design')
  rename('Before the game')
  goTo('game')
  await play.start({
    seed: 1,
    market: market.instance.file,
    frontier: [{ welfare: 17, revenue: 11 }],
    people: [0],
    dealing: 'laptop',
    reserve: 0,
    rules: ['second-price'],
  })
  play.bid(0, 11)
  const { game } = play
  market.travel('undo')
  expect([screen(), market.draft.name]).toEqual(['game', 'Before the game'])
  play.discard()
  market.travel('undo')
  expect(play.game).toBe(game)
  goTo('explore')
  market.travel('undo')
  expect(market.draft.name).toBe('figure-2')
  expect(play.game).toBe(game)
})
