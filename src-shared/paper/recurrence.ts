// Lemma 3 of the paper, written to be read. The solver is tested against it, and uses none of it.
//
// Row i of the allocation matrix is bidder 1's i-th value, and column j is bidder 2's j-th. The sub-grid
// (i, j) has the rows from i up and the columns from j up. M[i][j] lists auctions that sell only there: the
// paper's M[i, j, W] is true when one of them has welfare W. Each carries its revenue too, so that one
// table serves both objectives.
//
// Why two terms are enough. Had bidder 1 a cell in row i and bidder 2 a cell in column j (form F1),
// monotonicity would give both the cell where that column and that row cross. So either row i sells to
// bidder 2 alone, at some price, or column j sells to bidder 1 alone. What is left is a smaller sub-grid.
//
// Errata, besides "never" (pricings.ts):
// - Forms F2 to F4 are read within the sub-grid, not the whole matrix.
// - The third term (form F4) is left out: it is the first term followed by the second.
// - The factors N are left out: w and r are weighed by the whole market's f, so they simply add up.
import type { Instance, Totals } from '../auction/instance'
import { isOneItem } from '../auction/lots'
import type { ThresholdRule } from '../auction/rule'
import { Lines } from '../grids/lines'
import { compareIntegers } from '../numbers/exact'
import { pricingsFrom, type Pricing } from './pricings'

/** A truthful auction for the whole market, with its welfare and revenue. */
export interface ListedAuction extends Totals {
  rule: ThresholdRule
}

/** One price that was tried, added to each auction of the sub-grid that it leaves. */
export interface Trial {
  pricing: Pricing
  auctions: ListedAuction[]
}

/** The work on the sub-grid (i, j). `list` is M[i][j]: what was kept of the trials' auctions. */
export interface SubGridStep {
  i: number
  j: number
  trials: Trial[]
  list: ListedAuction[]
}

/** Chooses what a list keeps. The lemma as printed keeps an auction for every total. */
export type Keep = (auctions: ListedAuction[]) => ListedAuction[]

function tryPricing(lines: Lines, pricing: Pricing, rest: ListedAuction[]): Trial {
  const line = lines.offsets[pricing.bidder] + pricing.rival
  const auctions = rest.map(({ welfare, revenue, rule }): ListedAuction => {
    const thresholds = rule.thresholds.slice()
    thresholds[line] = pricing.price
    return {
      welfare: welfare + pricing.welfare,
      revenue: revenue + pricing.revenue,
      rule: { kind: 'thresholds', thresholds },
    }
  })
  return { pricing, auctions }
}

/** Fills M a sub-grid at a time, from the highest values down. The last step is the whole market. */
export function* recurrence(instance: Instance, keep: Keep): Generator<SubGridStep, void> {
  if (instance.bidders.length !== 2 || !isOneItem(instance.lots))
    throw new RangeError('Lemma 3 is for two bidders and one item.')
  const [h1, h2] = instance.shape
  const lines = new Lines(instance.shape)
  const noSale: ListedAuction = {
    welfare: 0n,
    revenue: 0n,
    rule: { kind: 'thresholds', thresholds: lines.noSale() },
  }
  // Row h1 and column h2 stay like this: a sub-grid with no cells sells nothing.
  const M = Array.from({ length: h1 + 1 }, () => Array.from({ length: h2 + 1 }, () => [noSale]))

  for (let i = h1 - 1; i >= 0; i--) {
    for (let j = h2 - 1; j >= 0; j--) {
      // The first term: in row i, bidder 2 is offered a price k ≥ j.
      const inRow = pricingsFrom(instance, 1, i, j).map((each) => tryPricing(lines, each, M[i + 1][j]))
      // The second term: in column j, bidder 1 is offered a price k ≥ i.
      const inColumn = pricingsFrom(instance, 0, j, i).map((each) => tryPricing(lines, each, M[i][j + 1]))
      const trials = [...inRow, ...inColumn]
      M[i][j] = keep(trials.flatMap(({ auctions }) => auctions))
      yield { i, j, trials, list: M[i][j] }
    }
  }
}

/** M[0][0]: the list of the whole market. */
export function finalList(instance: Instance, keep: Keep): ListedAuction[] {
  let list: ListedAuction[] = []
  for (const step of recurrence(instance, keep)) list = step.list
  return list
}

/**
 * One auction for each undominated point, rising in welfare and falling in revenue. Keeping only these makes
 * M[0][0] the Pareto set: later prices add the same to all of a list, so what is dominated stays dominated.
 */
export function undominated(auctions: ListedAuction[]): ListedAuction[] {
  const byRevenue = [...auctions].sort(
    (a, b) => compareIntegers(b.revenue, a.revenue) || compareIntegers(b.welfare, a.welfare),
  )
  const kept: ListedAuction[] = []
  for (const auction of byRevenue) {
    const last = kept.at(-1)
    if (!last || auction.welfare > last.welfare) kept.push(auction)
  }
  return kept
}
