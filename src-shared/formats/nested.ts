import { indicesOf } from '../grids/profiles'
import { counted, InputError, pathText, quote, type Path } from '../input-error'
import { Wrappings } from './wrapped-entries'

/** Lists within lists, one level for each bidder. With no level it is a single entry. */
export type Nested<T> = T | Nested<T>[]

/** From this many one-valued bidders at the end, the lists around equal entries are made once and shared. */
const SHARED_WRAPPING = 4

/** `concat` copies whole rows at once, but takes them as arguments, and too many overflow the stack. */
const MOST_ARGUMENTS = 10_000

export function nest<T>(shape: readonly number[], entry: (index: number) => T): Nested<T> {
  let depth = shape.length
  while (shape[depth - 1] === 1) depth--
  if (shape.length - depth < SHARED_WRAPPING) depth = shape.length
  const wrappings = new Wrappings()
  const wrap = (inner: T): Nested<T> => wrappings.of(inner, shape.length - depth) as Nested<T>
  let next = 0
  const build = (level: number): Nested<T> => {
    if (level === depth) return depth === shape.length ? entry(next++) : wrap(entry(next++))
    if (shape[level] === 1) return [build(level + 1)]
    const list = new Array<Nested<T>>(shape[level])
    for (let at = 0; at < list.length; at++) list[at] = build(level + 1)
    return list
  }
  return build(0)
}

/** The entries of a nested table, last index fastest. A wrong shape is reported at its `path`. */
export function flatten(table: unknown, shape: readonly number[], path: Path): unknown[] {
  if (shape.length === 0) return [table]
  const rows: unknown[][] = []
  const walk = (part: unknown, level: number): void => {
    if (!Array.isArray(part) || part.length !== shape[level]) {
      const at = [...path, ...indicesOf(shape, rows.length * shape.at(-1)!).slice(0, level)]
      const found = Array.isArray(part) ? String(part.length) : quote(part)
      const cause = `expected a list of ${counted(shape[level], 'entry', 'entries')}, one for each value, found ${found}`
      throw InputError.of([{ path: at, place: pathText(at), cause }])
    }
    if (level === shape.length - 1) rows.push(part)
    else for (let at = 0; at < part.length; at++) walk(part[at], level + 1)
  }
  walk(table, 0)
  if (rows.length <= MOST_ARGUMENTS) return ([] as unknown[]).concat(...rows)
  const entries: unknown[] = []
  for (const row of rows) for (let at = 0; at < row.length; at++) entries.push(row[at])
  return entries
}

/** How many lists a nested table has. */
export function listCount(shape: readonly number[]): number {
  return shape.reduceRight((inner, size) => 1 + size * inner, 0)
}
