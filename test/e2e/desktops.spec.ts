import { expect, test } from './app'
import { pdfText, pdfTool } from './pdf-tools'

const FIRST = 'Figure 2: a dented frontier'

test.describe('with English menus', () => {
  const regions = {
    'the region set to Germany': { AUCTION_FRONTIER_REGION: 'en-US@rg=dezzzz' },
    'Icelandic formats, which Chromium lacks': { AUCTION_FRONTIER_REGION: 'is-IS' },
  }
  if (process.platform === 'linux')
    regions['German formats'] = {
      AUCTION_FRONTIER_REGION: '',
      LC_ALL: '',
      LANG: 'en_US.UTF-8',
      LC_NUMERIC: 'de_DE.UTF-8',
    }

  for (const [name, env] of Object.entries(regions)) {
    test(`and ${name}, numbers have a decimal comma and paper is A4`, async ({ idle: app }) => {
      await (await app.launch({ env })).solved()
      expect(await app.page.evaluate(() => navigator.language)).toBe('en-US')
      await app.expectTotals('15,67', '13,67')
      // As 16250, this floor would be out of reach.
      await app.field('Floor').fill('16,250')
      await app.field('Allow a lottery').check()
      await app.expectTotals('16,25', '12,5')
      await app.export('Report (PDF)', 'report.pdf')
      expect(pdfText(app.path('report.pdf'))).toContain('16,25')
      expect(pdfTool('pdfinfo', app.path('report.pdf'))).toContain('(A4)')
    })
  }
})

// A click on the menu's item is what macOS makes of the key.
const TRAVELS = {
  menu: (app, direction) => app.menu(direction),
  keys: (app, direction) =>
    app.page.keyboard.press(direction === 'undo' ? 'ControlOrMeta+Z' : 'ControlOrMeta+Shift+Z'),
}

for (const [way, travel] of Object.entries(TRAVELS)) {
  test(`Undo by the ${way} undoes the focused field's typing, and nothing behind it`, async ({ app }) => {
    const name = app.field("Market's name")
    const floor = app.field('Floor')
    await name.fill('Renamed')
    await floor.focus()
    await travel(app, 'undo')
    await floor.fill('16')
    await travel(app, 'undo')
    await expect(floor).toHaveValue('')
    await travel(app, 'undo')
    await travel(app, 'redo')
    await expect(floor).toHaveValue('16')
    await expect(name).toHaveValue('Renamed')

    await floor.blur()
    await travel(app, 'undo')
    await expect(floor).toHaveValue('')
    await travel(app, 'undo')
    await expect(name).toHaveValue(FIRST)

    await app.button('Try your own').click()
    await name.fill('Again')
    await travel(app, 'undo')
    await expect(name).toHaveValue(FIRST)
    await travel(app, 'redo')
    await expect(name).toHaveValue('Again')
  })

  test(`Undo by the ${way} takes back a cell's unfinished entry, or else the last finished one`, async ({
    app,
  }) => {
    await app.button('Design').click()
    const cell = app.field('Value 2')
    const enter = async (text) => {
      await cell.click()
      await app.page.keyboard.insertText(text)
    }
    await enter('25')
    await app.page.keyboard.press('Enter')
    await enter('30')
    await travel(app, 'undo')
    await expect(cell).toHaveValue('25')
    await app.page.keyboard.press('Escape')
    await enter('35')
    await app.page.keyboard.press('Enter')
    await cell.click()
    for (const value of ['25', '20']) {
      await travel(app, 'undo')
      await expect(cell).toHaveValue(value)
    }
  })
}

test('no menu command acts behind the import dialog', async ({ app }) => {
  await app.field("Market's name").fill('Renamed')
  await app.choose('test/fixtures/tables/bids.csv')
  await expect(app.button('Import')).toBeEnabled()
  await app.page.evaluate(() => document.activeElement.blur())
  for (const command of ['undo', 'new', 'duplicate', 'delete', 'screen:play']) await app.menu(command)
  await expect(app.page.locator('.notice')).toContainText(['Finish or cancel the open dialog first.'])
  await app.button('More options').click()
  const step = app.page.getByLabel('Round down')
  const before = await step.inputValue()
  await step.fill('50')
  await app.menu('undo')
  await expect(step).toHaveValue(before)
  await app.button('Cancel').click()
  await app.named('Renamed')
  await expect(app.button('Explore')).toHaveAttribute('aria-current', 'page')
})

test('the arrow keys do not move the selection behind an open menu', async ({ app }) => {
  for (const name of ['Export', 'Layers']) {
    await app.page.getByRole('button', { name }).click()
    for (const key of ['ArrowDown', 'Tab', 'End']) await app.page.keyboard.press(key)
    await app.page.getByRole('menu', { name }).focus()
    await app.page.keyboard.press('PageDown')
    await app.page.keyboard.press('Escape')
    await app.expectTotals('15.67', '13.67')
  }
  await app.page.keyboard.press('End')
  await app.expectTotals('17', '11')
})

test('on a screen of 1024×768 the layout tests still get the size that they ask for', async ({ app }) => {
  const pageSize = () => app.page.evaluate(() => [innerWidth, innerHeight])
  await app.resize([1280, 800])
  const onLargeScreen = await pageSize()
  await app.resize([1024, 700])
  // As Windows and macOS keep a window within the screen.
  await app.electron.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows()
    const setBounds = window.setBounds.bind(window)
    window.setBounds = (bounds) =>
      setBounds({ ...bounds, width: Math.min(bounds.width, 1024), height: Math.min(bounds.height, 768) })
  })
  await app.resize([1280, 800])
  expect(await pageSize()).toEqual(onLargeScreen)
})
