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
