import { readFileSync } from 'node:fs'
import { expect, test } from './app'

const exportedMarket = async (app) => JSON.parse(String(await app.export('Market (JSON)', 'exported.json')))
const tab = (app, name) => app.region('Market').getByRole('group').getByRole('button', { name, exact: true })

test.describe('designing', () => {
  test.beforeEach(({ app }) => app.button('Design').click())

  test('the table works like a spreadsheet, and keeps what was typed', async ({ app }) => {
    await app.enter('Weight 1', '25%')
    await app.page.keyboard.type('0,5')
    await app.page.keyboard.press('ControlOrMeta+Enter')
    await expect(app.field('Value 3')).toBeFocused()
    await app.page.keyboard.type('30.50')
    await app.page.keyboard.press('ArrowRight')
    await app.page.keyboard.type('1/4')
    await app.page.keyboard.press('Enter')
    await expect(app.page.getByRole('row').nth(2)).toContainText('50%')
    await app.paste('value\tweight\n40\t1\n$1,000\t2\n', app.field('Value 3'))
    await app.button('Undo').click()
    await expect(app.field('Value 3')).toHaveValue('30.50')
    await app.page.keyboard.press('ControlOrMeta+Shift+Z')
    await app.saved()
    await app.restart()
    await expect(app.field('Weight 1')).toHaveValue('25%')
    expect((await exportedMarket(app)).bidders[0]).toEqual({
      name: 'Bidder A',
      values: [11, 20, 40, 1000],
      weights: [0.25, 0.5, 1, 2],
    })
  })

  test('an invalid edit is marked, kept, and never replaces the last good market', async ({ app }) => {
    await app.enter('Value 2', '2x')
    await app.saved()
    await app.restart()
    await expect(app.field('Value 2')).toHaveValue('2x')
    await expect(app.field('Value 2')).toHaveAttribute('aria-invalid', 'true')
    await expect(app.page.getByRole('alert')).toContainText('Bidder A, value 2: "2x" is not a number')
    await expect(app.page.getByTestId('proof')).toHaveText('Exact: 5 auctions')
    expect((await exportedMarket(app)).bidders[0].values).toEqual([11, 20])
  })

  test('a dragged bar changes its weight, in one undo step', async ({ app }) => {
    const box = await app.page.getByRole('img', { name: 'Probability of each value' }).boundingBox()
    await app.page.mouse.move(box.x + box.width / 4, box.y + 0.6 * box.height)
    await app.page.mouse.down()
    await app.page.mouse.move(box.x + box.width / 4, box.y + (1 - 1 / 1.3) * box.height, { steps: 4 })
    await app.page.mouse.up()
    expect(Number(await app.field('Weight 1').inputValue())).toBeCloseTo(2 / 3, 1)
    await app.menu('undo')
    await expect(app.field('Weight 1')).toHaveValue('1/3')
  })

  test('a family has sliders and insight, and is still a family after a restart', async ({ app }) => {
    await app.field('Described as').selectOption('Two peaks')
    await app.enter('Highest', '100')
    await expect(app.region('Insight')).toContainText('Not regular')
    await app.page.getByLabel('Spread').fill('0.4')
    await expect(app.region('Insight')).toContainText('nothing to iron')
    await expect(app.region('Market')).toContainText(
      /rounded down to \d{3} levels, .* The \d+% of the family outside the range is cut off/,
    )
    await app.saved()
    await app.restart()
    await expect(app.page.getByLabel('Spread')).toHaveValue('0.4')
    await app.enter('Lowest', '200')
    await expect(app.page.getByRole('alert')).toContainText('under the highest')
  })

  test('correlation by slider keeps the marginals, and the joint table is edited by slices', async ({
    app,
  }) => {
    await tab(app, 'Correlation').click()
    await app.page.getByLabel('Values move together').fill('0.6')
    const [[lowLow, lowHigh]] = (await exportedMarket(app)).joint
    expect([(lowLow + lowHigh) / 1e13, lowLow / 1e13 > 1 / 9]).toEqual([expect.closeTo(1 / 3, 8), true])
    await app.menu('undo')
    await app.button('Edit the joint table').click()
    await tab(app, 'Bidder B').click()
    await app.addAlike(1)
    await tab(app, 'Correlation').click()
    await app.field('Value of Bidder C').fill('1')
    await app.enter('Weight in row 2, column 1', '50')
    expect((await exportedMarket(app)).joint).toEqual([
      [
        [1, 2],
        [2, 4],
      ],
      [
        [2, 50],
        [4, 8],
      ],
    ])
    await tab(app, 'Bidder A').click()
    await app.button('Remove bidder').click()
    expect((await exportedMarket(app)).joint).toEqual([
      [3, 52],
      [6, 12],
    ])
    await app.solved()
  })

  test('markets are renamed, annotated, duplicated, searched, deleted and brought back', async ({ app }) => {
    const library = app.page.getByRole('navigation', { name: 'Library' })
    await app.begin('A blank sale', 'New market')
    await app.field("Market's name").fill('Spectrum')
    await app.button('+ Add bidder').click()
    await tab(app, 'Details').click()
    await app.page.getByLabel('Currency').selectOption('EUR')
    await app.page.getByLabel('Notes').fill('For the Zürich room')
    await app.button('Duplicate market').click()
    await app.named('Spectrum (copy)')
    await expect(app.region('Insight')).toContainText(/€49\.[89]\d? on average/)
    await app.field('Search the library').fill('zurich')
    await expect(library.getByRole('listitem')).toHaveText(['Spectrum (copy)', 'Spectrum'])
    await app.menu('delete')
    await expect(library.getByRole('listitem')).toHaveText(['Spectrum'])
    await app.page.getByRole('log').getByRole('button', { name: 'Undo' }).click()
    await app.named('Spectrum (copy)')
    expect((await exportedMarket(app)).bidders).toHaveLength(3)
  })
})

