// A file lists costs rising, and an instance holds them falling. Tables are turned as they are read.
import { inFileOrder, type Instance } from '../auction/instance'
import { flatten } from '../formats/nested'
import { without, type Profile } from '../grids/profiles'
import { counted, InputError, pathText, quote, type Path } from '../input-error'

/** A table over the profiles, or over those of the rivals of one bidder, in the instance's order. */
export function readTable(instance: Instance, table: unknown, path: Path, rivalsOf: number = -1): unknown[] {
  return inFileOrder(instance, flatten(table, without(instance.shape, rivalsOf), path))
}

/** A table over the profiles for each bidder. */
export function readTables(instance: Instance, given: unknown, field: string): unknown[][] {
  return oneForEachBidder(instance, given, [field]).map((table, bidder) =>
    readTable(instance, table, [field, bidder]),
  )
}

export function oneForEachBidder({ shape }: Instance, list: unknown, path: Path): unknown[] {
  if (Array.isArray(list) && list.length === shape.length) return list
  const found = Array.isArray(list) ? list.length : quote(list)
  throw new InputError(
    `${pathText(path)}: expected a list of ${counted(shape.length, 'entry', 'entries')}, one for each bidder, found ${found}`,
  )
}

/** Where the entry for a profile is in such a table of the file. */
export function placeOf(instance: Instance, path: Path, profile: Profile, rivalsOf: number = -1): string {
  const isBuying = instance.organiser.side === 'buy'
  const indices = profile.map((at, bidder) => (isBuying ? instance.shape[bidder] - 1 - at : at))
  return pathText([...path, ...without(indices, rivalsOf)])
}
