import type { Mechanism, TruthfulRule } from '../auction/rule'
import { Lines } from '../grids/lines'
import { InputError } from '../input-error'
import { Fraction, readFraction } from '../numbers/exact'
import { areTruthfulScores } from './check-scores'

/** Whether a rule is a truthful auction for bidders with these numbers of values, and these lots at each step. */
export function isRuleFor(shape: number[], rule: TruthfulRule, lots: number[] = [1]): boolean {
  if (rule.kind === 'simple') return rule.reserves.length === shape.length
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
  if (thresholds.length !== lots.length * lines.count) return false
  return lots.every((available, step) => {
    const taken = new Uint8Array(lines.profiles)
    for (let line = 0; line < lines.count; line++) {
      const start = lines.start(line)
      const stride = lines.strides[lines.bidderOf(line)]
      const end = thresholds[(step + 1) * lines.count + line] ?? lines.never(line)
      if (thresholds[step * lines.count + line] > end || end > lines.never(line)) return false
      for (let position = thresholds[step * lines.count + line]; position < end; position++)
        if (++taken[start + position * stride] > available) return false
    }
    return true
  })
}

export function checkMechanism(shape: number[], mechanism: Mechanism, lots: number[] = [1]): void {
  const chances = mechanism.map(({ probability }) => readFraction(probability))
  const isLottery =
    chances.every(({ s }) => s > 0n) &&
    chances.reduce((sum, chance) => sum.add(chance), new Fraction(0)).equals(1)
  if (isLottery && mechanism.every(({ rule }) => isRuleFor(shape, rule, lots))) return
  throw new InputError('this is not a valid auction for its market')
}
