import type { ListedRule } from '@shared/auction/rule'
import type { Lines } from '@shared/grids/lines'
import { packMove, unpackMove } from './packed-move'

/** Labels in a block, two numbers each. The trail grows by blocks, so it is never copied. */
const BLOCK = 1 << 16
export const PATH_START = -1

/** The last move of every label, and the label that it extends: enough to rebuild any mechanism. */
export class Trail {
  size: number = 0
  private readonly blocks: Int32Array[] = []

  constructor(private readonly lines: Lines) {}

  add(parent: number, line: number, threshold: number): void {
    const at = 2 * (this.size % BLOCK)
    const block = (this.blocks[Math.floor(this.size++ / BLOCK)] ??= new Int32Array(2 * BLOCK))
    block[at] = parent
    block[at + 1] = packMove(line, threshold)
  }

  ruleOf(label: number): ListedRule {
    const thresholds = this.lines.noSale()
    for (let at = label; at !== PATH_START;) {
      const block = this.blocks[Math.floor(at / BLOCK)]
      const { line, threshold } = unpackMove(block[2 * (at % BLOCK) + 1])
      thresholds[line] = Math.min(thresholds[line], threshold)
      at = block[2 * (at % BLOCK)]
    }
    return { kind: 'thresholds', thresholds }
  }
}
