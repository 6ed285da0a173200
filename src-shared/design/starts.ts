// What a new market can begin from. The names and amounts are invented.
import type { DecimalMark } from '../numbers/typed'
import { FIRST_LEVELS, type Draft, type DraftBidder, type Family, type Side } from './draft'
import { familyBidder } from './edits'
import { familyOf } from './families'
import { withAutomaticGrid } from './fitted-grid'
import { nameOnSide } from './names'

export interface Start {
  title: string
  summary: string
  draft(decimalMark: DecimalMark): Draft
}

export type Market = Pick<Draft, 'bidders'> & Partial<Draft>

export const draftWith = (decimalMark: DecimalMark, market: Market): Draft => ({
  name: 'New market',
  notes: '',
  currency: '',
  decimalMark,
  correlation: 0,
  ...market,
})

/** A bell over a range. Its centre and spread are shares of the range. */
const bell = (low: number, high: number, centre: number, spread: number): Family => ({
  kind: 'normal',
  low,
  high,
  levels: FIRST_LEVELS,
  parameters: [centre, spread],
})

/** An ending is also its bidder's badge, so no two in a market are the same. */
function alike(group: number, endings: string, { name, ...model }: DraftBidder): DraftBidder[] {
  return [...endings].map((ending) => ({ ...model, name: `${name} ${ending}`, group }))
}

function ready(title: string, summary: string, market: () => Market): Start {
  const notes = 'This market began as an example, with invented names and amounts.'
  return {
    title,
    summary,
    draft: (mark) => withAutomaticGrid(draftWith(mark, { name: title, notes, currency: 'EUR', ...market() })),
  }
}

export const READY_STARTS: Start[] = [
  ready(
    'A site with a strong bidder',
    'Sell one plot of land. A national developer faces two local builders.',
    () => ({
      bidders: [
        familyBidder('National developer', bell(400_000, 1_400_000, 0.55, 0.3)),
        ...alike(1, '12', familyBidder('Local builder', bell(200_000, 800_000, 0.5, 0.3))),
      ],
    }),
  ),
  ready(
    'A tender with an incumbent',
    'Buy one contract. The incumbent tends to have lower costs than three small firms.',
    () => ({
      side: 'buy',
      ownValue: 600_000,
      bidders: [
        familyBidder('Incumbent', bell(240_000, 480_000, 0.4, 0.3), 'buy'),
        ...alike(1, '123', familyBidder('Small firm', bell(360_000, 600_000, 0.5, 0.3), 'buy')),
      ],
    }),
  ),
  ready(
    'Three licences',
    'Sell three identical radio licences, one to a bidder, to two networks and three newcomers.',
    () => ({
      units: 3,
      bidders: [
        ...alike(1, 'AB', familyBidder('Network', bell(2_000_000, 12_000_000, 0.55, 0.3))),
        ...alike(2, '123', familyBidder('Newcomer', bell(1_000_000, 7_000_000, 0.45, 0.3))),
      ],
    }),
  ),
  ready(
    'Advertising slots',
    'Sell a week in three places on a page. The lower ones get 60% and 30% of the clicks of the top one.',
    () => ({
      slots: [1, 0.6, 0.3],
      bidders: [
        familyBidder('Travel portal', bell(2000, 12_000, 0.55, 0.3)),
        familyBidder('Airline', bell(1000, 9000, 0.5, 0.3)),
        ...alike(1, '123', familyBidder('Hotel', bell(1000, 5000, 0.4, 0.3))),
      ],
    }),
  ),
]

/** What a first launch opens on. */
export const FIRST_START = READY_STARTS[0]

/** Two bidders on ten levels each. */
export function newDraft(decimalMark: DecimalMark, side: Side = 'sell'): Draft {
  const range = { low: 0, high: 100, levels: FIRST_LEVELS }
  const bidders = [
    familyBidder(nameOnSide('Bidder A', side), familyOf('uniform', range), side),
    familyBidder(nameOnSide('Bidder B', side), familyOf('exponential', range), side),
  ]
  return draftWith(decimalMark, side === 'buy' ? { side, ownValue: range.high, bidders } : { bidders })
}

export const BLANK_STARTS: Start[] = [
  {
    title: 'A blank sale',
    summary: 'One item and two bidders.',
    draft: (mark) => withAutomaticGrid(newDraft(mark)),
  },
  {
    title: 'A blank purchase',
    summary: 'One item and two suppliers.',
    draft: (mark) => withAutomaticGrid(newDraft(mark, 'buy')),
  },
]
