// The rule of an auction in a mechanism file that has passed the verifier.
import type { Instance } from '@shared/auction/instance'
import { thresholdsOfWinners, type Rule } from '@shared/auction/rule'
import { winnersOfAllocation } from '@shared/formats/allocation'
import { withSecondAtMarks } from '@shared/formats/file-order'
import type { AuctionFields } from '@shared/formats/mechanism-file'
import { Lines } from '@shared/grids/lines'
import { firstPosition } from '@shared/grids/sorted'
import { readAwards, type Levels } from '@shared/verify/check-awards'
import { readAllocation } from '@shared/verify/check-matrix'
import { areTruthfulScores, readScoreTables, type ScoreTables } from '@shared/verify/check-scores'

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

export function ruleOf(instance: Instance, fields: AuctionFields): Rule {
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
