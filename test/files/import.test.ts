import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import iconv from 'iconv-lite'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import writeExcelFile from 'write-excel-file/node'
import { importTable } from '../../src-main/import'
import { forAll } from '../support/markets'

const read = (content, options = {}) =>
  importTable('table.csv', typeof content === 'string' ? Buffer.from(content) : content, options)
const isNumber = (cell) => /^[\d.]+$/.test(cell)
const csv = (rows, config = {}) => Papa.unparse(rows, config)
const withNumbers = (rows, format) =>
  rows.map((row) => row.map((cell) => (isNumber(cell) ? format(Number(cell)) : cell)))
const inLocale =
  (locale, more = {}) =>
  (number) =>
    number.toLocaleString(locale, number > 150 ? more : {})
const workbookOf = (rows) =>
  writeExcelFile(rows.map((row) => row.map((cell) => (isNumber(cell) ? Number(cell) : cell)))).toBuffer()

const SAMPLES = {
  distributions: {
    bidders: [
      { name: 'Zoë', values: [1100, 2000.5], weights: [0.25, 0.75] },
      { name: 'Renée', values: [200, 1500, 12500], weights: [0.5, 0.375, 0.125] },
    ],
  },
  joint: {
    bidders: [
      { name: 'Zoë', values: [1100, 2000.5] },
      { name: 'Renée', values: [200, 1500, 12500] },
    ],
    joint: [
      [0.125, 0.25, 0.05],
      [0.075, 0.1, 0.4],
    ],
  },
  observations: {
    bidders: [
      { name: 'Zoë', values: [1100, 2000.5], weights: [2, 3] },
      { name: 'Renée', values: [200, 1500, 12500], weights: [2, 2, 1] },
    ],
  },
  bids: {
    bidders: [
      { name: 'Nord', values: [1100, 2000.5], weights: [1, 1] },
      { name: 'Süd', values: [1500, 12500], weights: [1, 1] },
    ],
  },
}

