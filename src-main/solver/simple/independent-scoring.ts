// Scores simple auctions for independent bidders a kind at a time, by the walk down the counted bids that
// auction/simple-scoring.ts makes exactly. A kind's reserve is where the walk stops admitting it. Branching at
// each such place scores every choice of reserves, each in the time of one step. A tie between kinds goes to
// the kind listed first, which is the rule only where kinds are not interleaved.
import {
  choicesOfCuts,
  compareKeys,
  multipliersOf,
  type Kind,
  type Offer,
  type Scorer,
  type Scoring,
  type Setup,
} from './setup'

/** For each position, the chances that 0, 1… of `count` bidders are at or above it, for as many numbers as there are lots. */
function turnouts(
  { chances }: Kind,
  count: number,
  lots: number,
): { tails: Float64Array; table: Float64Array } {
  const tails = new Float64Array(chances.length + 1)
  const table = new Float64Array(tails.length * lots)
  for (let at = chances.length; at >= 0; at--) {
    const tail = (tails[at] = at === 0 ? 1 : Math.min(1, (tails[at + 1] ?? 0) + (chances[at] ?? 0)))
    for (let some = 0, ways = 1; some < lots && some <= count; ways *= (count - some) / ++some)
      table[at * lots + some] = ways * tail ** some * (1 - tail) ** (count - some)
  }
  return { tails, table }
}

class State {
  /** For each kind: its lowest position so far, the size that it has won, and the part of that with no price yet. */
  readonly cuts: Int32Array
  readonly won: Float64Array
  readonly unpriced: Float64Array
  readonly isOpen: Uint8Array
  traded = 0
  welfare = 0
  revenue = 0

  constructor(kinds: number) {
    ;[this.cuts, this.isOpen] = [new Int32Array(kinds), new Uint8Array(kinds)]
    ;[this.won, this.unpriced] = [new Float64Array(kinds), new Float64Array(kinds)]
  }

  copy(other: State): State {
    this.cuts.set(other.cuts)
    this.won.set(other.won)
    this.unpriced.set(other.unpriced)
    this.isOpen.set(other.isOpen)
    ;[this.traded, this.welfare, this.revenue] = [other.traded, other.welfare, other.revenue]
    return this
  }
}

export class IndependentScoring implements Scoring {
  readonly workOfOne: number
  readonly workOfAll: number
  private readonly everyone: Float64Array[]
  private readonly others: Float64Array[]
  private readonly tails: Float64Array[]
  /** The size that is left when so many bidders are in. */
  private readonly left: number[]
  private readonly product: Float64Array
  private readonly states: State[]

  constructor(private readonly setup: Setup) {
    const { kinds, sizes } = setup
    const whole = kinds.map((kind) => turnouts(kind, kind.members.length, sizes.length))
    this.everyone = whole.map(({ table }) => table)
    this.tails = whole.map(({ tails }) => tails)
    this.others = kinds.map((kind) => turnouts(kind, kind.members.length - 1, sizes.length).table)
    this.left = sizes.map((_, count) => sizes.slice(count).reduce((a, b) => a + b))
    this.product = new Float64Array(sizes.length)
    this.states = Array.from({ length: kinds.length + 1 }, () => new State(kinds.length))
    const step =
      (2 + (kinds.length * (kinds.length + 1)) / 6) * (sizes.length === 1 ? 1 : 1 + sizes.length ** 2 / 3)
    this.workOfOne = step * kinds.reduce((sum, { values }) => sum + values.length, 0)
    this.workOfAll = step * choicesOfCuts(setup)
  }

