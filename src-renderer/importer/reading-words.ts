import { vocabularyOf } from '@shared/auction/vocabulary'
import type { InstanceFile } from '@shared/formats/instance-file'
import type { ImportPreview, TableShape } from '@shared/formats/table-import'
import { counted, quote } from '@shared/input-error'

const MOST_NAMED = 5

export const SHAPE_LABELS: Record<TableShape, string> = {
  distributions: 'Bidder, value, probability',
  joint: 'Joint matrix',
  observations: 'A column for each bidder',
  bids: 'Log of bids',
}

/** Where the table was found, as what it was read, and how much is in it. */
export function summaryOf({ options, rows, counts, headings, instance, leftOut }: ImportPreview): string {
  const { sheet, headerLine, shape, side } = options
  return [
    sheet && `Sheet ${quote(sheet)}`,
    headings.length > 0 && (headerLine ? `Headings on line ${headerLine}` : 'No headings'),
    shape && SHAPE_LABELS[shape],
    headings.length > 0 &&
      `${counted(rows, 'row')}${instance && leftOut.length === 0 ? ', none left out' : ''}`,
    counts.auctions && counted(counts.auctions, 'auction'),
    counts.bidders && counted(counts.bidders, vocabularyOf(side).bidder),
  ]
    .filter(Boolean)
    .join(' · ')
}

export function marketInWords({ bidders, joint, side }: InstanceFile): string {
  const { bidder, value } = vocabularyOf(side)
  const named = bidders
    .slice(0, MOST_NAMED)
    .map(({ name, values }) => `${name} (${counted(values.length, value)})`)
  const more = bidders.length > MOST_NAMED ? ', …' : ''
  return `Makes a market of ${counted(bidders.length, joint ? `correlated ${bidder}` : bidder)}: ${named.join(', ')}${more}`
}
