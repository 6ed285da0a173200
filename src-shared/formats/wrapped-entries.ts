// A table has a level of lists for each bidder, so each bidder with one value wraps every entry in
// one more list: [[[[5]]]]. A hundred such bidders make millions of lists around a few distinct entries.

/** Fewer levels than this are read quickly enough a bracket at a time. */
const LONG_RUN = 6
export const TEXT_OR_COMMENT = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"?|//.*|/\*[^]*?(?:\*/|$)`
const WRAPPED = String.raw`(?<!\[)(\[{${LONG_RUN},})([-+.\w]+|"[\d/]+")(\]{${LONG_RUN},})`
const TOKENS = new RegExp(`${TEXT_OR_COMMENT}|${WRAPPED}`, 'g')

export interface Unwrapped {
  text: string
  /** For the offset of an entry in `text`, how many lists were taken from around it. */
  levels: Map<number, number>
}

/** JSON text without the long runs of brackets around single entries. */
export function unwrapEntries(text: string): Unwrapped {
  const levels = new Map<number, number>()
  if (!text.includes(']'.repeat(LONG_RUN))) return { text, levels }
  let removed = 0
  const shorter = text.replace(
    TOKENS,
    (whole: string, opening: string | undefined, entry: string, closing: string, offset: number) => {
      if (!opening) return whole
      const count = Math.min(opening.length, closing.length)
      levels.set(offset - removed + opening.length - count, count)
      removed += 2 * count
      return opening.slice(count) + entry + closing.slice(count)
    },
  )
  return { text: shorter, levels }
}

/** Makes each wrapping of an entry once. The lists are shared, so they must only be read. */
export class Wrappings {
  private readonly byEntry: Map<unknown, unknown[]> = new Map()

  of(entry: unknown, levels: number): unknown {
    let known = this.byEntry.get(entry)
    if (!known) this.byEntry.set(entry, (known = [entry]))
    while (known.length <= levels) known.push([known.at(-1)])
    return known[levels]
  }
}
