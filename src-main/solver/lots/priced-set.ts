// Branching for lots. A set is limits on the cells' levels, and is bounded by prices. It is cut on whether one
// cell reaches one level: where the LP's solution is a fraction, or where the two ends of a dent differ most.
//
// Invariant: the two parts hold every mechanism of the set, and each cut narrows a cell, so branching ends, though
// maybe only after exponentially many steps. A part may be empty, which a negative bound proves.
import type { Best, Candidate, Direction, Sink, Subset } from '../core/mechanisms'
import { crossOver } from './crossover'
import { NO_CELL, type Limits } from './grid'
import type { Cut, PricedSearch } from './priced-search'

interface Decision extends Cut {
  parent: PricedSet
  reaches: boolean
}

export class PricedSet implements Subset {
  readonly isCostly: boolean = true

  /** A set keeps only its own decision, since limits for each would fill the memory. */
  constructor(
    private readonly search: PricedSearch,
    private readonly decision?: Decision,
  ) {}

  best(direction: Direction, tolerance: number): Best {
    const { grid } = this.search
    const limits = this.limits()
    const { candidate, bound, cut, isFinal, unfinished } = this.search.best(direction, tolerance, limits)
    if (bound < 0) return { bound: 0 }
    const at = cut ?? (candidate ? undefined : openCut(limits))
    // With no mechanism to show, the set still needs a place on the hull to be searched from.
    const guide = candidate ?? grid.candidate(grid.unlimited.least)
    return { candidate, guide, bound, isFinal, unfinished, branch: at && (() => this.cutAt(at)) }
  }

  blend(p: Candidate, q: Candidate, sink: Sink): void {
    crossOver(this.search.grid, p, q, sink)
  }

  contains(candidate: Candidate): boolean {
    const { grid } = this.search
    for (let decision = this.decision; decision; decision = decision.parent.decision)
      if (grid.levelsOf(candidate)[decision.cell] >= decision.level !== decision.reaches) return false
    return true
  }

  /** Cuts the line that changes most, where half of its change has come. */
  split(p: Candidate, q: Candidate): Subset[] | undefined {
    const { grid, canBranch } = this.search
    if (!canBranch) return undefined
    const first = grid.levelsOf(p)
    const second = grid.levelsOf(q)
    const change = (cell: number): number =>
      Math.abs(grid.sizes[first[cell]] - grid.sizes[second[cell]]) * grid.stakeAt(cell)
    const changes = grid.cellsOf.map((line) => line.reduce((sum, cell) => sum + change(cell), 0))
    const most = changes.reduce((a, b) => Math.max(a, b))
    if (most === 0) return undefined
    let sum = 0
    const cell = grid.cellsOf[changes.indexOf(most)].find((each) => 2 * (sum += change(each)) >= most)!
    return this.cutAt({ cell, level: (first[cell] + second[cell] + 1) >> 1 })
  }

  private cutAt(cut: Cut): Subset[] {
    return [true, false].map((reaches) => new PricedSet(this.search, { ...cut, parent: this, reaches }))
  }

  private limits(): Limits {
    const { unlimited, up, down } = this.search.grid
    const least = unlimited.least.slice()
    const most = unlimited.most.slice()
    for (let decision = this.decision; decision; decision = decision.parent.decision) {
      const { cell, level, reaches } = decision
      if (reaches) for (let at = cell; at !== NO_CELL && least[at] < level; at = up[at]) least[at] = level
      else for (let at = cell; at !== NO_CELL && most[at] >= level; at = down[at]) most[at] = level - 1
    }
    return { least, most }
  }
}

/** The highest cell whose level is not settled. Dealing starts there. */
function openCut({ least, most }: Limits): Cut | undefined {
  for (let cell = least.length - 1; cell >= 0; cell--)
    if (least[cell] < most[cell]) return { cell, level: most[cell] }
  return undefined
}
