/** A name this short fits wherever names are shown. */
const SHORT = 14
/** Words, numbers and single signs. A long run is split, for scripts that have no spaces. */
const WORD = /[\p{L}\p{M}]{1,12}|\d{1,12}|[^]/gu

export interface NamePart {
  text: string
  /** It tells the name from another, so it is the last to be cut. */
  isKept: boolean
}

/** Splits a name around the words at which it first differs from each of the others. */
export function nameParts(name: string, others: readonly string[]): NamePart[] {
  const whole = [{ text: name, isKept: false }]
  if (name.length <= SHORT) return whole
  const words = name.match(WORD)!
  const kept = new Set([0])
  for (const other of others) {
    if (other === name || !other.startsWith(words[0])) continue
    const theirs = other.match(WORD)!
    let at = words.findIndex((word, place) => word !== theirs[place])
    if (at < 0) at = words.length - 1
    while (at < words.length - 1 && !/[\p{L}\p{N}\p{S}]/u.test(words[at])) at++
    kept.add(at)
  }
  if (kept.size === 1) return whole
  const parts: NamePart[] = []
  words.forEach((text, at) => {
    const last = parts.at(-1)
    // A lone space or sign between two kept words is no longer than an ellipsis.
    const isKept = kept.has(at) || (text.length === 1 && kept.has(at - 1) && kept.has(at + 1))
    if (last?.isKept === isKept) last.text += text
    else parts.push({ text, isKept })
  })
  return parts
}

/** A name cut to about `length` characters, still unlike the others, for where no style sheet can cut it. */
export function shortName(name: string, others: readonly string[], length: number): string {
  if (name.length <= length) return name
  const parts = nameParts(name, others)
  const cuttable = parts.filter(({ isKept }) => !isKept)
  let room = length - parts.reduce((sum, { text, isKept }) => sum + (isKept ? text.length : 0), 0)
  for (const [at, part] of cuttable.sort((a, b) => a.text.length - b.text.length).entries()) {
    const letters = [...part.text]
    const share = Math.max(1, Math.floor(room / (cuttable.length - at)))
    if (letters.length > share)
      part.text = `${letters
        .slice(0, share - 1)
        .join('')
        .trimEnd()}…`
    room -= Math.min(letters.length, share)
  }
  return parts.map(({ text }) => text).join('')
}
