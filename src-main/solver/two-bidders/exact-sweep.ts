// The exact best path of Lemma 3, at nearly the cost of a sweep in doubles. That sweep gives the best
// completion from every state. A forward pass admits each move that is within the doubt of the best one,
// and the sweep is then repeated in integers on the admitted moves alone.
//
// Invariant: a move of an exactly best path loses nothing in truth, so at most the doubt in doubles
// (core/rounding.ts), and is admitted. Ties cannot make it wrong, only slow: at worst every cell is redone
// in integers.
import type { Totals } from '@shared/auction/instance'
import type { LineScorer } from '@shared/auction/scoring'
import { MAX_THRESHOLD } from '@shared/grids/packing'
import { weighExactly, type Direction, type Scored } from '../core/mechanisms'
import { doubtAbout } from '../core/rounding'
import type { LineTable } from '../lines/line-table'
import type { Sweeper } from './sweep'

/** Each widening reads the whole line, so a window grows by a large factor. */
const WINDOW_GROWTH = 8

interface Choice {
  threshold: number
  totals: Totals
  score: bigint
}

/** What the lines of one exact sweep share. */
interface Context {
  table: LineTable
  direction: Direction
  /** Two scores closer than this cannot be told apart as doubles. */
  doubt: number
  scores: Float64Array
}

/** One line's part in the nearly best paths. */
class LineChoices {
  /** The stretch in which such a path can decide the line. It starts empty, with `first` past every position. */
  first: number = MAX_THRESHOLD
  last: number = -1
  /** The best score from each position of a window that starts at `start`. Most lines need a short one. */
  private bestScores: number[] = []
  private choices: Choice[] = []

  constructor(
    private readonly context: Context,
    private readonly line: number,
    private readonly start: number,
  ) {}

  /** Admits `position` if the line can score about `needed` from there. */
  admits(position: number, needed: number): boolean {
    if (position - this.start >= this.bestScores.length) this.widenWindow(position)
    if (this.bestScores[position - this.start] < needed - this.context.doubt) return false
    this.first = Math.min(this.first, position)
    this.last = position
    return true
  }

  private widenWindow(position: number): void {
    const { table, direction, scores } = this.context
    const { start } = this
    const never = table.writeWeighted(direction, this.line, start, scores)
    const end = Math.min(never, start + WINDOW_GROWTH * (position - start + 2))
    this.bestScores = new Array<number>(end - start + 1)
    for (let at = never, best = 0; at >= start; at--) {
      if (scores[at] > best) best = scores[at]
      if (at <= end) this.bestScores[at - start] = best
    }
  }

  /** Finds the exact best threshold from each admitted position, among those that doubles leave in doubt. */
  resolve(scorer: LineScorer, direction: Totals): void {
    const { bestScores, context, start, first, last } = this
    const { scores, doubt } = context
    const contenders: number[] = []
    for (
      let at = context.table.writeWeighted(context.direction, this.line, first, scores);
      at >= first;
      at--
    ) {
      if (scores[at] >= bestScores[(at < last ? at : last) - start] - doubt) contenders.push(at)
    }
    const shares = scorer.shares(this.line, contenders)
    this.choices = new Array<Choice>(last - first + 1)
    let leader: Choice | undefined
    for (let position = last, next = 0; position >= first; position--) {
      for (; next < contenders.length && contenders[next] >= position; next++) {
        const score = weighExactly(direction, shares[next])
        if (!leader || score > leader.score)
          leader = { threshold: contenders[next], totals: shares[next], score }
      }
      this.choices[position - first] = leader!
    }
  }

  at(position: number): Choice | undefined {
    return position >= this.first && position <= this.last ? this.choices[position - this.first] : undefined
  }
}

/** Follows every move that doubles cannot tell from the best one. The exact best path is among them. */
function nearlyBestPaths(sweeper: Sweeper, direction: Direction): LineChoices[] {
  const { rows, columns, table } = sweeper
  const completions = sweeper.completions(direction)
  const scores = new Float64Array(Math.max(rows, columns) + 1)
  const context: Context = { table, direction, doubt: doubtAbout(completions[0], table.sumRounding), scores }
  const lines = new Array<LineChoices>(rows + columns)
  const reached = new Uint8Array(completions.length).fill(1, 0, 1)
  const follow = (line: number, position: number, from: number, to: number): void => {
    lines[line] ??= new LineChoices(context, line, position)
    if (lines[line].admits(position, completions[from] - completions[to])) reached[to] = 1
  }
  for (let state = 0; state >= 0; state = reached.indexOf(1, state + 1)) {
    const i = Math.floor(state / (columns + 1))
    const j = state % (columns + 1)
    if (j < columns) follow(j, i, state, state + 1)
    if (i < rows) follow(columns + i, j, state, state + columns + 1)
  }
  return lines
}

/** The sweep in integers, on the admitted moves alone. Marks the states whose best move is down. */
function bestMoves({ rows, columns }: Sweeper, lines: LineChoices[]): Uint8Array {
  const goesDown = new Uint8Array((rows + 1) * (columns + 1))
  const totals = new Array<bigint | undefined>(columns + 1).fill(undefined)
  totals[columns] = 0n
  for (let i = rows; i >= 0; i--) {
    const start = i > 0 ? lines[columns + i - 1].first : 0
    const end = i < rows ? lines[columns + i].last : columns - 1
    for (let j = end; j >= start; j--) {
      const afterRight = j < end || i === rows ? totals[j + 1] : undefined
      const afterDown = totals[j]
      const right = afterRight === undefined ? undefined : lines[j].at(i)
      const down = afterDown === undefined ? undefined : lines[columns + i].at(j)
      const byRight = right && right.score + afterRight!
      const byDown = down && down.score + afterDown!
      const isDown = byDown !== undefined && (byRight === undefined || byDown > byRight)
      totals[j] = isDown ? byDown : byRight
      if (isDown) goesDown[i * (columns + 1) + j] = 1
    }
  }
  return goesDown
}

/** The exact best path in `direction`, of which `approximate` is a multiple up to rounding. */
export function exactSweep(
  sweeper: Sweeper,
  scorer: LineScorer,
  direction: Totals,
  approximate: Direction,
): Scored {
  const { rows, columns } = sweeper
  const lines = nearlyBestPaths(sweeper, approximate)
  for (const line of lines) line.resolve(scorer, direction)
  const goesDown = bestMoves(sweeper, lines)
  const thresholds = new Uint16Array(rows + columns)
  const totals: Totals = { welfare: 0n, revenue: 0n }
  for (let i = 0, j = 0; i < rows || j < columns;) {
    const isDown = goesDown[i * (columns + 1) + j]
    const line = isDown ? columns + i++ : j++
    const choice = lines[line].at(isDown ? j : i)!
    thresholds[line] = choice.threshold
    totals.welfare += choice.totals.welfare
    totals.revenue += choice.totals.revenue
  }
  return { rule: { kind: 'thresholds', thresholds }, totals }
}
