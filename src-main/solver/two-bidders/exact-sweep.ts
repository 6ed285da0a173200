// The exact best path of Lemma 3, at nearly the cost of a sweep in doubles. That sweep gives the best
// completion from every state. A forward pass admits each move that is within the doubt of the best one,
// and the sweep is then repeated in integers on the admitted moves alone.
//
// Invariant: a move of an exactly best path loses nothing in truth, so at most the doubt in doubles
// (core/rounding.ts), and is admitted. Where no later line can want a cell of the next row or column, only
// the move that decides it is admitted: taking it first leaves every choice open. Ties cannot make it
// wrong, only slow: at worst every cell is redone in integers.
import type { Totals } from '@shared/auction/instance'
import type { LineScorer } from '@shared/auction/scoring'
import { weighExactly, type Direction, type Scored } from '../core/mechanisms'
import type { Sweeper } from './sweep'

interface Choice {
  threshold: number
  totals: Totals
  score: bigint
}

/** One line's part in the nearly best paths: its exact best threshold from each position of a stretch. */
class LineChoices {
  private readonly choices: Choice[]

  constructor(
    readonly first: number,
    readonly last: number,
    contenders: number[],
    shares: Totals[],
    direction: Totals,
  ) {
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
  const lines = sweeper
    .nearlyBest(approximate)
    .map(
      ({ first, last, contenders }, line) =>
        new LineChoices(first, last, contenders, scorer.shares(line, contenders), direction),
    )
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
