// Branching for three or more bidders. A set is limits on the lines' thresholds, and is bounded by prices. It
// is cut on whether one line wins one profile: where the LP's solution is a fraction, or where the two ends of
// a dent differ most.
//
// Invariant: the two parts reach every pair of totals that the set does. If swaps of like bidders leave the
// set as it is, a mechanism in which any image of the line wins has a twin in the first part, so the second
// part rules out all of them (orbital branching). Every cut narrows a line, so branching ends, though maybe
// only after exponentially many steps.
import type { Instance } from '@shared/auction/instance'
import type { Best, Candidate, Direction, Sink, Subset } from '../core/mechanisms'
import { crossOver } from '../lines/crossover'
import { groupsBetween, sizeOf } from '../lines/groups'
import { isWithin, type Limits } from './cells'
import { swapsOf } from './like-bidders'
import type { Cut, PricedSearch } from './priced-search'

/** What all the sets of one market share. */
interface Market {
  instance: Instance
  search: PricedSearch
  swaps?: Int32Array[]
  /** Sets keep only their own decision, since limits for each would fill the memory. */
  lastLimits?: { of: PricedSet; limits: Limits }
  thresholds: WeakMap<Candidate, Uint16Array>
}

interface Decision {
  parent: PricedSet
  lines: number[]
  position: number
  wins: boolean
}

export class PricedSet implements Subset {
  readonly isCostly: boolean = true

  private constructor(
    private readonly market: Market,
    private readonly decision?: Decision,
  ) {}

  static ofAll(instance: Instance, search: PricedSearch): PricedSet {
    return new PricedSet({ instance, search, thresholds: new WeakMap() })
  }

  best(direction: Direction, tolerance: number): Best {
    const { search } = this.market
    const { thresholds, cut, ...rest } = search.best(direction, tolerance, this.limits)
    return { ...rest, candidate: search.table.candidate(thresholds), branch: cut && (() => this.cutAt(cut)) }
  }

  blend(p: Candidate, q: Candidate, sink: Sink): void {
    crossOver(this.market.search.table, p, q, sink)
  }

  contains(candidate: Candidate): boolean {
    return isWithin(this.limits, this.thresholdsOf(candidate))
  }

  /** Cuts the line that changes most in the largest group, where half of its change has come. */
  split(p: Candidate, q: Candidate): Subset[] | undefined {
    const { table } = this.market.search
    const first = this.thresholdsOf(p)
    const second = this.thresholdsOf(q)
    const groups = groupsBetween(table, first, second)
    if (groups.length === 0) return undefined
    const change = (line: number, from: number = first[line], to: number = second[line]): number =>
      Math.abs(table.welfare(line, from) - table.welfare(line, to)) +
      Math.abs(table.revenue(line, from) - table.revenue(line, to))
    const { lines } = groups.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a))
    const line = lines.reduce((a, b) => (change(b) > change(a) ? b : a))
    const low = Math.min(first[line], second[line])
    const high = Math.max(first[line], second[line])
    let position = high - 1
    while (position > low && change(line, position, high) < change(line) / 2) position--
    return this.cutAt({ line, position })
  }

  /** The cut lies within the line's limits, so neither part is empty. */
  private cutAt({ line, position }: Cut): Subset[] {
    return [
      new PricedSet(this.market, { parent: this, lines: [line], position, wins: true }),
      new PricedSet(this.market, { parent: this, lines: this.imagesOf(line), position, wins: false }),
    ]
  }

  /** Where the line goes under any series of the swaps that leave this set as it is. */
  private imagesOf(line: number): number[] {
    const { market } = this
    const { least, greatest } = this.limits
    const swaps = (market.swaps ??= swapsOf(market.instance, market.search.table)).filter((swap) =>
      swap.every((image, from) => least[image] === least[from] && greatest[image] === greatest[from]),
    )
    const images = new Set([line])
    for (const image of images) for (const swap of swaps) images.add(swap[image])
    return [...images]
  }

  private get limits(): Limits {
    const { market } = this
    if (market.lastLimits?.of === this) return market.lastLimits.limits
    const { unlimited, first, profileOf, onProfile, lineOf, bidders } = market.search.cells
    const least = unlimited.least.slice()
    const greatest = unlimited.greatest.slice()
    const deny = (line: number, position: number): void => {
      least[line] = Math.max(least[line], position + 1)
    }
    for (let decision = this.decision; decision; decision = decision.parent.decision) {
      const { lines, position, wins } = decision
      for (const line of lines) {
        if (!wins) deny(line, position)
        while (wins && greatest[line] > position) {
          const start = bidders * profileOf[first[line] + --greatest[line]]
          for (const cell of onProfile.subarray(start, start + bidders))
            if (lineOf[cell] !== line) deny(lineOf[cell], cell - first[lineOf[cell]])
        }
      }
    }
    market.lastLimits = { of: this, limits: { least, greatest } }
    return market.lastLimits.limits
  }

  private thresholdsOf(candidate: Candidate): Uint16Array {
    const { thresholds, search } = this.market
    if (!thresholds.has(candidate)) thresholds.set(candidate, search.table.thresholdsOf(candidate))
    return thresholds.get(candidate)!
  }
}
