// The core's linear program: give lines their tails, in any fractions, so that no profile is sold more than
// once. A tally has a row too, and is fined for each win outside its range. So branches and directions
// change only the costs: the last basis is always feasible, and the primal simplex method goes on from it.
// The inverse is kept whole, and is mostly zeros. The programs are so small and so many that HiGHS is slower on
// most, even once it is loaded (docs/benchmarks.md, “Our simplex against HiGHS”).
//
// It proves nothing. Its prices are only suggestions, from which the bound is worked out afresh
// (core-bound.ts), so a stall or an error here can only loosen that bound.
import { OUTSIDE, type HeavyCore } from './heavy-core'
import type { Range } from './constraints'

/** Costs are shares of the whole total, so no win is worth this fine. */
export const FINE = 1
/** A smaller gain is rounding noise. */
const LEAST_GAIN = 1e-12
/** Entries are small fractions; anything under this is what rounding left of a zero. */
const LEAST_ENTRY = 1e-9
/** Each row is moved by a different amount under this, so that pivots do not go in circles. */
const JITTER = 1e-6
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2
/** A solve takes about one pivot a row. One that takes this many has stalled. */
const MAX_PIVOTS_PER_ROW = 30
/** The basis is then dropped, with the rounding that it has gathered. */
const PIVOTS_PER_BASIS = 50_000
const ROWS = 0
const PIVOTS = 1

function jitterOf(row: number): number {
  return JITTER * (((row + 1) ** 2 * GOLDEN_RATIO) % 1)
}

/**
 * A column is a win, with all those above it on its line. After the wins comes one variable for each row:
 * a profile's slack, or a tally's count.
 */
export class Packing {
  /** For the profiles, then for the tallies that are tracked. */
  readonly prices: Float64Array
  /** For each win, the row of its tally. One that is not tracked has a last row, whose price stays zero. */
  readonly tallyRowOf: Int32Array
  readonly costs: Float64Array
  /** All that a solve starts from, in one piece so that it can be copied. */
  readonly state: Float64Array
  private readonly wins: number
  private readonly profiles: number
  private readonly capacity: number
  private size: number
  private readonly rowOf: Int32Array
  /** The next win up the line. Past the last comes `wins`. */
  private readonly above: Int32Array
  /** Every win, after those above it. */
  private readonly downwards: Int32Array
  private readonly charges: Float64Array
  /** The rows that the basis has, and the pivots that it has been through. */
  private readonly age: Float64Array
  private readonly basis: Float64Array
  private readonly inverse: Float64Array
  private readonly amounts: Float64Array
  private readonly jittered: Float64Array
  private readonly entering: Float64Array
  private readonly filled: Int32Array
  /** By row: the range of a count, and where it rests when it is not in the basis (NaN when it is). */
  private readonly least: Float64Array
  private readonly most: Float64Array
  private readonly resting: Float64Array
  /** By place in the basis: the stretch in which the variable's cost holds. */
  private readonly lower: Float64Array
  private readonly upper: Float64Array

  constructor(core: HeavyCore, tallies: number) {
    const wins = (this.wins = core.wins)
    this.size = this.profiles = core.profiles.length
    const capacity = (this.capacity = this.size + tallies)
    this.costs = new Float64Array(wins)
    this.charges = new Float64Array(wins + 1)
    this.rowOf = new Int32Array(wins).map((_, win) => core.rowOf(win))
    this.tallyRowOf = new Int32Array(wins).fill(capacity)
    this.above = new Int32Array(wins)
    this.downwards = new Int32Array(wins)
    let placed = 0
    for (const { rows, bidder } of core.lines) {
      for (let at = rows.length - 1, last = wins; at >= 0; at--) {
        if (rows[at] === OUTSIDE) continue
        const win = rows[at] * core.bidders + bidder
        this.above[win] = last
        this.downwards[placed++] = last = win
      }
    }
    const byRow = (): Float64Array => new Float64Array(capacity + 1)
    this.state = new Float64Array(capacity * (capacity + 4) + 2)
    const part = (index: number): Float64Array =>
      this.state.subarray(index * capacity, (index + 1) * capacity)
    ;[this.basis, this.amounts, this.jittered, this.resting] = [0, 1, 2, 3].map(part)
    this.inverse = this.state.subarray(4 * capacity, -2)
    this.age = this.state.subarray(-2)
    this.filled = new Int32Array(capacity)
    this.prices = byRow()
    this.entering = byRow()
    this.least = byRow()
    this.most = byRow()
    this.lower = byRow()
    this.upper = byRow()
  }

