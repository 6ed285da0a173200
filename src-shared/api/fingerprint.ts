import type { InstanceFile } from '../formats/instance-file'

const known = new WeakMap<InstanceFile, string>()

/** Two lanes in the manner of FNV-1a, for 64 bits. The browser's own digests answer only later. */
function hash(text: string): string {
  let low = 0x811c9dc5
  let high = text.length
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193)
    high = Math.imul(high ^ low, 0x5bd1e995)
    high ^= high >>> 15
  }
  return `${low >>> 0}-${high >>> 0}`
}

/** Changes with any number of a market, and with none of its names or notes. */
export function fingerprint(file: InstanceFile): string {
  if (!known.has(file)) {
    const { side, ownValue, units, slots, joint } = file
    const bidders = file.bidders.map(({ values, weights }) => [values, weights])
    known.set(file, hash(JSON.stringify([side, ownValue, units, slots, joint, bidders])))
  }
  return known.get(file)!
}
