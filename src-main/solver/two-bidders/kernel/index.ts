import bytes from './sweep.generated.json'

/** The exports of sweep.as.ts. Addresses are in bytes. */
export interface Kernel {
  memory: { buffer: ArrayBuffer }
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

/** A kernel with a memory of its own. */
export function createKernel(): Kernel {
  compiled ??= new WebAssembly.Module(Uint8Array.from(bytes))
  return new WebAssembly.Instance(compiled).exports
}
