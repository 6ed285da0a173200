import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { ironedRule } from '@shared/auction/ironing'
import { certainly } from '@shared/auction/rule'
import { readInstance } from '@shared/formats/read-instance'
import { exportText } from '../../src-main/export/text-exports'
import { TENDER } from '../support/award-files'

function exported(kind, instance) {
  const rule = ironedRule(readInstance(instance).bidders, { welfare: 1n, revenue: 0n })
  return exportText({ kind, instance, mechanism: certainly(rule), name: '' })
}
const rowsOf = (text) => Papa.parse(text.trim(), { dynamicTyping: true }).data

test('the CSV of a split tender has costs rising, and each size, payment and threshold', () => {
  const [headings, ...rows] = rowsOf(exported('matrix-csv', TENDER))
  expect(headings.join()).toBe(
    'cost of A,cost of B,probability,size for A,payment to A,size for B,payment to B,' +
      'threshold of A for size 0.3,threshold of A for size 0.7,threshold of B for size 0.3,threshold of B for size 0.7',
  )
  expect(rows).toEqual([
    [4, 5, 1 / 8, 0.7, 4, 0.3, 1.5, 8, 4, 5, 'never'],
    [4, 12, 3 / 8, 0.7, 5.6, 0, 0, 8, 8, 5, 'never'],
    [8, 5, 1 / 8, 0.3, 2.4, 0.7, 3.5, 8, 4, 5, 5],
    [8, 12, 3 / 8, 0.7, 5.6, 0, 0, 8, 8, 5, 5],
  ])
})

test('a single slot keeps its winner, who is paid the size times the threshold', () => {
  expect(rowsOf(exported('matrix-csv', { ...TENDER, slots: [0.5] })).map((row) => row.slice(3))).toEqual([
    ['winner', 'payment', 'threshold of A', 'threshold of B'],
    ['A', 2, 4, 'never'],
    ['A', 4, 8, 'never'],
    ['B', 2.5, 4, 5],
    ['A', 4, 8, 5],
  ])
})

test("a buyer's frontier is of savings", () => {
  const text = exportText({
    kind: 'frontier-csv',
    points: [{ welfare: 2, revenue: 1 }],
    epsilon: 0,
    side: 'buy',
  })
  expect(rowsOf(text)[0]).toEqual(['welfare', 'savings', 'epsilon'])
})

test('the LaTeX of a split tender has every winner and every step', () => {
  const text = exported('latex', TENDER)
    .replace(/\\begin\{tabular\}\{@\{\}c@\{\}\}(.*?)\\end\{tabular\}/g, '[$1]')
    .replaceAll('$', '')
  expect(text).toContain('Suppliers: (1)~A, (2)~B.')
  expect(text).toContain('& 5 & 12 & threshold of (2)')
  expect(text).toContain('4 & [(1) 0.7: 4 \\\\ (2) 0.3: 1.5] & (1) 0.7: 5.6 & [0.7: never \\\\ 0.3: 5]')
  expect(text).toContain('threshold of (1) & [0.7: 4 \\\\ 0.3: 8] & [0.7: 8 \\\\ 0.3: 8]')
})
