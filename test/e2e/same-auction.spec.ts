// However an auction is chosen, the PDF, the JSON and Play are of that one.
import { READY_STARTS } from '@shared/design/starts'
import { runFile } from '../support/file-runner'
import { caseFile } from '../support/oracle'
import { expect, test } from './app'
import { pdfText } from './pdf-tools'
import { reportOf } from './report-pages'

const AMOUNT = String.raw`[€$£]?([\d,]+(?:\.\d+)?)`
const amountOf = (text) => Number(text.replaceAll(',', ''))
const halfUnitOf = (text) => 0.5001 * 10 ** -(text.split('.')[1]?.length ?? 0)

/** The bids of each worked example, and what each bidder pays, or null. */
function examplesIn(report, count) {
  const row = new RegExp(`(.*?) (?:does not win|wins\\b.*?(?:pays|is paid) (?:[^=A-Z]*= )?${AMOUNT})`, 'gs')
  return report
    .split('Worked example')
    .slice(1)
    .map((text) => [...text.slice(text.indexOf(' Result ')).matchAll(row)].slice(0, count))
}

async function exported(app) {
  const file = JSON.parse(await app.export('Auction (JSON)', 'auction.json'))
  await app.export('Report (PDF)', 'report.pdf')
  const report = pdfText(app.path('report.pdf'), '-raw').replace(/Auction Frontier · \d+ \/ \d+ \f?/g, '')
  const names = file.instance.bidders.map(({ name }) => name)
  const examples = examplesIn(report, names.length).map((rows) => ({
    bids: rows.map(([, text], at) => {
      const cells = text.slice(text.indexOf(names[at]) + names[at].length).replace(/\(place \d+\)/, '')
      return amountOf(new RegExp(AMOUNT).exec(cells)[1])
    }),
    prices: rows.map(([, , price]) => (price ? amountOf(price) : null)),
  }))
  expect(examples).toHaveLength(file.lottery?.length ?? 1)
  return { file, report, names, examples }
}

async function pricesInPlay(app, names, bids, draw = 0) {
  await app.menu('screen:play')
  for (const [at, name] of names.entries()) await app.enter(`Bid of ${name}`, String(bids[at]))
  const rows = await app.region('Results').locator('tbody').nth(draw).locator('tr:has(.winner)').all()
  const prices = names.map(() => null)
  for (const row of rows) {
    const winner = await row.locator('.winner').textContent()
    const price = amountOf(new RegExp(AMOUNT).exec(await row.locator('td').last().innerText())[1])
    prices[names.findIndex((name) => winner.endsWith(name))] = price
  }
  return prices
}

function pricesInFile(file, bids, draw = 0) {
  const sale = runFile(file, file.lottery?.[draw] ?? file, bids)
  return bids.map((_, bidder) => (sale?.winner === bidder ? sale.price : null))
}

const toTheCent = (prices) => prices.map((price) => (price === null ? null : expect.closeTo(price, 1.9)))

function expectSameTotals(report, file) {
  const [, welfare, revenue] = new RegExp(`This auction ${AMOUNT} \\S+(?: \\(.*?\\))? ${AMOUNT}`).exec(report)
  const [, onFirstPage] = new RegExp(`This rule ${AMOUNT}`).exec(report)
  for (const [printed, exact] of [
    [welfare, file.welfare],
    [revenue, file.revenue],
    [onFirstPage, file.revenue],
  ])
    expect(Math.abs(amountOf(printed) - exact)).toBeLessThan(halfUnitOf(printed))
}

/** `beforePlay` runs once the files are written. */
async function expectOneAuction(app, beforePlay = async () => {}) {
  const { file, report, names, examples } = await exported(app)
  expectSameTotals(report, file)
  await beforePlay()
  for (const [draw, { bids, prices }] of examples.entries()) {
    expect(prices.some((price) => price !== null)).toBe(true)
    expect(pricesInFile(file, bids, draw)).toEqual(toTheCent(prices))
    expect(await pricesInPlay(app, names, bids, draw)).toEqual(toTheCent(prices))
  }
  return { file, report, names }
}

async function firstLaunch(app) {
  await (await app.launch({ asItComes: true })).solved()
  return app.region('Simpler rules')
}

test('a floor: on a first launch, the developer wins with 680,000 against 310,000 and 250,000', async ({
  idle: app,
}) => {
  await firstLaunch(app)
  await app.field('Floor').fill('97%')
  const { file, report, names } = await expectOneAuction(app)
  const bids = [680_000, 310_000, 250_000]
  // Neither local builder is in, so the developer pays the least bid that can win.
  const [developer, local] = [...report.matchAll(/cannot win with a bid under €([\d,]+)/g)].map(([, least]) =>
    amountOf(least),
  )
  expect(local).toBeGreaterThan(310_000)
  expect(pricesInFile(file, bids)).toEqual([developer, null, null])
  expect(await pricesInPlay(app, names, bids)).toEqual([developer, null, null])
})

