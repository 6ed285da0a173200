import bytes from './sweep.generated.json'

/** The exports of sweep.as.ts. Addresses are in bytes. */
export interface Kernel {
  memory: { buffer: ArrayBuffer }
  MAX_VALUES: { value: number }
  LEAST: { value: number }
  GREATEST: { value: number }
  THRESHOLDS: { value: number }
  prepare(rows: number, columns: number): number
  loadInstance(): void
  sweep(welfareWeight: number, revenueWeight: number, keepCompletions: boolean): number
  traceBack(): void
}

// Node's type declarations leave WebAssembly to the DOM's, which the solver must not see.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object) => { exports: Kernel }
}

let compiled: object | undefined

/** A kernel with a memory of its own, for bidders with these numbers of values. */
export function createKernel(shape: readonly number[]): Kernel {
  compiled ??= new WebAssembly.Module(Uint8Array.from(bytes))
  const kernel = new WebAssembly.Instance(compiled).exports
  const [needed, room] = [Math.max(...shape), kernel.MAX_VALUES.value]
  if (needed > room) throw new RangeError(`${needed} values do not fit in a kernel built for ${room}.`)
  return kernel
}
