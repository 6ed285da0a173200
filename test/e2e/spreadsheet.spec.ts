import { readFileSync } from 'node:fs'
import { caseFile } from '../support/oracle'
import { expect, test } from './app'

const TOWN = caseFile('town')
const VALUES = TOWN.bidders[0].values
const WEIGHTS = TOWN.bidders[0].weights
const exported = async (app) => JSON.parse(String(await app.export('Market (JSON)', 'exported.json')))
const firstBidder = async (app) => (await exported(app)).bidders[0]
const press = async (app, ...keys) => {
  for (const key of keys) await app.page.keyboard.press(key)
}
const type = (app, text) => app.page.keyboard.type(text)
const clipboard = (app) => app.electron.evaluate(({ clipboard }) => clipboard.readText())
const rows = (app) => app.page.getByRole('grid')

async function pasteText(app, text) {
  await app.electron.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text)
  await press(app, 'ControlOrMeta+V')
}

test.beforeEach(async ({ app }) => {
  await app.open(TOWN)
  await app.button('Design').click()
})

test('a click selects, typing replaces, and only a finished entry counts', async ({ app }) => {
  const cell = app.field('Value 2')
  await cell.click()
  await type(app, '475000')
  await expect(cell).toHaveValue('475000')
  await expect(app.button('Undo')).toBeDisabled()
  await press(app, 'ControlOrMeta+Z')
  await expect(cell).not.toHaveValue('475000')
  await type(app, '9')
  await press(app, 'Escape')
  await expect(cell).toHaveValue('450000')
  await expect(app.button('Undo')).toBeDisabled()

  await type(app, '475x')
  await press(app, 'Enter')
  await expect(cell).toHaveAttribute('aria-invalid', 'true')
  expect((await firstBidder(app)).values).toEqual(VALUES)

  await cell.click()
  await pasteText(app, '475000\r\n')
  await expect(cell).toHaveValue('475000')
  await press(app, 'F2', 'ArrowLeft', 'Backspace')
  await type(app, '1')
  await app.field('Value 3').dblclick()
  await press(app, 'Backspace')
  await type(app, '5')
  await press(app, 'ArrowDown')
  await type(app, '560000')
  await press(app, 'ArrowRight', 'Delete')
  await expect(app.field('Weight 4')).toHaveValue('')
  await press(app, 'ControlOrMeta+Z')
  await expect(app.field('Weight 4')).toHaveValue('0.1')
  await type(app, '0.2')
  expect(await firstBidder(app)).toMatchObject({
    values: [400000, 475010, 500005, 560000, ...VALUES.slice(4)],
    weights: WEIGHTS.with(3, 0.2),
  })
})

test('keys move among the cells, and add or remove rows only when asked', async ({ app }) => {
  await app.field('Value 9').click()
  await press(app, 'ArrowRight', 'ArrowRight')
  await expect(app.field('Weight 9')).toBeFocused()
  await press(app, 'Shift+Tab')
  await expect(app.field('Value 9')).toBeFocused()
  await press(app, 'Tab', 'Enter')
  await expect(app.field('Value 10')).toBeFocused()
  await press(app, 'Enter', 'Enter')
  await expect(app.button('Undo')).toBeDisabled()
  await press(app, 'ControlOrMeta+Enter')
  await expect(app.field('Value 11')).toBeFocused()
  await press(app, 'ControlOrMeta+Home', 'Shift+ArrowDown', 'Shift+ArrowRight', 'ControlOrMeta+C')
  expect((await clipboard(app)).split(/\r?\n/)).toEqual(['400000\t0.1', '450000\t0.1'])
  await press(app, 'ControlOrMeta+Delete')
  await expect(rows(app)).toHaveAttribute('aria-rowcount', '10')
  await press(app, 'Escape', 'Tab')
  await expect(app.button('Add a value')).toBeFocused()
  expect(await firstBidder(app)).toMatchObject({
    values: [...VALUES.slice(2), 900000],
    weights: WEIGHTS.slice(1),
  })
})

