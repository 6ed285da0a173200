// The equilibrium of a first-price auction with discrete values, traced down from its highest bid (after Wang,
// Shen and Zuo, arXiv 1906.09403). Amounts are offers: a buyer's costs and bids have a minus.
//
// A bidder who mixes at an offer x with the value v is indifferent, so the rivals' chances of offering less
// must fall, in logarithms, at the rate 1 ÷ (v − x) together. That fixes each one's rate, and who mixes: the
// highest values, down to the last whose rate is not negative. When a value's chance is used up, the next takes over.
//
// The highest bid is found by bisection. If it is too high, the bidders run out of values above the lowest
// winning bid; if too low, they reach it with values to spare. Errors grow on the way down, but only as the
// chance of winning there shrinks. Nothing here is trusted: the regret is computed from the result.
import type { Steps } from '../core/task'

/** Like bidders, who bid alike. Only values with some chance are listed, rising. */
export interface Kind {
  count: number
  values: number[]
  /** The logarithm of the chance of a value under each one. */
  under: number[]
}

/** A stretch of offers in which the same values mix. */
export interface Stretch {
  from: number
  to: number
  /** For each kind that mixes: its value's position, and the logarithm of its chance of offering less than `from`. */
  mixing: { kind: number; position: number; level: number }[]
}

/** Every kind's level at an offer. */
export interface Mark {
  offer: number
  levels: number[]
}

export interface Path {
  stretches: Stretch[]
  /** A crowded market has a stretch for each value and a bid in it for each bidder. It keeps a few marks instead. */
  marks: Mark[]
  end: number
  /** For each kind: the position of the value that it had reached, and its level. */
  positions: number[]
  levels: number[]
  ranOut: boolean
}

/** The most by which the logarithm of the chance that all offer less falls in a step. A bidder joins at most this late. */
const LONGEST_STEP = 0.02
/** Offers that win less often than e to this power do not matter. */
const NEGLIGIBLE = -40
const USED_UP = 1e-13
const BISECTIONS = 64
/** Counted in steps times kinds. */
const WORK_A_PAUSE = 100_000
/** A market is crowded if its stretches could hold more bids than this. */
const CROWDED = 300_000
/** Between two marks the chance of winning falls by this for each bidder, since more rivals leave thinner margins. */
const MARKED_FALL = 1e-4
const COARSEST_FALL = 0.25

/** How far the logarithm of the chance of winning may fall across one cell of bids. Lower down fewer win, so further. */
export function fallAllowed(fineness: number, logChance: number): number {
  return Math.min(COARSEST_FALL, fineness * Math.exp(-logChance / 2))
}

/** The lowest bid that ever wins: what the bidder with the highest least value would offer if the others offered their values. */
export function lowestWinning(kinds: Kind[], reserve: number): number {
  const top = kinds.reduce((best, kind) => (kind.values[0] > best.values[0] ? kind : best))
  const [least] = top.values
  if (least <= reserve) return reserve
  const offers = [
    reserve,
    ...kinds.flatMap(({ values }) => values.filter((value) => value > reserve && value <= least)),
  ].sort((a, b) => a - b)
  const passed = kinds.map(() => 0)
  let best = reserve
  let most = -Infinity
  for (const offer of offers) {
    let merit = Math.log(least - offer)
    kinds.forEach(({ values, under, count }, at) => {
      while (values[passed[at]] <= offer) passed[at]++
      const rivals = count - Number(kinds[at] === top)
      if (rivals > 0) merit += rivals * (under[passed[at]] ?? 0)
    })
    if (merit >= most) [best, most] = [offer, merit]
  }
  return best
}

/** How far each mixing kind's level falls from `from` to `offer`. */
export function fallsIn(
  kinds: Kind[],
  { from, mixing }: Pick<Stretch, 'from' | 'mixing'>,
  offer: number,
): number[] {
  const logs = mixing.map(({ kind, position }) =>
    Math.log1p((from - offer) / (kinds[kind].values[position] - from)),
  )
  let sum = 0
  let count = 0
  mixing.forEach(({ kind }, at) => {
    sum += kinds[kind].count * logs[at]
    count += kinds[kind].count
  })
  return logs.map((own) => Math.max(0, sum / (count - 1) - own))
}

