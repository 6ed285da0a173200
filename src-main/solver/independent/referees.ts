// A deterministic stand-in for a lottery between two tables that differ by one swap. The swap matters only
// where every other bidder loses under both, so their values can choose the table and they gain nothing by
// lying. By independence, the totals are the tables' own, mixed by the chance of that choice. With few
// bystanders, or one very likely value each, the steps stay coarse.
import type { Point } from '@shared/auction/instance'
import type { Referee } from '@shared/auction/rule'
import { LIMITS } from '@shared/limits'
import { quotients, sumOf } from '@shared/numbers/exact'
import type { Sink } from '../core/mechanisms'

/**
 * Mixes multiply with each referee. They are made coarsest first, so stopping here loses only the finest.
 */
const MAX_MIXES = 20_000

export interface Table extends Point {
  scores: Int32Array[]
}

/** The profiles on which the referees so far are all at their marks, as shares of those where the tables differ. */
interface Undecided {
  referees: Referee[]
  before: number
  width: number
  after: number
}

/**
 * Offers points on the line between two tables, by letting bystanders' values choose the table. `weights`
 * are a bystander's lowest values: those at which the tables can differ. Where one referee's value is too
 * likely to make a fine step, the next referee splits it.
 */
export function mixByReferees(
  a: Table,
  b: Table,
  bystanders: { bidder: number; weights: bigint[] }[],
  sink: Sink,
): void {
  if (bystanders.some(({ weights }) => sumOf(weights) === 0n)) return
  const panel = bystanders
    .map(({ bidder, weights }) => ({ bidder, chances: quotients(weights, sumOf(weights)) }))
    .sort((x, y) => Math.max(...x.chances) - Math.max(...y.chances))
    .slice(0, LIMITS.referees)
  const mix = (ofA: number, ofB: number): Point => ({
    welfare: ofA * a.welfare + ofB * b.welfare,
    revenue: ofA * a.revenue + ofB * b.revenue,
  })
  const open: Undecided[] = [{ referees: [], before: 0, width: 1, after: 0 }]
  let mixes = 0
  for (const { referees: earlier, before, width, after } of open) {
    const from = mix(before, width + after)
    const to = mix(before + width, after)
    const isOfUse = sink.wants(Math.max(from.welfare, to.welfare), Math.max(from.revenue, to.revenue))
    if (!isOfUse || earlier.length === panel.length) continue
    const { bidder, chances } = panel[earlier.length]
    if ((mixes += chances.length) > MAX_MIXES) return
    // Both shares are sums, never differences, so that their errors stay relative.
    const over = new Float64Array(chances.length)
    for (let mark = chances.length - 2; mark >= 0; mark--) over[mark] = over[mark + 1] + chances[mark + 1]
    let under = 0
    chances.forEach((chance, mark) => {
      const referees = [...earlier, { bidder, mark }]
      const part = {
        referees,
        before: before + width * under,
        width: width * chance,
        after: after + width * over[mark],
      }
      under += chance
      if (chance === 0) return
      open.push(part)
      const point = mix(part.before, part.width + part.after)
      if (sink.wants(point.welfare, point.revenue))
        sink.offer({
          ...point,
          rule: () => ({ kind: 'scores', scores: a.scores, second: { referees, scores: b.scores } }),
        })
    })
  }
}
