import { readFileSync } from 'node:fs'
import { utils, write } from '@e965/xlsx'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { importTable } from '../../src-main/import'
import { isNumeric, NO_RESULT, NumberReader } from '../../src-main/import/numbers'
import { readDelimited } from '../../src-main/import/read-delimited'
import { readWorkbook } from '../../src-main/import/read-workbook'
import { Reading } from '../../src-main/import/table'

const readCase = (name, options = {}) => importTable(name, readFileSync(`test/cases/tables/${name}`), options)

test.each([
  ['auction-is-a-time.xlsx', [10, 20, 30, 40]],
  ['hidden-rows.xlsx', [10, 20]],
  ['hidden-sheet.xlsx', [10]],
  ['merged-lots.xlsx', [10, 20, 30, 40]],
  ['cover-sheet.xlsx', [10, 20]],
  ['table.ods', [10]],
  ['space-aligned.txt', [10, 30]],
  ['swiss.csv', [300, 450, 1250.5, 2000]],
  ['indian.csv', [50000, 125000, 1250000, 10000000]],
  ['suffixes.csv', [800, 950, 5000, 1200000]],
  ['footnote-star.csv', [410, 660, 700, 820, 1520], { shape: 'bids', value: 'Total price' }],
])('%s is read', async (name, values, options = {}) => {
  const { problem, instance } = await readCase(name, { step: '0', ...options })
  expect(problem).toBeUndefined()
  expect(instance.bidders[0].values).toEqual(values)
})

