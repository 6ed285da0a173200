// The auction in a mechanism file, once it has passed the verifier.
import type { Instance } from '@shared/auction/instance'
import { thresholdsOfWinners, type Mechanism, type Rule } from '@shared/auction/rule'
import { winnersOfAllocation } from '@shared/formats/allocation'
import { withSecondAtMarks } from '@shared/formats/file-order'
import type { AuctionFields } from '@shared/formats/mechanism-file'
import { Lines } from '@shared/grids/lines'
import { firstPosition } from '@shared/grids/sorted'
import { InputError } from '@shared/input-error'
import { readFraction } from '@shared/numbers/exact'
import { readAwards, type Levels } from '@shared/verify/check-awards'
import { readAllocation } from '@shared/verify/check-matrix'
import { checkMechanism } from '@shared/verify/check-rule'
import { areTruthfulScores, readScoreTables, type ScoreTables } from '@shared/verify/check-scores'
import { verifyMechanism, type Verdict } from '@shared/verify/verify'

function thresholdsOfLevels({ shape, lots }: Instance, levels: Levels): Uint16Array {
  const lines = new Lines(shape)
  return new Uint16Array(lots.steps.length * lines.count).map((_, at) => {
    const [step, line] = [Math.floor(at / lines.count), at % lines.count]
    const [bidder, start] = [lines.bidderOf(line), lines.start(line)]
    return firstPosition(
      shape[bidder],
      (position) => levels[bidder][start + position * lines.strides[bidder]] > step,
    )
  })
}

function scoreRuleOf({ shape }: Instance, tables: ScoreTables): Rule {
  const { scores, second } = tables.isFirstAtMarks ? withSecondAtMarks(shape, tables) : tables
  const typed = (table: number[][]): Int32Array[] => table.map((own) => Int32Array.from(own))
  return {
    kind: 'scores',
    scores: typed(scores),
    second: second && { ...second, scores: typed(second.scores) },
  }
}

function ruleOf(instance: Instance, fields: AuctionFields): Rule {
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

export function readMechanism(data: unknown): Verdict & { mechanism: Mechanism } {
  const verdict = verifyMechanism(data)
  const { faults, file, instance } = verdict
  if (faults.length > 0) throw new InputError(`this auction does not pass the check. ${faults[0].message}`)
  const mechanism: Mechanism = (file.lottery ?? [{ ...file, probability: 1 }])
    .map((part) => ({
      probability: readFraction(part.exact?.probability ?? part.probability).toFraction(),
      rule: ruleOf(instance, part),
    }))
    .filter(({ probability }) => probability !== '0')
  checkMechanism(
    instance.shape,
    mechanism,
    instance.lots.steps.map(({ lots }) => lots),
  )
  return { ...verdict, mechanism }
}
