// A dynamic program over the profiles, from the top down. All that the rest depends on is the last level on each
// line, so partial mechanisms that agree on those share a Pareto list, kept in integers.
//
// A partial mechanism is dropped once it can reach none of the corners asked for. In each of some directions,
// prices bound what the profiles to come can add (prices.ts), and a corner beyond one such bound is out of reach.
//
// Invariant: for each mechanism at or beyond a corner, one that is at least as good is returned. Doubles only
// drop what loses by more than twice a bound's margin (`gridRounding`). Past its budget it throws.
import type { Point, Totals } from '@shared/auction/instance'
import { compareIntegers } from '@shared/numbers/exact'
import type { Direction, Scored } from '../core/mechanisms'
import { BudgetError, type Steps } from '../core/task'
import { Corners } from './corners'
import { NO_CELL, type Grid } from './grid'
import { boundAt, type Prices } from './prices'

/** Of one profile. Each takes some 200 bytes, and keeps those that it came from. */
const MAX_LABELS = 800_000
/** A list is sorted each time that it has doubled, and grown by this many. */
const UNTIDY_LABELS = 8
/** A beam is shared among this many stretches of the frontier, and a label tried at this many of its corners. */
const STRETCHES = 32
const SAMPLED_CORNERS = 4
/** Short enough that a cancel or a time limit is seen soon. */
const WORK_BETWEEN_PAUSES = 50_000

export interface Outlook {
  direction: Direction
  prices: Prices
}

export interface Roughness {
  /** Labels of one state are kept this much revenue apart. */
  trim: number
  /** How many labels go on from each profile. */
  beam: number
}

interface Label extends Point {
  totals: Totals
  /** The corners that may still be reached lie from `first` to `last`. */
  first: number
  last: number
  /** The levels of the latest profile, and the label that they were added to. */
  dealt: number[]
  earlier?: Label
}

interface State {
  /** The last level on each line; the highest before it starts and after it ends. */
  caps: Uint8Array
  /** In each direction, the most that the profiles to come can add. */
  ahead: Float64Array
  labels: Label[]
  /** The length at which the list is next tidied. */
  tidyAt: number
}

/** The undominated, rising in welfare. */
export function exactlyUndominated<T extends { totals: Totals }>(all: T[]): T[] {
  const kept: T[] = []
  all.sort(
    ({ totals: a }, { totals: b }) =>
      compareIntegers(b.welfare, a.welfare) || compareIntegers(b.revenue, a.revenue),
  )
  for (const each of all)
    if (kept.length === 0 || each.totals.revenue > kept.at(-1)!.totals.revenue) kept.push(each)
  return kept.reverse()
}

export class ProfileLists {
  private readonly profits: Float64Array[]
  private readonly start: Float64Array
  private readonly sizes: bigint[]
  private readonly corners: Corners
  private labels: number = 0

  /** A `rough` search is quick, and proves nothing. */
  constructor(
    private readonly grid: Grid,
    private readonly outlooks: Outlook[],
    corners: readonly Point[],
    private readonly budget: { work: number },
    private readonly rough?: Roughness,
  ) {
    this.sizes = [0n, ...grid.instance.lots.steps.map(({ size }) => size)]
    this.profits = outlooks.map(() => new Float64Array(grid.cells * grid.width))
    this.corners = new Corners(
      corners,
      outlooks.map(({ direction }) => direction),
    )
    this.start = Float64Array.from(outlooks, ({ direction, prices }, at) => {
      const subproblem = { direction, worth: grid.worthIn(direction), limits: grid.unlimited }
      const { bound, margin } = boundAt(grid, subproblem, prices, this.profits[at])
      return bound + 2 * margin
    })
  }

  *search(): Steps<Scored[]> {
    const { grid, corners } = this
    const totals = { welfare: 0n, revenue: 0n }
    const empty: Label = { welfare: 0, revenue: 0, totals, first: 0, last: corners.count - 1, dealt: [] }
    const caps = new Uint8Array(grid.lines.count).fill(grid.width - 1)
    let states: State[] = [{ caps, ahead: this.start, labels: [empty], tidyAt: 0 }]
    let nextPause = 0
    for (let profile = grid.lines.profiles - 1; profile >= 0; profile--) {
      const next = new Map<string, State>()
      this.labels = 0
      for (const state of states) {
        this.extend(state, profile, next)
        if (corners.work < nextPause) continue
        nextPause = corners.work + WORK_BETWEEN_PAUSES
        yield
      }
      states = [...next.values()]
      states.forEach((state) => this.tidy(state))
      if (this.rough && this.labels > this.rough.beam) states = this.narrow(states, this.rough.beam)
    }
    this.budget.work -= corners.work
    return exactlyUndominated(states.flatMap(({ labels }) => labels)).map((label) => {
      const levels: number[] = []
      for (let part: Label | undefined = label; part; part = part.earlier) levels.push(...part.dealt)
      return { rule: grid.ruleOf(Uint8Array.from(levels)), totals: label.totals }
    })
  }

