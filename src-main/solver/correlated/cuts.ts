// Cuts for one item, on whether one line wins one profile. If swaps of like bidders leave a set as it is, a
// mechanism in which any image of the line wins has a twin in the first part, so the second part rules out all of
// them (orbital branching). A cut lies within its line's limits, so neither part is empty.
import type { Instance } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import type { Limits } from '../core/limits'
import { groupsBetween, sizeOf } from '../lines/groups'
import type { LineTable } from '../lines/line-table'
import type { Cut } from '../priced/priced-set'
import type { Cells } from './cells'

/** For each swap of two like bidders, the line that each line becomes. It leaves a mechanism's totals as they are. */
export function swapsOf(instance: Instance, { lines, bidderOf, startOf }: LineTable): Int32Array[] {
  const swap = (a: number, b: number): Int32Array =>
    startOf.map((start, line) => {
      const bidder = bidderOf[line] === a ? b : bidderOf[line] === b ? a : bidderOf[line]
      const apart = lines.position(b, start) - lines.position(a, start)
      return lines.through(bidder, start + apart * (lines.strides[a] - lines.strides[b]))
    })
  // A market may have many bidders with one value, and their swaps would save little.
  return kindsOf(instance)
    .filter(([first]) => lines.shape[first] > 1)
    .flatMap((kind) => kind.flatMap((a, at) => kind.slice(0, at).map((b) => swap(a, b))))
}

function refuse({ least }: Limits, line: number, position: number): void {
  least[line] = Math.max(least[line], position + 1)
}

export class Cuts {
  private swaps?: Int32Array[]

  constructor(
    private readonly instance: Instance,
    private readonly cells: Cells,
  ) {}

  at(line: number, position: number): Cut<Uint16Array> {
    return (whole) => {
      const images = this.imagesOf(line, whole)
      return [
        (limits) => this.grant(limits, line, position),
        (limits) => images.forEach((image) => refuse(limits, image, position)),
      ]
    }
  }

  /** Cuts the line that changes most in the largest group, where half of its change has come. */
  between(first: Uint16Array, second: Uint16Array): Cut<Uint16Array> | undefined {
    const { table } = this.cells
    const groups = groupsBetween(table, first, second)
    if (groups.length === 0) return undefined
    const change = (line: number, from: number = first[line], to: number = second[line]): number =>
      Math.abs(table.welfare(line, from) - table.welfare(line, to)) +
      Math.abs(table.revenue(line, from) - table.revenue(line, to))
    const { lines } = groups.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a))
    const line = lines.reduce((a, b) => (change(b) > change(a) ? b : a))
    const low = Math.min(first[line], second[line])
    const high = Math.max(first[line], second[line])
    let position = high - 1
    while (position > low && change(line, position, high) < change(line) / 2) position--
    return this.at(line, position)
  }

  private grant(limits: Limits, line: number, position: number): void {
    const { first, profileOf, onProfile, lineOf, bidders } = this.cells
    while (limits.greatest[line] > position) {
      const start = bidders * profileOf[first[line] + --limits.greatest[line]]
      for (const cell of onProfile.subarray(start, start + bidders))
        if (lineOf[cell] !== line) refuse(limits, lineOf[cell], cell - first[lineOf[cell]])
    }
  }

  /** Where the line goes under any series of the swaps that leave these limits as they are. */
  private imagesOf(line: number, { least, greatest }: Limits): Set<number> {
    const harmless = (this.swaps ??= swapsOf(this.instance, this.cells.table)).filter((swap) =>
      swap.every((image, from) => least[image] === least[from] && greatest[image] === greatest[from]),
    )
    const images = new Set([line])
    for (const image of images) for (const swap of harmless) images.add(swap[image])
    return images
  }
}
