import { NO_WINNER, winnersOfThresholds, type Mechanism, type Rule } from '../auction/rule'
import { Lines } from '../grids/lines'
import { InputError } from '../input-error'
import { Fraction, readFraction } from '../numbers/exact'
import { areTruthfulScores } from './check-scores'

/** Whether a rule is a truthful auction for bidders with these numbers of values. */
export function isRuleFor(shape: number[], rule: Rule): boolean {
  if (rule.kind === 'scores') {
    const tables = [rule.scores, rule.second?.scores ?? rule.scores]
    const fits = tables.every((table) => table.map(({ length }) => length).join() === shape.join())
    const referees = rule.second?.referees ?? []
    const areDistinct = new Set(referees.map(({ bidder }) => bidder)).size === referees.length
    if (!fits || !areDistinct || !referees.every(({ bidder, mark }) => mark < shape[bidder])) return false
    const plain = (table: Int32Array[]): number[][] => table.map((scores) => [...scores])
    const second = rule.second && { referees, scores: plain(rule.second.scores) }
    return areTruthfulScores({ scores: plain(rule.scores), second })
  }
  const lines = new Lines(shape)
  const { thresholds } = rule
  if (thresholds.length !== lines.count) return false
  let claimed = 0
  for (let line = 0; line < lines.count; line++) {
    if (thresholds[line] > lines.never(line)) return false
    claimed += lines.never(line) - thresholds[line]
  }
  // If two lines claim one profile, fewer are sold than claimed.
  for (const winner of winnersOfThresholds(lines, thresholds)) if (winner !== NO_WINNER) claimed--
  return claimed === 0
}

export function checkMechanism(shape: number[], mechanism: Mechanism): void {
  const chances = mechanism.map(({ probability }) => readFraction(probability))
  const isLottery =
    chances.every(({ s }) => s > 0n) &&
    chances.reduce((sum, chance) => sum.add(chance), new Fraction(0)).equals(1)
  if (isLottery && mechanism.every(({ rule }) => isRuleFor(shape, rule))) return
  throw new InputError('this is not a valid auction for its market')
}
