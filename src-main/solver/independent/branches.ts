// Branching for independent bidders. Virtual values see only the hull, so a dent is bounded by deciding a
// heavy win both ways (constraints.ts), which gives parts with hulls that lie lower there (core-bound.ts).
//
// Invariant: each split settles an open win of the core, so splitting ends. Where the core holds every
// profile, it ends at single mechanisms. Otherwise a gap that lies outside the core may stay, and shows in ε.
import type { Instance } from '@shared/auction/instance'
import { thresholdAt } from '@shared/auction/thresholds'
import { Lines } from '@shared/grids/lines'
import type { Best, Candidate, Direction, Sink, Subset } from '../core/mechanisms'
import { crossOver } from '../lines/crossover'
import type { LineTable } from '../lines/line-table'
import { CoreBound } from './core-bound'
import { HeavyCore, type Tally, type Win } from './heavy-core'
import { marginalsOf, stakeAt } from './marginals'
import { Matrix } from './matrix'
import {
  decide,
  divide,
  GRANTED,
  unconstrained,
  OPEN,
  rangeOf,
  REFUSED,
  type Constraints,
} from './constraints'

/** Shares of a solution that are closer than this are the same but for rounding. */
const SAME_SHARE = 1e-4
/** A branch's hull has many fine corners. Those within this share of the tolerance are not worth a search each. */
const SLACK_SHARE = 0.15
/** With no matrix a branch finds no auctions, and only bounds. A gap that outlasts this many splits lacks auctions. */
const MAX_SPLITS_WITHOUT_MATRIX = 100

function noRule(): never {
  throw new Error('A guide in a market with no matrix stands for no auction.')
}

/** What all the branches of one market share. */
export class Branching {
  readonly core: HeavyCore
  readonly matrix?: Matrix
  /** How far each win moves the totals. */
  private readonly stakes: Float64Array
  private readonly bounds: CoreBound
  private readonly lines: Lines
  private readonly knownWins: WeakMap<Candidate, Float32Array> = new WeakMap()
  private splits: number = 0

  constructor(instance: Instance, table: LineTable | undefined, coreSize: number, rounding: number) {
    const marginals = marginalsOf(instance)
    this.core = new HeavyCore(instance, marginals, coreSize)
    this.bounds = new CoreBound(this.core, marginals, rounding)
    this.matrix = table && new Matrix(table, this.core)
    this.lines = new Lines(instance.shape)
    this.stakes = new Float64Array(this.core.wins).map((_, win) => {
      const { bidder, scale } = this.core.lines[this.core.lineOf[win]]
      return scale * stakeAt(marginals[bidder], this.core.positionOf(win))
    })
  }

  best(direction: Direction, constraints: Constraints): Best {
    const relaxed = this.bounds.solve(direction, constraints)
    const candidate = this.matrix?.round(relaxed, direction)
    const guide = {
      welfare: Math.max(0, relaxed.welfare),
      revenue: Math.max(0, relaxed.revenue),
      rule: candidate?.rule ?? noRule,
    }
    this.knownWins.set(guide, relaxed.wins)
    return { candidate, guide, bound: relaxed.bound }
  }

  winsOf(point: Candidate): Float32Array {
    let wins = this.knownWins.get(point)
    if (!wins) {
      const { core } = this
      const rule = point.rule()
      const thresholds = core.lines.map(({ bidder, profile }) =>
        thresholdAt(this.lines, rule, bidder, profile),
      )
      wins = new Float32Array(core.wins).map((_, win) =>
        Number(core.positionOf(win) >= thresholds[core.lineOf[win]]),
      )
      this.knownWins.set(point, wins)
    }
    return wins
  }

  /** Parts that separate two solutions, or break up a fractional one. None if the core cannot tell. */
  split(
    p: Candidate,
    q: Candidate,
    constraints: Constraints = unconstrained(this.core),
  ): Subset[] | undefined {
    if (!this.matrix && this.splits++ >= MAX_SPLITS_WITHOUT_MATRIX) return undefined
    const first = this.winsOf(p)
    const second = this.winsOf(q)
    const parts = this.byTally(first, second, constraints) ?? this.byWin(first, second, constraints)
    return parts?.map((part) => new ConstrainedSet(this, part))
  }

  /** Splits on the count in dispute that moves in the largest steps. */
  private byTally(
    first: Float32Array,
    second: Float32Array,
    constraints: Constraints,
  ): Constraints[] | undefined {
    const { packing } = this.bounds
    let chosen: { tally: Tally; count: number } | undefined
    let highest = 0
    for (const tally of this.core.tallies) {
      const stake = this.stakes[tally[0]]
      if (stake <= highest) continue
      const a = countOf(first, tally)
      const b = countOf(second, tally)
      const count = Math.floor((a + b) / 2)
      const dispute = Math.min(1, Math.max(a, b) - count) * Math.min(1, count + 1 - Math.min(a, b))
      if (dispute < SAME_SHARE || dispute * stake <= highest) continue
      const { least, most } = rangeOf(constraints, tally)
      if (count < least || count >= most || tally.every((win) => constraints.verdicts[win] !== OPEN)) continue
      chosen = { tally, count }
      highest = dispute * stake
    }
    if (!chosen) return undefined
    const { tally, count } = chosen
    if (tally.length === 1 || !(packing.tracks(tally) || packing.canTrack))
      return this.byWin(first, second, constraints, tally)
    packing.track(tally)
    return divide(constraints, tally, count)
  }

  private byWin(
    first: Float32Array,
    second: Float32Array,
    constraints: Constraints,
    among: Iterable<Win> = first.keys(),
  ): Constraints[] | undefined {
    let chosen: Win | undefined
    let highest = 0
    for (const win of among) {
      const dispute = Math.max(first[win], second[win]) * (1 - Math.min(first[win], second[win]))
      if (constraints.verdicts[win] !== OPEN || dispute < SAME_SHARE || dispute * this.stakes[win] <= highest)
        continue
      chosen = win
      highest = dispute * this.stakes[win]
    }
    return chosen === undefined ? chosen : decide(this.core, constraints, chosen)
  }
}

function countOf(wins: Float32Array, tally: Tally): number {
  let count = 0
  for (let at = 0; at < tally.length; at++) count += wins[tally[at]]
  return count
}

class ConstrainedSet implements Subset {
  readonly isCostly: boolean = true

  constructor(
    private readonly branching: Branching,
    private readonly constraints: Constraints,
  ) {}

  best(direction: Direction, tolerance: number): Best {
    return {
      ...this.branching.best(direction, this.constraints),
      slack: tolerance * SLACK_SHARE,
      isFinal: true,
    }
  }

  blend(p: Candidate, q: Candidate, sink: Sink): void {
    const { matrix } = this.branching
    if (matrix) crossOver(matrix.table, matrix.listed(p), matrix.listed(q), sink)
  }

  split(p: Candidate, q: Candidate): Subset[] | undefined {
    return this.branching.split(p, q, this.constraints)
  }

  splitAt(point: Candidate): Subset[] | undefined {
    return this.split(point, point)
  }

  contains(point: Candidate): boolean {
    const { verdicts, ranges } = this.constraints
    const wins = this.branching.winsOf(point)
    for (let win = 0; win < wins.length; win++) {
      if (verdicts[win] === GRANTED && wins[win] < 1 - SAME_SHARE) return false
      if (verdicts[win] === REFUSED && wins[win] > SAME_SHARE) return false
    }
    return ranges.every(({ tally, least, most }) => {
      const count = countOf(wins, tally)
      return count > least - SAME_SHARE && count < most + SAME_SHARE
    })
  }
}
