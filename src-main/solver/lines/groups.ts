// Where two mechanisms differ, their lines fall into groups that contest no profile with each other, found
// by union-find. So any choice of groups can be switched from one mechanism to the other, and the result
// is a mechanism whose totals move by the sum of the groups' changes.
import type { LineTable } from './line-table'

/**
 * Calls `visit` for each profile that lowering `line` to `threshold` would take from another line:
 * with that line, the least threshold that leaves the profile free, and the profile's position on `line`.
 */
export function forEachBlocker(
  table: LineTable,
  thresholds: Uint16Array,
  line: number,
  threshold: number,
  visit: (blocker: number, clear: number, position: number) => void,
): void {
  const { lines } = table
  const bidder = table.bidderOf[line]
  const start = table.startOf[line]
  const end = thresholds[line]
  for (let rival = 0; rival < lines.shape.length; rival++) {
    if (rival === bidder) continue
    const rivalPosition = lines.position(rival, start)
    const firstLine = lines.through(rival, start)
    const step = rival > bidder ? lines.strides[bidder] / lines.shape[rival] : lines.strides[bidder]
    for (let position = threshold; position < end; position++) {
      const crossing = firstLine + position * step
      if (thresholds[crossing] <= rivalPosition) visit(crossing, rivalPosition + 1, position)
    }
  }
}

/** Lines that must switch together from one mechanism to another, and what the switch changes. */
export interface Group {
  lines: number[]
  welfare: number
  revenue: number
}

/** Joins two lines where `from` gives a profile to one and `to` gives it to the other. */
export function groupsBetween(table: LineTable, from: Uint16Array, to: Uint16Array): Group[] {
  const { kernel } = table
  kernel.from.set(from)
  kernel.to.set(to)
  return Array.from(kernel.order.subarray(0, kernel.loops.groupLines()), (first) => {
    const lines: number[] = []
    for (let line = first; line >= 0; line = kernel.next[line]) lines.push(line)
    return { lines, welfare: kernel.changes[2 * first], revenue: kernel.changes[2 * first + 1] }
  })
}

/** The member that stands for a group, where each member points at another or at itself. Shortens the path. */
export function groupLeader(leaders: Int32Array, member: number): number {
  while (leaders[member] !== member) member = leaders[member] = leaders[leaders[member]]
  return member
}

export function sizeOf(group: Group): number {
  return Math.abs(group.welfare) + Math.abs(group.revenue)
}
