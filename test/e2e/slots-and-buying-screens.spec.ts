import { expect, test } from './app'
import { pdfText } from './pdf-tools'

const market = (name, terms, ...lists) => ({
  format: 'auction-frontier/instance',
  version: 2,
  name,
  bidders: lists.map((values, at) => ({ name: `Firm ${'ABC'[at]}`, values, weights: values.map(() => 1) })),
  ...terms,
})
const SELLERS_WORDS = /\bsale|\bsell|\bsold|revenue|least bid|\bpays\b|\bbidder/i

async function bid(app, ...amounts) {
  await app.menu('screen:play')
  for (const [at, amount] of amounts.entries()) await app.enter(`Bid of Firm ${'ABC'[at]}`, String(amount))
}

test('slots: who gets which, the threshold of each step, and what each pays', async ({ app }) => {
  // Every virtual value is positive and has its value's rank, so ranking by bid is best on both counts.
  await app.open(market('Slots', { slots: [1, 0.5] }, [100, 130], [110, 140], [120, 150]))
  await app.menu('screen:inspect')
  await app.field('Value of Firm C').fill('0')
  await app.page.getByRole('gridcell').nth(3).click()
  const entry = app.region('Selected entry')
  await expect(entry).toContainText('2 of 2 lots sold')
  await expect(entry).toContainText('Firm B pays 1 × 140.')
  await expect(entry).toContainText('Firm A pays 0.5 × 130.')
  await app.page.getByRole('gridcell').nth(1).click()
  await expect(entry).toContainText('Firm B pays 0.5 × 110 + 0.5 × 140.')
  await expect(app.page.getByRole('gridcell').nth(1)).toContainText('B gets 1, pays 125C gets 0.5, pays 60')
  await app.button('Map').click()
  await expect(app.page.getByRole('list', { name: 'Legend' }).getByRole('listitem')).toHaveText([
    'A wins, not B',
    'B wins, not A',
    'both win, B the larger lot',
  ])

  await bid(app, 105, 145, 125)
  await expect(app.region('Results').locator('tbody').first()).toContainText(
    /Firm B\s*1\s*125.*Firm C\s*0.5\s*60/,
  )
  await app.menu('screen:build')
  await expect(app.page.getByText('does not apply to a market of units or slots')).toBeVisible()
  await app.menu('screen:inspect')
  await app.askForMatrix()
  await app.export('Report (PDF)', 'slots.pdf')
  expect(pdfText(app.path('slots.pdf'))).toMatch(/gets 1,\s+pays 125/)
})

test('buying: a supplier wins at or under a threshold, and a painting may trade at a loss', async ({
  app,
}) => {
  await app.open(market('Tender', { side: 'buy', ownValue: 25 }, [10, 90], [20, 100]))
  await app.menu('screen:inspect')
  await expect(app.region('Selected entry')).toContainText('No award')
  await app.page.getByRole('gridcell').nth(1).click()
  await expect(app.region('Selected entry')).toContainText('Firm B wins and is paid 20')
  await expect(app.page.getByRole('gridcell').nth(1)).toContainText('A ≤ 10')
  for (const name of ['Matrix', 'Details']) await expect(app.region(name)).not.toContainText(SELLERS_WORDS)

  await bid(app, 11, 15)
  await expect(app.region('Results').locator('tbody').first()).toContainText(/Firm B\s*20/)
  await app.button('Simulate').click()
  await expect(app.page.getByTestId('averages')).toContainText(/10,000 rounds.*spending.*\(promised 10\)/)
  for (const name of ['Bids', 'Gain by bid', 'Simulation'])
    await expect(app.region(name)).not.toContainText(SELLERS_WORDS)

  await app.menu('screen:build')
  // Firm A is then paid 90 whenever Firm B bids 20, and otherwise 10 for a bid of 10: 65 / 2 − 15 / 4 is lost.
  await app.field('Threshold of Firm A').fill('0')
  await expect(app.region('Your auction')).toContainText(
    'on average the buyer pays 28.75 more than their own value',
  )
  await expect(app.region('Your auction')).not.toContainText(/[-−]\d/)
})

test('a buyer who must buy compares costs and spending', async ({ app }) => {
  await app.open(market('Must buy', { side: 'buy', ownValue: 1e9 }, [10, 30], [20]))
  await app.menu('screen:inspect')
  await app.field('Compare with').selectOption({ index: 1 })
  // Firm A is paid 10 at a cost of 10, and otherwise Firm B 20.
  await expect(app.region('Matrix').getByText('Cost 15, spending 15')).toHaveCount(2)
})
