import { decodeUnicode } from '@shared/formats/text'

/** By its content, since a pasted or renamed file has no telling extension. */
export function looksLikeJson(name: string, bytes: Uint8Array): boolean {
  const start = decodeUnicode(bytes.subarray(0, 16)) ?? String.fromCharCode(...bytes.subarray(0, 16))
  return /\.(json|afw)$/i.test(name) || /^\s*\{/.test(start)
}
