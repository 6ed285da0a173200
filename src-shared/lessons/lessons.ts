// test/lessons.test.ts checks every claim made here. Change the two together.
import { FIRST_LEVELS, type Draft, type DraftBidder, type Family } from '../design/draft'
import { familyBidder } from '../design/edits'
import { familyOf } from '../design/families'
import { withFittedGrid } from '../design/fitted-grid'
import { draftWith, type Market } from '../design/starts'
import type { Layer } from '../explain/layers'
import type { PastAuctions } from '../formats/past-auctions'
import { Fraction, type Numeral } from '../numbers/exact'
import type { DecimalMark } from '../numbers/typed'
import { ebayAuctions, ebayBidders } from './ebay'
import { partitionMarket } from './partition'

export interface Lesson {
  id: string
  title: string
  text: string
  tryThis: string
  layers: Layer[]
  market(): Market
  past?(): PastAuctions
  /** The lesson opens with first price as today's auction. */
  isFirstPrice?: boolean
}

export const FIRST_LESSON = 'dent'
export const PARTITION_NUMBERS = [8, 7, 6, 5, 4]

const table = (name: string, values: Numeral[], weights: Numeral[] = values.map(() => 1)): DraftBidder => ({
  name,
  values,
  weights,
})
const family = (name: string, kind: Family['kind'], high: number, levels?: number): DraftBidder =>
  familyBidder(name, familyOf(kind, { low: 0, high, levels: levels ?? FIRST_LEVELS, automatic: !levels }))
const pair = (kind: Family['kind'], levels?: number): DraftBidder[] =>
  ['Bidder A', 'Bidder B'].map((name) => family(name, kind, 100, levels))
const ONE_TO_EIGHT = [1, 2, 3, 4, 5, 6, 7, 8]

