import { counted, InputError, pathText, quote, type Path } from '../input-error'

/** Lists within lists, one level for each bidder. With no level it is a single entry. */
export type Nested<T> = T | Nested<T>[]

export function nest<T>(shape: readonly number[], entry: (index: number) => T): Nested<T> {
  let next = 0
  const build = (level: number): Nested<T> => {
    if (level === shape.length) return entry(next++)
    const list: Nested<T>[] = []
    for (let at = 0; at < shape[level]; at++) list.push(build(level + 1))
    return list
  }
  return build(0)
}

/** The entries of a nested table, last index fastest. A wrong shape is reported at its `path`. */
export function flatten(table: unknown, shape: readonly number[], path: Path): unknown[] {
  if (shape.length === 0) return [table]
  const entries: unknown[] = []
  const walk = (part: unknown, level: number, at: Path): void => {
    if (!Array.isArray(part) || part.length !== shape[level]) {
      const found = Array.isArray(part) ? String(part.length) : quote(part)
      const cause = `expected a list of ${counted(shape[level], 'entry', 'entries')}, one for each value, found ${found}`
      throw InputError.of([{ path: at, place: pathText(at), cause }])
    }
    if (level === shape.length - 1) for (const entry of part) entries.push(entry)
    else part.forEach((child, index) => walk(child, level + 1, [...at, index]))
  }
  walk(table, 0, path)
  return entries
}

export function indicesOf(shape: readonly number[], flatIndex: number): number[] {
  const indices = new Array<number>(shape.length)
  for (let level = shape.length - 1, rest = flatIndex; level >= 0; level--) {
    indices[level] = rest % shape[level]
    rest = Math.floor(rest / shape[level])
  }
  return indices
}

export function flatIndexOf(shape: readonly number[], indices: readonly number[]): number {
  return indices.reduce((flat, index, level) => flat * shape[level] + index, 0)
}

export function entryCount(shape: readonly number[]): number {
  return shape.reduce((count, size) => count * size, 1)
}

export function without<T>(list: readonly T[], index: number): T[] {
  return list.filter((_, at) => at !== index)
}