test('a short paste says what it kept, and offers to drop it', async ({ app }) => {
  await app.field('Value 1').click()
  await pasteText(app, '100\t1\n200\t2\n300\t3\n')
  await expect(app.region('Market').getByRole('status')).toContainText(
    'Pasted 3 rows. Kept the 7 rows below.',
  )
  await app.button('Remove the rest').click()
  await expect(app.region('Market').getByRole('status')).toHaveCount(0)
  expect(await firstBidder(app)).toMatchObject({ values: [100, 200, 300], weights: [1, 2, 3] })
})

test('an unfinished entry is kept on leaving the screen or the market, and on exporting', async ({ app }) => {
  const start = async (name, text) => {
    await app.field(name).click()
    await type(app, text)
  }
  await start('Value 1', '410000')
  await press(app, 'ControlOrMeta+2', 'ControlOrMeta+1')
  await start('Value 2', '460000')
  await press(app, 'ControlOrMeta+N')
  await app.button('A blank sale').click()
  await app.named('New market')
  await expect(app.button('Undo')).toBeDisabled()
  await app.button(TOWN.name).click()
  await app.named(TOWN.name)
  await start('Value 3', '510000')
  await app.electron.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath })
  }, app.path('menu.json'))
  await app.menu('export:instance')
  await expect(app.page.getByRole('log')).toContainText('Exported menu.json')
  const { bidders } = JSON.parse(readFileSync(app.path('menu.json'), 'utf8'))
  expect(bidders[0].values.slice(0, 3)).toEqual([410000, 460000, 510000])
  await start('Value 4', '560000')
  await app.restart()
  await expect(app.field('Value 4')).toHaveValue('560000')
})

test('the joint table is edited in the same way', async ({ app }) => {
  await app.lesson('Figure 2: a dented frontier')
  await app.button('Design').click()
  await app.region('Market').getByRole('button', { name: 'Correlation' }).click()
  await app.button('Edit the joint table').click()
  const cell = (row, column) => app.field(`Weight in row ${row}, column ${column}`)
  await cell(1, 1).click()
  await type(app, '7')
  await press(app, 'Tab')
  await type(app, '8')
  await press(app, 'Enter')
  await type(app, '99')
  await press(app, 'Escape', 'ArrowRight', 'Delete')
  expect((await exported(app)).joint).toEqual([
    [7, 8],
    [2, 0],
  ])
  await cell(1, 1).click()
  await pasteText(app, '5\t6')
  await expect(app.region('Market').getByRole('status')).toContainText(
    'Pasted 2 weights, and kept the other 2.',
  )
  await app.button('Set the rest to 0').click()
  expect((await exported(app)).joint).toEqual([
    [5, 6],
    [0, 0],
  ])
})

test("a family's amounts and Play's bids count only when finished", async ({ app }) => {
  await app.field('Described as').selectOption('uniform')
  const { values } = await firstBidder(app)
  await app.field('Highest').click()
  await type(app, '475x')
  await press(app, 'Enter')
  await expect(app.field('Highest')).toHaveAttribute('aria-invalid', 'true')
  await press(app, 'Escape')
  await expect(app.field('Highest')).toHaveValue('1000000')
  expect((await firstBidder(app)).values).toEqual(values)
  await app.field('Levels').click()
  await type(app, '4.2')
  await press(app, 'Tab')
  await expect(app.field('Levels')).toHaveValue('4')
  expect((await firstBidder(app)).values).toEqual([0, 250000, 500000, 750000])

  await app.solved()
  await app.button('Play').click()
  const before = await app.region('Results').textContent()
  await app.field(`Bid of ${TOWN.bidders[0].name}`).click()
  await type(app, '475x')
  await press(app, 'Tab')
  await expect(app.page.getByRole('log')).toContainText('stays 750000: “475x” is not a number')
  expect(await app.region('Results').textContent()).toBe(before)
})
