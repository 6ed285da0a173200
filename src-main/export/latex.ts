import type { Instance } from '@shared/auction/instance'
import { chanceOf, NO_WINNER, type Mechanism } from '@shared/auction/rule'
import { othersInWords, pageMatrix, type MatrixPage } from '@shared/explain/pages'
import { firstAxes, Slice } from '@shared/explain/slice'

const ROWS_PER_TABLE = 35
/** The text width of the article class less the two edge columns, and a column with no digits, in points. */
const [TABLE_WIDTH, COLUMN_WIDTH, DIGIT_WIDTH] = [200, 29, 5]
const SPELLED_OUT: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
}

export function escapeLatex(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/[\\~^<>|&%$#_{}]/g, (special) => SPELLED_OUT[special] ?? `\\${special}`)
}

function numberText(amount: number): string {
  return `$${String(Number(amount.toPrecision(12))).replace(/e\+?(.*)/, '\\cdot 10^{$1}')}$`
}

function tableOf(slice: Slice, { axes, rows, columns }: MatrixPage): string {
  const { bidders } = slice.instance
  const rowBidder = bidders[axes.rowBidder]
  const columnBidder = axes.columnBidder === undefined ? undefined : bidders[axes.columnBidder]
  const cell = (row: number, column: number): string => {
    const winner = slice.winner(row, column)
    return winner === NO_WINNER ? '--' : `(${winner + 1}) ${numberText(slice.price(row, column))}`
  }
  const threshold = (values: number[], position: number): string =>
    position < values.length ? numberText(values[position]) : 'never'
  const line = (first: string, middle: string[], last: string): string =>
    `  ${[first, ...middle, ...(columnBidder ? [last] : [])].join(' & ')} \\\\`
  const others = othersInWords(bidders, axes, String)
  return [
    ...(others ? [`\\noindent When ${escapeLatex(others)}:\\par`] : []),
    `\\noindent\\begin{tabular}{r|${'c'.repeat(columns.length)}${columnBidder ? '|r' : ''}}`,
    line(
      columnBidder ? '(1) $\\backslash$ (2)' : '(1)',
      columns.map((column) => (columnBidder ? numberText(columnBidder.values[column]) : '')),
      'threshold of (2)',
    ),
    '  \\hline',
    ...rows.map((row) =>
      line(
        numberText(rowBidder.values[row]),
        columns.map((column) => cell(row, column)),
        threshold(columnBidder?.values ?? [], slice.columnBidderThresholds[row]),
      ),
    ),
    '  \\hline',
    line(
      'threshold of (1)',
      columns.map((column) => threshold(rowBidder.values, slice.rowBidderThresholds[column])),
      '',
    ),
    '\\end{tabular}\\par\\bigskip',
  ].join('\n')
}

/** Plain tables for `\input`, needing no package. */
export function matrixLatex(instance: Instance, mechanism: Mechanism): string {
  const digits = Math.max(
    ...instance.bidders.map(({ values }) => Math.max(...values.map((value) => numberText(value).length - 2))),
  )
  const { pages, omits } = pageMatrix(
    instance.shape,
    firstAxes(instance.shape),
    ROWS_PER_TABLE,
    Math.max(1, Math.floor(TABLE_WIDTH / (COLUMN_WIDTH + DIGIT_WIDTH * digits))),
  )
  const key = instance.bidders.map(({ name }, at) => `(${at + 1})~${escapeLatex(name)}`).join(', ')
  const caveat = omits.planes || omits.values ? ' The matrix is too large to print; this is an excerpt.' : ''
  const parts = mechanism.flatMap(({ probability, rule }) => [
    ...(mechanism.length > 1
      ? [`\\noindent With probability ${numberText(chanceOf(probability))}:\\par`]
      : []),
    ...pages.map((page) => tableOf(new Slice(instance, rule, page.axes), page)),
  ])
  const heading = `\\noindent\\textbf{${escapeLatex(instance.name)}}. Bidders: ${key}. Each entry gives the winner and the payment.${caveat}\\par\\medskip`
  return `${[heading, ...parts].join('\n\n')}\n`
}
