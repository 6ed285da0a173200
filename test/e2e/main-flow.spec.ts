import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { correlatedMarket, independentMarket } from '../bench/families'
import { caseFile, LARGE_CASES } from '../support/oracle'
import { expect, test } from './app'
import { mainFlow } from './main-flow'

test('edit, select, inspect, export, restart', ({ idle }) => mainFlow(idle, {}))

test('a click selects the nearest point, and hovering describes it', async ({ app }) => {
  await app.page.keyboard.press('Home')
  const end = await app.page.getByTestId('ring').boundingBox()
  await app.page.keyboard.press('End')
  await app.expectTotals('17', '11')
  await app.page.mouse.move(end.x + 18, end.y + 18)
  await expect(app.region('Frontier').getByRole('status')).toContainText('Revenue 14.44')
  await app.page.mouse.click(end.x + 18, end.y + 18)
  await expect(app.region('Selected auction')).toContainText('Most revenue (Myerson)')
})

test('real bids and every large case open and solve', async ({ app }) => {
  await app.open(caseFile('ebay-cartier'))
  await expect(app.page.getByTestId('proof')).toHaveText('Exact: 4 auctions')
  for (const path of LARGE_CASES) {
    await app.choose(path)
    await app.named(JSON.parse(readFileSync(path, 'utf8')).name)
    await expect(app.page.getByTestId('proof')).toHaveText(
      /auctions match or beat every deterministic truthful one to within (0\.\d+|1)%/,
    )
  }
})

test('a solve runs in a utility process, shows its progress, and can be stopped', async ({ app }) => {
  await app.open(caseFile('large/bimodal-300'))
  await app.page.getByLabel('Precision').selectOption('0.001%')
  await expect(app.page.getByTestId('progress')).toHaveText('Sharpening…')
  expect(await app.processes()).toContainEqual(expect.objectContaining({ type: 'Utility', name: 'Solver' }))
  await app.page.waitForTimeout(300)
  await app.button('Stop').click()
  await expect(app.page.getByTestId('progress')).toHaveText(/^Stopped/)
  await expect(app.page.getByTestId('proof')).toHaveText(/to within/)
})

test('an exact set that is too large gives advice', async ({ app }) => {
  await app.open(caseFile('large/heavytail-50'))
  await app.page.getByLabel('Precision').selectOption('Exact')
  await expect(app.page.getByTestId('progress')).toContainText('Ask for a precision instead', {
    timeout: 60_000,
  })
})

test('a bad file names its fault and changes nothing', async ({ app }) => {
  const file = caseFile('figure-2')
  file.bidders[1].weights[0] = 'a third'
  await app.choose(app.write('bad.json', file))
  await expect(app.page.getByRole('alert')).toContainText(
    'bad.json: bidders[1].weights[0] ("Bidder 2", weight 1): "a third" is not a number',
  )
  await app.named('Figure 2: a dented frontier')
})

test('three correlated bidders are solved by HiGHS, and inspected by slices', async ({ app }) => {
  const file = correlatedMarket([5, 4, 4])
  await app.open(file)
  const { allocation, payments } = JSON.parse(String(await app.export('Auction (JSON)', 'three.json')))
  execFileSync(process.execPath, ['out/main/bin.js', 'verify', app.path('three.json')])
  await app.button('Inspect').click()
  await app.page.getByLabel('Columns').selectOption('Bidder 3')
  await app.field('Value of Bidder 2').fill('2')
  const entries = allocation.flatMap((plane, i) =>
    plane[2].map((winner, k) => new RegExp(winner ? `^${winner} pays ${payments[i][2][k]}1 ` : '^No sale')),
  )
  await expect(app.page.getByRole('gridcell')).toHaveText(entries)
})

test('a hundred bidders are solved, inspected and exported with no matrix', async ({ app }) => {
  await app.open(independentMarket(100, 100))
  await app.button('Inspect').click()
  await expect(app.region('Selected entry').getByRole('row')).toHaveCount(101)
  expect(JSON.parse(String(await app.export('Auction (JSON)', 'many.json'))).scores).toHaveLength(100)
  execFileSync(process.execPath, ['out/main/bin.js', 'verify', app.path('many.json')])
})
