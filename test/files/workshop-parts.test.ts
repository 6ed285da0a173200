import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { certainly } from '@shared/auction/rule'
import { supportKey } from '@shared/auction/support'
import { compileDraft } from '@shared/design/compile'
import { draftOf } from '@shared/design/draft'
import { BLANK_STARTS, READY_STARTS } from '@shared/design/starts'
import { readInstance } from '@shared/formats/read-instance'
import { advanced, newGame, roomOf, withBid } from '@shared/game/game'
import { lessonDraft, LESSONS } from '@shared/lessons/lessons'
import { FIRST_VIEW } from '@shared/workshop/market-view'
import { ALL_PARTS, SAFE_PARTS } from '@shared/workshop/workshop-parts'
import { openJson } from '../../src-main/import/open-json'
import { solve } from '../../src-main/solver'
import { Library } from '../../src-main/store/library'
import { fingerprintOf } from '../../src-main/store/results'
import { describeMarkets, workshopText } from '../../src-main/store/workshop'
import { caseFile } from '../support/oracle'

const SEED = 731_942
const town = caseFile('town')
let folder, library
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  library = new Library(folder)
})
afterEach(() => {
  library.close()
  rmSync(folder, { recursive: true })
})

const add = (draft, more = {}) =>
  library.markets.add({ draft, instance: compileDraft(draft).file, precision: 'auto', pins: [], ...more })
const textWith = (marketIds, parts, open = library.markets.read(marketIds[0])) =>
  workshopText(library, { kind: 'workshop', marketIds, parts, open })
const reopened = (text) => openJson(Buffer.from(text), '.')

/** Three rounds, with a bid sealed in the first that is unplayed. */
function gameAfter(played, market = town) {
  const rules = new Array(3).fill('second-price')
  const frontier = [{ welfare: 1, revenue: 1 }]
  let game = newGame({ seed: SEED, market, frontier, people: [0], dealing: 'laptop', reserve: 0, rules })
  for (let round = 0; round < played; round++) game = advanced(advanced(withBid(game, 0, 5)))
  return withBid(game, 0, 987_654)
}

test('an unticked market leaves no trace, though it is the open one', () => {
  const lesson = add(lessonDraft(LESSONS[0], '.'))
  const before = textWith([lesson], ALL_PARTS)
  const client = add(draftOf(town, '.'), { view: { ...FIRST_VIEW, game: gameAfter(1) } })
  expect(textWith([lesson], ALL_PARTS, library.markets.read(client))).toBe(before)
})

test.each([
  [0, 'none', undefined],
  [0, 'played', undefined],
  [1, 'none', undefined],
  [1, 'played', 1],
  [2, 'played', 2],
  [1, 'all', 3],
  [3, 'none', 3],
])('after %i of 3 rounds, with %s ticked, the file has %s', (played, rounds, kept) => {
  const game = gameAfter(played)
  const id = add(draftOf(town, '.'), { view: { ...FIRST_VIEW, game } })
  const text = textWith([id], { ...SAFE_PARTS, rounds })
  const shared = reopened(text).markets[0].view.game
  expect(shared?.rounds).toEqual(kept && game.rounds.slice(0, kept))
  expect(text.includes(String(SEED))).toBe(kept === 3)
  expect(text.includes('987654')).toBe(rounds === 'all')
  if (shared) expect(() => roomOf(shared)).not.toThrow()
})

test('by default, files of two different deals are the same', () => {
  const [first, second] = [gameAfter(1), { ...gameAfter(2), seed: 5 }].map((game) =>
    textWith([add(draftOf(town, '.'), { view: { ...FIRST_VIEW, game } })], SAFE_PARTS),
  )
  expect(first).toBe(second)
})

test('the open market goes in as it stands, saved or not, and never with its old result', async () => {
  const saved = caseFile('figure-2')
  const id = add(draftOf(saved, '.'))
  const open = library.markets.read(id)
  library.results.save(
    fingerprintOf(open.instance),
    'auto',
    await solve(readInstance(saved), { precision: 'auto' }),
  )
  expect(reopened(textWith([id], SAFE_PARTS)).markets[0].result.points).toHaveLength(5)
  const edited = { ...open, draft: draftOf(town, '.'), instance: town, view: { ...FIRST_VIEW, bids: [7] } }
  const [market] = JSON.parse(textWith([id], ALL_PARTS, edited)).markets
  expect([market.instance, market.view.bids, market.result]).toEqual([town, [7], undefined])
})

test('a lesson counts as built in only while nothing in it tells of other numbers', async () => {
  const [first, second, third, fourth] = LESSONS
  const { points } = await solve(readInstance(town), { precision: 0.05 })
  const support = supportKey(readInstance(town))
  const pin = { id: randomUUID(), name: 'Old', support, mechanism: certainly(points[0].rule) }
  const id = add(lessonDraft(first, ','), { lesson: first.id })
  add({ ...lessonDraft(second, '.'), notes: 'The client thinks so too' }, { lesson: second.id })
  add(lessonDraft(third, '.'), { lesson: third.id, pins: [pin] })
  add(lessonDraft(fourth, '.'), { lesson: fourth.id, view: { ...FIRST_VIEW, game: gameAfter(3) } })
  const entries = describeMarkets(library, library.markets.read(id)).reverse()
  expect(entries.map(({ isBuiltIn }) => isBuiltIn)).toEqual([true, false, false, false])
  expect(entries.map(({ hasEarlierState }) => hasEarlierState)).toEqual([false, false, true, true])
})

test('every lesson and start, solved, makes a file under 2 MB that opens whole', async () => {
  const drafts = [
    ...LESSONS.map((lesson) => lessonDraft(lesson, '.')),
    ...[...READY_STARTS, ...BLANK_STARTS].map((start) => start.draft('.')),
  ]
  const ids = drafts.map((draft, at) => add(draft, { past: LESSONS[at]?.past?.() }))
  for (const draft of drafts) {
    const instance = compileDraft(draft)
    const result = await solve(instance, { precision: 'auto' }, { timeLimit: 0.3 })
    library.results.save(fingerprintOf(instance.file), 'auto', result)
  }
  const text = textWith(ids, { ...SAFE_PARTS, pastBids: true })
  expect(Buffer.byteLength(text)).toBeLessThan(2_000_000)
  const { markets, problems } = reopened(text)
  expect([markets.map(({ draft }) => draft), problems]).toEqual([drafts, []])
  expect(JSON.parse(textWith(ids, ALL_PARTS)).markets.every(({ result }) => result)).toBe(true)
}, 120_000)
