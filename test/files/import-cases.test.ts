// Small tables after faults seen in real files, each with its right market or the right question.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { importTable } from '../../src-main/import'
import { marketText, two } from '../support/tables'

const read = (name, options = {}) => importTable(name, readFileSync(`test/cases/tables/${name}`), options)
const said = ({ notes, warnings, problem }) => [...notes, ...warnings, problem?.message].join(' ')
const is = (column, value) => ({ column, comparison: '=', value })
const EVEN = two('10:1 20:1 30:1 40:1')

const PLAIN = [
  ['session-and-round.csv', two('10:1 20:2 30:1 40:1 50:1'), { auction: ['session', 'round'] }],
  ['long-bidder-value.csv', 'Ash 10:2 30:1; Birch 20:1 40:1', { shape: 'bids', splitBy: 'bidder' }],
  ['auction-is-a-time.xlsx', EVEN],
  ['name-is-the-item.csv', two('40:1 60:1 100:1 120:1')],
  ['bidder-called-firm.csv', EVEN, { bidder: 'firm' }],
  ['bid-is-row-number.csv', two('410:3 520:2 660:1'), { value: 'Price' }],
  ['log-with-weight-column.csv', two('900:1 950:1 1100:1 1200:1'), { auction: 'sale' }],
  ['two-filters.csv', two('10:1 30:1'), { filter: [is('item', 'lamp'), is('days', '7')] }],
  ['value-option-ignored.csv', two('410:2 520:1 660:1'), { value: 'bid_value' }],
  ['total-row.csv', two('10:1 20:1'), { cutOff: '15' }],
  ['pass-row.csv', 'Ash 10:2 30:2 50:1; Birch 20:2 40:2 60:1'],
  ['total-row-second-column.csv', EVEN],
  ['summary-rows.csv', 'Ash 10:2 30:1; Birch 20:2 40:1'],
  ['hidden-rows.xlsx', two('10:1 20:1')],
  ['hidden-sheet.xlsx', 'Ash 10:1; Birch 20:1'],
  ['stacked-blocks.csv', 'Ash 10:0.5 30:0.5; Birch 20:0.25 40:0.75'],
  ['probabilities-short.csv', 'Ash 10:0.25 20:0.05 30:0.25; Birch 15:0.5 25:0.5'],
  ['merged-lots.xlsx', EVEN],
  ['swiss.csv', two('300:1 450:1 1250.5:1 2000:1')],
  ['indian.csv', two('50000:1 125000:1 1250000:1 10000000:1')],
  ['suffixes.csv', two('800:1 950:1 5000:1 1200000:1')],
  ['bidder-called-total.csv', two('400:1 500:1 800:1 900:1')],
  [
    'no-headings.csv',
    two('30:1 45:1 55:1 60:1'),
    { headerLine: 0, shape: 'bids', auction: 'Column 1', value: 'Column 2', bidder: 'Column 3' },
  ],
  ['wide-probabilities.csv', 'Ash 10:0.5 20:0.3 30:0.2; Birch 10:0.2 20:0.3 30:0.5'],
  ['side-by-side.csv', 'Ash 10:0.5 30:0.5; Birch 20:0.25 40:0.75'],
  [
    'otree-wide.csv',
    two('10:1 20:2 30:1'),
    { shape: 'bids', value: ['sale.1.player.value', 'sale.2.player.value'] },
  ],
  ['r-write-table.tsv', two('10:1 20:1 30:1')],
  ['space-aligned.txt', 'Ash 10:0.5 30:0.5; Birch 20:1'],
  ['footnote-star.csv', two('410:1 660:1 700:1 820:1 1520:1'), { shape: 'bids', value: 'Total price' }],
  ['qualtrics.csv', two('10:1 20:2'), { shape: 'bids', value: 'Q1' }],
  ['ztree.xls', two('10:1 20:2 30:1'), { value: 'Value' }],
  ['survey-wtp.csv', two('10:1 20:1 40:2'), { value: 'wtp' }],
  ['cover-sheet.xlsx', two('10:1 20:1')],
  ['table.ods', 'Ash 10:1; Birch 20:1'],
]

test.each(PLAIN)('%s is read', async (name, market, options) => {
  const preview = await read(name, options)
  expect(preview.problem).toBeUndefined()
  expect(marketText(preview.instance)).toBe(market)
})

test.each([
  ['auction-called-round.csv', two('10:2 20:2 30:1 40:1')],
  ['auction-and-lot.csv', two('10:2 20:2 30:1 40:1')],
  ['value-and-bid.csv', two('60:2 80:1 100:1')],
  ['wide-numbered-bidders.csv', '1 10:2 30:1; 2 20:2 40:1; 3 25:2 35:1'],
  ['wide-with-covariates.csv', 'bid1 410:2 520:1; bid2 520:2 660:1'],
])('%s is read, or an answer to its question reads it', async (name, market) => {
  const preview = await read(name)
  const readings = preview.instance
    ? [preview]
    : await Promise.all(preview.problem.answers.map(({ options }) => read(name, options)))
  expect(readings.map(({ instance }) => instance && marketText(instance))).toContain(market)
})