  get canTrack(): boolean {
    return this.size < this.capacity
  }

  /** Gives a tally of these wins a row, unless it has one. */
  track(wins: readonly number[]): void {
    if (this.tracks(wins)) return
    for (const win of wins) this.tallyRowOf[win] = this.size
    this.size++
  }

  tracks(wins: readonly number[]): boolean {
    return this.tallyRowOf[wins[0]] < this.capacity
  }

  /** Sets `prices` for `costs`, and returns how much of each win's column is taken. */
  solve(ranges: readonly Range[]): Float64Array {
    const { size, basis, wins } = this
    this.least.fill(-Infinity)
    this.most.fill(Infinity)
    for (const { tally, least, most } of ranges) {
      this.least[this.tallyRowOf[tally[0]]] = least
      this.most[this.tallyRowOf[tally[0]]] = most
    }
    if (this.age[ROWS] === 0 || this.age[PIVOTS] > PIVOTS_PER_BASIS) this.restart()
    while (this.age[ROWS] < size) this.addCount(this.age[ROWS]++)
    this.reprice()
    const last = this.age[PIVOTS] + MAX_PIVOTS_PER_ROW * size
    while (this.age[PIVOTS] < last && this.improve()) this.age[PIVOTS]++
    if (this.age[PIVOTS] === last) this.age[ROWS] = 0
    const taken = new Float64Array(wins)
    for (let at = 0; at < size; at++)
      if (basis[at] < wins && this.amounts[at] > LEAST_ENTRY) taken[basis[at]] = this.amounts[at]
    return taken
  }

  private restart(): void {
    this.state.fill(0)
    this.age[ROWS] = this.profiles
    for (let row = 0; row < this.profiles; row++) {
      this.basis[row] = this.wins + row
      this.inverse[row * this.capacity + row] = this.amounts[row] = 1
      this.jittered[row] = 1 + jitterOf(row)
    }
  }

  /** A new tally's count joins the basis: it is the sum of the columns that hold its wins. */
  private addCount(row: number): void {
    const { capacity, inverse } = this
    this.basis[row] = this.wins + row
    this.resting[row] = NaN
    this.jittered[row] = jitterOf(row)
    inverse[row * capacity + row] = -1
    for (let at = 0; at < row; at++) {
      for (let win = this.basis[at]; win < this.wins; win = this.above[win]) {
        if (this.tallyRowOf[win] !== row) continue
        this.amounts[row] += this.amounts[at]
        this.jittered[row] += this.jittered[at]
        for (let other = 0; other < row; other++)
          inverse[row * capacity + other] += inverse[at * capacity + other]
      }
    }
  }

  /** Notes the stretch of a variable that is at `amount`, and returns its cost there. */
  private place(at: number, variable: number, amount: number): number {
    const row = variable - this.wins
    const [least, most] = row < this.profiles ? [0, Infinity] : [this.least[row], this.most[row]]
    const side = row < this.profiles ? 0 : amount < least ? -1 : amount > most ? 1 : 0
    this.lower[at] = side < 0 ? -Infinity : side > 0 ? most : least
    this.upper[at] = side < 0 ? least : side > 0 ? Infinity : most
    return row < 0 ? this.costs[variable] : -side * FINE
  }

  private reprice(): void {
    const { size, prices, inverse } = this
    prices.fill(0)
    for (let at = 0; at < size; at++) {
      const cost = this.place(at, this.basis[at], this.jittered[at])
      if (cost === 0) continue
      for (let row = 0, entry = at * this.capacity; row < size; row++) prices[row] += cost * inverse[entry++]
    }
  }

