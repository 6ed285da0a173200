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
  const leader = new Array<number>(from.length)
  for (let line = 0; line < from.length; line++) leader[line] = line
  const find = (line: number): number => {
    while (leader[line] !== line) line = leader[line] = leader[leader[line]]
    return line
  }
  let joined = 0
  const join = (blocker: number): void => {
    leader[find(blocker)] = joined
  }
  for (let line = 0; line < from.length; line++) {
    if (to[line] >= from[line]) continue
    joined = find(line)
    forEachBlocker(table, from, line, to[line], join)
  }
  const groups: Group[] = []
  const groupOf = new Array<Group | undefined>(from.length)
  for (let line = 0; line < from.length; line++) {
    if (from[line] === to[line]) continue
    const group = (groupOf[find(line)] ??= { lines: [], welfare: 0, revenue: 0 })
    if (group.lines.push(line) === 1) groups.push(group)
    group.welfare += table.welfare(line, to[line]) - table.welfare(line, from[line])
    group.revenue += table.revenue(line, to[line]) - table.revenue(line, from[line])
  }
  return groups
}

export function sizeOf(group: Group): number {
  return Math.abs(group.welfare) + Math.abs(group.revenue)
}
