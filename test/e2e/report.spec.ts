import { market } from '../support/markets'
import { caseFile } from '../support/oracle'
import { expect, test } from './app'
import { pdfText } from './pdf-tools'
import { reportOf } from './report-pages'

test('the town’s report has the rule whole, like bidders in one row, and the warning on unequal terms', async ({
  app,
}) => {
  await app.open(caseFile('town'))
  await app.field('Floor').fill('97%')
  const { first, rest } = await reportOf(app, 'town')
  for (const part of [
    '(97% of the most)',
    'bidders like it, each',
    'No sale',
    'cannot win with a bid under',
    'state-aid law',
    'The same terms for all',
  ])
    expect(first).toContain(part)
  expect(first).not.toContain('too long')
  expect(rest).toMatch(
    /The draw of places.*Ties.*The price.*No sale.*Worked example.*The frontier.*The market.*can expect/,
  )
  expect(rest).not.toContain('Winners, payments')
})

test('the gain over today is the difference from second price', async ({ app }) => {
  // Second price takes B's bid, which is 2 or, twice as often, 5. The knee earns 41 / 3.
  const { first } = await reportOf(app, 'figure-2')
  expect(first).toMatch(/Today: Second price 4 17 This rule 13\.67 9\.67 more 15\.67 1\.33 less/)
})

test('the clause is copied with its tables', async ({ app }) => {
  await app.button('The clause').click()
  await app.button('Copy').click()
  await expect(app.page.getByRole('dialog')).toContainText('Copied.')
  const copied = await app.electron.evaluate(({ clipboard }) => clipboard.readText())
  expect(copied).toMatch(/^1\. Bids\.[^]*If Bidder B bids\tThreshold\s+under 5\t11\s+5 or more\t20/)
})

test('a long rule is printed whole, and one line names the nearest simple rule', async ({ app }) => {
  await app.open(caseFile('large/uniform-300'))
  const { first, rest } = await reportOf(app, 'uniform-300')
  expect(first).toMatch(
    /The nearest simple rule, “.*” under Simpler rules in Explore, has .* revenue and .* welfare/,
  )
  expect(first).not.toContain('left out')
  expect(rest).toMatch(/^The clause.*Table 1\..*Table 2\./)
})

test('past ten pages, the report says that the workbook holds the rule', async ({ app }) => {
  const bidders = Array.from({ length: 8 }, (_, bidder) => {
    const values = Array.from({ length: 2000 }, (_, at) => (at + 1) * (10 + bidder))
    return { values, weights: values.map(() => 1) }
  })
  await app.open(market(bidders))
  await app.export('Report (PDF)', 'long.pdf')
  expect(pdfText(app.path('long.pdf'), '-raw')).toMatch(
    /do not fit on 10 pages.*Rule \(Excel\).*Worked example/,
  )
})

test('with past bids, the forecast comes before the model’s figures', async ({ app }) => {
  await app.lesson('Real eBay bids')
  const { first } = await reportOf(app, 'ebay')
  expect(first).toMatch(
    /Forecast from the past auctions.*Gain over today.*Revenue in all.*90% range.*not a forecast.*Today: /,
  )
})

test('a model that fails its check leads with no gain over first price', async ({ app }) => {
  await app.lesson('Real eBay bids')
  await app.field('Today’s auction').selectOption('First price')
  await app.export('Report (PDF)', 'ebay.pdf')
  const report = pdfText(app.path('ebay.pdf'), '-raw')
  expect(report).toContain('No gain over today’s first price is forecast')
  expect(report).not.toMatch(/Gain over today|it gains [+−]|today’s auction does better than this choice/)
})

test('the report’s forecast is of the selected rule, as on the screen', async ({ app }) => {
  await app.lesson('Real eBay bids')
  await app.button('Why, and what to do').click()
  await app.button('Seat as many bidders as came').click()
  const replayed = /7 places, this auction earns (\$\d+)/
  await expect(app.region('Past auctions')).toContainText(replayed, { timeout: 60_000 })
  const [, onScreen] = replayed.exec(await app.region('Past auctions').innerText())
  await app.export('Report (PDF)', 'seven.pdf')
  expect(replayed.exec(pdfText(app.path('seven.pdf'), '-raw'))[1]).toBe(onScreen)
})

test('typed, rounded and pinned terms have no forecast, on the screen or in the report', async ({ app }) => {
  await app.lesson('Real eBay bids')
  const future = app.page.getByTestId('future')
  async function expectNoForecast() {
    await expect(future).toHaveText('There is no forecast for terms that were typed, rounded or pinned.')
    await app.export('Report (PDF)', 'typed.pdf')
    expect(pdfText(app.path('typed.pdf'), '-raw')).not.toMatch(/Forecast from|expected to earn/)
  }
  const ladder = app.region('Simpler rules')
  await ladder.getByRole('button', { name: 'One reserve' }).click()
  await expect(future).toContainText('expected to earn', { timeout: 60_000 })
  await ladder.getByRole('button', { name: /^Round/ }).click()
  await expectNoForecast()
  for (const kind of ['Newcomer', 'Veteran']) await app.enter(`Reserve for ${kind}`, '3000')
  await expectNoForecast()
  await app.button('Pin').click()
  await app.field('Floor').fill('95%')
  await app
    .region('Pinned auctions')
    .getByRole('button', { name: /^Select/ })
    .click()
  await expectNoForecast()
})
