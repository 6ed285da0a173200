// Compiles the solver's inner loops to WebAssembly, and embeds each in a module that any bundler can take.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { LIMITS } from '../src-shared/limits'
import { run } from './runtime/shell'

/** With the pages of memory that each starts with: the sweep's fixed arrays take 2 MB. */
const KERNELS = { 'src-main/solver/two-bidders/kernel/sweep': 32, 'src-main/solver/lines/kernel/lines': 1 }
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert']
const CONSTANTS = ['--use', `VALUES_PER_BIDDER=${LIMITS.valuesPerBidder}`]

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

for (const [kernel, pages] of Object.entries(KERNELS)) {
  const [source, binary, embedded] = ['as.ts', 'wasm', 'generated.json'].map(
    (ending) => `${kernel}.${ending}`,
  )
  if (changedAt(embedded) > Math.max(...[source, __filename, 'src-shared/limits.ts'].map(changedAt))) continue
  const output = ['--outFile', binary, '--initialMemory', String(pages)]
  run(process.execPath, ['node_modules/assemblyscript/bin/asc.js', source, ...output, ...FLAGS, ...CONSTANTS])
  writeFileSync(embedded, JSON.stringify([...readFileSync(binary)]))
  rmSync(binary)
}
