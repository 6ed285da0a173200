// Mends a rounded LP solution. Each line in turn takes its best threshold, and the lines in its way
// retreat to their best above the contested profile. Every move leaves a mechanism and raises its score.
// It may stop at a local optimum, and proves nothing.
import type { Direction } from '../core/mechanisms'
import { forEachBlocker } from '../lines/groups'
import type { LineTable } from '../lines/line-table'

/** Late passes gain little, and the MILP takes over from wherever this stops. */
const MAX_PASSES = 12
/**
 * A line is lowered only for a share of gain above rounding noise, so that ties do not go round in
 * circles.
 */
const LEAST_GAIN = 1e-9

/** The line's best threshold from `least` up. */
function bestFrom(table: LineTable, direction: Direction, line: number, least: number): number {
  let best = table.lines.never(line)
  for (let threshold = best - 1, most = 0; threshold >= least; threshold--) {
    const score = table.weighted(direction, line, threshold)
    if (score <= most) continue
    most = score
    best = threshold
  }
  return best
}

/** Gives one line its best threshold, counting what the lines in its way lose. True if it moved. */
function improveLine(table: LineTable, direction: Direction, thresholds: Uint16Array, line: number): boolean {
  const current = thresholds[line]
  const displaced: { position: number; blocker: number; threshold: number }[] = []
  const losses = new Float64Array(current)
  forEachBlocker(table, thresholds, line, 0, (blocker, clear, position) => {
    const threshold = bestFrom(table, direction, blocker, clear)
    displaced.push({ position, blocker, threshold })
    losses[position] +=
      table.weighted(direction, blocker, thresholds[blocker]) - table.weighted(direction, blocker, threshold)
  })
  let best = bestFrom(table, direction, line, current)
  let most = table.weighted(direction, line, best) * (1 + LEAST_GAIN)
  for (let threshold = current - 1, lost = 0; threshold >= 0; threshold--) {
    lost += losses[threshold]
    const score = table.weighted(direction, line, threshold) - lost
    if (score <= most) continue
    most = score
    best = threshold
  }
  for (const { position, blocker, threshold } of displaced)
    if (position >= best) thresholds[blocker] = threshold
  thresholds[line] = best
  return best !== current
}

/** Improves a mechanism in place, a line at a time, until no line gains. */
export function improveLocally(table: LineTable, direction: Direction, thresholds: Uint16Array): Uint16Array {
  for (let pass = 0, moved = true; moved && pass < MAX_PASSES; pass++) {
    moved = false
    for (let line = 0; line < thresholds.length; line++)
      moved = improveLine(table, direction, thresholds, line) || moved
  }
  return thresholds
}
