// A table has a level for each bidder, and its entries are numbered with the last bidder fastest.

/** For each bidder, the position of their value in their list. */
export type Profile = readonly number[]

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

/** Visits every profile, last bidder fastest. The list passed to `visit` is reused. */
export function forEachProfile(
  shape: readonly number[],
  visit: (profile: Profile, index: number) => void,
): void {
  const profile = shape.map(() => 0)
  for (let index = 0; ; index++) {
    visit(profile, index)
    let level = shape.length - 1
    while (level >= 0 && ++profile[level] === shape[level]) profile[level--] = 0
    if (level < 0) return
  }
}
