import { kernelMaker, type KernelMemory } from '../../core/webassembly'
import bytes from './sweep.generated.json'

/** The exports of sweep.as.ts. Addresses are in bytes. */
export interface Kernel {
  memory: KernelMemory
  MAX_VALUES: { value: number }
  LEAST: { value: number }
  GREATEST: { value: number }
  THRESHOLDS: { value: number }
  prepare(rows: number, columns: number): number
  loadInstance(): void
  sweep(welfareWeight: number, revenueWeight: number, keepCompletions: boolean): number
  traceBack(): void
  admitMoves(doubt: number): void
  listContenders(line: number, doubt: number): number
}

const makeKernel = kernelMaker<Kernel>(bytes)

/** A kernel with a memory of its own, for bidders with these numbers of values. */
export function createKernel(shape: readonly number[]): Kernel {
  const kernel = makeKernel()
  const needed = Math.max(...shape)
  const room = kernel.MAX_VALUES.value
  if (needed > room) throw new RangeError(`${needed} values do not fit in a kernel built for ${room}.`)
  return kernel
}
