import type { ColumnRole, ImportPreview } from '../formats/table-import'
import { counted, quote } from '../input-error'

const MOST_NAMED = 6
const ROLE_WORDS: Record<ColumnRole, string> = {
  auction: 'auction',
  bidder: 'bidder',
  value: 'amounts',
  weight: 'weights',
  observed: 'observed values of',
  type: 'types by',
  per: 'divided by',
  filter: 'filtered by',
}

/** Where a table was found, as what it was read, and what each column was taken for. */
export function readingInWords({ options, rows, roles, counts }: ImportPreview): string {
  const place = `${options.sheet ? `sheet ${quote(options.sheet)}, ` : ''}${options.headerLine ? `headings on line ${options.headerLine}` : 'no headings'}`
  const used = Object.entries(ROLE_WORDS).flatMap(([role, words]) => {
    const headings = roles.filter((each) => each.role === role).map(({ heading }) => quote(heading))
    const more = headings.length > MOST_NAMED ? ` and ${headings.length - MOST_NAMED} more` : ''
    return headings.length > 0 ? [`${words} ${headings.slice(0, MOST_NAMED).join(', ')}${more}`] : []
  })
  const found = [
    counts.auctions && counted(counts.auctions, 'auction'),
    counts.bidders && counted(counts.bidders, 'bidder'),
  ].filter(Boolean)
  return `Read ${counted(rows, 'row')} as ${options.shape === 'observations' && options.correlated ? 'correlated ' : ''}${options.shape} (${place})${used.length > 0 ? `: ${used.join('; ')}` : ''}.${found.length > 0 ? ` It has ${found.join(' and ')}.` : ''}`
}

export type Audience = 'command line' | 'window'

/** Flags in brackets, to follow a piece of advice. They are no help where there is no command line. */
export function flagHint(audience: Audience, flags: string): string {
  return audience === 'command line' ? ` (${flags})` : ''
}
