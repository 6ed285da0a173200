import { openMarket, readCase, untilSolved } from '../support/open-market'
import { expect, test } from 'vitest'
import { NO_WINNER } from '@shared/auction/rule'
import { addValue } from '@shared/design/edits'
import { verdictOn } from '../../src-renderer/builder/verdict'
import { useBuilder } from '../../src-renderer/state/builder'
import { useFrontier } from '../../src-renderer/state/frontier'
import { useSelection } from '../../src-renderer/state/selection'
import { useNotices } from '../../src-renderer/ui/notices'

const paint = (builder, entry, winner) =>
  builder.set(
    builder.winners.map((old, at) => (at === entry ? winner : old)),
    'stroke',
  )

test('the matrix follows the selected auction until it is painted, and again once the stroke is undone', async () => {
  const { market } = await openMarket('figure-2', { isSolved: true })
  const builder = useBuilder()
  const selection = useSelection()
  selection.choosePoint(selection.ends[1])
  expect([...builder.winners]).toEqual([0, 0, 0, 0])
  paint(builder, 3, NO_WINNER)
  paint(builder, 2, NO_WINNER)
  expect(builder.lie.bidder).toBe(0)
  expect(builder.point).toBeUndefined()

  market.travel('undo')
  expect(builder.isPainted).toBe(false)
  expect(builder.point).toMatchObject({ welfare: 17, revenue: 11 })
  expect(builder.findRepainted(market.lastTravel.from.view.painting)).toEqual([1, 0])
})

test('a painting waits while the market has other numbers of values, and comes back from under a stroke', async () => {
  const { market } = await openMarket('figure-2', { isSolved: true })
  const builder = useBuilder()
  paint(builder, 0, 1)
  const painted = builder.winners
  market.edit(addValue(market.draft, 0))
  await untilSolved()
  expect([builder.isWaiting, builder.isPainted]).toEqual([true, false])
  paint(builder, 0, 1)
  paint(builder, 1, 1)
  expect(builder.isWaiting).toBe(false)

  useNotices().act(useNotices().all[0])
  market.travel('undo')
  await untilSolved()
  expect(builder.winners).toEqual(painted)
})

test.each([
  ['a sale', {}],
  ['a purchase at a vast own value', { version: 2, side: 'buy', ownValue: 1e9 }],
])('in %s, rounding beats no auction of the frontier, and a real loss is named', async (_, terms) => {
  const { window, market } = await openMarket('figure-2', { isSolved: true })
  await window.addMarket({ ...readCase('bimodal-10'), ...terms })
  await untilSolved()
  const { instance, frontier } = useFrontier()
  const verdict = (rule) => verdictOn(instance, rule, frontier, market.style)
  for (const { rule } of frontier.points) expect(verdict(rule)).not.toContain('Another auction')
  const builder = useBuilder()
  builder.set(builder.winners.map(() => 0))
  expect(verdict(builder.rule)).toContain('Another auction')
})