  /** The mean of `amounts[count]` over the number who are in, without one bidder of the kind `but`. */
  private expected(cuts: Int32Array, but: number, amounts: number[]): number {
    const { product } = this
    const lots = product.length
    if (lots === 1) {
      let chance = amounts[0]
      for (let kind = 0; kind < cuts.length; kind++)
        chance *= (kind === but ? this.others : this.everyone)[kind][cuts[kind]]
      return chance
    }
    product.fill(0)[0] = 1
    for (let kind = 0; kind < cuts.length; kind++) {
      const table = (kind === but ? this.others : this.everyone)[kind]
      const most = this.setup.kinds[kind].members.length
      for (let count = lots - 1; count >= 0; count--) {
        let sum = 0
        for (let own = 0; own <= count && own <= most; own++)
          sum += table[cuts[kind] * lots + own] * product[count - own]
        product[count] = sum
      }
    }
    let mean = 0
    for (let count = 0; count < lots; count++) mean += product[count] * amounts[count]
    return mean
  }

  /** Admits one more value of a kind, and prices what its counted bid takes from each kind still open. */
  private admit(state: State, kind: number, key: number, multipliers: number[]): void {
    const { kinds, sizes, sign, ownValue } = this.setup
    const { cuts, won, unpriced, isOpen } = state
    cuts[kind]--
    const traded = this.left[0] - this.expected(cuts, -1, this.left)
    const more = traded - state.traded
    state.traded = traded
    state.welfare += more * kinds[kind].gains[cuts[kind]]
    won[kind] += more
    unpriced[kind] += more
    for (let each = 0; each < cuts.length; each++) {
      if (!isOpen[each] || won[each] === 0) continue
      const cheaper =
        kinds[each].members.length * this.tails[each][cuts[each]] * this.expected(cuts, each, sizes)
      state.revenue += (unpriced[each] - cheaper) * sign * (key / multipliers[each] - ownValue)
      unpriced[each] = cheaper
    }
  }

  at(factors: readonly number[]): Scorer {
    const { kinds } = this.setup
    const multipliers = multipliersOf(this.setup, factors)
    const order: number[] = []
    const keys: number[] = []
    const next = kinds.map(({ values }) => values.length - 1)
    for (;;) {
      let best = -1
      let key = 0
      for (let kind = 0; kind < kinds.length; kind++) {
        const own = next[kind] < 0 ? NaN : kinds[kind].values[next[kind]] * multipliers[kind]
        if (next[kind] >= 0 && (best < 0 || compareKeys(own, key) > 0)) [best, key] = [kind, own]
      }
      if (best < 0) break
      order.push(best)
      keys.push(key)
      next[best]--
    }
    const walk = (from: number, state: State, open: number, offer: Offer, only?: readonly number[]): void => {
      for (let at = from; at < order.length; at++) {
        const kind = order[at]
        if (!state.isOpen[kind]) continue
        this.admit(state, kind, keys[at], multipliers)
        const isLast = state.cuts[kind] === (only ? only[kind] : 0)
        if (only && !isLast) continue
        const atReserve = state.unpriced[kind] * kinds[kind].gains[state.cuts[kind]]
        if (open === 1) offer(state.welfare, state.revenue + atReserve, state.cuts)
        else {
          const closed = this.states[open - 1].copy(state)
          closed.isOpen[kind] = 0
          closed.revenue += atReserve
          walk(at + 1, closed, open - 1, offer, only)
        }
        if (isLast) return
      }
    }
    const start = (isIn: (kind: number) => boolean, offer: Offer, only?: readonly number[]): void => {
      const open = kinds.filter((_, kind) => isIn(kind)).length
      const state = this.states[open].copy(this.states[0])
      kinds.forEach(
        ({ values }, kind) => ([state.cuts[kind], state.isOpen[kind]] = [values.length, Number(isIn(kind))]),
      )
      if (open > 0) walk(0, state, open, offer, only)
    }
    return {
      score(cuts) {
        const point = { welfare: 0, revenue: 0 }
        start(
          (kind) => cuts[kind] < kinds[kind].values.length,
          (welfare, revenue) => Object.assign(point, { welfare, revenue }),
          cuts,
        )
        return point
      },
      all(offer) {
        for (let subset = 1; subset < 2 ** kinds.length; subset++) {
          const isIn = (kind: number): boolean => (subset >> kind) % 2 === 1
          if (kinds.every(({ lastCut, values }, kind) => isIn(kind) || lastCut === values.length))
            start(isIn, offer)
        }
      },
    }
  }
}
