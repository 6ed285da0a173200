// Stores the bytecode that runtime/code-cache.ts loads.
import { writeFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { cachePathOf, compileChunk } from './runtime/code-cache'

export function writeCodeCache(chunk: string): void {
  // Every function is compiled now, not at its first call. The flag is reset first, as the cache records it.
  setFlagsFromString('--no-lazy')
  const script = compileChunk(chunk)
  setFlagsFromString('--lazy')
  writeFileSync(cachePathOf(chunk), script.createCachedData())
}