test("numbers follow the user's locale", async ({ idle: app }) => {
  await app.launch({ args: ['--lang=de'] })
  await app.expectTotals('15,67', '13,67')
  await app.button('Design').click()
  await app.enter('Value 2', '1.250,5')
  expect((await exportedMarket(app)).bidders[0].values).toEqual([11, 1250.5])
})

test.describe('importing', () => {
  test('a bid log is previewed, corrected and imported', async ({ app }) => {
    await app.choose(
      app.write('bids.csv', `${readFileSync('test/fixtures/tables/bids.csv')}103,Zoë,NA,Nord\n`),
    )
    const dialog = app.page.getByRole('dialog')
    await expect(dialog).toContainText(
      /1 left out \("bid" is missing\), first on line 8.*7 rows make 4 bidder–auction pairs.*only a stand-in/,
    )
    await app.field('Use of region').selectOption('Types by')
    await app.button('More options').click()
    await app.page.getByLabel('Round down').fill('1000')
    await app.page.keyboard.press('Tab')
    await app.button('Import').click()
    await app.named('bids')
    expect((await exportedMarket(app)).bidders).toEqual([
      { name: 'Nord', values: [1000, 2000], weights: [1, 1] },
      { name: 'Süd', values: [1000, 12000], weights: [1, 1] },
    ])
  })

  test('a pasted table with an unclear number is asked about', async ({ app }) => {
    await app.paste('value\tweight\n1.250\t1\n7\t1')
    await expect(app.page.getByRole('alert')).toContainText('line 2: "1.250" may be in thousands')
    await expect(app.button('Import')).toBeDisabled()
    await app.field('Decimal mark').selectOption(',')
    await app.button('Import').click()
    await app.named('Pasted table')
    expect((await exportedMarket(app)).bidders[0].values).toEqual([7, 1250])
  })

  test('a dropped joint matrix opens', async ({ app }) => {
    await app.page.evaluate(
      (text) => {
        const dataTransfer = new DataTransfer()
        dataTransfer.items.add(new File([text], 'joint.csv'))
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
      },
      readFileSync('test/fixtures/tables/joint.csv', 'utf8'),
    )
    await expect(app.page.getByRole('dialog')).toContainText(
      '2 correlated bidders: Zoë (2 values), Renée (3 values)',
    )
    await app.button('Import').click()
    await app.named('joint')
  })
})
