import { expect, test } from 'vitest'
import { mostOf } from '@shared/explain/most'
import { shareInWords, tradeInWords } from '@shared/explain/trade-words'
import { NumberStyle, precisionText } from '@shared/numbers/display'

const style = new NumberStyle('en', 'EUR')

test.each([
  [0.96975, 0, '96.9%'],
  [0.96975, 0.97, '96.9%'],
  [0.96975, 0.9695, '96.97%'],
  [0.97 * (1 - 1e-15), 0.97, '97%'],
  [0.999999, 0, '99.9%'],
  [1, 1, '100%'],
  [0.012349, 0, '1.23%'],
  [0, 0, '0%'],
])('the share %f beside a floor of %f is shown as %s', (share, floor, text) => {
  expect(style.share(share, floor)).toBe(text)
})

test('an amount is never shown as the one that it falls short of', () => {
  expect(style.moneyBeside(644175.63, 644176)).toBe('€644,175.63')
})

test('a most that is only bounded is not called the most', () => {
  const points = [
    { welfare: 90, revenue: 50 },
    { welfare: 100, revenue: 40 },
  ]
  const upperBounds = [
    { welfare: 95, revenue: 51 },
    { welfare: 100 + 1e-9, revenue: 45 },
  ]
  const shares = (['revenue', 'welfare'] as const).map((axis) =>
    shareInWords(points[0][axis], mostOf({ points, upperBounds }, axis), style),
  )
  expect(shares).toEqual(['≥ 98%', '90%'])
  expect(tradeInWords(points[0], points[0], points[1], style, 'revenue', false)).toBe(
    'No truthful auction found has more revenue than this one.',
  )
})

test('ε is about being matched or beaten, not about lying near', () => {
  expect(precisionText(12, 0.00094)).toBe(
    '12 auctions match or beat every deterministic truthful one to within 0.094%',
  )
})
