// Crossover for lots. One mechanism is turned into the other a profile at a time, so no lot is ever given twice.
// Where a switch would make a level fall along a line, the neighbouring profile switches with it. It proves
// nothing: where its stops leave a gap, the search goes on to branch.
import type { Candidate, Sink } from '../core/mechanisms'
import { groupLeader } from '../lines/groups'
import { NO_CELL, type Grid, type Levels } from './grid'

/** Each offer is scored afresh, so a walk stops offering after this many cells. */
const MAX_SCORED_CELLS = 2e7

/** For each profile, those that must have switched once it has. */
function needsOf(grid: Grid, from: Levels, to: Levels): Map<number, number[]> {
  const needs = new Map<number, number[]>()
  for (let cell = 0; cell < grid.cells; cell++) {
    if (from[cell] === to[cell]) continue
    const profile = grid.profileOf(cell)
    const up = grid.up[cell]
    const down = grid.down[cell]
    const own = needs.get(profile) ?? []
    if (up !== NO_CELL && to[cell] > from[up]) own.push(grid.profileOf(up))
    if (down !== NO_CELL && to[cell] < from[down]) own.push(grid.profileOf(down))
    needs.set(profile, own)
  }
  return needs
}

/** The profiles, each after those that it needs unless they need it too. */
function neededFirst(needs: Map<number, number[]>): number[] {
  const order = [] as number[]
  const seen = new Set<number>()
  const pending = [...needs.keys()].map((profile) => ({ profile, isReady: false }))
  for (let top = pending.pop(); top; top = pending.pop()) {
    const { profile, isReady } = top
    if (isReady) order.push(profile)
    if (seen.has(profile)) continue
    seen.add(profile)
    pending.push({ profile, isReady: true })
    for (const other of needs.get(profile)!) pending.push({ profile: other, isReady: false })
  }
  return order
}

/** Keeps together the profiles that needs join. Small groups go first, so a large one leaves a single gap. */
function smallGroupsFirst(grid: Grid, needs: Map<number, number[]>, from: Levels, to: Levels): number[] {
  const leaders = new Int32Array(grid.lines.profiles).map((_, profile) => profile)
  const groupOf = (profile: number): number => groupLeader(leaders, profile)
  for (const [profile, others] of needs)
    for (const other of others) leaders[groupOf(other)] = groupOf(profile)
  const moves = new Float64Array(leaders.length)
  for (let cell = 0; cell < grid.cells; cell++)
    moves[groupOf(grid.profileOf(cell))] +=
      (grid.sizes[to[cell]] - grid.sizes[from[cell]]) * grid.welfare[cell]
  return neededFirst(needs).sort(
    (a, b) => Math.abs(moves[groupOf(a)]) - Math.abs(moves[groupOf(b)]) || groupOf(a) - groupOf(b),
  )
}

function walk(grid: Grid, start: Candidate, to: Levels, sink: Sink): void {
  const { bidders, sizes } = grid
  const from = grid.levelsOf(start)
  const needs = needsOf(grid, from, to)
  // When each profile switched stands in for a copy of each stop.
  const turns = new Int32Array(grid.lines.profiles).fill(needs.size)
  const stopAt = (turn: number): Levels =>
    from.map((level, cell) => (turns[grid.profileOf(cell)] <= turn ? to[cell] : level))
  const levels = from.slice()
  let { welfare, revenue } = start
  let scored = 0
  smallGroupsFirst(grid, needs, from, to).forEach((first, turn) => {
    const pending = [first]
    for (const profile of pending) {
      if (turns[profile] <= turn) continue
      turns[profile] = turn
      pending.push(...needs.get(profile)!)
      for (let cell = profile * bidders; cell < (profile + 1) * bidders; cell++) {
        welfare += (sizes[to[cell]] - sizes[from[cell]]) * grid.welfare[cell]
        revenue += (sizes[to[cell]] - sizes[from[cell]]) * grid.revenue[cell]
        levels[cell] = to[cell]
      }
    }
    if (turns[first] === turn && sink.wants(welfare, revenue) && (scored += grid.cells) <= MAX_SCORED_CELLS)
      sink.offer({ ...grid.score(levels), rule: () => grid.ruleOf(stopAt(turn)) })
  })
}

/** Offers the mechanisms met on the way from `p` to `q` and back. */
export function crossOver(grid: Grid, p: Candidate, q: Candidate, sink: Sink): void {
  walk(grid, p, grid.levelsOf(q), sink)
  walk(grid, q, grid.levelsOf(p), sink)
}
