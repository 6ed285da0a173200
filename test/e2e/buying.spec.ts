import { caseFile } from '../support/oracle'
import { expect, test } from './app'
import { pdfText } from './pdf-tools'

const chosen = (app) => app.region('Selected auction')
/** One supplier whose cost is 100 or 200, against one whose cost is 150 or 250. */
const tender = (ownValue) => ({
  format: 'auction-frontier/instance',
  version: 2,
  name: `Tender at ${ownValue}`,
  currency: 'EUR',
  side: 'buy',
  ownValue,
  bidders: [
    { name: 'Incumbent', values: [100, 200], weights: [1, 1] },
    { name: 'Newcomer', values: [150, 250], weights: [1, 1] },
  ],
})

test('a buyer who must buy reads the same advice at any high own value', async ({ app }) => {
  const advice = []
  for (const ownValue of [1e5, 1e9]) {
    await app.open(tender(ownValue))
    await app.field('Floor').fill('0')
    // The cheaper one always works: at 100, 100, 150 or 200, paid 100, 200, 150 or 200.
    await app.expectTotals('€137.50', '€162.50')
    await expect(chosen(app)).toContainText('Fragile')
    advice.push(await chosen(app).innerText())
  }
  expect(advice[0]).toContain('Spending')
  expect(advice[1]).toBe(advice[0])
})

test('a buyer sets a floor as a share of spending, and the report speaks of savings', async ({ app }) => {
  await app.open(caseFile('supply/buying'))
  await app.field('Floor').fill('1%')
  await expect(chosen(app)).toContainText(/the most savings with welfare at most [\d.]+ \(1% of spending\)/)
  await app.export('Report (PDF)', 'tender.pdf')
  const report = pdfText(app.path('tender.pdf'))
  for (const words of ["Buyer's savings", 'It is worth 36 to the buyer', 'What each supplier can expect'])
    expect(report).toContain(words)
  expect(report).not.toMatch(/revenue|seller/i)
  expect(String(await app.export('Frontier (CSV)', 'frontier.csv'))).toContain('savings')
  expect(await app.page.locator('main').innerText()).not.toMatch(/revenue|seller/i)
})

test('a log of tenders is imported as shares of the ceiling, after a question is answered', async ({
  app,
}) => {
  const log =
    'Bid,job,bidder,price,ceiling\n1,a,Ash,90,100\n2,a,Birch,95,100\n3,b,Ash,160,200\n4,b,Birch,180,200\n'
  await app.choose(app.write('tenders.csv', log))
  const dialog = app.page.getByRole('dialog')
  await dialog.getByRole('group', { name: 'Answers' }).getByRole('button', { name: 'price' }).click()
  await dialog.getByLabel('Use of job').selectOption('auction')
  await dialog.getByLabel('We are').selectOption('buy')
  await dialog.getByLabel('Use of ceiling').selectOption('Divide by')
  await expect(dialog.locator('th option:checked')).toHaveText([
    'Not used',
    'Auction',
    'Supplier',
    'Amounts',
    'Divide by',
  ])
  await dialog.getByRole('button', { name: 'Import', exact: true }).click()
  await app.named('tenders')
  await expect(app.page.getByTestId('revenue')).toHaveText(/^[\d.]+%$/)
})
