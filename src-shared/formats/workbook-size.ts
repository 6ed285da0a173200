import type { Instance } from '../auction/instance'
import type { TruthfulRule } from '../auction/rule'
import { Lines } from '../grids/lines'

/** Also keeps every sheet under the 1,048,576 rows that a spreadsheet opens, since a row has two cells or more. */
const MAX_THRESHOLD_CELLS = 2_000_000

export function fitsWorkbook({ shape, lots }: Instance, rule: TruthfulRule): boolean {
  if (rule.kind !== 'thresholds') return true
  return new Lines(shape).count * (shape.length - 1 + lots.steps.length) <= MAX_THRESHOLD_CELLS
}
