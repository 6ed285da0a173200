/** The first position at which `isReached` holds, given that it holds from there on. */
export function firstPosition(size: number, isReached: (position: number) => boolean): number {
  let low = 0
  let high = size
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isReached(middle)) high = middle
    else low = middle + 1
  }
  return low
}

/** Reads a list that has an entry at each of some rising places, between them too. */
export function readAt(places: ArrayLike<number>, entries: ArrayLike<number>, place: number): number {
  const next = firstPosition(places.length, (at) => places[at] > place)
  if (next === 0 || next === places.length) return entries[next && next - 1]
  const share = (place - places[next - 1]) / (places[next] - places[next - 1])
  return entries[next - 1] + share * (entries[next] - entries[next - 1])
}