function* trace(kinds: Kind[], highest: number, lowest: number): Steps<Path> {
  const positions = kinds.map(({ values }) => values.length - 1)
  const levels = kinds.map(() => 0)
  const valueOf = (kind: number): number => kinds[kind].values[positions[kind]]
  const order = [...kinds.keys()]
  const stretches: Stretch[] = []
  let from = highest
  let all = 0
  const bidders = kinds.reduce((sum, { count }) => sum + count, 0)
  const isCrowded = bidders * kinds.reduce((sum, { values }) => sum + values.length, 0) > CROWDED
  const marks: Mark[] = []
  let nextMark = 0
  const mark = (): void => {
    marks.push({ offer: from, levels: [...levels] })
    nextMark = all - fallAllowed(MARKED_FALL * bidders, all)
  }
  const ended = (ranOut: boolean): Path => {
    if (isCrowded) mark()
    return { stretches, marks, end: from, positions, levels, ranOut }
  }
  const stepsAPause = Math.ceil(WORK_A_PAUSE / kinds.length)
  for (let step = 1; from > lowest && all > NEGLIGIBLE; step++) {
    if (isCrowded && all <= nextMark) mark()
    order.sort((a, b) => valueOf(b) - valueOf(a))
    const mixing: Stretch['mixing'] = []
    let sum = 0
    let count = 0
    let next = -Infinity
    for (const kind of order) {
      const need = 1 / (valueOf(kind) - from)
      if (valueOf(kind) <= from || (count > 1 && need > sum / (count - 1))) {
        next = valueOf(kind)
        break
      }
      mixing.push({ kind, position: positions[kind], level: levels[kind] })
      sum += kinds[kind].count * need
      count += kinds[kind].count
    }
    if (count < 2) return ended(true)
    const rate = sum / (count - 1)
    // The next in line joins when they are 1 ÷ rate over the offer.
    let length = Math.min(
      from - lowest,
      Math.max(LONGEST_STEP / rate, Math.min((4 * LONGEST_STEP) / rate, (from - next + 1 / rate) / 2)),
    )
    if (isCrowded) length = Math.min(length, fallAllowed(MARKED_FALL * bidders, all) / rate)
    for (const { kind, position, level } of mixing) {
      const own = rate - 1 / (valueOf(kind) - from)
      if (own > 0) length = Math.min(length, (level - kinds[kind].under[position]) / own)
    }
    const stretch = { from, to: Math.max(lowest, from - length), mixing }
    const falls = fallsIn(kinds, stretch, stretch.to)
    let hasMoved = stretch.to < from
    mixing.forEach(({ kind, position, level }, at) => {
      const under = kinds[kind].under[position]
      const own = rate - 1 / (valueOf(kind) - from)
      const isUsedUp =
        level - falls[at] <= under + USED_UP || (own > 0 && from - (level - under) / own === from)
      levels[kind] = isUsedUp ? under : level - falls[at]
      all += kinds[kind].count * (levels[kind] - level)
      if (isUsedUp && position > 0) [positions[kind], hasMoved] = [position - 1, true]
    })
    if (!hasMoved) return ended(true)
    from = stretch.to
    if (!isCrowded) stretches.push(stretch)
    if (step % stepsAPause === 0) yield
  }
  return ended(from > lowest)
}

/** Narrows the highest bid. `ends` always has the latest path from each side. */
export function* bisect(kinds: Kind[], lowest: number, ends: { low?: Path; high?: Path }): Steps {
  const tops = kinds
    .flatMap(({ values, count }) => new Array<number>(Math.min(2, count)).fill(values.at(-1)!))
    .sort((a, b) => b - a)
  let low = lowest
  let high = tops[1] ?? lowest
  ends.low = yield* trace(kinds, lowest, lowest)
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2
    if (!(middle > low && middle < high)) return
    const path = yield* trace(kinds, middle, lowest)
    if (path.ranOut) [high, ends.high] = [middle, path]
    else [low, ends.low] = [middle, path]
    yield
  }
}
