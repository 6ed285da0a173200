import { isAboveChord, upperHull } from '@shared/auction/frontier'
import type { Point } from '@shared/auction/instance'

/** The undominated points, rising in welfare. */
export function undominated<T extends Point>(points: readonly T[]): T[] {
  const kept: T[] = []
  for (const point of [...points].sort((a, b) => b.welfare - a.welfare || b.revenue - a.revenue)) {
    if (kept.length === 0 || point.revenue > kept[kept.length - 1].revenue) kept.push(point)
  }
  return kept.reverse()
}

export function hullOf<T extends Point>(points: readonly T[]): T[] {
  return upperHull(undominated(points), isAboveChord)
}
