// Blending for independent bidders, with no matrix. A table of scores (Proposition 2) is a ranking of all
// values. One ranking is sorted into the other by swaps of neighbours, and stops on the way are
// scored, by halving where the sink still wants points. A single swap that is too large a step is split
// by referees.
//
// Invariant: both rankings keep each bidder's values in order, so no swap exchanges two of them, and every
// stop is truthful. It proves nothing: past its limits it offers fewer points, and the gap shows in ε.
import { NEVER_WINS, rankValues, type ScoreRule } from '@shared/auction/rule'
import type { Sink } from '../core/mechanisms'
import type { RankTable } from './rank-table'
import { mixByReferees, type ScoreTable } from './referees'

/** Swaps grow with the square of the runs. A longer walk is skipped; the search then halves its edge. */
const MAX_SWAPS = 20_000
/** The work of one walk: each stop scores every value. */
const MAX_SCORED_VALUES = 200_000
/** So that even the largest market gets some points from a walk. */
const MIN_STOPS = 6

/** A run of one bidder's values that stays together in both rankings. Bidder -1 is the seller's zero. */
interface Run {
  bidder: number
  start: number
  end: number
  /** Its place in the ranking that the walk ends at. */
  target: number
}

interface Stop extends ScoreTable {
  swaps: number
  ranking: Run[]
}

/** Values from the lowest rank up, with the seller among them: nothing under the seller wins. */
function rankingOf({ scores }: ScoreRule): { bidder: number; position: number }[] {
  const ranking = rankValues(scores)
  const losers = ranking.filter(({ bidder, position }) => scores[bidder][position] < 0).length
  ranking.splice(losers, 0, { bidder: -1, position: 0 })
  return ranking
}

function runsBetween(from: ScoreRule, to: ScoreRule): Run[] {
  const targets = [[0], ...to.scores.map((table) => Array.from(table))]
  rankingOf(to).forEach(({ bidder, position }, rank) => (targets[bidder + 1][position] = rank))
  const runs: Run[] = []
  for (const { bidder, position } of rankingOf(from)) {
    const target = targets[bidder + 1][position]
    const last = runs.at(-1)
    if (last?.bidder === bidder && last.target + position - last.start === target) last.end++
    else runs.push({ bidder, start: position, end: position + 1, target })
  }
  return runs
}

/** The places of the swaps of neighbours that sort the runs; undefined if there are too many. */
function swapsToSort(runs: Run[]): number[] | undefined {
  const targets = runs.map(({ target }) => target)
  const swaps: number[] = []
  // Rising runs go first: a value must not pass the seller while one that ends above it is still below.
  for (let next = targets.length - 2; next >= 0; next--) {
    for (let at = next; targets[at] > targets[at + 1]; at++) {
      ;[targets[at], targets[at + 1]] = [targets[at + 1], targets[at]]
      if (swaps.push(at) > MAX_SWAPS) return undefined
    }
  }
  return swaps
}

/** Walks from one table of scores to another by swapping neighbours in the ranking of all values. */
class ScoreWalk {
  private stopsLeft: number

  constructor(
    private readonly ranks: RankTable,
    private readonly swaps: number[],
    private readonly sink: Sink,
  ) {
    this.stopsLeft = Math.max(
      MIN_STOPS,
      MAX_SCORED_VALUES / ranks.instance.shape.reduce((sum, size) => sum + size),
    )
  }

  stopAt(before: Pick<Stop, 'ranking' | 'swaps'>, swaps: number): Stop {
    const ranking = [...before.ranking]
    for (const at of this.swaps.slice(before.swaps, swaps))
      ranking.splice(at, 2, ranking[at + 1], ranking[at])
    const scores = this.ranks.instance.shape.map((size) => new Int32Array(size).fill(NEVER_WINS))
    const winners = ranking.slice(ranking.findIndex(({ bidder }) => bidder < 0) + 1)
    winners.forEach(({ bidder, start, end }, score) => scores[bidder].fill(score, start, end))
    const point = this.ranks.score(scores)
    this.sink.offer({ ...point, rule: () => ({ kind: 'scores', scores }) })
    return { ...point, swaps, ranking, scores }
  }

  /** Halves the stretches of the walk that are still of use, widest first. */
  fill(first: Stop, last: Stop): void {
    const stretches = [[first, last]]
    for (const [a, b] of stretches) {
      if (!this.sink.wants(Math.max(a.welfare, b.welfare), Math.max(a.revenue, b.revenue))) continue
      if (b.swaps - a.swaps === 1) this.referee(a, b)
      else if (b.swaps > a.swaps && this.stopsLeft-- > 0) {
        const middle = this.stopAt(a, (a.swaps + b.swaps) >> 1)
        stretches.push([a, middle], [middle, b])
      }
    }
  }

  private referee(a: Stop, b: Stop): void {
    const place = this.swaps[a.swaps]
    const lowerValues = this.ranks.instance.shape.map(() => 0)
    for (const { bidder, end } of a.ranking.slice(0, place)) if (bidder >= 0) lowerValues[bidder] = end
    const swap = { bidders: [a.ranking[place].bidder, a.ranking[place + 1].bidder], lowerValues }
    // The likeliest values make the widest steps, and these fall elsewhere when the tables change places.
    mixByReferees(this.ranks, a, b, swap, this.sink)
    mixByReferees(this.ranks, b, a, swap, this.sink)
  }
}

/** Offers tables of scores between two. On an edge of the hull each swap is another way to break a tie. */
export function walkScores(ranks: RankTable, from: ScoreRule, to: ScoreRule, sink: Sink): void {
  const ranking = runsBetween(from, to)
  const swaps = swapsToSort(ranking)
  if (!swaps) return
  const walk = new ScoreWalk(ranks, swaps, sink)
  const first = walk.stopAt({ ranking, swaps: 0 }, 0)
  walk.fill(first, walk.stopAt(first, swaps.length))
}