  /** Moves the variable that gains most. False if none gains. */
  private improve(): boolean {
    const { wins, costs, prices, charges, rowOf, tallyRowOf, above, downwards, resting } = this
    let variable = -1
    let gain = LEAST_GAIN
    let sign = 1
    for (let at = 0; at < wins; at++) {
      const win = downwards[at]
      const charge = (charges[win] = prices[rowOf[win]] + prices[tallyRowOf[win]] + charges[above[win]])
      if (costs[win] - charge <= gain) continue
      gain = costs[win] - charge
      variable = win
    }
    for (let row = 0; row < this.profiles; row++) {
      if (-prices[row] <= gain) continue
      gain = -prices[row]
      variable = wins + row
    }
    for (let row = this.profiles; row < this.size; row++) {
      const count = resting[row]
      if (Number.isNaN(count)) continue
      const up = prices[row] + (count < this.least[row] ? FINE : count < this.most[row] ? 0 : -FINE)
      const down = -prices[row] + (count > this.most[row] ? FINE : count > this.least[row] ? 0 : -FINE)
      if (up <= gain && down <= gain) continue
      gain = Math.max(up, down)
      sign = up > down ? 1 : -1
      variable = wins + row
    }
    return variable >= 0 && this.move(variable, sign, gain)
  }

  /** Moves a variable until it, or one in the basis, comes to the end of its stretch. */
  private move(variable: number, sign: number, gain: number): boolean {
    const { size, wins, entering, jittered, amounts, lower, upper, capacity } = this
    const isCount = variable - wins >= this.profiles
    const from = isCount ? this.resting[variable - wins] : 0
    entering.fill(0)
    if (variable >= wins) this.addToEntering(variable - wins, isCount ? -1 : 1)
    for (let win = variable; win < wins; win = this.above[win]) {
      this.addToEntering(this.rowOf[win], 1)
      if (this.tallyRowOf[win] < capacity) this.addToEntering(this.tallyRowOf[win], 1)
    }
    // The spare place past the basis holds the moving variable's own stretch.
    this.place(capacity, variable, from + sign / 2)
    let step = sign > 0 ? upper[capacity] - from : from - lower[capacity]
    let leaving = -1
    for (let at = 0; at < size; at++) {
      const fall = sign * entering[at]
      if (Math.abs(fall) <= LEAST_ENTRY) continue
      const room = (jittered[at] - (fall > 0 ? lower[at] : upper[at])) / fall
      if (room >= step) continue
      step = room
      leaving = at
    }
    if (step === Infinity) return false
    const end = leaving < 0 ? 0 : sign * entering[leaving] > 0 ? lower[leaving] : upper[leaving]
    const plainStep = leaving < 0 ? sign * step : (amounts[leaving] - end) / entering[leaving]
    for (let at = 0; at < size; at++) {
      jittered[at] -= sign * step * entering[at]
      amounts[at] -= plainStep * entering[at]
    }
    if (isCount) this.resting[variable - wins] = leaving < 0 ? from + plainStep : NaN
    if (leaving < 0) return true
    if (this.basis[leaving] >= wins) this.resting[this.basis[leaving] - wins] = end
    this.basis[leaving] = variable
    jittered[leaving] = from + sign * step
    amounts[leaving] = from + plainStep
    lower[leaving] = lower[capacity]
    upper[leaving] = upper[capacity]
    this.pivot(leaving, sign * gain)
    return true
  }

  private addToEntering(row: number, sign: number): void {
    const { size, capacity, entering, inverse } = this
    for (let at = 0; at < size; at++) entering[at] += sign * inverse[at * capacity + row]
  }

  private pivot(leaving: number, gain: number): void {
    const { size, capacity, entering, inverse, filled, prices } = this
    const start = leaving * capacity
    let count = 0
    for (let row = 0; row < size; row++) {
      if (Math.abs(inverse[start + row]) <= LEAST_ENTRY) inverse[start + row] = 0
      else {
        prices[row] += gain * (inverse[start + row] /= entering[leaving])
        filled[count++] = row
      }
    }
    for (let at = 0; at < size; at++) {
      const factor = entering[at]
      if (at === leaving || Math.abs(factor) <= LEAST_ENTRY) continue
      for (let next = 0; next < count; next++)
        inverse[at * capacity + filled[next]] -= factor * inverse[start + filled[next]]
    }
  }
}
