// Groups a bidder's gains into unequal steps, and measures what that loses. A gain is a value less the own
// value, or the own value less a cost; each is moved down to the least of its step.
import { firstPosition } from '@shared/grids/sorted'

/** Different gains, rising, and how likely each is. */
export interface Spread {
  gains: Float64Array
  chances: Float64Array
}

/** The expected highest and second highest gain, neither under zero: the most welfare, and second price's revenue. */
export interface TopTwo {
  welfare: number
  revenue: number
}

const BISECTIONS = 40

/** What a unit lost at each gain counts for: against that gain, so small ones keep their detail, and against the welfare. */
function stakesOf({ gains, chances }: Spread, welfare: number): Float64Array {
  let middle = 0
  let mass = 0
  while (middle < gains.length - 1 && (mass += chances[middle]) < 0.5) middle++
  const typical = Math.abs(gains[middle]) || (gains[gains.length - 1] - gains[0]) / gains.length
  return gains.map(
    (gain, at) => chances[at] * (1 / Math.max(Math.abs(gain), typical) + (welfare > 0 ? 1 / welfare : 0)),
  )
}

/** For each gain, the position of the least in its step. There are at most `most` steps, which lose about equally. */
export function stepsOf(spread: Spread, most: number, welfare: number): Int32Array {
  const { gains } = spread
  const starts = new Int32Array(gains.length).map((_, at) => at)
  if (gains.length <= most) return starts
  const stakes = stakesOf(spread, welfare)
  const countAt = (allowed: number): number => {
    let count = 1
    let start = 0
    let lost = 0
    for (let at = 0; at < gains.length; at++) {
      lost += stakes[at] * (gains[at] - gains[start])
      if (lost > allowed) {
        count++
        start = at
        lost = 0
      }
      starts[at] = start
    }
    return count
  }
  let high = 2 * stakes.reduce((sum, stake, at) => sum + stake * (gains[at] - gains[0]), 0)
  let low = high * 1e-30
  for (let round = 0; round < BISECTIONS && high > 1.01 * low; round++) {
    const middle = Math.sqrt(low) * Math.sqrt(high)
    if (countAt(middle) > most) low = middle
    else high = middle
  }
  countAt(high)
  return starts
}

/** For independent bidders, each spread standing for as many bidders as `copies` says. */
export function topTwoOf(spreads: Spread[], copies: number[]): TopTwo {
  const all = new Float64Array(spreads.reduce((count, { gains }) => count + gains.length, 0))
  let filled = 0
  for (const { gains } of spreads) {
    all.set(gains, filled)
    filled += gains.length
  }
  all.sort()
  const next = spreads.map(({ gains }) => gains.length - 1)
  const above = spreads.map(() => 0)
  const top = { welfare: 0, revenue: 0 }
  const first = firstPosition(all.length, (at) => all[at] > 0)
  for (let at = all.length - 1; at >= first; at--) {
    const width = all[at] - (at > first ? all[at - 1] : 0)
    if (width === 0) continue
    let one = 0
    let several = 0
    spreads.forEach(({ gains, chances }, kind) => {
      while (next[kind] >= 0 && gains[next[kind]] >= all[at]) above[kind] += chances[next[kind]--]
      for (let copy = 0; copy < copies[kind]; copy++) {
        const rises = one * above[kind]
        one += (1 - one - several) * above[kind] - rises
        several += rises
      }
    })
    top.welfare += width * (one + several)
    top.revenue += width * several
  }
  return top
}

/** For bidders whose gains go together, row by row. */
export function topTwoOfRows(columns: Float64Array[], chances: Float64Array): TopTwo {
  const top = { welfare: 0, revenue: 0 }
  chances.forEach((chance, row) => {
    let best = 0
    let second = 0
    for (const gains of columns) {
      second = Math.max(second, Math.min(best, gains[row]))
      best = Math.max(best, gains[row])
    }
    top.welfare += chance * best
    top.revenue += chance * second
  })
  return top
}