  /** Deals the profile in every way that the state allows, a bidder at a time, while some label may stay alive. */
  private extend(state: State, profile: number, next: Map<string, State>): void {
    const { grid, outlooks, profits, corners } = this
    const { bidders, width, down, sizes } = grid
    const count = outlooks.length
    const room = [...grid.room]
    const dealt = new Array<number>(bidders).fill(0)
    const lines = dealt.map((_, bidder) => grid.lines.through(bidder, profile))
    // By bidder: `ahead` with the choices before theirs made, and charged for. A choice never raises it.
    const aheads = new Float64Array((bidders + 1) * count)
    aheads.set(state.ahead)
    // If this cannot reach a corner, no label can.
    const most = { ...state.labels[0] }
    for (const { welfare, revenue, first, last } of state.labels) {
      most.welfare = Math.max(most.welfare, welfare)
      most.revenue = Math.max(most.revenue, revenue)
      most.first = Math.min(most.first, first)
      most.last = Math.max(most.last, last)
    }
    const choose = (bidder: number, welfare: number, revenue: number): void => {
      if (bidder === bidders) {
        const ahead = aheads.slice(bidders * count)
        for (let at = 0; at < count; at++)
          for (let level = 1; level < width; level++)
            ahead[at] -= room[level] * outlooks[at].prices[profile * width + level]
        return this.arrive({ ...state, ahead }, profile, [...dealt], { welfare, revenue }, next)
      }
      const cell = profile * bidders + bidder
      const cap = state.caps[lines[bidder]]
      for (let level = Math.min(cap, grid.unlimited.greatest[cell]); level >= 0; level--) {
        if (room[level] === 0) continue
        const offset = (bidder + 1) * count
        for (let at = 0; at < count; at++) {
          const below = down[cell] === NO_CELL ? 0 : profits[at][down[cell] * width + level]
          const lost = profits[at][cell * width + cap] + outlooks[at].prices[profile * width + level]
          aheads[offset + at] = aheads[offset - count + at] + below - lost
        }
        const moreWelfare = welfare + sizes[level] * grid.welfare[cell]
        const moreRevenue = revenue + sizes[level] * grid.revenue[cell]
        corners.lookFrom(most.welfare + moreWelfare, most.revenue + moreRevenue, aheads, offset)
        if (corners.firstInReach(most.first, most.last + 1, 1) > most.last) continue
        dealt[bidder] = level
        room[level]--
        choose(bidder + 1, moreWelfare, moreRevenue)
        room[level]++
      }
    }
    choose(0, 0, 0)
  }

  private arrive(
    from: State,
    profile: number,
    dealt: number[],
    added: Point,
    next: Map<string, State>,
  ): void {
    const { grid, sizes, corners } = this
    const caps = from.caps.slice()
    let moreWelfare = 0n
    let moreRevenue = 0n
    dealt.forEach((level, bidder) => {
      const cell = profile * grid.bidders + bidder
      const isOver = grid.down[cell] === NO_CELL || grid.unlimited.greatest[grid.down[cell]] === 0
      caps[grid.lines.through(bidder, profile)] = isOver ? grid.width - 1 : level
      moreWelfare += sizes[level] * grid.exact[cell].welfare
      moreRevenue += sizes[level] * grid.exact[cell].revenue
    })
    const key: string = Reflect.apply(String.fromCharCode, undefined, caps)
    corners.work += caps.length
    let state = next.get(key)
    for (const earlier of from.labels) {
      const welfare = earlier.welfare + added.welfare
      const revenue = earlier.revenue + added.revenue
      corners.lookFrom(welfare, revenue, from.ahead, 0)
      const first = corners.firstInReach(earlier.first, earlier.last + 1, 1)
      if (first > earlier.last) continue
      const last = corners.firstInReach(earlier.last, first, -1)
      const totals = {
        welfare: earlier.totals.welfare + moreWelfare,
        revenue: earlier.totals.revenue + moreRevenue,
      }
      if (!state) next.set(key, (state = { caps, ahead: from.ahead, labels: [], tidyAt: UNTIDY_LABELS }))
      state.labels.push({ welfare, revenue, totals, first, last, dealt, earlier })
      this.labels++
    }
    if (state && state.labels.length >= state.tidyAt) this.tidy(state)
    if (this.labels > MAX_LABELS || corners.work > this.budget.work)
      throw new BudgetError('the lists are too long')
  }

  /** Keeps the labels with most room, evenly along the frontier. */
  private narrow(states: State[], beam: number): State[] {
    const { corners } = this
    const stretches = Array.from({ length: STRETCHES }, () => [] as { label: Label; room: number }[])
    for (const { labels, ahead } of states) {
      for (const label of labels) {
        corners.lookFrom(label.welfare, label.revenue, ahead, 0)
        const stride = Math.ceil((label.last - label.first + 1) / SAMPLED_CORNERS)
        for (let corner = label.first; corner <= label.last; corner += stride)
          stretches[Math.floor((corner * STRETCHES) / corners.count)].push({
            label,
            room: corners.roomAt(corner),
          })
      }
    }
    stretches.forEach((stretch) => stretch.sort((a, b) => b.room - a.room))
    const kept = new Set<Label>()
    for (let rank = 0; kept.size < beam; rank++)
      for (const stretch of stretches) if (rank < stretch.length) kept.add(stretch[rank].label)
    for (const state of states) state.labels = state.labels.filter((label) => kept.has(label))
    return states.filter(({ labels }) => labels.length > 0)
  }

  /** Drops the dominated labels, and any with hardly more revenue than one that has more welfare. */
  private tidy(state: State): void {
    const kept: Label[] = []
    for (const label of exactlyUndominated(state.labels).reverse())
      if (!this.rough || kept.length === 0 || label.revenue > kept.at(-1)!.revenue + this.rough.trim)
        kept.push(label)
    this.labels -= state.labels.length - kept.length
    state.labels = kept
    state.tidyAt = 2 * kept.length + UNTIDY_LABELS
  }
}