test('a point', async ({ idle: app }) => {
  await firstLaunch(app)
  const knee = await app.page.getByTestId('welfare').innerText()
  await app.region('Selected auction').getByRole('button').filter({ hasText: '←' }).click()
  await expect(app.page.getByTestId('welfare')).not.toHaveText(knee)
  expect((await expectOneAuction(app)).file.simple).toBeUndefined()
})

test('a simple rule, as the report’s one line names it', async ({ idle: app }) => {
  const ladder = await firstLaunch(app)
  await app.field('Floor').fill('97%')
  const [, nearest] = /The nearest simple rule, “(.*?)”/.exec((await exported(app)).report)
  await ladder.getByRole('button', { name: nearest }).click()
  const { file, report } = await expectOneAuction(app)
  expect(file.simple).toBeDefined()
  expect(report).not.toContain('The nearest simple rule')
})

test('typed terms', async ({ idle: app }) => {
  await (await firstLaunch(app)).getByRole('button', { name: 'Reserves and credits' }).click()
  await app.enter('Reserve for National developer', '612345')
  await app.enter('Reserve for Local builder 1', '250000')
  await app.enter('Credit for Local builder 1', '13')
  expect((await expectOneAuction(app)).file.simple).toEqual({
    reserves: [612_345, 250_000, 250_000],
    credits: [0, 0.13, 0.13],
  })
})

test('a pin, after another auction was looked at', async ({ idle: app }) => {
  await firstLaunch(app)
  await app.field('Floor').fill('99%')
  const { file: pinned } = await exported(app)
  await app.button('Pin').click()
  await app.field('Floor').fill('95%')
  await app
    .region('Pinned auctions')
    .getByRole('button', { name: /^Select/ })
    .click()
  expect((await expectOneAuction(app)).file.exact).toEqual(pinned.exact)
})

test('a lottery', async ({ app }) => {
  await app.field('Floor').fill('16')
  await app.field('Allow a lottery').check()
  await app.expectTotals('16', '13')
  expect((await expectOneAuction(app)).file.lottery).toHaveLength(2)
})

test('allowing a lottery never shows less revenue', async ({ idle: app }) => {
  await firstLaunch(app)
  await app.field('Floor').fill('97%')
  const without = JSON.parse(await app.export('Auction (JSON)', 'without.json'))
  await app.field('Allow a lottery').check()
  const allowed = JSON.parse(await app.export('Auction (JSON)', 'allowed.json'))
  expect(allowed.revenue).toBeGreaterThanOrEqual(without.revenue)
})

test('a painted auction, and the selected one while nothing is painted', async ({ app }) => {
  await app.open(caseFile('heavytail-5'))
  const { file: selected } = await exported(app)
  await app.menu('screen:build')
  expect((await exported(app)).file).toEqual(selected)
  await expect(app.field('Threshold of Bidder 1')).not.toHaveValue('3')
  await app.field('Threshold of Bidder 1').fill('3')
  const { file } = await expectOneAuction(app, async () => {
    await app.button('Pin it').click()
    await app.menu('screen:explore')
    await app
      .region('Pinned auctions')
      .getByRole('button', { name: /^Select/ })
      .click()
  })
  expect(file.exact).not.toEqual(selected.exact)
})

test('a long name changes nothing', async ({ app }) => {
  const file = caseFile('claims/long-name')
  file.bidders[0].name = 'Short'
  file.bidders[1].name = file.bidders[1].name.replace(/ +/g, ' ')
  await app.open(file)
  const { file: auction, report, examples } = await exported(app)
  expectSameTotals(report, auction)
  expect(pricesInFile(auction, examples[0].bids)).toEqual(toTheCent(examples[0].prices))
  expect(report).toMatch(/Table 2\. Threshold of Short/)
})

for (const { title } of READY_STARTS)
  test(`the report of “${title}” has the auction that Play runs, and no page that is nearly blank`, async ({
    app,
  }) => {
    await app.begin(title)
    const { file, report, names, examples } = await exported(app)
    expect(file.simple).toBeUndefined()
    expectSameTotals(report, file)
    expect((await reportOf(app, title)).rest).toContain('Worked example')
    expect(await pricesInPlay(app, names, examples[0].bids)).toEqual(toTheCent(examples[0].prices))
  })
