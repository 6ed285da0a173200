// The auction in a mechanism file, once it has passed the verifier.
import type { Drawn } from '@shared/auction/draw'
import type { Instance } from '@shared/auction/instance'
import { lotCounts } from '@shared/auction/lots'
import type { Mechanism, TruthfulRule } from '@shared/auction/rule'
import { thresholdsOfWinners } from '@shared/auction/thresholds'
import { simpleRule } from '@shared/auction/simple'
import { winnersOfAllocation } from '@shared/formats/allocation'
import { withSecondAtMarks } from '@shared/formats/file-order'
import type { AuctionFields } from '@shared/formats/mechanism-file'
import { simpleTermsSchema } from '@shared/formats/rule-data'
import { parseWith } from '@shared/formats/schema'
import { Lines } from '@shared/grids/lines'
import { firstPosition } from '@shared/grids/sorted'
import { InputError, within } from '@shared/input-error'
import { readFraction, type Fraction } from '@shared/numbers/exact'
import { readAwards, type Levels } from '@shared/verify/check-awards'
import { readAllocation } from '@shared/verify/check-matrix'
import { checkMechanism } from '@shared/verify/check-rule'
import { areTruthfulScores, readScoreTables, type ScoreTables } from '@shared/verify/check-scores'
import { readSimpleTerms } from '@shared/verify/simple-terms'
import { verifyMechanism, type Verdict } from '@shared/verify/verify'

function thresholdsOfLevels({ shape, lots }: Instance, levels: Levels): Uint16Array {
  const lines = new Lines(shape)
  return new Uint16Array(lots.steps.length * lines.count).map((_, at) => {
    const step = Math.floor(at / lines.count)
    const line = at % lines.count
    const bidder = lines.bidderOf(line)
    const start = lines.start(line)
    return firstPosition(
      shape[bidder],
      (position) => levels[bidder][start + position * lines.strides[bidder]] > step,
    )
  })
}

function scoreRuleOf({ shape }: Instance, tables: ScoreTables): TruthfulRule {
  const { scores, second } = tables.isFirstAtMarks ? withSecondAtMarks(shape, tables) : tables
  const typed = (table: number[][]): Int32Array[] => table.map((own) => Int32Array.from(own))
  return {
    kind: 'scores',
    scores: typed(scores),
    second: second && { ...second, scores: typed(second.scores) },
  }
}

function ruleOf(instance: Instance, fields: AuctionFields): TruthfulRule {
  if (fields.simple) {
    const { reserves, credits } = readSimpleTerms(instance, fields.simple)
    const exactly = (list: Fraction[]): string[] => list.map((each) => each.toFraction())
    const terms = { reserves: exactly(reserves), credits: exactly(credits) }
    // The library reads a pin back by this schema, so a longer number must not get in.
    return simpleRule(within('simple', () => parseWith(simpleTermsSchema, terms)))
  }
  if (fields.allocation) {
    const winners = winnersOfAllocation(readAllocation(instance, fields.allocation))
    return { kind: 'thresholds', thresholds: thresholdsOfWinners(new Lines(instance.shape), winners) }
  }
  const tables = fields.scores && readScoreTables(instance, fields)
  // With several lots, scores are far smaller than a list of thresholds for each step.
  if (tables && (!fields.awards || areTruthfulScores(tables))) return scoreRuleOf(instance, tables)
  const { levels } = readAwards(instance, fields.awards)
  return { kind: 'thresholds', thresholds: thresholdsOfLevels(instance, levels) }
}

export function readMechanism(data: unknown): Verdict & { mechanism: Mechanism; drawn: Drawn } {
  const verdict = verifyMechanism(data)
  const { faults, file, instance } = verdict
  if (faults.length > 0) throw new InputError(`this auction does not pass the check. ${faults[0].message}`)
  const mechanism: Mechanism = (file.lottery ?? [{ ...file, probability: 1 }])
    .map((part) => ({
      probability: readFraction(part.exact?.probability ?? part.probability).toFraction(),
      rule: ruleOf(instance, part),
    }))
    .filter(({ probability }) => probability !== '0')
  checkMechanism(instance.shape, mechanism, lotCounts(instance.lots))
  const drawn = (file.drawn ?? [])
    .filter(({ length }) => length > 1)
    .map((group) => group.map((number) => number - 1).sort((a, b) => a - b))
  return { ...verdict, mechanism, drawn }
}