test.each([
  ['bid-is-row-number.csv', /Bid.*Price/],
  ['unquoted-thousands-blank-last.csv', /line 2.*5 cells under 4 headings/],
  ['two-row-header.xlsx', /Ash Unit price/],
  ['error-cell-dist.xlsx', /line 3.*#REF!/],
  ['bid-column-holds-names.csv', /total_amount/],
  ['html.xls', /web page.*xlsx or CSV/],
  ['empty-column.csv', /Birch/, { columns: ['Ash', 'Birch'] }],
])('%s is asked about or refused', async (name, message, options) => {
  const { problem } = await read(name, options)
  expect(problem.message).toMatch(message)
  expect(problem.message).not.toContain('bidders[')
})

test.each([
  ['total-row.csv', /--cut-off has no effect.*--split-by/, { cutOff: '15' }],
  ['pass-row.csv', /--copies has no effect/, { copies: 3 }],
  ['probabilities-short.csv', /Ash.*0\.55/],
  ['mixed-currencies.csv', /\$.*¥.*€/],
  ['cumulative.csv', /cumulative/],
  ['bidder-called-firm.csv', /"firm" may name the bidders/],
])('%s is not read in silence', async (name, words, options) => {
  expect(said(await read(name, options))).toMatch(words)
})

test.each([
  [
    'long-joint.csv',
    [
      [0.4, 0.1],
      [0.1, 0.4],
    ],
    { shape: 'observations', columns: ['Ash', 'Birch'], correlated: true, weight: 'probability' },
  ],
  [
    'joint-margins-all.csv',
    [
      [4, 1],
      [1, 4],
    ],
  ],
])('%s is a joint table', async (name, joint, options) => {
  const { instance } = await read(name, options)
  expect([marketText(instance), instance.joint]).toEqual(['Ash 10 30; Birch 20 40', joint])
})

test('neither an outlier nor a rich rival groups values', async () => {
  const { instance } = await read('step-outlier.csv')
  expect(instance.bidders[0].values).toEqual([...Array.from({ length: 210 }, (_, at) => 100 + at), 20_000])
  expect(marketText((await read('step-shared.csv')).instance)).toMatch(
    /^Ash 10:42 11:42 12:42 13:42 14:42; Birch 1000:1 .* 3090:1$/,
  )
})

test('whatever is said about hundreds of columns fits on a screen', async () => {
  expect(said(await read('many-columns.csv')).length).toBeLessThan(1000)
})

test('a tender is read as shares of its ceiling, each firm at its lowest bid', async () => {
  const log =
    'tender,bidder,bid,ceiling\n1,Ash,95,100\n1,Birch,99,100\n1,Ash,90,100\n2,Ash,160,200\n2,Birch,180,200\n'
  const { instance } = await importTable('log.csv', Buffer.from(log), { side: 'buy', per: 'ceiling' })
  expect(instance).toMatchObject({ version: 2, side: 'buy', ownValue: 1, unit: '%' })
  expect(instance.bidders[0]).toMatchObject({ values: [0.8, 0.9, 0.99], weights: [1, 2, 1] })
})

test('the finest column in runs names the auction, though one auction comes back', async () => {
  const tenders = [11, 12, 13, 14, 15, 16, 11]
  const rows = tenders.flatMap((tender, at) =>
    ['Ash', 'Birch'].map(
      (name, place) => `${at < 3 ? 2030 : 2031},${name},${tender},${100 + 7 * at + place}`,
    ),
  )
  const { options, counts } = await importTable(
    'log.csv',
    Buffer.from(['year,bidder,pid,bid', ...rows].join('\n')),
    {},
  )
  expect([options.auction, counts]).toEqual(['pid', { auctions: 6, bidders: 2 }])
})

test.each([
  ['Incumbent,Firm 1,Firm 2\n30,10,20', 'Incumbent 30:1; Firm 1 10:1; Firm 2 20:1'],
  ['A,B,C\n1,1,2\n1,2,0\n2,1,5\n2,2,5', 'A 1:2 2:2; B 1:2 2:2; C 0:1 2:1 5:2'],
  ['Unnamed: 0,20,40\n1,4,1\n2,1,4\n3,1,1', 'Bidder 1 1 2 3; Bidder 2 20 40'],
  ['lot,bidder,bid\n1,Ash,10\n1,Birch,20\nMean,all,15', two('10:1 20:1')],
  ['bidder,worth,probability\nAsh,10,0.5\nAsh,30,0.5', 'Ash 10:0.5 30:0.5', { value: 'worth' }],
])('%j only looks doubtful', async (table, market, options = {}) => {
  const { instance } = await importTable('table.csv', Buffer.from(table), options)
  expect(marketText(instance)).toBe(market)
})
