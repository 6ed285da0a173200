import { openWindow, until } from '../support/window'
import { expect, test } from 'vitest'
import { useFrontier } from '../../src-renderer/state/frontier'
import { useMarket } from '../../src-renderer/state/market'
import { useSelection } from '../../src-renderer/state/selection'
import { useToday } from '../../src-renderer/state/today'
import { caseFile } from '../support/oracle'
import { editFirstValue } from '../support/window-markets'

const floorAt = (text, lottery = false) => ({ kind: 'floor', axis: 'welfare', text, lottery })

async function openSolved() {
  const window = openWindow()
  const selection = useSelection()
  const solved = useFrontier()
  await window.addMarket(caseFile('figure-2'))
  await until(() => solved.state === 'solved')
  return { window, selection, solved, points: solved.frontier.points }
}

test('steps visit every point in turn, and stop at the ends', async () => {
  const { selection, points } = await openSolved()
  selection.step(-points.length)
  for (const { welfare, revenue } of [...points, points.at(-1)]) {
    expect(selection.selected).toMatchObject({ welfare, revenue })
    selection.step(1)
  }
})

test('an exact frontier answers a floor by itself, and a lottery is asked of the solver', async () => {
  const { window, selection, points } = await openSolved()
  const least = (points[0].welfare + points[1].welfare) / 2
  selection.choose(floorAt(least.toFixed(6)))
  expect(selection.isRefining).toBe(false)
  expect(selection.selected.revenue).toBe(points[1].revenue)
  selection.choose(floorAt(least.toFixed(6), true))
  expect(selection.isRefining).toBe(true)
  await until(() => !selection.isRefining)
  expect(selection.selected.name).toBe('Lottery on the floor')
  expect(selection.selected.welfare).toBeCloseTo(least, 5)
  expect(selection.selected.revenue).toBeGreaterThan(points[1].revenue)
  expect(selection.question).toMatch(/, allowing a lottery\.$/)
  expect(window.sent('ask')).toHaveLength(1)
})

test.each([
  ['101%', /^No auction reaches this floor/],
  ['much', /^The floor must be an amount/],
])('a floor of %s selects nothing, and the nearest end stands in', async (text, problem) => {
  const { selection, points } = await openSolved()
  selection.choose(floorAt(text))
  expect(selection.problem).toMatch(problem)
  expect(selection.selected.welfare).toBe(points.at(-1).welfare)
})

test('a pin keeps a name that means something, whatever its words, and is numbered otherwise', async () => {
  const { selection, points } = await openSolved()
  selection.choosePoint(points[1])
  expect(selection.selected.name).toBe(`Auction 2 of ${points.length}`)
  await selection.pin(selection.selected)
  expect(selection.selected.name).toBe('Pick 1')
  const [end] = selection.ends
  expect((await selection.pin(end)).name).toBe(end.name)
  expect((await selection.pin({ ...end, name: 'Auction of the ground floor' })).name).toBe(
    'Auction of the ground floor',
  )
})

test('a chosen pin is adapted to other values, and refused for other bidders', async () => {
  const { selection, solved } = await openSolved()
  const market = useMarket()
  const { id } = await selection.pin({ ...selection.ends[0], name: 'Mine' })
  selection.choose({ kind: 'pin', id })
  editFirstValue()
  await until(() => solved.state === 'solved')
  expect([selection.selected.name, selection.problem]).toEqual(['Mine (adapted)', undefined])
  market.edit({ ...market.draft, bidders: market.draft.bidders.slice(0, 1), joint: undefined })
  await until(() => solved.state === 'solved')
  expect(selection.problem).toBe('The chosen pin, “Mine”, does not fit the market as it now is.')
})

test('typed terms keep the floor that was asked for, and say when they miss it', async () => {
  const { selection } = await openSolved()
  const { reserves, credits } = useToday().rule
  const terms = { reserves, credits }
  selection.choose(floorAt('99%'))
  selection.chooseTerms({ ...terms, reserves: terms.reserves.map(() => '1000000') })
  expect(selection.choice).toEqual(floorAt('99%'))
  expect(selection.selected).toMatchObject({ welfare: 0, revenue: 0 })
  expect(selection.question).toMatch(/they miss that floor\.$/)
})

test('a floor that was lowered on HiGHS’s word is not taken, nor the auction that meets only that', async () => {
  const { window, selection, points } = await openSolved()
  window.answer('ask', async (asked, handle) => ({
    ...(await handle({ ...asked, query: { ...asked.query, welfare: '0' } })),
    solverEpsilon: 0,
  }))
  selection.choose(floorAt('100%', true))
  await until(() => !selection.isRefining)
  expect(selection.floor.amount.toFraction()).toBe(points.at(-1).exact.welfare)
  expect(selection.selected.welfare).toBe(points.at(-1).welfare)
})
