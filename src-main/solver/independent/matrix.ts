// Real mechanisms for a branch, where the market is small enough to list its lines. The scores' thresholds
// are changed to the core's, a line at a time. A line is lowered only after those in its way are raised, so
// the result is a mechanism whatever the core suggests. It is scored afresh, and proves nothing.
import type { ListedRule } from '@shared/auction/rule'
import type { Candidate, Direction } from '../core/mechanisms'
import { forEachBlocker } from '../lines/groups'
import type { LineTable } from '../lines/line-table'
import type { Relaxed } from './core-bound'
import type { HeavyCore } from './heavy-core'

/** As `thresholdsOf`, but built up rival by rival, which takes one step a line. */
function thresholdsOfScores({ lines }: LineTable, scores: Int32Array[]): Uint16Array {
  const thresholds = new Uint16Array(lines.count)
  const highest = scores.reduce((most, own) => Math.max(most, own[own.length - 1]), 0)
  scores.forEach((own, bidder) => {
    const reaching = new Uint16Array(highest + 2)
    for (let score = 0, at = 0; score < reaching.length; reaching[score++] = at) while (own[at] < score) at++
    const part = thresholds.subarray(lines.offsets[bidder])
    part[0] = reaching[0]
    for (let rival = scores.length - 1, filled = 1; rival >= 0; rival--) {
      if (rival === bidder) continue
      for (let position = scores[rival].length - 1; position >= 0; position--) {
        const needed = reaching[Math.max(0, scores[rival][position] + (rival < bidder ? 1 : 0))]
        for (let at = 0; at < filled; at++) part[position * filled + at] = Math.max(needed, part[at])
      }
      filled *= scores[rival].length
    }
  })
  return thresholds
}

export class Matrix {
  /** Where the core's lines are in the table. */
  private readonly lineOf: Int32Array
  private readonly inCore: Set<number>

  constructor(
    readonly table: LineTable,
    core: HeavyCore,
  ) {
    const { lines } = table
    this.lineOf = Int32Array.from(core.lines, ({ bidder, profile }) =>
      lines.through(bidder, lines.indexOf(profile)),
    )
    this.inCore = new Set(this.lineOf)
  }

  /** The same mechanism, with its thresholds at hand. */
  listed(candidate: Candidate): Candidate {
    const given = candidate.rule()
    if (given.kind === 'thresholds' || given.second) return candidate
    const rule: ListedRule = { kind: 'thresholds', thresholds: thresholdsOfScores(this.table, given.scores) }
    return { welfare: candidate.welfare, revenue: candidate.revenue, rule: () => rule }
  }

  round({ levels, thresholds: suggested }: Relaxed, direction: Direction): Candidate {
    const { table, lineOf } = this
    const wanted = suggested.map((threshold, at) => Math.max(threshold, table.least[lineOf[at]]))
    const ranks = levels.map((own) => new Int32Array(own.map(({ rank }) => rank)))
    const thresholds = thresholdsOfScores(table, ranks)
    const raised: [line: number, from: number][] = []
    const raise = (line: number, threshold: number): void => {
      raised.push([line, thresholds[line]])
      thresholds[line] = this.bestFrom(direction, line, threshold)
    }
    for (let at = 0; at < lineOf.length; at++) {
      if (wanted[at] <= thresholds[lineOf[at]]) continue
      raised.push([lineOf[at], thresholds[lineOf[at]]])
      thresholds[lineOf[at]] = wanted[at]
    }
    const willing = raised.length
    // The heaviest lines come first in the core, and have the last word here.
    for (let at = lineOf.length - 1; at >= 0; at--) {
      if (wanted[at] >= thresholds[lineOf[at]]) continue
      forEachBlocker(table, thresholds, lineOf[at], wanted[at], raise)
      thresholds[lineOf[at]] = wanted[at]
    }
    // Only where the core's lines clashed may they depart from what was wanted of them.
    this.resell(thresholds, raised.slice(0, willing), direction, this.inCore)
    this.resell(thresholds, raised.slice(willing), direction)
    return table.candidate(thresholds)
  }

  /** Lets other lines, but for the `settled`, take what the raised lines gave up. */
  private resell(
    thresholds: Uint16Array,
    raised: [number, number][],
    direction: Direction,
    settled?: Set<number>,
  ): void {
    const { table } = this
    const { lines } = table
    if (settled?.size === lines.count) return
    for (const [line, from] of raised) {
      const stride = lines.strides[table.bidderOf[line]]
      for (let position = from; position < thresholds[line]; position++) {
        const profile = table.startOf[line] + position * stride
        for (let bidder = 0; bidder < lines.shape.length; bidder++) {
          const crossing = lines.through(bidder, profile)
          if (settled?.has(crossing) || thresholds[crossing] !== lines.position(bidder, profile) + 1) continue
          let least = table.least[crossing]
          forEachBlocker(
            table,
            thresholds,
            crossing,
            0,
            (_line, _clear, at) => (least = Math.max(least, at + 1)),
          )
          thresholds[crossing] = this.bestFrom(direction, crossing, least)
        }
      }
    }
  }

  private bestFrom(direction: Direction, line: number, least: number): number {
    let best = this.table.lines.never(line)
    for (let threshold = best - 1, most = 0; threshold >= least; threshold--) {
      const score = this.table.weighted(direction, line, threshold)
      if (score <= most) continue
      most = score
      best = threshold
    }
    return best
  }
}
