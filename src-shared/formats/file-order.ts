// Files list values and costs rising. Inside, positions rise with the gain, so a buyer's tables are reversed.
import type { Instance } from '../auction/instance'
import { isOneItem } from '../auction/lots'
import type { Referee } from '../auction/rule'
import { entryCount } from '../grids/profiles'
import { nest, type Nested } from './nested'

/** The version of any file that holds this market, or an answer about it. */
export function versionFor({ organiser, lots }: Instance): 1 | 2 {
  return organiser.side === 'sell' && organiser.ownValue === 0n && isOneItem(lots) ? 1 : 2
}

/** Turns a position among `count` values, or profiles, from either order into the other. */
export function filePosition({ organiser }: Instance, count: number, position: number): number {
  return organiser.side === 'buy' ? count - 1 - position : position
}

/** A table as a file holds it. `entry` takes the index inside. */
export function fileTable<T>(
  instance: Instance,
  shape: readonly number[],
  entry: (index: number) => T,
): Nested<T> {
  const count = entryCount(shape)
  return nest(shape, (index) => entry(filePosition(instance, count, index)))
}

interface Tables<T> {
  scores: T
  second?: { referees: Referee[]; scores: T }
}

/**
 * The same choice between two tables, said so that the second applies when all referees are at their marks,
 * where it was the first. Reversing the values turns one form into the other.
 */
export function withSecondAtMarks<T>(shape: readonly number[], { scores, second }: Tables<T>): Tables<T> {
  const referees = [...(second?.referees ?? [])]
  for (let last = referees.pop(); second && last; last = referees.pop()) {
    // A last referee with no value over their mark never chooses the second table.
    if (last.mark + 1 < shape[last.bidder])
      return { scores, second: { ...second, referees: [...referees, { ...last, mark: last.mark + 1 }] } }
  }
  return { scores }
}