test('what is amiss is said', async () => {
  expect((await readCase('error-cell-dist.xlsx')).problem.message).toMatch(/line 3.*#REF!/)
  expect((await readCase('html.xls')).problem.message).toMatch(/web page.*xlsx or CSV/)
  expect((await readCase('mixed-currencies.csv')).warnings.join()).toContain(
    '$ (line 2), ¥ (line 3), € (line 5)',
  )
  expect((await readCase('swiss.csv')).warnings.join()).not.toContain('currencies')
  expect((await readCase('hidden-sheet.xlsx')).notes.join()).toContain('Hidden sheets were not read')
  expect((await readCase('hidden-rows.xlsx')).leftOut).toMatchObject([
    { reason: 'hidden in the sheet', count: 2 },
  ])
})

describe('workbooks', () => {
  const bookOf = (rows, bookType, more = {}) =>
    write(utils.book_new(Object.assign(utils.aoa_to_sheet(rows, { UTC: true }), more), 'Bids'), {
      type: 'buffer',
      bookType,
    })
  const edited = (bytes, part, edit) => {
    const parts = unzipSync(bytes)
    return zipSync({ ...parts, [part]: strToU8(edit(strFromU8(parts[part]))) })
  }
  const open = async (bytes) => {
    const reading = new Reading({})
    return { reading, cells: (await readWorkbook(bytes, reading)).rows.map(({ cells }) => cells) }
  }
  const openDocument = (tables) =>
    edited(bookOf([[1]], 'ods'), 'content.xml', (xml) =>
      xml
        .replace(/<table:table [^]*<\/table:table>/, tables)
        .replace(
          '</office:automatic-styles>',
          '<style:style style:name="off" style:family="table"><style:table-properties table:display="false"/></style:style>$&',
        ),
    )
  const five = (more = '') => `<table:table-cell office:value-type="float" office:value="5" ${more}/>`

  test.each(['xlsx', 'xls', 'ods'])('%s repeats merged cells, but no title', async (type) => {
    const merges = ['A1:B1', 'A2:A3'].map(utils.decode_range)
    const { cells } = await open(
      bookOf([['Title'], ['Zoë', 0.1 + 0.2], [null, 2]], type, { '!merges': merges }),
    )
    expect(cells).toEqual([
      ['Title', ''],
      ['Zoë', 0.3],
      ['Zoë', 2],
    ])
  })

  test.each(['xlsx', 'xls', 'ods'])('%s keeps the time of day', async (type) => {
    const { cells } = await open(bookOf([[{ t: 'n', v: 45292.375, z: 'm/d/yy\\ h:mm' }]], type))
    expect(cells).toEqual([['the date 2024-01-01 09:00']])
  })

  test('a formula with no result is not zero, and hidden columns and mixed currencies are named', async () => {
    const rows = [
      ['Old', { t: 'n', f: '1+1' }, { t: 'n', v: 1, z: '[$€-407]0' }],
      ['x', { t: 'n', f: '1-1', v: 0 }, { t: 'n', v: 2, z: '"$"0' }],
    ]
    const { cells, reading } = await open(bookOf(rows, 'xlsx', { '!cols': [{ hidden: true }] }))
    expect(cells.map((row) => row[1])).toEqual([NO_RESULT, 0])
    expect(reading.warnings.join()).toMatch(/"Old" is hidden.*1 formula with no.*€ \(line 1\), \$ \(line 2\)/)
  })

  test('OpenDocument hides sheets and rows, and repeats cells', async () => {
    const { cells, reading } = await open(
      openDocument(`<table:table table:name="Old" table:style-name="off"><table:table-row>${five().repeat(9)}</table:table-row></table:table>
        <table:table table:name="New"><table:table-row table:visibility="collapse" table:number-rows-repeated="2">${five()}</table:table-row>
        <table:table-row>${five('table:number-columns-repeated="2"')}<table:table-cell table:formula="of:=1+1"/></table:table-row>
        <table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"/></table:table-row></table:table>`),
    )
    expect(cells).toEqual([[5, 5, NO_RESULT]])
    expect(reading.leftOut).toMatchObject([{ count: 2, firstLine: 1 }])
  })

  test('cells that repeat past the limit are refused', async () => {
    const row = `<table:table-row table:number-rows-repeated="400000">${five('table:number-columns-repeated="1000"')}</table:table-row>`
    await expect(open(openDocument(`<table:table table:name="A">${row}</table:table>`))).rejects.toThrow(
      /past the limit/,
    )
  })
})

test.each([
  [
    'Firm name   Unit price\nAsh Ltd     1,200\nBirch       900',
    'Firm name|Unit price/Ash Ltd|1,200/Birch|900',
  ],
  ['"firm" "bid"\n"1" "Ash Ltd" 10\n"2" "Elm" 20', 'firm|bid/1|Ash Ltd|10/2|Elm|20'],
  ['  firm bid\n1  Ash  10\n2  Elm 200', 'firm|bid/1|Ash|10/2|Elm|200'],
  ['Ash   Elm   Oak\n10          30\n11    21    31\n12    22', 'Ash|Elm|Oak/10||30/11|21|31/12|22|'],
  ['A     B\n1,5   2,5\n3,5   4', 'A|B/1,5|2,5/3,5|4'],
  ['A B C\n1  3\n4 5 6\n', 'A|B|C/1||3/4|5|6/'],
  ['Bid amount\n1 200\nCHF 900', 'Bid amount/1 200/CHF 900'],
  ['firm, bid,\nAsh, 10,\nElm, 20,', 'firm|bid|/Ash|10|/Elm|20|'],
  ['Bid time,bid\n1 May 2024,5\n2 May 2024,6', 'Bid time|bid/1 May 2024|5/2 May 2024|6'],
])('the cells of %j', (text, expected) => {
  const rows = readDelimited(Buffer.from(text), new Reading({}))
  expect(rows.map(({ cells }) => cells.join('|')).join('/')).toBe(expected)
})

test.each([
  ['300,-', 300],
  ['1.250,– €', 1250],
  ['Rs. 50,000/-', 50000],
  ['1.1k', 1100],
  ['8.2M', 8200000],
  ['1,5 Mio. €', 1500000],
  ['$2m', 2000000],
  ['12*', 12],
])('%s is %d', (cell, number) => {
  expect(new NumberReader(new Reading({}), [{ line: 1, cells: [cell] }], [0]).signed(cell)).toBe(number)
})

test.each(['5 km', '3M Company', '3M Co', '12B', '5m', '*', 'k', '1,-2'])('%s is no number', (cell) => {
  expect(isNumeric(cell)).toBe(false)
})

test('error cells are counted apart', () => {
  const reading = new Reading({})
  new NumberReader(reading, [], []).lenient({ line: 4, cells: ['#DIV/0!'] }, 0, 'bid')
  expect(reading.leftOut).toEqual([{ reason: '"bid" is an error cell', count: 1, firstLine: 4 }])
})

test('the first sheet with a table is read, though a later one is larger', async () => {
  const book = utils.book_new(
    utils.aoa_to_sheet([
      ['Ash', 'Birch'],
      [10, 20],
    ]),
    'Market',
  )
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([
      ['a', 'b'],
      [1, 2],
      [3, 4],
      [5, 6],
    ]),
    'Workings',
  )
  const { options } = await importTable('book.xlsx', write(book, { type: 'buffer' }), {})
  expect(options.sheet).toBe('Market')
})
