import { simulatedLog } from '../support/simulated-log'
import { expect, test } from './app'
import { pdfText } from './pdf-tools'

test('first price is the baseline on screen and in the report, and says when it wins', async ({ app }) => {
  await app.lesson('Who gains by first price')
  const against = app.page.getByTestId('against-today')
  await expect(against).toContainText('Against today’s first price')
  await expect(app.region('What we do today')).toContainText(
    /everyone knowing the distributions.*beyond the frontier/,
  )
  await app.field('Floor').fill('100%')
  await expect(against).toContainText('Today’s first price beats this on revenue')
  await app.export('Report (PDF)', 'today.pdf')
  const report = pdfText(app.path('today.pdf')).replace(/\s+/g, ' ')
  for (const words of [
    'Today: First price',
    'today’s auction beats this rule',
    'playing an equilibrium',
    'Today’s auction earns more than this one in',
  ])
    expect(report).toContain(words)
  await app.enter('Today’s reserve', '40')
  await app.saved()
  await app.restart()
  await expect(app.page.getByTestId('against-today')).toContainText('first price, reserve 40')
  await app.button('How they bid').click()
  await expect(app.page.getByRole('img', { name: 'Bids against values' })).toBeVisible()
})

test('a correlated market says why it has no first price', async ({ app }) => {
  await app.lesson('Correlation')
  await app.field('Today’s auction').selectOption('First price')
  await expect(app.region('What we do today')).toContainText(
    /independent values only.*Second price stands in/,
  )
})

test('the what-if rows and the forecast are measured from today’s auction', async ({ app }) => {
  await app.choose(app.write('sales.csv', simulatedLog(1, 60)))
  await app.button('Import').click()
  await app.named('sales')
  await app.field('Today’s auction').selectOption('First price')
  await app.enter('Today’s reserve', '140')
  await app.button('Check').click()
  await expect(app.page.getByTestId('future')).toContainText(
    /Against today’s first price, reserve 140, it gains \+.*equilibrium.*gain over second price/,
    { timeout: 60_000 },
  )
  const table = app.region('What if we are wrong?')
  await expect(table.getByRole('columnheader', { name: 'Gain over today' })).toBeVisible()
  await expect(table).not.toContainText(/…|not found/, { timeout: 60_000 })
  const cells = await table.getByRole('row').nth(1).getByRole('cell').allTextContents()
  const [own, second, today, gain] = cells.map(Number)
  expect(today).toBeLessThan(second)
  expect(gain).toBeCloseTo(own - today, 0)
  await expect(table).not.toContainText('Today’s auction earns more')
  await app.export('Report (PDF)', 'today.pdf')
  expect(pdfText(app.path('today.pdf')).replace(/\s+/g, ' ')).toContain('Against today’s first price')
})
