// A fresh process spends much of a small market's time compiling JavaScript. So the build stores V8's
// bytecode beside each chunk that the command loads. V8 refuses bytecode from another version or other
// flags and compiles the source as usual. It does not compare the source, but a chunk's name holds its hash.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { Script } from 'node:vm'

export function cachePathOf(chunk: string): string {
  return `${chunk}.bytecode`
}

/** A CommonJS file as a script whose value is the module's function. */
export function compileChunk(filename: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`
  return new Script(source, { filename, cachedData })
}

function readCache(chunk: string): Buffer | undefined {
  try {
    return readFileSync(cachePathOf(chunk))
  } catch {
    return undefined
  }
}

/** From now on, a chunk in `folder` is loaded from its stored bytecode if it has any. */
export function useCodeCache(folder: string): void {
  const { extensions } = createRequire(__filename)
  const loadSource = extensions['.js']
  extensions['.js'] = (chunk: NodeJS.Module, filename: string): void => {
    const cache = dirname(filename) === folder && readCache(filename)
    if (!cache) return loadSource(chunk, filename)
    const run = compileChunk(filename, cache).runInThisContext()
    run.call(chunk.exports, chunk.exports, createRequire(filename), chunk, filename, folder)
  }
}
