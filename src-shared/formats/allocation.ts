// Files count bidders from 1, and write 0 for no sale. An "allocation" is always in those numbers.
import type { Winners } from '../auction/rule'

export function allocationOf(winners: Winners): Uint8Array {
  return new Uint8Array(winners.length).map((_, profile) => winners[profile] + 1)
}

export function winnersOfAllocation(allocation: ArrayLike<number>): Winners {
  return new Int8Array(allocation.length).map((_, profile) => allocation[profile] - 1)
}