export const LESSONS: Lesson[] = [
  {
    id: 'one-bidder',
    title: 'One bidder',
    text: 'With one buyer, an auction is just a price. Asking 20 always sells and creates the most value; asking 60 earns the most. A price above 60 is worse on both counts, so the frontier has three points.',
    tryThis: 'Step through the three prices with the arrow keys.',
    layers: ['hull', 'feasible'],
    market: () => ({ bidders: [table('Buyer', [20, 40, 60, 80, 100])] }),
  },
  {
    id: FIRST_LESSON,
    title: 'Figure 2: a dented frontier',
    text: 'This market, Figure 2 of the paper, allows 30 truthful auctions. Five cannot be beaten on both value created and revenue. Two of those five lie in dents, where no weighing of revenue against welfare would find them.',
    tryThis: 'Click a hollow point, then open Inspect to see who wins and what they pay.',
    layers: ['hull'],
    market: () => ({
      bidders: [table('Bidder A', [11, 20], ['1/3', '2/3']), table('Bidder B', [2, 5], ['1/3', '2/3'])],
    }),
  },
  {
    id: 'mixing',
    title: 'Why mixing wastes value',
    text: "Tossing a coin between Vickrey's auction and Myerson's reaches only the straight line between them. Halfway along that line, one well-chosen auction creates as much value and earns over 7% more.",
    tryThis: 'Drag the welfare floor, and compare the frontier with the dotted line under it.',
    layers: ['mixing'],
    market: () => ({ bidders: pair('exponential') }),
  },
  {
    id: 'two-uniform',
    title: 'Two uniform bidders',
    text: 'Values are spread evenly from 0 to 100. Theory puts the ends at welfare 58.3 with revenue 41.7, and at welfare 66.7 with revenue 33.3; on this grid both are within 0.5%. A second-price auction with a reserve comes within 2% of every point between.',
    tryThis: 'In Design, set each bidder’s Levels to 10 and watch the ends drift.',
    layers: ['reserves', 'textbook'],
    market: () => ({ bidders: pair('uniform') }),
  },
  {
    id: 'strong-weak',
    title: 'Strong against weak',
    text: 'The incumbent may value the item up to twice as much as the entrant. The auction that earns most favours the entrant, who can win against a higher value; that pushes the incumbent to pay more. The auction with the most welfare never sells to a lower value.',
    tryThis: 'Select each end and open Inspect to compare the chance of a sale to a lower value.',
    layers: ['hull', 'textbook'],
    market: () => ({
      bidders: [family('Incumbent', 'uniform', 100), family('Entrant', 'uniform', 50)],
    }),
  },
  {
    id: 'first-price',
    title: 'Who gains by first price',
    text: 'Under first price everyone bids less than their value. The incumbent, facing a weak rival, holds back more than the entrant does. So the entrant wins 33% of the time, against 25% under second price, and gains by it. The seller earns about 10% more, and a little value is lost.',
    tryThis: 'Press Change beside the gain over today, and open How they bid.',
    layers: ['hull', 'textbook'],
    isFirstPrice: true,
    market: () => ({
      bidders: [family('Incumbent', 'uniform', 100, 500), family('Entrant', 'uniform', 50, 250)],
    }),
  },
  {
    id: 'ironing',
    title: 'Ironing',
    text: "Each bidder is either casual or keen, so virtual values fall in the valley between the two peaks. Myerson's auction irons them flat and treats that whole range of bids alike. Ironed, it earns as much as any truthful auction can.",
    tryThis: 'In Design, find the flat stretch in the virtual values, then widen the peaks until it goes.',
    layers: ['hull', 'textbook'],
    market: () => ({ bidders: pair('two-peaks') }),
  },
  {
    id: 'correlation',
    title: 'Correlation',
    text: "These values rise and fall together, so one bid tells the seller what to ask of the other bidder. The best revenue is higher than with independent values, although the most welfare is lower. Myerson's rule ignores the link and earns less than the best.",
    tryThis: 'In Design, open Correlation and slide it to zero.',
    layers: ['hull', 'textbook'],
    market: () => ({ bidders: pair('uniform', 20), correlation: 0.8 }),
  },
  {
    id: 'one-more-bidder',
    title: 'One more bidder',
    text: 'The cleverest auction for these two earns about 42. A plain second-price auction with a third such bidder earns about 50. Bulow and Klemperer showed that for alike, independent, regular bidders, one more is worth more than any design.',
    tryThis: 'In Design, add 1 more like either bidder, then find "Second price" on the chart.',
    layers: ['textbook'],
    market: () => ({ bidders: pair('uniform') }),
  },
  {
    id: 'exponential',
    title: 'The exponential frontier',
    text: "Bidder A's eight values are a hair above Bidder B's, each by five times the hair before. Just choosing who wins the near ties gives 128 unbeaten auctions, a number that doubles with each further value. In all there are 595, and only 14 are corners of the hull.",
    tryThis:
      'Scroll to zoom into a cluster of points. Then set the precision to 1%, and under ten auctions stand in for them all.',
    layers: ['hull'],
    market: () => ({
      bidders: [
        table(
          'Bidder A',
          ONE_TO_EIGHT.map((value) => new Fraction(5 ** (value - 1), 195_312_000).add(value).toFraction()),
        ),
        table('Bidder B', ONE_TO_EIGHT),
      ],
    }),
  },
  {
    id: 'partition',
    title: 'Partition as an auction',
    text: 'Can some numbers be split into two halves of equal sum? Hide each as a tiny nudge to one value. An auction with exactly the right welfare exists just when they can, and who wins the near ties spells out the halves. So that question about auctions is NP-hard.',
    tryThis: 'Type your own numbers.',
    layers: ['hull'],
    market: () => ({ bidders: partitionMarket(PARTITION_NUMBERS).file.bidders as DraftBidder[] }),
  },
  {
    id: 'matching',
    title: 'Auctions as matchings',
    text: 'Three bidders with two values each make eight profiles, the corners of a cube. Selling to a bidder at the low price takes a whole edge; at the high price, one corner. No corner can be sold twice, so the 5,075 truthful auctions are exactly the matchings of this graph.',
    tryThis: 'Step along the frontier and watch the matching change.',
    layers: ['hull'],
    market: () => ({
      bidders: [table('Bidder A', [3, 5], [1, 2]), table('Bidder B', [2, 5]), table('Bidder C', [7, 15])],
    }),
  },
  {
    id: 'ebay',
    title: 'Real eBay bids',
    text: 'These are 922 highest bids from 136 auctions of Cartier watches, split by the bidder’s rating (data: Jank and Shmueli, Modeling Online Auctions). In this model a reserve of $800 earns 45% more than second price. On the real auctions it would have earned 26% less: the watches differ, and about seven bidders came to each.',
    tryThis: 'Open Check, and seat as many bidders as came.',
    layers: ['hull', 'textbook'],
    market: () => ({ currency: 'USD', bidders: ebayBidders() }),
    past: ebayAuctions,
  },
]

export function lessonDraft(lesson: Lesson, decimalMark: DecimalMark): Draft {
  return withFittedGrid(draftWith(decimalMark, { name: lesson.title, ...lesson.market() }))
}
