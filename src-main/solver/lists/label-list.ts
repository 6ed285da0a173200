// The merge at one state of the lists. Sorting every moved label would take most of the time, so labels
// are first scattered into buckets of welfare, each of which keeps its most revenue. For the FPTAS that is
// the whole merge. For an exact one it is a filter: a label is dropped only if one at least two buckets up
// has more revenue beyond doubt, and the rest are sorted, with near ties compared in integers. Too many of
// those throw a `BudgetError`.
import type { Objective, Point, Totals } from '@shared/auction/instance'
import { compareIntegers } from '@shared/numbers/exact'
import { narrowestBucket } from '../core/rounding'
import { BudgetError } from '../core/task'

/** Bounds the memory: 32 bytes a bucket, with room to grow. */
const MAX_BUCKETS = 4_000_000
/** Bounds the memory: each is an object until it is sorted. */
const MAX_CONTENDERS = 2_000_000
/** With more buckets for each label, scanning the empty ones costs more than merging untrimmed. */
const SPARSEST_TRIM = 20
/** Buckets for each label of the longest list: so fine that few dominated labels pass the filter. */
const FILTER_BUCKETS = 16
/** Rough costs against looking at one label. */
const WORK = { exactComparison: 20, sorted: 30 }

/** The undominated totals of the paths into one state, falling in welfare and rising in revenue. */
export interface LabelList {
  welfare: Float64Array
  revenue: Float64Array
  /** The same totals exactly; absent when doubles can tell every two totals apart. */
  exact?: Totals[]
  /** Where the list's labels start in the trail. */
  offset: number
}

/** A list, moved by what one threshold on one line adds. */
export interface Source {
  list: LabelList
  line: number
  threshold: number
  welfare: number
  revenue: number
  exact?: Totals
}

/** A label of a source, moved. */
export interface Extension extends Point {
  source: Source
  label: number
}

export function exactTotal({ source, label }: Extension, axis: Objective): bigint {
  return source.list.exact![label][axis] + source.exact![axis]
}

function extend(source: Source, label: number): Extension {
  const { list } = source
  return {
    welfare: list.welfare[label] + source.welfare,
    revenue: list.revenue[label] + source.revenue,
    source,
    label,
  }
}

/** Merges moved lists into one, falling in welfare. Both ways first sort labels into buckets of welfare. */
export class Merger {
  /** Labels looked at so far, with costlier steps counting as several. */
  work: number = 0
  private revenues: Float64Array = new Float64Array(0)
  private holders: Int32Array = new Int32Array(0)

  /** Totals within `doubt` of each other are compared exactly. */
  constructor(private readonly doubt: number) {}

  /** The label with the most revenue in each bucket of this width, less those that another dominates. */
  trimmed(sources: Source[], width: number): Extension[] {
    const { least, most, labels } = extentOf(sources)
    const buckets = Math.floor((most - least) / width) + 1
    if (buckets > Math.min(SPARSEST_TRIM * labels, MAX_BUCKETS)) return this.undominated(sources)
    this.scatter(sources, least, 1 / width, buckets)
    const { revenues, holders } = this
    const merged: Extension[] = []
    for (let bucket = buckets, above = -1; bucket >= 0; bucket--) {
      if (revenues[bucket] <= above) continue
      above = revenues[bucket]
      merged.push(extend(sources[holders[2 * bucket]], holders[2 * bucket + 1]))
    }
    return merged
  }

  undominated(sources: Source[]): Extension[] {
    const { doubt } = this
    const compare = (a: Extension, b: Extension, axis: Objective): number => {
      const lead = axis === 'welfare' ? a.welfare - b.welfare : a.revenue - b.revenue
      if (Math.abs(lead) > doubt) return lead
      if (!a.source.exact) return 0
      this.work += WORK.exactComparison
      return compareIntegers(exactTotal(a, axis), exactTotal(b, axis))
    }
    const contenders = this.contenders(sources)
    this.work += WORK.sorted * contenders.length
    contenders.sort((a, b) => compare(b, a, 'welfare') || compare(b, a, 'revenue'))
    const merged: Extension[] = []
    for (const next of contenders) {
      if (merged.length === 0 || compare(next, merged[merged.length - 1], 'revenue') > 0) merged.push(next)
    }
    return merged
  }

  /** Drops the labels that one in a higher bucket clearly dominates: most of them, at little cost. */
  private contenders(sources: Source[]): Extension[] {
    const { least, most, longest } = extentOf(sources)
    const buckets = Math.min(FILTER_BUCKETS * longest, MAX_BUCKETS)
    // A bucket is wider than any rounding error, so two buckets up is truly more welfare.
    const rate = 1 / Math.max((most - least) / buckets, narrowestBucket(this.doubt, most))
    this.scatter(sources, least, rate, buckets + 2)
    const { revenues, doubt } = this
    for (let bucket = buckets + 1; bucket >= 0; bucket--) {
      if (revenues[bucket + 1] > revenues[bucket]) revenues[bucket] = revenues[bucket + 1]
    }
    const contenders: Extension[] = []
    for (const source of sources) {
      const { welfare: welfares, revenue: ownRevenues } = source.list
      const start = source.welfare - least
      const gain = source.revenue + doubt
      for (let label = 0; label < welfares.length; label++) {
        const clearlyAbove = (((welfares[label] + start) * rate) | 0) + 2
        if (ownRevenues[label] + gain >= revenues[clearlyAbove]) contenders.push(extend(source, label))
      }
      if (contenders.length > MAX_CONTENDERS) throw new BudgetError('too many partial auctions at one state')
    }
    return contenders
  }

  private scatter(sources: Source[], least: number, rate: number, buckets: number): void {
    if (this.revenues.length <= buckets) {
      this.revenues = new Float64Array(2 * buckets + 2)
      this.holders = new Int32Array(4 * buckets + 4)
    }
    const { revenues, holders } = this
    revenues.fill(-1, 0, buckets + 1)
    this.work += buckets
    sources.forEach((source, id) => {
      const { welfare: welfares, revenue: ownRevenues } = source.list
      const start = source.welfare - least
      const gain = source.revenue
      this.work += 2 * welfares.length
      for (let label = 0; label < welfares.length; label++) {
        const bucket = ((welfares[label] + start) * rate) | 0
        const revenue = ownRevenues[label] + gain
        if (revenue <= revenues[bucket]) continue
        revenues[bucket] = revenue
        holders[2 * bucket] = id
        holders[2 * bucket + 1] = label
      }
    })
  }
}

function extentOf(sources: Source[]): { least: number; most: number; labels: number; longest: number } {
  const extent = { least: Infinity, most: 0, labels: 0, longest: 0 }
  for (const { list, welfare } of sources) {
    extent.least = Math.min(extent.least, list.welfare[list.welfare.length - 1] + welfare)
    extent.most = Math.max(extent.most, list.welfare[0] + welfare)
    extent.labels += list.welfare.length
    extent.longest = Math.max(extent.longest, list.welfare.length)
  }
  return extent
}