const SAVINGS = {
  'a clean file': csv,
  'a byte-order mark': (rows) => `\uFEFF${csv(rows)}`,
  'UTF-16 with tabs': (rows) => Buffer.from(`\uFEFF${csv(rows, { delimiter: '\t' })}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (rows) => Buffer.from(csv(rows), 'utf16le').swap16(),
  'Windows-1252 with euros': (rows) =>
    iconv.encode(
      csv(withNumbers(rows, inLocale('de-DE', { style: 'currency', currency: 'EUR' })), { delimiter: ';' }),
      'windows-1252',
    ),
  'decomposed accents': (rows) => csv(rows).normalize('NFD'),
  'old Mac line ends': (rows) => csv(rows, { newline: '\r' }),
  'semicolons and decimal commas': (rows) => csv(withNumbers(rows, inLocale('de-DE')), { delimiter: ';' }),
  'spaces between thousands': (rows) => csv(withNumbers(rows, inLocale('fr-FR')), { delimiter: ';' }),
  'a sep= line': (rows) => `sep=|\r\n${csv(rows, { delimiter: '|' })}`,
  'dollars and thousands': (rows) =>
    csv(withNumbers(rows, inLocale('en-US', { style: 'currency', currency: 'USD' }))),
  percentages: (rows) =>
    csv(withNumbers(rows, (number) => (number < 1 ? `${(number * 100).toFixed(1)}%` : number))),
  'quotes around everything': (rows) => csv(rows, { quotes: true }),
  'spaces after commas': (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join(', ')).join('\n'),
  'title rows': (rows) => `Workshop data\nExported,2026-03-01\n\n${csv(rows)}`,
  'a padded title': (rows) => csv([rows[0].map((_, at) => (at ? '' : 'Survey 2026')), ...rows]),
  'empty rows and an empty first column': (rows) =>
    csv(
      rows.flatMap((row) => [
        ['', ...row],
        ['', ...row.map(() => '')],
      ]),
    ),
  'trailing commas': (rows) => csv(rows.map((row) => [...row, ''])),
  'a row of NA': (rows) => csv([...rows, rows[0].map(() => 'NA')]),
  'a total': (rows) => csv([...rows, rows[0].map((_, at) => (at ? '99' : 'Total'))]),
  'a workbook': workbookOf,
}

describe.each(Object.entries(SAMPLES))('%s', (shape, expected) => {
  const rows = Papa.parse(readFileSync(`test/fixtures/tables/${shape}.csv`, 'utf8').trim()).data
  const options = shape === 'bids' ? { splitBy: 'region' } : {}
  const expectSample = async (content) => {
    const preview = await read(content, options)
    expect(preview.problem).toBeUndefined()
    expect({ bidders: preview.instance.bidders, joint: preview.instance.joint }).toEqual(expected)
    expect(preview.options.shape).toBe(shape)
  }

  test.each(Object.entries(SAVINGS))('is read from %s', async (_name, save) => expectSample(await save(rows)))

  if (shape === 'distributions' || shape === 'bids') {
    test('is read in any letter case and column order', () =>
      expectSample(
        csv(
          [rows[0].map((heading) => heading.toUpperCase()), ...rows.slice(1)].map((row) => row.toReversed()),
        ),
      ))
  }

  test('damaged at random gives an instance or a problem, never a crash', () =>
    forAll(
      fc.tuple(
        fc.nat(120),
        fc.nat(9),
        fc.string({ unit: fc.constantFrom(...',;"\n\t.-%0 9e/é'), maxLength: 5 }),
      ),
      200,
      async ([at, length, insert]) => {
        const text = csv(rows)
        const { instance, problem } = await read(
          text.slice(0, at) + insert + text.slice(at + length),
          options,
        )
        expect(Boolean(instance)).toBe(!problem)
      },
    ))
})

test.each([
  [
    'bidder;value;weight\nA;1.000;1\nA;2;1',
    /line 2: "1.000" may be in thousands or in thousandths/,
    'decimalMark',
  ],
  ['bidder,value,weight\nA,"1,000",1', /may be in thousands/, 'decimalMark'],
  ['bidder;value;weight\nA;1,5;1\nA;2.5;1', /line 3 has "2.5" and line 2 has "1,5"/, 'decimalMark'],
  ['bidder,value,weight\nA,1,000,1', /line 2: 4 cells under 3 headings/, 'delimiter'],
  ['1,2\n3,4\n5,6', /no row of column headings/, 'headerLine'],
  ['who,worth,odds\nA,1,3\nA,2,5', /do not show what kind of table/, 'shape'],
  ['bidder,value,probability,count\nA,1,0.5,3', /"probability" and "count" could each be/, 'weight'],
  ['firm,value,probability\nA,1,1\nB,2,1', /no bidder column/, 'bidder'],
  ['bidder,value,weight\nA,1,03-Jan', /line 2, weight: "03-Jan" is not a number/, undefined],
  ['bidder,value,weight\n\nA,-1,1', /line 3, value: "-1" is negative/, undefined],
  ['bidder,value,weight\n"A,1,1\nB,2,1', /line 2: a quotation mark/, undefined],
  [',1,,3\n5,1,2,3', /line 1, column 3: "" is not a number/, undefined],
  [',1,2\nn/a,1,2\n5,1,2', /line 2, column 1: "n\/a" is not a number/, undefined],
  [Buffer.concat([Buffer.from('Zoë,Renée\n1,2\n'), Buffer.of(0xe9)]), /line 3 is not UTF-8/, 'encoding'],
  ['', /empty/, undefined],
])('an unclear file is asked about, or its fault named (%#)', async (text, message, option) => {
  const { problem, instance } = await read(text)
  expect([instance, problem.option]).toEqual([undefined, option])
  expect(problem.message).toMatch(message)
})

test('an answer settles the question', async () => {
  const valuesBy = async (decimalMark) =>
    (await read('value;weight\n1.250;1', { decimalMark })).instance.bidders[0].values
  expect([await valuesBy('.'), await valuesBy(',')]).toEqual([[1.25], [1250]])
})

test('a code page is named, and can be corrected', async () => {
  const bytes = iconv.encode('bidder,value,weight\nŁukasz,1,1', 'windows-1250')
  expect((await read(bytes)).notes[0]).toMatch(/read as windows-1252/)
  expect((await read(bytes, { encoding: 'windows-1250' })).instance.bidders[0].name).toBe('Łukasz')
})

test('a bid log is filtered, split at a cut-off by the rating on the highest bid, and grouped', async () => {
  const log =
    'lot,bidder,bid,rating,item\n1,a,120,9,x\n1,a,730,10,x\n1,b,499.99,2,x\n1,c,NA,2,x\n2,a,500,3,x\n2,b,9,NA,x\n3,b,900,50,y\n2,,7,1,x'
  const { instance, leftOut, notes } = await read(log, {
    splitBy: 'Rating',
    cutOff: '10',
    step: '500',
    filter: { column: 'item', comparison: '=', value: 'X' },
  })
  expect(instance.bidders).toEqual([
    { name: 'rating under 10', values: [0, 500], weights: [1, 1] },
    { name: 'rating 10 or more', values: [500], weights: [1] },
  ])
  expect(leftOut.map(({ reason, firstLine }) => [reason, firstLine])).toEqual([
    ['the filter', 8],
    ['"bid" is missing', 5],
    ['"bidder" is missing', 9],
    ['"rating" is missing', 7],
  ])
  expect(notes.join(' ')).toMatch(/8 rows make 4 bidder–auction pairs.*stand-in for values/)
})

test('observations can keep their rows together, and skip a column of row numbers', async () => {
  const { instance, leftOut } = await read('round,A,B\n1,1,5\n2,1,5\n3,2,7\n4,2,NA', { correlated: true })
  expect([instance.joint, leftOut.length]).toEqual([
    [
      [2, 0],
      [0, 1],
    ],
    1,
  ])
})

test.each(['NA,5', ',5', 'n/a,5', '(€),(€)\nNA,5'])(
  'observations that start with %j are no joint table',
  async (start) => {
    const { instance } = await read(`A,B,Remarks\n${start},\n1,6,late\n2,6,`)
    expect(instance.bidders).toEqual([
      { name: 'A', values: [1, 2], weights: [1, 1] },
      { name: 'B', values: [5, 6], weights: [1, 2] },
    ])
  },
)

test('input past a limit is refused', async () => {
  const sheet = (xml) => zipSync({ 'xl/worksheets/sheet1.xml': xml }, { level: 1 })
  const refusals = [
    [new Uint8Array(50_000_001), /past the limit of 50 MB/],
    [`A,B\n${'1,2\n'.repeat(500_001)}`, /rows, past the limit of 500,000/],
    [sheet(new Uint8Array(201_000_000)), /unpacks to 201 MB/],
    [sheet(Buffer.from('<c r="XFD400000"/>')), /cells, past the limit/],
    [sheet(Buffer.from('<a/>')), /not a readable xlsx/],
  ]
  for (const [content, message] of refusals) expect((await read(content)).problem.message).toMatch(message)
})
