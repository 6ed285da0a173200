import type { Point } from '@shared/auction/instance'
import type { LineTable } from '../lines/line-table'

/** All are scanned for each search. The first two stay for good; of the rest the oldest goes. */
const REMEMBERED = 200

type Remembered = Point & { thresholds: Uint16Array }

/** Mechanisms for a search to start from. */
export class Known {
  private readonly all: Remembered[] = []

  constructor(private readonly table: LineTable) {}

  remember(thresholds: Uint16Array): Uint16Array {
    if (this.all.push({ ...this.table.score(thresholds), thresholds }) > REMEMBERED) this.all.splice(2, 1)
    return thresholds
  }

  leader(
    merit: (point: Point) => number,
    isAllowed: (thresholds: Uint16Array) => boolean = () => true,
  ): Remembered | undefined {
    let leader: Remembered | undefined
    for (const each of this.all)
      if ((!leader || merit(each) > merit(leader)) && isAllowed(each.thresholds)) leader = each
    return leader
  }
}
