// A known market is written in a random layout, under headings that say nothing, and read back.
import fc from 'fast-check'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { importTable } from '../../src-main/import'

const NAMES = ['Ash', 'Birch', 'Cedar']
const SETTINGS = { seed: 14, numRuns: 60 }
const amounts = (count) =>
  fc.uniqueArray(fc.integer({ min: 1000, max: 999_999 }), { minLength: count, maxLength: count })
const saving = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n'),
  title: fc.boolean(),
  encoding: fc.constantFrom('utf8', 'utf16le'),
})

function read(rows, { delimiter, newline, title, encoding }, options = {}) {
  const text = Papa.unparse([...(title ? [['Workshop data'], []] : []), ...rows], { delimiter, newline })
  return importTable('table.csv', Buffer.from(`\uFEFF${text}`, encoding), options)
}

const CHANCES = [
  [0.5, 0.25, 0.25],
  [0.1, 0.2, 0.7],
  [0.4, 0.4, 0.2],
]
const LAYOUTS = {
  long: (values) => [
    ['bidder', 'value', 'probability'],
    ...NAMES.flatMap((name, at) => values.map((value, row) => [name, value, CHANCES[at][row]])),
  ],
  'named once': (values) =>
    LAYOUTS.long(values).map((row, at) => (at > 0 && at % 3 !== 1 ? ['', ...row.slice(1)] : row)),
  'in Finnish': (values) => [['tarjoaja', 'arvo', 'todennäköisyys'], ...LAYOUTS.long(values).slice(1)],
  wide: (values) => [
    ['arvo', ...NAMES],
    ...values.map((value, row) => [value, ...CHANCES.map((own) => own[row])]),
  ],
  stacked: (values) =>
    NAMES.flatMap((name, at) => [
      [name],
      ['value', 'probability'],
      ...values.map((value, row) => [value, CHANCES[at][row]]),
      [],
    ]),
  'side by side': (values) => [
    NAMES.flatMap((name) => [name, '']),
    NAMES.flatMap(() => ['value', 'probability']),
    ...values.map((value, row) => CHANCES.flatMap((own) => [value, own[row]])),
  ],
}

test.each(Object.keys(LAYOUTS))('distributions come back from the layout %s', (layout) =>
  fc.assert(
    fc.asyncProperty(amounts(3), saving, async (drawn, saved) => {
      const values = drawn.toSorted((a, b) => a - b)
      const { instance, problem } = await read(LAYOUTS[layout](values), saved)
      expect(problem).toBeUndefined()
      expect(instance.bidders).toEqual(NAMES.map((name, at) => ({ name, values, weights: CHANCES[at] })))
    }),
    SETTINGS,
  ),
)

test('a log comes back in any order of its columns, whatever they are called', () =>
  fc.assert(
    fc.asyncProperty(
      amounts(30),
      fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
      saving,
      async (bids, order, saved) => {
        const rows = bids.map((bid, at) => [at + 1, `K${Math.floor(at / 3)}`, NAMES[at % 3], bid])
        const table = [['rivi', 'kohde', 'yritys', 'summa'], ...rows].map((row) =>
          order.map((column) => row[column]),
        )
        const { instance, problem, counts } = await read(table, saved)
        expect(problem).toBeUndefined()
        expect(counts).toEqual({ auctions: 10, bidders: 3 })
        expect(instance.bidders[0].values).toEqual(bids.toSorted((a, b) => a - b))
      },
    ),
    SETTINGS,
  ))
