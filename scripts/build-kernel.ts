// Compiles the sweep's inner loop to WebAssembly, and embeds it in a module that any bundler can take.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { LIMITS } from '../src-shared/limits'
import { run } from './runtime/shell'

const FOLDER = 'src-main/solver/two-bidders/kernel'
const [source, binary, embedded] = ['sweep.as.ts', 'sweep.wasm', 'sweep.generated.json'].map(
  (name) => `${FOLDER}/${name}`,
)
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--initialMemory', '32']
const CONSTANTS = ['--use', `VALUES_PER_BIDDER=${LIMITS.valuesPerBidder}`]
const INPUTS = [source, __filename, 'src-shared/limits.ts']

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

if (changedAt(embedded) <= Math.max(...INPUTS.map(changedAt))) {
  run(process.execPath, [
    'node_modules/assemblyscript/bin/asc.js',
    source,
    '--outFile',
    binary,
    ...FLAGS,
    ...CONSTANTS,
  ])
  writeFileSync(embedded, JSON.stringify([...readFileSync(binary)]))
  rmSync(binary)
}
