// Nearly all of a large file is long lists of numbers, which the native parser reads many times faster
// than one that reports each token.
import { TEXT_OR_COMMENT } from './wrapped-entries'

/** A list with fewer characters than this is not worth a call of its own. */
const LONG_LIST = 64
const TOKENS = new RegExp(
  String.raw`${TEXT_OR_COMMENT}|\[[-+.,\deE \t\r\n]{${LONG_LIST}}[-+.,\deE \t\r\n]*\]`,
  'g',
)

export interface Lifted {
  text: string
  /** For the offset of an empty list in `text`, the list that was written there. */
  lists: Map<number, string>
}

/** JSON text with an empty list in place of each long list of numbers. */
export function liftNumberLists(text: string): Lifted {
  const lists = new Map<number, string>()
  let removed = 0
  const shorter = text.replace(TOKENS, (token: string, offset: number) => {
    // The native parser takes no trailing comma.
    if (token[0] !== '[' || token.slice(0, -1).trimEnd().endsWith(',')) return token
    lists.set(offset - removed, token)
    removed += token.length - 2
    return '[]'
  })
  return { text: shorter, lists }
}
