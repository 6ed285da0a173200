import type { Lines } from '@shared/grids/lines'
import { DEEPEST_FALL, DRIFT_PER_UPDATE, MAX_DRIFT } from '../../core/rounding'
import { kernelMaker, type KernelMemory } from '../../core/webassembly'
import bytes from './lines.generated.json'

const PAGE = 1 << 16
/** The first page holds the kernel's own data. Arrays start on a multiple of the widest load. */
const ALIGNMENT = 16

/** The functions of lines.as.ts. */
interface Loops {
  indexLines(): void
  score(): void
  groupLines(): number
  sortGroups(groups: number): void
  walk(groups: number, welfareWeight: number, revenueWeight: number, spacing: number): number
}

/** A table's arrays, as views of the kernel's memory. */
export interface LineKernel {
  loops: Loops
  /** A line is `scaleOf` times the stretch of `tails` from `offsetOf`: welfare and revenue, side by side. */
  tails: Float64Array
  offsetOf: Int32Array
  scaleOf: Float64Array
  /** One byte a line; `Lines` has checked that every bidder fits. */
  bidderOf: Uint8Array
  startOf: Int32Array
  /** The two mechanisms that a loop is given. */
  from: Uint16Array
  to: Uint16Array
  /** The groups: each one's first line, the next line of each line, and two changes at each first line. */
  order: Int32Array
  next: Int32Array
  changes: Float64Array
  /** A walk's changes, each a line and its threshold, and its stops: welfare, revenue, and the log's length. */
  log: Int32Array
  stops: Float64Array
}

const makeKernel = kernelMaker<Loops & { memory: KernelMemory } & Record<string, unknown>>(bytes)

export function createLineKernel(
  { shape, strides, offsets, count, profiles }: Lines,
  tailEntries: number,
): LineKernel {
  const kernel = makeKernel()
  const set = (name: string, value: number): void => void ((kernel[name] as { value: number }).value = value)
  // A walk takes each profile from one line at most, and sets each line once more. Unused room costs nothing.
  const logEntries = 2 * profiles + 3 * count
  const widest = 8 * (2 * tailEntries + 3 * shape.length) + 4 * logEntries + 80 * count
  kernel.memory.grow(Math.ceil(widest / PAGE) + 1)
  let end = PAGE
  const place = <T extends { byteLength: number }>(
    name: string,
    Type: new (buffer: ArrayBuffer, start: number, length: number) => T,
    length: number,
  ): T => {
    const array = new Type(kernel.memory.buffer, end, length)
    set(name, end)
    end += Math.ceil(array.byteLength / ALIGNMENT) * ALIGNMENT
    return array
  }
  for (const [name, value] of Object.entries({
    bidders: shape.length,
    lines: count,
    DEEPEST_FALL,
    DRIFT_PER_UPDATE,
    MAX_DRIFT,
  }))
    set(name, value)
  place('SHAPE', Int32Array, 3 * shape.length + 1).set([...shape, ...strides, ...offsets])
  place('CURRENT', Uint16Array, count)
  const arrays = {
    tails: place('TAILS', Float64Array, 2 * tailEntries),
    offsetOf: place('OFFSET_OF', Int32Array, count),
    scaleOf: place('SCALE_OF', Float64Array, count),
    bidderOf: place('BIDDER_OF', Uint8Array, count),
    startOf: place('START_OF', Int32Array, count),
    from: place('FROM', Uint16Array, count),
    to: place('TO', Uint16Array, count),
    order: place('ORDER', Int32Array, count),
    next: place('LEADER', Int32Array, count),
    changes: place('CHANGES', Float64Array, 2 * count),
    log: place('LOG', Int32Array, logEntries),
    stops: place('STOPS', Float64Array, 3 * count),
  }
  kernel.indexLines()
  return { loops: kernel, ...arrays }
}
