import { TWO_BIDDER_FAMILIES } from '../bench/families'
import { caseFile } from '../support/oracle'
import { App, expect, test } from './app'
import { pdfText, pdfTool } from './pdf-tools'
import { exportWorkshop } from './workshop-dialog'

const HOSTILE = '<img src=x onerror=alert(1)> {a|b} {c}'

test("charts carry every layer, and users' text stays text", async ({ app }) => {
  await app.open({ ...caseFile('known-rival'), name: HOSTILE })
  await app.lesson('Figure 2: a dented frontier')
  await app.button('Pin').click()
  await app.field('Name of the pin').fill(`Pin ${HOSTILE}`)
  await app.page.getByRole('button', { name: 'Layers' }).click()
  const boxes = app.page.getByRole('menu', { name: 'Layers' }).getByRole('menuitemcheckbox')
  await boxes.first().waitFor()
  for (const box of await boxes.all()) {
    if (!(await box.isChecked())) await box.click()
  }
  await app.page.keyboard.press('Escape')
  const textsOfSvg = async () =>
    app.page.evaluate(
      (svg) => {
        const parsed = new DOMParser().parseFromString(
          svg.replace(/ style="[^"]*"|<style[^]*<\/style>/g, ''),
          'image/svg+xml',
        )
        return parsed.querySelector('parsererror, img')
          ? []
          : [...parsed.querySelectorAll('text')].map((text) => text.textContent)
      },
      String(await app.export('Chart (SVG)', 'chart.svg')),
    )
  const layers = [
    'On the hull',
    'In a dent',
    'Lotteries (hull)',
    'Mix of the two ends',
    'Second price by reserve',
    'Every auction',
    'Second price',
  ]
  await expect
    .poll(textsOfSvg)
    .toEqual(expect.arrayContaining([...layers, HOSTILE, `Pin ${HOSTILE}`, 'Most revenue (Myerson)']))
  const png = await app.export('Chart (PNG)', 'chart.png')
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.length > 30_000]).toEqual([
    'PNG',
    1920,
    true,
  ])
  await expect(app.page.locator('img')).toHaveCount(0)
})

test('the frontier and the matrix export as tables', async ({ app }) => {
  expect(String(await app.export('Frontier (CSV)', 'frontier.csv')).split('\r\n')[3]).toBe(
    `${47 / 3},${41 / 3},0,4700/300,4100/300`,
  )
  expect(String(await app.export('Matrix (CSV)', 'matrix.csv'))).toContain(`11,5,${2 / 9},Bidder B,5,20,5`)
  expect(String(await app.export('Matrix (LaTeX)', 'matrix.tex'))).toContain('$11$ & (1) $11$ & (2) $5$')
  expect(String(await app.export('Rule (Excel)', 'rule.xlsx'))).toContain('xl/workbook.xml')
})

test('a 30 × 30 report has every entry as text, repeated headings, vector charts and names in any script', async ({
  app,
}) => {
  const file = { ...TWO_BIDDER_FAMILIES.uniform(30), name: '周波数 Спектр Φάσμα', notes: HOSTILE }
  await app.open(file)
  await app.page.getByRole('button', { name: 'Export' }).click()
  await app.page.getByRole('menuitemradio', { name: 'A4' }).check()
  await app.page.keyboard.press('Escape')
  await app.export('Report (PDF)', 'large.pdf')
  const path = app.path('large.pdf')
  const text = pdfText(app.path('large.pdf'), '-raw')
  for (const part of [file.name, HOSTILE, 'Total value created (welfare)', 'ε ='])
    expect(text).toContain(part)
  expect(text.match(/pays \d+ 1 |No sale 1 /g)).toHaveLength(900)
  for (const page of text.split('\f').filter((each) => /pays \d+ 1 /.test(each)))
    expect(page).toMatch(/2 bids \d+ 2 bids \d+/)
  expect(pdfTool('pdfinfo', path)).toMatch(/Page size:\s+59\d.* x 84\d/)
  expect(pdfTool('pdfimages', '-list', path).trim().split('\n')).toHaveLength(2)
})

test('a huge matrix is left out, and on request is summarised on Letter paper', async ({ app }) => {
  await app.open(caseFile('large/uniform-300'))
  await app.export('Report (PDF)', 'plain.pdf')
  expect(pdfText(app.path('plain.pdf'))).not.toContain('too large to print in full')
  await app.askForMatrix()
  await app.export('Report (PDF)', 'huge.pdf')
  expect(pdfText(app.path('huge.pdf'))).toContain('too large to print in full, so this is a summary')
  expect(pdfTool('pdfinfo', app.path('huge.pdf'))).toMatch(/Pages:\s+\d\n[^]*letter/)
})

test('an auction file reopens in the inspector, and a workshop file carries everything to another laptop', async ({
  app,
}) => {
  await app.field('Floor').fill('16')
  await app.field('Allow a lottery').check()
  await app.expectTotals('16', '13')
  await app.export('Auction (JSON)', 'lottery.json')
  await app.choose(app.path('lottery.json'))
  await expect(app.page.getByRole('button', { name: /^Draw/ })).toHaveText(['Draw 1: 75%', 'Draw 2: 25%'])
  await app.open(caseFile('heavytail-5'))
  await app.button('Pin').click()
  await expect(app.field('Name of the pin')).toHaveValue('Pick 1')
  await exportWorkshop(app, 'room.afw')

  const other = new App()
  try {
    await other.launch({ args: [app.path('room.afw')] })
    await other.named('heavytail-5')
    await expect(other.page.getByTestId('progress')).toHaveText('Stored result')
    await expect(other.field('Name of the pin')).toHaveValue('Pick 1')
    await expect(other.page.getByRole('log')).toContainText('Added 3 markets from room.afw')
  } finally {
    await other.dispose()
  }
})
