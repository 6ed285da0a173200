import { expect, test } from './app'

const SITE = 'A site with a strong bidder'
const TENDER = 'A tender with an incumbent'
const exportedMarket = async (app) => JSON.parse(String(await app.export('Market (JSON)', 'exported.json')))
const tab = (app, name) => app.region('Market').getByRole('group').getByRole('button', { name, exact: true })

test("a first launch opens on the site, as the user's own market, and only once", async ({ idle: app }) => {
  await (await app.launch({ asItComes: true })).named(SITE)
  await expect(app.button('Explore')).toHaveAttribute('aria-current', 'page')
  await expect(app.region('Lesson')).toHaveCount(0)
  await expect(app.page.getByTestId('revenue')).toHaveText(/^€\d{3},\d{3}$/)
  await app.field("Market's name").fill('Our site')
  await app.saved()
  await app.restart()
  await app.named('Our site')
  const own = app.page.getByRole('navigation', { name: 'Library' }).getByRole('list').first()
  await expect(own.getByRole('listitem')).toHaveText(['Our site'])
  await app.lesson('Figure 2: a dented frontier')
  expect(app.pageErrors).toEqual([])
})

test('a new market begins with a question, and every start is solved', async ({ app }) => {
  await app.menu('new')
  await expect(app.page.getByRole('dialog')).toContainText('What are you selling or buying?')
  await app.page.keyboard.press('Escape')
  await app.named('Figure 2: a dented frontier')
  for (const [start, terms, name] of [
    [TENDER, 'Buying one item, worth €600,000 to us.'],
    ['Three licences', 'Selling 3 units.'],
    ['Advertising slots', 'Selling 3 slots.'],
    ['A blank purchase', 'Buying one item, worth 100 to us.', 'New market'],
  ]) {
    await app.begin(start, name)
    await expect(app.page.getByTestId('terms')).toHaveText(terms)
  }
})

test('more like one are edited together, also after a restart, until set apart', async ({ app }) => {
  await app.button('Design').click()
  await app.addAlike(4)
  await expect(app.page.getByRole('group', { name: '5 alike' }).getByRole('button')).toHaveCount(5)
  await app.saved()
  await app.restart()
  await tab(app, 'Bidder D').click()
  await app.enter('Value 2', '30')
  await app.button('Set apart').click()
  await app.enter('Value 2', '40')
  const tops = async () => (await exportedMarket(app)).bidders.map(({ values }) => values[1])
  expect(await tops()).toEqual([30, 5, 30, 40, 30, 30])
  for (let step = 0; step < 3; step++) await app.button('Undo').click()
  expect(await tops()).toEqual([20, 5, 20, 20, 20, 20])
  await expect(app.region('Market')).toContainText('One of 5 alike')
})

test('the terms are edited under Details, marked when wrong, kept, and reset with a lesson', async ({
  app,
}) => {
  await app.button('Design').click()
  await tab(app, 'Details').click()
  await app.field('We are').selectOption('buying')
  await expect(app.page.getByRole('alert')).toContainText('Details, worth to us: a buyer must say')
  await expect(app.field('Worth to us')).toHaveAttribute('aria-invalid', 'true')
  await app.button('We must buy').click()
  await app.field('What').selectOption('slots')
  await app.button('Add a slot').click()
  await app.enter('Size of slot 2', '0')
  await expect(app.page.getByRole('alert')).toContainText('size of slot 2: a size must be more than zero')
  await app.saved()
  await app.restart()
  await expect(app.field('Size of slot 2')).toHaveAttribute('aria-invalid', 'true')
  await app.enter('Size of slot 2', '60%')
  await app.solved()
  const terms = { version: 2, side: 'buy', ownValue: 10_000, slots: [1, 0.6, 0.49] }
  expect(await exportedMarket(app)).toMatchObject(terms)
  await app.button('Reset').click()
  expect(await exportedMarket(app)).toMatchObject({ version: 1, bidders: [{ name: 'Bidder A' }, {}] })
  await app.button('Undo').click()
  await app.button('Duplicate market').click()
  await app.named('Figure 2: a dented frontier (copy)')
  expect(await exportedMarket(app)).toMatchObject(terms)
})

