import { expect, type App } from './app'
import { pdfText } from './pdf-tools'

export { pdfText }

/** The whole path through the app. It runs on the checkout and on the installed package. */
export async function mainFlow(app: App, launch) {
  await (await app.launch(launch)).named('Figure 2: a dented frontier')
  await expect(app.page.getByTestId('proof')).toHaveText('Exact: 5 auctions')

  // With A's values equally likely, selling to A at 11 unless B bids 5 gives welfare 13.5 and revenue 12.
  await app.button('Design').click()
  await app.enter('Weight 1', '2/3')
  await app.button('Explore').click()
  await app.solved()
  await app.page.keyboard.press('End')
  await app.expectTotals('15.5', '11')
  await app.page.keyboard.press('ArrowLeft')
  await app.expectTotals('13.5', '12')

  await app.button('Inspect').click()
  const entries = [
    'A pays 11A ≥ 11 B ≥ 5',
    'B pays 5A ≥ 20 B ≥ 5',
    'A pays 11A ≥ 11 B never',
    'A pays 20A ≥ 20 B never',
  ]
  await expect(app.page.getByRole('gridcell')).toHaveText(entries)

  expect(JSON.parse(String(await app.export('Auction (JSON)', 'auction.json')))).toMatchObject({
    format: 'auction-frontier/mechanism',
    instance: { bidders: [{ weights: ['2/3', '2/3'] }, { weights: ['1/3', '2/3'] }] },
    exact: { welfare: '27/2', revenue: '12' },
    allocation: [
      [1, 2],
      [1, 1],
    ],
    payments: [
      [11, 5],
      [11, 20],
    ],
    thresholds: [
      [11, 20],
      [5, null],
    ],
  })
  await app.export('Report (PDF)', 'report.pdf')
  const text = pdfText(app.path('report.pdf'), '-raw')
  for (const part of [
    'Figure 2: a dented frontier',
    '13.5',
    'Exact:',
    'Most welfare (Vickrey)',
    'pays 5 A ≥ 20 B ≥ 5',
  ])
    expect(text).toContain(part)

  await app.saved()
  await app.restart(launch)
  await expect(app.page.getByTestId('progress')).toHaveText('Stored result')
  await expect(app.page.getByRole('gridcell')).toHaveText(entries)
  expect(app.pageErrors).toEqual([])
}
