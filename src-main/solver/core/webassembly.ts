// Node's type declarations leave WebAssembly to the DOM's, which the solver must not see.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object) => { exports: object }
}

export interface KernelMemory {
  buffer: ArrayBuffer
  grow(pages: number): number
}

/** Makes instances of a kernel, each with a memory of its own. It is compiled when the first is needed. */
export function kernelMaker<Exports>(bytes: number[]): () => Exports {
  let compiled: object | undefined
  return () =>
    new WebAssembly.Instance((compiled ??= new WebAssembly.Module(new Uint8Array(bytes)))).exports as Exports
}