test('a buyer reads of suppliers and costs, which rise in every table', async ({ app }) => {
  await app.begin('A blank purchase', 'New market')
  const screen = app.page.locator('[data-screen]')
  const sellersWords = /bidder|value|revenue|monopoly|sale|sell/i
  await expect(app.region('Market')).toContainText(/Costs are rounded up to \d{3} levels for each supplier/)
  expect(await screen.innerText()).not.toMatch(sellersWords)
  for (const name of ['Supplier B', 'Supplier A']) {
    await tab(app, name).click()
    await app.enter('Levels', '10')
  }
  await expect(app.region('Market')).toContainText(
    /Costs are rounded up to 10 levels.*The steps here are 10\./s,
  )
  await expect(app.field('Cost 1')).toHaveValue('10')
  // A ceiling of 50 is met half the time, and saves 50.
  await expect(app.region('Insight')).toContainText(
    /costs of 55 on average.*best ceiling for them alone is 50, and saves 25/,
  )
  await expect(app.region('Insight')).toContainText('Regular, with a monotone reversed hazard rate')
  expect(await screen.innerText()).not.toMatch(sellersWords)
  await tab(app, 'Correlation').click()
  const [first, second] = [0, 1].map((at) =>
    app.page.getByRole('columnheader').filter({ hasText: '%' }).nth(at),
  )
  const headings = [await first.textContent(), await second.textContent()]
  expect(headings).toEqual(['1033.6%', '2022.5%'])
  await app.button('Edit the joint table').click()
  await expect(app.field('Weight in row 1, column 1')).toBeEditable()
  expect([await first.textContent(), await second.textContent()]).toEqual(headings)
  expect(await screen.innerText()).not.toMatch(sellersWords)
  await tab(app, 'Details').click()
  await app.button('We must buy').click()
  await tab(app, 'Supplier A').click()
  await expect(app.region('Insight')).toContainText('is 100, which they can always meet.')
})

test('with several lots, Try your own says why it does not apply, and exports the choice', async ({
  app,
}) => {
  await app.begin('Advertising slots')
  await app.button('Try your own').click()
  await expect(app.page.locator('main')).toContainText('does not apply to a market of units or slots')
  expect(JSON.parse(String(await app.export('Auction (JSON)', 'slots.json'))).instance.slots).toHaveLength(3)
})

test('the first market is painted on a coarse copy, which states its error and can be made fine', async ({
  idle: app,
}) => {
  await (await app.launch({ asItComes: true })).named(SITE)
  const note = () => app.page.getByTestId('grid-error')
  await expect(note()).toHaveCount(0)
  await app.button('Design').click()
  const levels = await app.field('Levels').inputValue()
  await app.button('Try your own').click()
  await app.button('Paint on a coarser copy').click()
  await app.named(`${SITE} (coarse)`)
  await expect(app.region('Your auction')).toContainText('Your auction is truthful')
  await app.button('Explore').click()
  await app.saved()
  await app.restart()
  await expect(note()).toContainText(
    /moves the most welfare by [\d.]+% and second price’s revenue by [\d.]+%/,
  )
  await app.button('Use a finer grid').click()
  await expect(note()).toHaveCount(0)
  await app.button('Design').click()
  await expect(app.field('Levels')).toHaveValue(levels)
})

test('a slider ends on the fine grid, in one step of the history, and a limit coarsens it', async ({
  app,
}) => {
  await app.begin(SITE)
  const levels = await app.field('Levels').inputValue()
  await app.page.getByLabel('Centre').fill('0.3')
  await expect(app.region('Market')).toContainText(/second price’s revenue by 0\.[1-4]\d?%/)
  await app.button('Undo').click()
  await expect(app.page.getByLabel('Centre')).toHaveValue('0.55')
  await expect(app.field('Levels')).toHaveValue(levels)
  await tab(app, 'Correlation').click()
  await app.page.getByLabel('Values move together').fill('0.5')
  await app.button('Explore').click()
  await expect(app.page.getByTestId('grid-error')).toContainText(
    'The limits on a market’s size keep it coarse',
  )
})
